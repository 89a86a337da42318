"""A lower bound in about a millisecond, from a small linear programme.

Its columns are the tonnes from each pit and the trucks used. It knows nothing of which shovel
stands where, or of which truck fits it.
"""

import math

import numpy as np
from numpy.typing import NDArray

from pyges._mining import dual_simplex
from pyges.mining.data.mine import MineData
from pyges.mining.search.programme import Programme, add_goals
from pyges.mining.solution.diagnosis import most_trips
from pyges.mining.solution.outcome import constant

MOST_GRADE_ENTRIES = 10_000
"""Pits × grades. A larger mine leaves its last grades out, which only weakens the bound."""


def lower_bound(mine: MineData) -> float:
    """No feasible plan has a lower objective."""
    programme, used = _relax(mine)
    values, bound = _solve(programme)
    trucks = values[programme.entries_of(used)].sum()
    if abs(trucks - round(trucks)) > 1e-6:
        # Trucks come whole, so every plan is on one side of this fraction.
        sides = []
        for low, high in ((0, math.floor(trucks)), (math.ceil(trucks), math.inf)):
            programme.lows[used], programme.highs[used] = low, high
            sides.append(_solve(programme)[1])
        bound = max(bound, min(sides))
    # The last bits are noise, and must not hide that a plan meets the bound.
    rounded = round(bound, 6)
    bound = (
        rounded
        if abs(rounded - bound) <= 1e-12 * (1000 + abs(bound))
        else bound - 1e-12 * abs(bound)
    )
    return max(bound, constant(mine))


def _relax(mine: MineData) -> tuple[Programme, int]:
    """The programme, and the row that counts its trucks."""
    shift, programme = mine.shift, Programme()
    shovels = np.flatnonzero(shift.fits.any(axis=0))
    shovels = shovels[shift.shovel_maximum[shovels].argsort()]
    may_work, maximum = shift.may_work[shovels], shift.shovel_maximum[shovels]
    pits = np.flatnonzero(may_work.any(axis=0))
    largest = (
        maximum[len(shovels) - 1 - may_work[::-1, pits].argmax(axis=0)]
        if pits.size
        else np.zeros(0)
    )
    largest = np.minimum(largest, mine.available[pits])
    fills_a_truck = largest > mine.capacity.min() - 1e-6
    pits, largest = pits[fills_a_truck], largest[fills_a_truck]
    most = np.minimum(mine.available[pits], largest * np.minimum(mine.room[pits], len(shovels)))
    tonnes = programme.columns(most)
    add_goals(programme, mine, pits, tonnes, MOST_GRADE_ENTRIES // max(len(pits), 200))
    if not pits.size:
        return programme, programme.row([], [])

    programme.row(tonnes, 1 / largest, high=len(shovels))
    programme.row(tonnes, 1, high=maximum.sum())
    for holding in (mine.is_ore[pits], ~mine.is_ore[pits]):
        able = may_work[:, pits[holding]].any(axis=1)
        programme.row(tonnes[holding], 1, high=maximum[able].sum())

    # A truck supplies tonne-minutes at the fastest truck's pace, and whole trips to a near pit.
    shortest = shift.shortest_trip[pits]
    slowness = (mine.trip_minutes[pits].reshape(len(pits), -1) / shortest[:, np.newaxis]).min(
        axis=0
    )
    trips = most_trips(mine, np.isin(np.arange(len(mine.pit_names)), pits))
    supplies = [
        mine.truck_weight,
        mine.capacity * shift.usable_minutes / slowness,
        mine.capacity * trips,
    ]
    kinds, counts = np.unique(np.column_stack(supplies)[trips > 0], axis=0, return_counts=True)
    trucks = programme.columns(counts, costs=kinds[:, 0])
    both = np.append(tonnes, trucks)
    programme.row(both, np.append(shortest, -kinds[:, 1]), high=0)
    programme.row(both, np.append(np.ones(len(pits)), -kinds[:, 2]), high=0)
    return programme, programme.row(trucks, 1)


def _solve(programme: Programme) -> tuple[NDArray[np.float64], float]:
    """The columns' values, and a bound that holds even if the simplex method went astray.

    Any prices for the rows give one, since every column is bounded (Lagrangian relaxation).
    """
    matrix, costs, uppers = programme.dense(), np.array(programme.costs), np.array(programme.uppers)
    lows, highs = np.array(programme.lows), np.array(programme.highs)
    values, duals, _ = dual_simplex(
        matrix, programme.costs, programme.uppers, programme.lows, programme.highs
    )
    prices = np.nan_to_num(duals, posinf=0, neginf=0)
    sides = np.where(prices > 0, lows, highs)
    prices[np.isinf(sides)] = sides[np.isinf(sides)] = 0
    reduced = costs - (prices[:, np.newaxis] * matrix).sum(axis=0)
    return np.nan_to_num(values), math.fsum([*prices * sides, *np.minimum(reduced, 0) * uppers])
