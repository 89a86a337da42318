"""Loads a mine into either backend."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges._mining import Model
from pyges.ges.native import NativeBackend
from pyges.mining.data.plan import NOWHERE, Plan
from pyges.mining.search.presets import require_papers_problem

if TYPE_CHECKING:
    from pyges.ges.backend import Backend
    from pyges.mining.data.mine import MineData


class NativeMine(NativeBackend[Plan]):
    """The engine puts each shovel at a place. A pit has as many places as it has room."""

    def __init__(self, mine: MineData) -> None:
        self._mine = mine
        shovels, trucks = len(mine.shovel_names), len(mine.truck_names)
        places = np.minimum(mine.room, mine.shift.may_work.sum(axis=0))
        places[0] |= not places.any()
        self._first_place = places.cumsum() - places
        self._pit_of = np.repeat(np.arange(len(places)), places)
        # A fixed shovel has one of its pit's first places to itself.
        self._taken = np.zeros(len(places), dtype=np.int64)
        self._own_place = np.full(shovels, NOWHERE)
        for shovel in np.flatnonzero(mine.shift.is_fixed):
            pit = mine.fixed_at[shovel]
            self._own_place[shovel] = self._first_place[pit] + self._taken[pit]
            self._taken[pit] += 1
        self._free_places = places - self._taken
        self.model = self._load(places)
        super().__init__(self.model.solver(), self.encode, self.decode, shovels * trucks // 4)

    def pack(self, plan: Plan) -> Plan:
        """Share the trips of like trucks out anew, on as few trucks as a short search finds."""
        return self.decode(self.model.pack(self.encode(plan)))

    def dispatch(
        self, plan: Plan, near: Plan | None, steps: int, seconds: float, seed: int
    ) -> Plan:
        """An equally good plan, with trips like those of `near` and few pits for each truck."""
        running = [] if near is None else self.encode(near)
        return self.decode(self.model.dispatch(self.encode(plan), running, steps, seconds, seed))

    def check_dispatch(
        self, plan: Plan, near: Plan | None, rounds: int, seed: int
    ) -> dict[str, int]:
        """Do for the moves of `dispatch` what `check_moves` does for those of the search."""
        running = [] if near is None else self.encode(near)
        return self.model.check_dispatch(self.encode(plan), running, rounds, seed)

    def encode(self, plan: Plan) -> list[float]:
        """Each shovel's place, then the shovel, truck and trips of each cell that has any."""
        places, used = self._own_place.copy(), np.zeros_like(self._taken)
        working = plan.trips.any(axis=1)
        for shovel in np.argsort(~working, kind="stable"):
            pit = plan.pits[shovel]
            if places[shovel] == NOWHERE != pit and used[pit] < self._free_places[pit]:
                places[shovel] = self._first_place[pit] + self._taken[pit] + used[pit]
                used[pit] += 1
        shovels, trucks = np.nonzero(plan.trips > 0)
        cells = np.column_stack([shovels, trucks, plan.trips[shovels, trucks]])
        flat: list[float] = np.append(places, cells).tolist()
        return flat

    def decode(self, flat: Sequence[float] | NDArray[np.float64]) -> Plan:
        plan = Plan.empty(len(self._mine.shovel_names), len(self._mine.truck_names))
        places, cells = np.split(np.asarray(flat, dtype=np.int64), [len(plan.pits)])
        at_pit = places < len(self._pit_of)
        plan.pits[at_pit] = self._pit_of[places[at_pit]]
        shovels, trucks, trips = cells.reshape(-1, 3).T
        plan.trips[shovels, trucks] = trips
        return plan

    def _load(self, places: NDArray[np.int64]) -> Model:
        mine, shift, pits = self._mine, self._mine.shift, self._pit_of
        shared = (
            (places > 1) & (mine.available < shift.shovel_maximum @ shift.may_work)
            if places.max() > 1
            else places > 1
        )
        minutes, timing = _timings(mine)
        running = (
            np.full(len(shift.is_fixed), NOWHERE)
            if mine.running is None
            else mine.running.plan.pits
        )
        move_cost = np.where(shift.is_fixed, 0, mine.move_cost)
        return Model(
            hours=mine.hours,
            replanning=mine.running is not None,
            timing_count=minutes.shape[1],
            production=[shift.waste, shift.ore],
            blend=mine.blend,
            places=zip(
                *_lists(pits, mine.is_ore[pits], mine.available[pits], shared[pits]), strict=True
            ),
            shovels=zip(
                *_lists(
                    shift.shovel_minimum, shift.shovel_maximum, shift.is_fixed, running, move_cost
                ),
                strict=True,
            ),
            trucks=zip(
                *_lists(mine.capacity, shift.usable_minutes, mine.truck_weight, timing), strict=True
            ),
            grades=mine.grades.ravel(),
            trip_minutes=minutes.ravel(),
            compatible=shift.fits.ravel().view(np.uint8),
            allowed=self._allowed().ravel().view(np.uint8),
        )

    def _allowed(self) -> NDArray[np.bool_]:
        """By shovel and place, or empty if every shovel may work anywhere."""
        shift = self._mine.shift
        fixed = np.flatnonzero(shift.is_fixed)
        if shift.may_work.all() and not fixed.size:
            return np.empty(0, dtype=bool)
        allowed = shift.may_work[:, self._pit_of]
        allowed[fixed] = allowed[:, self._own_place[fixed]] = False
        allowed[fixed, self._own_place[fixed]] = True
        return allowed


def _timings(mine: MineData) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The distinct columns of trip times by pit, and the column of each truck."""
    if mine.trip_minutes.ndim == 1:
        return mine.trip_minutes[:, np.newaxis], np.zeros(len(mine.capacity), dtype=np.int64)
    seen: dict[bytes, int] = {}
    timing = np.array([seen.setdefault(each.tobytes(), len(seen)) for each in mine.trip_minutes.T])
    return mine.trip_minutes[:, np.unique(timing, return_index=True)[1]], timing


def _lists(*arrays: NDArray[np.generic]) -> list[list[Any]]:
    return [array.tolist() for array in arrays]


def reference(mine: MineData) -> Backend[Plan]:
    from pyges.reference import mining
    from pyges.reference.engine import ReferenceBackend
    from pyges.reference.mining.model import Plan as ReferencePlan

    require_papers_problem(mine, "the reference backend covers")
    model = mining.Mine(
        production=[mine.waste, mine.ore],
        blend=list(mine.blend),
        material=mine.is_ore.astype(int).tolist(),
        available=mine.available.tolist(),
        trip_minutes=mine.trip_minutes.tolist(),
        grades=mine.grades.tolist(),
        shovel_minimum=mine.shovel_minimum.tolist(),
        shovel_maximum=mine.shovel_maximum.tolist(),
        capacity=mine.capacity.tolist(),
        utilisation=mine.utilisation.tolist(),
        truck_weight=mine.truck_weight.tolist(),
        compatible=mine.shift.fits.tolist(),
    )

    def decode(plan: ReferencePlan) -> Plan:
        # Spare shovels are parked at places beyond the last pit.
        pits = [place if place < len(mine.pit_names) else NOWHERE for place in plan.places]
        return Plan(np.array(pits, dtype=np.int64), np.array(plan.trips, dtype=np.int64))

    return ReferenceBackend(
        mining.components(model),
        encode=lambda plan: model.plan(plan.pits.tolist(), plan.trips.tolist()),
        decode=decode,
    )
