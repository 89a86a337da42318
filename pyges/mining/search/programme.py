"""A linear programme in the making, and the rows for a mine's goals, which every relaxation has."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.mining.data.mine import MineData
from pyges.solving.highs import Model

_SLACK = 1e-4  # tonnes


class Programme:
    """Minimise the columns' cost, with each from 0 to its upper bound and each row in its range."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.uppers: list[float] = []
        self.whole: list[bool] = []
        self.lows: list[float] = []
        self.highs: list[float] = []
        self.rows: list[tuple[NDArray[np.intp], NDArray[np.float64]]] = []

    def columns(
        self, uppers: ArrayLike, costs: ArrayLike = 0.0, whole: bool = False
    ) -> NDArray[np.intp]:
        """Add columns, and give their positions."""
        first = len(self.uppers)
        self.uppers += np.asarray(uppers, dtype=float).tolist()
        count = len(self.uppers) - first
        self.costs += np.broadcast_to(np.asarray(costs, dtype=float), count).tolist()
        self.whole += [whole] * count
        return np.arange(first, first + count)

    def row(
        self, columns: ArrayLike, entries: ArrayLike, low: float = -math.inf, high: float = math.inf
    ) -> int:
        """Add a row, and give its position."""
        at = np.asarray(columns, dtype=np.intp)
        values = np.broadcast_to(np.asarray(entries, dtype=float), at.shape)
        self.rows.append((at[values != 0], values[values != 0]))
        self.lows.append(float(low))
        self.highs.append(float(high))
        return len(self.rows) - 1

    def entries_of(self, row: int) -> NDArray[np.intp]:
        """The columns that a row holds."""
        return self.rows[row][0]

    def model(self) -> Model:
        columns, entries = zip(*self.rows, strict=True)
        return Model(
            costs=np.array(self.costs),
            lowers=np.zeros(len(self.costs)),
            uppers=np.array(self.uppers),
            whole=np.array(self.whole),
            lows=np.array(self.lows),
            highs=np.array(self.highs),
            starts=np.cumsum([0, *map(len, columns)]),
            columns=np.concatenate(columns),
            entries=np.concatenate(entries),
        )

    def dense(self) -> NDArray[np.float64]:
        matrix = np.zeros((len(self.rows), len(self.costs)))
        for row, (columns, entries) in zip(matrix, self.rows, strict=True):
            row[columns] = entries
        return matrix


def common_step(capacities: NDArray[np.float64]) -> int:
    """The whole tonnes that every load is a multiple of, or 0."""
    return math.gcd(*map(int, capacities)) if (capacities == capacities.round()).all() else 0


def add_goals(
    programme: Programme,
    mine: MineData,
    pits: NDArray[np.intp],
    tonnes: NDArray[np.intp],
    grades: int,
) -> None:
    """Production and the first so many grades, given columns for the tonnes from some pits."""
    is_ore, most = mine.is_ore[pits], np.array(programme.uppers)[tonnes]
    step = common_step(mine.capacity[mine.shift.fits.any(axis=1)])
    for goal, own in ((mine.shift.ore, is_ore), (mine.shift.waste, ~is_ore)):
        room = [goal.goal - goal.minimum, min(goal.maximum - goal.goal, most[own].sum())]
        off = programme.columns(room, costs=goal[3:])
        entries = np.append(np.ones(own.sum()), [1, -1])
        programme.row(np.append(tonnes[own], off), entries, goal.goal, goal.goal)
        # Trucks of 50 and 80 t haul multiples of 10 t, and so miss a goal of 1798 t by 2 t or 8 t.
        if step and _SLACK < (below := goal.goal % step) < step - _SLACK:
            programme.row(off, [step - below, below], low=below * (step - below))

    ore, most_ore = tonnes[is_ore], min(most[is_ore].sum(), mine.shift.ore.maximum)
    for goal, grade in zip(mine.blend[:grades], mine.grades[pits[is_ore], :grades].T, strict=True):
        # In this unit no entry is above 1, whether the grade is of iron or of gold.
        unit = abs(grade - goal.goal).max(initial=0) or 1.0
        off = programme.columns([most_ore] * 2, costs=unit * np.array(goal[3:]))
        programme.row(np.append(ore, off), np.append((grade - goal.goal) / unit, [1, -1]), 0, 0)
        if (grade < goal.minimum).any():
            programme.row(ore, (grade - goal.minimum) / unit, low=0)
        if (grade > goal.maximum).any():
            programme.row(ore, (grade - goal.maximum) / unit, high=0)
