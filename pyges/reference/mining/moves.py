"""The changes that the neighbourhoods of section 3.3 make to a plan."""

from __future__ import annotations

from dataclasses import dataclass

from pyges.reference.mining.model import Cell, Mine, Plan

MOST_TRIPS = 10_000


@dataclass
class ChangeTrips:
    """Each of some cells gains or loses trips."""

    mine: Mine
    changes: list[tuple[Cell, int]]

    def can_be_applied(self, plan: Plan) -> bool:
        distinct = len({cell for cell, _ in self.changes}) == len(self.changes) > 0
        return distinct and all(
            count != 0
            and 0 <= plan.trips[shovel][truck] + count <= MOST_TRIPS
            and self.mine.is_pit(plan.places[shovel])
            for (shovel, truck), count in self.changes
        )

    def apply(self, plan: Plan) -> None:
        for (shovel, truck), count in self.changes:
            plan.trips[shovel][truck] += count


@dataclass
class MoveShovel:
    """A shovel goes to another place with its trips, and one that stood there takes its place."""

    mine: Mine
    shovel: int
    place: int

    def can_be_applied(self, plan: Plan) -> bool:
        return self.place != plan.places[self.shovel] and all(
            self.mine.is_pit(place) or not any(trips)
            for place, trips in zip(self._places(plan), plan.trips, strict=True)
        )

    def apply(self, plan: Plan) -> None:
        plan.places = self._places(plan)

    def _places(self, plan: Plan) -> list[int]:
        origin = plan.places[self.shovel]
        trade = {origin: self.place, self.place: origin}
        return [trade.get(place, place) for place in plan.places]


@dataclass
class ClosePit:
    shovel: int

    def can_be_applied(self, plan: Plan) -> bool:
        return any(plan.trips[self.shovel])

    def apply(self, plan: Plan) -> None:
        plan.trips[self.shovel] = [0 for _ in plan.trips[self.shovel]]


@dataclass
class TradePits:
    """The trips stay at the pits, less those of trucks that do not fit the new shovel."""

    mine: Mine
    first: int
    second: int

    def can_be_applied(self, plan: Plan) -> bool:
        return self.first != self.second

    def apply(self, plan: Plan) -> None:
        a, b, fits = self.first, self.second, self.mine.compatible
        plan.places[a], plan.places[b] = plan.places[b], plan.places[a]
        plan.trips[a], plan.trips[b] = (
            [count if fits[truck][a] else 0 for truck, count in enumerate(plan.trips[b])],
            [count if fits[truck][b] else 0 for truck, count in enumerate(plan.trips[a])],
        )
