"""What every stock space can do."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, ClassVar, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyges.custom.spaces import shapes
from pyges.tables.writing.table import Table, Value
from pyges.validation import setting
from pyges.validation.arrays import floats, length_of

MOST_COUNTED = 10**9

Array: TypeAlias = NDArray[Any]


class Layout(NamedTuple):
    """A part of a space, as csrc/spaces/layout.hpp takes it."""

    kind: str
    low: list[float]
    high: list[float]
    total: float | None = None
    prefix: str = ""
    columns: int = 0


class Space(ABC):
    """The solutions of an objective. The search holds each as a flat array of `size` numbers."""

    dtype: ClassVar[type[np.generic]] = np.int64
    size: int

    @abstractmethod
    def _layouts(self) -> list[Layout]:
        """Its parts, in the order in which a flat array holds them."""

    @abstractmethod
    def _count(self) -> float:
        """How many solutions there are, or more. Infinity stands for very many."""

    @abstractmethod
    def _sample(self, generator: np.random.Generator) -> Array:
        """A random solution."""

    @abstractmethod
    def _checked(self, name: str, given: Any) -> Array:
        """The flat array of a solution from outside."""

    @abstractmethod
    def _shown(self, x: Array) -> Any:
        """A solution as users see it; or a batch of them, given one to a row."""

    @abstractmethod
    def _table(self, x: Array) -> Table:
        """A solution as people read it."""

    def _from_engine(self, words: Array) -> Any:
        """Like `_shown`, for an array in which the engine has written each part in its own type."""
        return self._shown(words)

    def _to_engine(self, x: Array) -> Array:
        """A flat array as the engine holds it, with each part in its own type, and 0 for −0."""
        words: Array = np.asarray(x, self.dtype) + 0
        return words

    def _outline(self) -> list[object]:
        """What a fingerprint is made of."""
        return [repr(self), ([], [])]


class ShapedSpace(Space):
    """A space with one kind of variable. Its flat array holds a solution in C order."""

    shape: shapes.Shape

    def _set_shape(self, shape: shapes.Shape) -> None:
        self.shape, self.size = shape, math.prod(shape)

    def _shown(self, x: Array) -> Any:
        return x if len(self.shape) == 1 else x.reshape(x.shape[:-1] + self.shape)

    def _labels(self, x: Array) -> list[Value]:
        """What a table shows for each variable."""
        labels: list[Value] = x.tolist()
        return labels

    def _table(self, x: Array) -> Table:
        return shapes.table(self.shape, self._labels(x))


class ArraySpace(ShapedSpace):
    """A space whose solutions are arrays of numbers to users too."""

    @abstractmethod
    def _require_member(self, name: str, x: NDArray[np.float64]) -> None:
        """Refuse the first number that keeps `x` from being a solution."""

    def _checked(self, name: str, given: Any) -> Array:
        if length_of(given) is None:
            setting.refuse(name, given, f"a solution of {self!r}")
        x = floats(name, given, self.shape)
        self._require_member(name, x)
        return x.astype(self.dtype).ravel()


def product(factors: Iterable[float]) -> float:
    """A count, from factors of 1 or more. It gives up once that is very large."""
    count = 1.0
    for factor in factors:
        if (count := count * factor) > MOST_COUNTED:
            return math.inf
    return round(count)


def arrangements(repeats: Iterable[int]) -> float:
    """The orders of items, of which each occurs so many times."""

    def factors() -> Iterable[float]:
        placed = 0
        for count in repeats:
            yield from ((placed + k) / k for k in range(1, count + 1) if placed)
            placed += count

    return product(factors())
