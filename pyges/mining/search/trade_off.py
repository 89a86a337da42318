"""The trucks that a plan uses against its distance from the goals, after G2PPLS-VNS."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from pyges.ges.components import Evaluation
from pyges.mining.data.mine import MineData
from pyges.mining.data.plan import Plan
from pyges.mining.search.backends import NativeMine
from pyges.mining.solution import tables
from pyges.mining.solution.diagnosis import diagnose
from pyges.mining.solution.limits import broken_limits
from pyges.mining.solution.outcome import Outcome, objective_terms
from pyges.mining.solution.summary import headline
from pyges.solving.part import run_part
from pyges.solving.trade_off import TradeOff

if TYPE_CHECKING:
    from pyges.solving.restarts import Search
    from pyges.tables.writing.table import Table, Value

M = TypeVar("M", bound=MineData)

OWN_SHARE, END_SHARE, FLEETS_SHARE = 0.15, 0.1, 0.85
"""Of the budget that is left: for the mine as it is, for each end of the front, and for all the
fleets between them. The Pareto local search gains little after those."""

CHEAP_TRUCK = 1e-3
"""A truck's weight at the one end, where it only breaks ties."""

MOST_FLEETS = 30
"""A wider front is searched at every few trucks, and the second phase fills it in."""


class _Found(NamedTuple):
    trucks: int
    distance: float
    plan: Plan


class TrucksAgainstGoals(TradeOff[Plan]):
    """Its first phase is the mine's own search, for other weights of a truck and other fleets."""

    def __init__(self, mine: M, solve: Callable[[M, Search[Plan], Plan | None], Plan]) -> None:
        self._mine: MineData = mine
        self._solve: Callable[..., Plan] = solve
        self._found: list[_Found] = []  # the feasible plans

    @property
    def names(self) -> list[str]:
        return ["Trucks used", "Distance from the goals"]

    @property
    def maximize(self) -> list[bool]:
        return [False, False]

    def first_phase(self, search: Search[Plan], starts: list[Plan]) -> list[Plan]:
        mine = self._mine
        search.notes += diagnose(mine)
        for start in starts:
            self._keep(search, start)
        own = self._run(search, OWN_SHARE, starts[-1] if starts else None)
        if not self._found and search.goes_on(0):
            own = self._run(search, 1 - END_SHARE, own) or own
        assert own is not None
        if not self._found:
            search.broken = broken_limits(mine, Outcome(mine, own))
            return [own]
        # No truck can then make up for its weight by what it hauls.
        dear = 2 * max(one.distance for one in self._found) + _most_for_a_truck(mine)
        for weight in (CHEAP_TRUCK, dear):
            nearest = min(self._found, key=lambda one: one.distance + weight * one.trucks)
            if search.goes_on(0):
                self._run(search, END_SHARE, nearest.plan, truck_weight=weight)
        self._fill_in(search)
        return [one.plan for one in self._found]

    def backend(self) -> NativeMine:
        return NativeMine(self._mine)

    def judge(self, solutions: list[Plan], points: NDArray[np.float64]) -> NDArray[np.float64]:
        for row, found in zip(points, map(self._judged, solutions), strict=True):
            row[:] = math.inf if found is None else found[:2]
        return points

    def descriptions(self, solutions: list[Plan]) -> dict[str, list[Value]]:
        return {"Plan": [headline(self._mine, Outcome(self._mine, one)) for one in solutions]}

    def details(self, solutions: list[Plan]) -> list[Table]:
        return [tables.plan_table(self._mine, one) for one in solutions]

    def _fill_in(self, search: Search[Plan]) -> None:
        """Goes through the fleet's sizes three times, since each way misses plans of the others."""
        fewest = min(one.trucks for one in self._found)
        most = min(self._found, key=lambda one: (one.distance, one.trucks)).trucks
        stride = math.ceil((most - fewest + 1) / MOST_FLEETS)
        down = range(most - 1, max(fewest - 2, 0), -stride)
        up = [size for size in (*reversed(down), most) if size >= max(fewest, 1)]
        runs = [(self._withdraw, size) for size in down]
        runs += [(way, size) for way in (self._weigh, self._reinforce) for size in up]
        end = search.share_used + FLEETS_SHARE * (1 - search.share_used)
        for k, (way, size) in enumerate(runs):
            if (used := search.share_used) >= end or not search.goes_on(0):
                return
            way(search, (end - used) / (1 - used) / (len(runs) - k), size)

    def _withdraw(self, search: Search[Plan], share: float, size: int) -> None:
        """From the plan of the next larger fleet."""
        larger = min((one for one in self._found if one.trucks > size), key=lambda one: one[:2])
        self._with_fleet(search, share, larger.plan, size)

    def _weigh(self, search: Search[Plan], share: float, size: int) -> None:
        """With a free choice of trucks, each weighing what one is worth around this size."""
        fewer, more = (self._best_within(max(size + step, 0)) for step in (-1, 1))
        weight = (fewer.distance - more.distance) / max(more.trucks - fewer.trucks, 1)
        plan = self._best_within(size).plan
        self._run(search, share, plan, truck_weight=max(weight, CHEAP_TRUCK))

    def _reinforce(self, search: Search[Plan], share: float, size: int) -> None:
        """From the best plan of a smaller fleet."""
        self._with_fleet(search, share, self._best_within(size - 1).plan, size)

    def _with_fleet(self, search: Search[Plan], share: float, plan: Plan, size: int) -> None:
        fleet = _fleet(self._mine, plan, size)
        start = Plan(plan.pits, plan.trips * fleet)
        self._run(search, share, start, truck_weight=CHEAP_TRUCK, truck_in_service=fleet)

    def _best_within(self, trucks: int) -> _Found:
        """Or if no plan has so few, the best of those with the fewest."""
        return min(self._found, key=lambda one: (max(one.trucks, trucks), one.distance))

    def _run(
        self, search: Search[Plan], share: float, start: Plan | None, **changes: Any
    ) -> Plan | None:
        mine = copy.copy(self._mine)
        vars(mine).pop("shift", None)  # which follows from the rest
        for name, value in changes.items():
            setattr(mine, name, np.full(len(mine.capacity), value))
        plan = run_part(
            search, NativeMine(mine), share, lambda part: self._solve(mine, part, start)
        )
        if plan is not None:
            self._keep(search, plan)
        return plan

    def _keep(self, search: Search[Plan], plan: Plan) -> None:
        if found := self._judged(plan):
            self._found.append(found)
            trucks, _, plan = min(self._found, key=lambda one: one[:2])
            search.note_best(plan, Evaluation(trucks, trucks, True))

    def _judged(self, plan: Plan) -> _Found | None:
        outcome = Outcome(self._mine, plan)
        if broken_limits(self._mine, outcome):
            return None
        *distances, _ = objective_terms(self._mine, outcome)
        distance = math.fsum(term.cost for term in distances)
        return _Found(int(np.count_nonzero(outcome.trips)), distance, plan)


def _fleet(mine: MineData, plan: Plan, size: int) -> NDArray[np.bool_]:
    """The trucks that could haul most: first of those in the plan, and then of the others."""
    trips = plan.trips.sum(axis=0)
    can_work = mine.shift.fits.any(axis=1)
    strength = mine.capacity * mine.shift.usable_minutes
    fleet = np.zeros(len(trips), dtype=bool)
    fleet[np.lexsort([-trips, -strength, trips == 0, ~can_work])[:size]] = True
    return fleet & mine.truck_in_service


def _most_for_a_truck(mine: MineData) -> float:
    """What one truck's work can at most take off the distance from the goals for production."""
    shift = mine.shift
    tonnes = (mine.capacity * shift.usable_minutes).max() / shift.shortest_trip.min()
    return float(tonnes * max(shift.ore.weight_below, shift.waste.weight_below))
