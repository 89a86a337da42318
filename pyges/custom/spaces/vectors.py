"""The spaces of numbers within bounds, whose sum may be fixed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.custom.spaces import shapes
from pyges.custom.spaces.space import Array, ArraySpace, Layout, arrangements, product
from pyges.errors import InputError
from pyges.validation import setting
from pyges.validation.arrays import Range, frozen, length_of, numbers, require

_MOST_WHOLE = 10**15


class Binary(ArraySpace):
    """The arrays of n zeros and ones; `n` may be a shape. With a `total`, so many are ones."""

    def __init__(self, n: int | Sequence[int], *, total: int | None = None) -> None:
        self._set_shape(shapes.checked(n))
        self.total = None if total is None else setting.whole("total", total, 0, self.size)

    def __repr__(self) -> str:
        return f"Binary({shapes.as_n(self.shape)}{_on_total(self.total)})"

    def _layouts(self) -> list[Layout]:
        low, high = [0.0] * self.size, [1.0] * self.size
        return [Layout("binary", low, high, self.total, columns=shapes.columns(self.shape))]

    def _count(self) -> float:
        if self.total is None:
            return product([2] * self.size)
        return arrangements([self.total, self.size - self.total])

    def _sample(self, generator: np.random.Generator) -> Array:
        if self.total is None:
            return generator.integers(2, size=self.size)
        return (generator.permutation(self.size) < self.total).astype(self.dtype)

    def _require_member(self, name: str, x: NDArray[np.float64]) -> None:
        require(name, x, (x == 0) | (x == 1), "0 or 1")
        _require_total(name, x, self.total, slack=0)


class _Box(ArraySpace):
    _kind: ClassVar[str]
    _allowed: ClassVar[Range]
    total: float | None

    def __init__(self, low: ArrayLike, high: ArrayLike, n: int | Sequence[int] | None) -> None:
        self._set_shape(shapes.checked(_n_of_bounds(low, high) if n is None else n))
        self.low, self.high = self._bound("low", low), self._bound("high", high)
        require("high", self.high, self.high >= self.low, "a number no less than low")
        self._low, self._high = self.low.ravel(), self.high.ravel()

    def __repr__(self) -> str:
        low, high = (
            str(ends.flat[0])
            if np.ptp(ends) == 0
            else np.array2string(ends, threshold=6, separator=", ")
            for ends in (self.low, self.high)
        )
        text = f"{low}, {high}, {shapes.as_n(self.shape)}{_on_total(self.total)}"
        return f"{type(self).__name__}({' '.join(text.split()) if self.shape[1:] else text})"

    def _bound(self, name: str, given: ArrayLike) -> Array:
        own = (_shape_of(given) if self.shape[1:] else ()) or self.shape
        values = numbers(name, given, self._allowed, *own)
        require(name, values, values == values.astype(self.dtype), "a whole number")
        try:
            return frozen(np.broadcast_to(values, self.shape).astype(self.dtype, order="C"))
        except ValueError:
            raise InputError(
                f"{name}: expected a shape that broadcasts to {self.shape}, found the shape {own}"
            ) from None

    def _layouts(self) -> list[Layout]:
        low, high = self._low.tolist(), self._high.tolist()
        return [Layout(self._kind, low, high, self.total, columns=shapes.columns(self.shape))]

    def _outline(self) -> list[object]:
        return [repr(self), (self._low.tolist(), self._high.tolist())]

    def _require_member(self, name: str, x: NDArray[np.float64]) -> None:
        require(name, x, (self.low <= x) & (x <= self.high), "a number within its bounds")
        require(name, x, x == x.astype(self.dtype), "a whole number")
        _require_total(name, x, self.total, slack=1e-9 if self.dtype is np.float64 else 0)

    def _drawn_to_total(self, x: Array, total: float) -> Array:
        """Each number goes the same share of the way to its bound, until the sum is right."""
        end = self._high if math.fsum(x) < total else self._low
        way = math.fsum(end) - math.fsum(x)
        share = (math.fsum(end) - total) / way if way else 0.0
        drawn: Array = np.clip(end + share * (x - end), self._low, self._high)
        return drawn


class Integer(_Box):
    """The arrays of n whole numbers from `low` to `high`, both included.

    `n` may be a shape. Each bound is one number or an array, and an array makes `n` needless. With
    a `total`, the numbers sum to that.
    """

    _kind = "integer"
    _allowed = Range("a whole number", -_MOST_WHOLE, _MOST_WHOLE)

    def __init__(
        self,
        low: ArrayLike,
        high: ArrayLike,
        n: int | Sequence[int] | None = None,
        *,
        total: int | None = None,
    ) -> None:
        super().__init__(low, high, n)
        self.total = None
        if total is not None:
            least, most = sum(self._low.tolist()), sum(self._high.tolist())
            self.total = setting.whole(
                "total", total, max(least, -_MOST_WHOLE), min(most, _MOST_WHOLE)
            )

    def _count(self) -> float:
        widths = (self._high - self._low).tolist()
        if self.total is None:
            return product(width + 1 for width in widths)
        return _ways_to_sum(widths, int(self.total) - sum(self._low.tolist()))

    def _sample(self, generator: np.random.Generator) -> Array:
        x = generator.integers(self._low, self._high, endpoint=True)
        if self.total is None:
            return x
        x = np.rint(self._drawn_to_total(x, self.total)).astype(self.dtype)
        lack = int(self.total) - sum(x.tolist())
        for i in generator.permutation(self.size):
            if not lack:
                break
            step = min(max(lack, int(self._low[i] - x[i])), int(self._high[i] - x[i]))
            x[i] += step
            lack -= step
        return x


class Real(_Box):
    """The arrays of n real numbers from `low` to `high`, both included.

    `n` may be a shape. Each bound is one number or an array, and an array makes `n` needless. With
    a `total`, the numbers sum to that, to within rounding.
    """

    _kind = "real"
    _allowed = Range("a number", -1e100, 1e100)
    dtype = np.float64

    def __init__(
        self,
        low: ArrayLike,
        high: ArrayLike,
        n: int | Sequence[int] | None = None,
        *,
        total: float | None = None,
    ) -> None:
        super().__init__(low, high, n)
        self.total = None if total is None else setting.real("total", total)
        least, most = math.fsum(self._low), math.fsum(self._high)
        slack = 1e-12 * max(abs(least), abs(most))  # ten times 0.1 need not be 1
        if self.total is not None and not least - slack <= self.total <= most + slack:
            setting.refuse("total", total, f"a number from {least:.12g} to {most:.12g}")

    def _count(self) -> float:
        return math.inf if (self._low < self._high).any() else 1

    def _sample(self, generator: np.random.Generator) -> Array:
        x = np.clip(generator.uniform(self._low, self._high), self._low, self._high)
        return x if self.total is None else self._drawn_to_total(x, self.total)


def _shape_of(given: ArrayLike) -> shapes.Shape:
    """Rows of unequal lengths count as one axis, and are refused when they are read."""
    try:
        return np.shape(given)
    except ValueError:
        return (length_of(given) or 0,)


def _n_of_bounds(low: ArrayLike, high: ArrayLike) -> int | shapes.Shape:
    own = _shape_of(low), _shape_of(high)
    if max(map(len, own)) > 1:
        try:
            return np.broadcast_shapes(*own)
        except ValueError:
            raise InputError(
                f"low has the shape {own[0]} and high {own[1]}, which do not broadcast together"
            ) from None
    if (
        length := next((one for one in map(length_of, (low, high)) if one is not None), None)
    ) is None:
        raise InputError("low and high are single numbers, so n must say how many there are")
    return length


def _on_total(total: float | None) -> str:
    return "" if total is None else f", total={total!r}"


def _require_total(name: str, x: Array, total: float | None, slack: float) -> None:
    x = x.ravel()
    if total is not None and abs(math.fsum(x) - total) > slack * math.fsum(abs(x)):
        raise InputError(f"{name}: expected a sum of {total:.12g}, found {math.fsum(x):.12g}")


def _ways_to_sum(widths: list[int], total: int) -> float:
    """How many arrays of whole numbers, each from 0 to its width, have this sum."""
    if len(widths) * total > 10**5:
        return math.inf
    ways = np.zeros(total + 1)
    ways[0] = 1
    for width in widths:
        running = ways.cumsum()
        if running[-1] > 2**53:
            return math.inf
        ways = running - np.concatenate([np.zeros(min(width, total) + 1), running])[: total + 1]
    return float(ways[total])
