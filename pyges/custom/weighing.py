"""One cost in place of several objectives. csrc/formulas/opaque.hpp is its twin."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple


class Weighing(NamedTuple):
    """A weighted sum, with ceilings as further constraints. Missing entries count for nothing.

    Attributes:
        signs: They turn the objectives into a point, whose entries are all to be low.
        weights: Of the point's entries.
        ceilings: Likewise.
        fines: For each ceiling, what a unit above it adds to the violation.
        finite: Whether an infinite objective, of either sign, rules a solution out.
    """

    signs: Sequence[float]
    weights: Sequence[float]
    ceilings: Sequence[float] = ()
    fines: Sequence[float] = ()
    finite: bool = False

    @classmethod
    def of_entry(cls, k: int, signs: Sequence[float]) -> Weighing:
        return cls(signs, [0.0] * k + [1.0])

    def signed(self, objectives: Sequence[float]) -> list[float]:
        """Their point. One that is undefined counts as the worst."""
        if self.finite and not all(map(math.isfinite, objectives)):
            return [math.inf] * len(objectives)
        pairs = zip(self.signs, objectives, strict=False)
        return [sign * value if value == value else math.inf for sign, value in pairs]

    def apply(self, point: Sequence[float]) -> tuple[float, float]:
        """Its cost, and its excess over the ceilings."""
        cost = excess = 0.0
        for value, weight in zip(point, self.weights, strict=False):
            cost += weight * value if weight else 0
        for value, ceiling, fine in zip(point, self.ceilings, self.fines, strict=False):
            excess += fine * (value - ceiling) if value > ceiling else 0
        return cost if cost == cost else math.inf, excess
