"""Loads a shop into either backend."""

from __future__ import annotations

from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pyges._scheduling import solver
from pyges.native import NativeEngine
from pyges.scheduling.ticks import Ticks

if TYPE_CHECKING:
    from pyges.engine import Engine
    from pyges.scheduling.problem import Shop


def native(shop: Shop) -> NativeEngine[list[list[int]]]:
    machines = len(shop.machine_names)

    def encode(sequences: list[list[int]]) -> list[int]:
        return [*map(len, sequences), *chain(*sequences)]

    def decode(flat: NDArray[np.float64]) -> list[list[int]]:
        lengths, jobs = np.split(flat.astype(int), [machines])
        return [part.tolist() for part in np.split(jobs, lengths.cumsum()[:-1])]

    ticks = Ticks(shop)
    return NativeEngine(solver(ticks.setup.ravel(), ticks.initial, ticks), encode, decode)


def reference(shop: Shop) -> Engine[list[list[int]]]:
    from pyges.reference import scheduling
    from pyges.reference.engine import ReferenceEngine

    ticks = Ticks(shop)
    model = scheduling.Shop(
        processing=ticks.processing.tolist(),
        family=ticks.family.tolist(),
        setup=ticks.setup.tolist(),
        initial=ticks.initial.tolist(),
        ticks_a_unit=ticks.a_unit,
    )
    return ReferenceEngine(scheduling.components(model), scheduling.copy, scheduling.copy)
