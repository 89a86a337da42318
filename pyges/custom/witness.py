"""What one search saw of its constraints, so that its result needs no further call of them."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, Any

import numpy as np

from pyges.custom import constraints
from pyges.custom.constraints import Floats
from pyges.custom.noise import FRESH_SAMPLES
from pyges.custom.spaces import Mixed, Real
from pyges.custom.spaces.space import Array, Space
from pyges.ges.components import Evaluation
from pyges.ges.native import NativeBackend

if TYPE_CHECKING:
    from pyges.solving.restarts import Search

_RECORDS_KEPT = 4
"""A search that is cut short may not have taken in its last few evaluations."""

_NEAR, _ROUNDING = 1e-8, 1e-12
"""As shares of an entry's largest value. An inequality's entry leaps over 0 from further away than
these. An equality's creeps up to it: it ends near, or reaches 0 only by rounding."""


class Witness:
    """It is shown each answer whose total is the least so far; and if noisy, any other above 0."""

    def __init__(self, space: Space, noisy: bool) -> None:
        self.space = space
        self._kept: deque[tuple[bytes, float, dict[Any, Floats]]]
        self._kept = deque(maxlen=FRESH_SAMPLES if noisy else _RECORDS_KEPT)
        parts = space.parts.values() if isinstance(space, Mixed) else [space]
        self._watches = not noisy and any(isinstance(one, Real) for one in parts)
        self._approaches: dict[Any, _Approach] = {}
        self._total = _Approach(())  # which shows an equality that is written as h and −h

    def see(self, words: bytes, total: float, answer: object) -> None:
        """`words` are the solution's, as the engine holds them."""
        named = constraints.rules(answer)
        self._kept.append((words, total, named))
        if not self._watches:
            return
        self._total.add(np.array([total]))
        for name, array in named.items():
            if name not in self._approaches or self._approaches[name].shape != array.shape:
                self._approaches[name] = _Approach(array.shape)
            self._approaches[name].add(array.ravel())

    def broken(self, solution: Array, evaluation: Evaluation) -> list[str]:
        """What that evaluation of the solution broke; nothing if it was not seen."""
        seen = self.space._to_engine(solution).tobytes(), evaluation.cost
        for words, total, named in () if evaluation.feasible else self._kept:
            if (words, total) == seen:
                return constraints.broken(named)
        return []

    def testify(self, search: Search[Array], best: Array) -> None:
        """Add what it knows to the record of a search that has ended."""
        search.broken = self.broken(best, search.record)
        search.notes += self._on_equalities()

    def _on_equalities(self) -> list[str]:
        for name, approach in [*self._approaches.items(), (constraints.UNNAMED, self._total)]:
            for place in approach.equalities()[:1]:
                return [
                    f"{constraints.label(name, approach.shape, place)} came very near to 0 but "
                    "never below it, like an equality with no tolerance. Real numbers meet one "
                    "only by chance, so write it as abs(h) - tolerance, such as abs(h) - 1e-6."
                ]
        return []


class WitnessedBackend(NativeBackend[Array]):
    """A solver for one search, with the witness that it was made with."""

    def __init__(self, capsule: object, witness: Witness) -> None:
        dtype = witness.space.dtype
        super().__init__(capsule, lambda x: x, lambda flat: flat.astype(dtype))
        self.witness = witness


class _Approach:
    """How each entry of one rule came down towards 0."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.shape, size = shape, int(np.prod(shape))
        self._largest, self._lowest = np.zeros(size), np.full(size, np.inf)
        self._nearest = self._lowest.copy()  # before it first held

    def add(self, entries: Floats) -> None:
        np.maximum(self._largest, entries, out=self._largest, where=entries < np.inf)
        np.minimum(self._lowest, entries, out=self._lowest)
        np.copyto(self._nearest, self._lowest, where=self._lowest > 0)

    def equalities(self) -> list[int]:
        share = np.where(self._lowest > 0, _NEAR, _ROUNDING)
        crept = (self._lowest >= 0) & (self._nearest < share * self._largest)
        places: list[int] = np.flatnonzero(crept).tolist()
        return places
