"""A shop's times in whole ticks, so that they add up without rounding."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from pyges.scheduling.problem import Shop

MOST_TICKS = 2.0**50
"""Doubles hold whole numbers exactly up to here, with room for the penalties on a makespan."""


class Clock:
    """Counts in units of a shop's last decimal place, so that 0.1 and 0.2 add up to 0.3."""

    def __init__(self, decimals: int | None) -> None:
        self._decimals = decimals
        self.a_unit = 10.0 ** (decimals or 0)

    def ticks(self, times: NDArray[np.float64]) -> NDArray[np.float64]:
        """Whole numbers; or the times as they are, if no decimal place is their last."""
        return times if self._decimals is None else np.rint(times * self.a_unit)

    def round_up(self, ticks: float) -> float:
        """The earliest that any job can end, from `ticks` on."""
        return ticks if self._decimals is None else float(np.ceil(ticks))

    def times(self, ticks: NDArray[np.float64]) -> Any:
        """The reverse of `ticks`, as plain numbers."""
        if self._decimals == 0:
            return ticks.astype(np.int64).tolist()
        return (ticks / self.a_unit).tolist()


class Ticks:
    """A shop as the engines take it, on a clock that is coarser than its own if it has to be.

    The setups come in the narrowest type that fits, and `initial` by machine and family.
    """

    def __init__(self, shop: Shop) -> None:
        longest_setup = float(max(shop.setup.max(initial=0), shop.initial_setup.max()))
        longest_job = shop.processing.max(where=np.isfinite(shop.processing), initial=0)
        longest = max(longest_setup + longest_job, 1e-30) * len(shop.processing)
        decimals = math.floor(math.log10(MOST_TICKS / longest))
        if shop.decimals is not None:
            decimals = max(0, min(decimals, shop.decimals))

        self._clock = Clock(decimals)
        self.a_unit = self._clock.a_unit
        fitting = (
            t for t in (np.uint8, np.uint16) if longest_setup * self.a_unit <= np.iinfo(t).max
        )
        narrowest = next(fitting, np.float64)
        self.family = shop.family
        self.processing = self._count(shop.processing, np.float64)
        self.setup = self._count(shop.setup, narrowest)
        self.initial = self._count(shop.initial_setup.T, narrowest)

    def _count(self, times: NDArray[Any], dtype: type) -> NDArray[Any]:
        whole = self.a_unit == 1 and times.dtype.kind == "u"
        return np.ascontiguousarray(times if whole else self._clock.ticks(times), dtype)
