"""An open-pit mine to be planned for one hour (the paper's section 3)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.mining.plan import Plan
from pyges.problem import Problem

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from pyges.components import Constructive, Engine
    from pyges.config import Config
    from pyges.stop import Stop


class Goal(NamedTuple):
    """A value to aim for within limits, and what each tonne below or above it costs."""

    minimum: float
    goal: float
    maximum: float
    weight_below: float = 1.0
    weight_above: float = 1.0


class Mine(Problem[Plan]):
    """Pits, shovels and trucks, with goals for production and for the blend of the ore."""

    kind = "mining"

    ore: Goal
    waste: Goal
    blend: tuple[Goal, ...]  # for each grade, as fractions
    is_ore: NDArray[np.bool_]  # by pit
    available: NDArray[np.float64]  # by pit, tonnes
    trip_minutes: NDArray[np.float64]  # by pit
    grades: NDArray[np.float64]  # by pit and grade, as fractions
    shovel_minimum: NDArray[np.float64]
    shovel_maximum: NDArray[np.float64]
    capacity: NDArray[np.float64]  # by truck, tonnes a trip
    utilisation: NDArray[np.float64]  # by truck, the usable share of the hour
    truck_weight: NDArray[np.float64]  # by truck, ω
    compatible: NDArray[np.bool_]  # by truck and shovel
    pit_names: tuple[str, ...]
    shovel_names: tuple[str, ...]
    truck_names: tuple[str, ...]
    grade_names: tuple[str, ...]

    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        from pyges.mining.presets import presets

        return presets(self)

    def constructive(self) -> Constructive[Plan]:
        from pyges.mining.grasp import Grasp

        return Grasp(self)

    def native(self) -> Engine[Plan]:
        from pyges.mining.engines import native

        return native(self)

    def reference(self) -> Engine[Plan]:
        from pyges.mining.engines import reference

        return reference(self)
