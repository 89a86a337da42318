"""GRASP for mines: waste first, with the largest machines, then ore, with an eye on the blend."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from pyges.ges.grasp import draw_biased, draw_restricted
from pyges.ges.random import Random
from pyges.mining.data.mine import MineData
from pyges.mining.data.plan import MOST_TRIPS, NOWHERE, Plan

ROUNDS = 24
"""Ore is added in about so many rounds of trips, or in one for each shovel if those are more."""

MOST_RANKED = 4000
"""Pits × grades, counting ten at least. A larger mine ranks only a sample of its pits."""


class Grasp:
    def __init__(self, mine: MineData) -> None:
        self.mine = mine
        blend = np.array(mine.blend).reshape(-1, 5)
        self.goals, self.below, self.above = blend[:, 1], blend[:, 3], blend[:, 4]
        self.by_size = mine.capacity.argsort(kind="stable")
        self.least_capacity = mine.capacity.min()
        self.has_fixed = np.asarray(mine.shift.may_work[mine.shift.is_fixed].any(axis=0))
        self.fits = np.ascontiguousarray(mine.shift.fits[self.by_size].T)

    def construct(self, gamma: float, random: Random) -> Plan:
        """`gamma` is for the ore pits. The waste pits and the shovels each draw their own."""
        construction = _Construction(self, random)
        construction.serve(ore=False, gamma=random.uniform())
        construction.serve(ore=True, gamma=gamma)
        construction.park_idle_shovels()
        return construction.plan


class _Construction:
    """One plan while it is being built."""

    def __init__(self, grasp: Grasp, random: Random) -> None:
        self.grasp, self.mine, self.random = grasp, grasp.mine, random
        self.shift, self.shovel_gamma = self.mine.shift, random.uniform()
        self.plan = Plan.empty(len(self.mine.shovel_names), len(self.mine.truck_names))
        self.room = self.shift.free_room.copy()
        self.available = self.mine.available.copy()
        self.minutes_left = self.shift.usable_minutes.copy()
        self.loaded = np.zeros(len(self.mine.shovel_names))
        self.surplus = np.zeros(len(self.mine.blend))

    def serve(self, ore: bool, gamma: float) -> None:
        """Send rounds of trips to pits of one material, until its goal is met or nothing fits."""
        shift = self.shift
        goal, hauled = shift.ore if ore else shift.waste, 0.0
        a_round = goal.goal / max(ROUNDS, len(self.loaded)) if ore else math.inf
        a_round = max(a_round, self.grasp.least_capacity)
        untried = self.plan.pits == NOWHERE
        takers = shift.may_work[untried].sum(axis=0) * (self.mine.is_ore == ore)
        working: dict[int, int] = {}  # by pit, the shovel that can load more
        while hauled < goal.goal:
            wanted = min(a_round, goal.goal - hauled)
            candidates = takers > 0
            candidates[list(working)] = True
            if not len(pits := np.flatnonzero(candidates)):
                break
            pit = self.draw_pit(pits, wanted, ore, gamma)
            if pit not in working:
                if not len(shovels := np.flatnonzero(untried & self.admits(pit))):
                    takers[pit] = 0
                    continue
                working[pit] = self.draw(shovels, -shift.shovel_maximum[shovels], self.shovel_gamma)
                untried[working[pit]] = False
                takers -= shift.may_work[working[pit]]
            tonnes = self.send(pit, working[pit], wanted, goal.maximum - hauled)
            hauled += tonnes
            if tonnes < wanted:
                del working[pit]
            if self.is_full(pit):
                takers[pit] = 0

    def is_full(self, pit: int) -> bool:
        """Whether it has no place for another shovel, or not a truckload for one."""
        has_place = self.room[pit] > 0 or self.grasp.has_fixed[pit]
        return not has_place or bool(self.available[pit] < self.grasp.least_capacity)

    def admits(self, pit: int) -> NDArray[np.bool_]:
        has_place = self.shift.is_fixed | (self.room[pit] > 0)
        return np.asarray(self.shift.may_work[:, pit] & has_place)

    def open_to(self, shovel: int) -> NDArray[np.bool_]:
        return np.asarray(
            self.shift.may_work[shovel] & (self.shift.is_fixed[shovel] | (self.room > 0))
        )

    def draw_pit(self, pits: NDArray[np.intp], tonnes: float, ore: bool, gamma: float) -> int:
        """Waste pits rank by size, and ore pits by how far they would leave the blend off goal."""
        if (step := len(pits) * max(len(self.surplus), 10) // MOST_RANKED) > 1:
            pits = pits[self.random.below(step) :: step]
        if not ore:
            return self.draw(pits, -self.available[pits], gamma)
        grasp = self.grasp
        surplus = self.surplus + tonnes * (self.mine.grades[pits] - grasp.goals)
        deviations = np.maximum(surplus * grasp.above, -surplus * grasp.below).sum(axis=1)
        return int(pits[draw_biased(deviations, gamma, self.random)])

    def send(self, pit: int, shovel: int, wanted: float, most: float) -> float:
        """Send trucks for the wanted tonnes, or the shovel's minimum, and give what they haul."""
        minutes, loaded = self.shift.trip_minutes[pit], self.loaded[shovel]
        ore = self.mine.is_ore[pit]
        least = 0 if loaded else self.shift.shovel_minimum[shovel]
        most = float(min(most, self.shift.shovel_maximum[shovel] - loaded, self.available[pit]))
        wanted = min(max(wanted, least), most)
        by_size = self.grasp.by_size
        trucks = by_size[self.grasp.fits[shovel] & (self.minutes_left >= minutes)[by_size]][
            :: 1 if ore else -1
        ]
        trips, tonnes = {}, 0.0
        while len(trucks) and tonnes < wanted:
            truck, trucks = trucks[0], trucks[1:]
            capacity = float(self.mine.capacity[truck])
            count = min(
                math.ceil((wanted - tonnes) / capacity),
                math.floor((most - tonnes) / capacity),
                math.floor(self.minutes_left[truck] / minutes[truck]),
                MOST_TRIPS - int(self.plan.trips[shovel, truck]),
            )
            if count > 0:
                trips[truck] = count
                tonnes += count * capacity
            elif ore:
                break
            else:
                trucks = trucks[self.mine.capacity[trucks] < capacity]
        if not trips or tonnes < least:
            return 0.0

        for truck, count in trips.items():
            self.plan.trips[shovel, truck] += count
            self.minutes_left[truck] -= count * minutes[truck]
        if not loaded:
            self.place(shovel, pit)
        self.loaded[shovel] += tonnes
        self.available[pit] -= tonnes
        if ore:
            self.surplus += tonnes * (self.mine.grades[pit] - self.grasp.goals)
        return tonnes

    def park_idle_shovels(self) -> None:
        """An idle shovel waits at a random pit, where a later move may put it to work."""
        for shovel in np.flatnonzero(self.plan.pits == NOWHERE).tolist():
            if len(free := np.flatnonzero(self.open_to(shovel))):
                self.place(shovel, int(free[self.random.below(len(free))]))

    def place(self, shovel: int, pit: int) -> None:
        self.plan.pits[shovel] = pit
        self.room[pit] -= not self.shift.is_fixed[shovel]

    def draw(self, candidates: NDArray[np.intp], costs: NDArray[np.float64], gamma: float) -> int:
        return int(candidates[draw_restricted(costs, gamma, self.random)])
