"""Loads a shop into either backend."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from pyges._scheduling import dated_solver, solver
from pyges.ges.backend import Backend
from pyges.ges.native import NativeBackend
from pyges.scheduling.data.shop import Schedule, ShopData
from pyges.scheduling.search.dated import DatedTicks
from pyges.scheduling.search.presets import is_about_loads, require_papers_problem
from pyges.scheduling.search.ticks import Ticks

_CACHED = 20  # the numbers that a schedule with dates keeps for each job


def native(shop: ShopData) -> NativeBackend[Schedule]:
    if not is_about_loads(shop):
        return dated(shop, {})
    return _backend(shop, solver(Ticks(shop)), list, list)


def dated(shop: ShopData, near: Mapping[str, float]) -> NativeBackend[Schedule]:
    """The search that knows every objective. Its cost is finest `near` some values of them."""
    ticks = DatedTicks(shop)
    capsule = dated_solver(ticks, shop.objective[0], *ticks.cost_terms(near))
    return _backend(shop, capsule, ticks.to_own, ticks.to_shop, _CACHED * len(ticks.jobs))


def _backend(
    shop: ShopData,
    capsule: object,
    to_own: Callable[[Schedule], Schedule],
    to_shop: Callable[[Schedule], Schedule],
    cached: int = 0,
) -> NativeBackend[Schedule]:
    def encode(schedule: Schedule) -> list[int]:
        sequences = to_own(schedule)
        return [*map(len, sequences), *chain(*sequences)]

    def decode(flat: NDArray[np.float64]) -> Schedule:
        lengths, jobs = np.split(flat.astype(int), [len(shop.machine_names)])
        return to_shop([part.tolist() for part in np.split(jobs, lengths.cumsum()[:-1])])

    return NativeBackend(capsule, encode, decode, cached)


def reference(shop: ShopData) -> Backend[Schedule]:
    from pyges.reference import scheduling
    from pyges.reference.engine import ReferenceBackend

    require_papers_problem(shop, "the reference backend covers")
    ticks = Ticks(shop)
    model = scheduling.Shop(
        processing=ticks.processing.tolist(),
        family=ticks.family.tolist(),
        setup=ticks.setup.tolist(),
        initial=ticks.initial.tolist(),
        ticks_a_unit=ticks.a_unit,
    )
    return ReferenceBackend(scheduling.components(model), scheduling.copy, scheduling.copy)
