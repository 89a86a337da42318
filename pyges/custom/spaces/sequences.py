"""The spaces of orders."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.custom.spaces.shapes import MOST_SIZE
from pyges.custom.spaces.space import Array, ArraySpace, Layout, arrangements
from pyges.errors import InputError
from pyges.tables.writing.table import Table
from pyges.validation import setting
from pyges.validation.arrays import Range, frozen, length_of, numbers, require

SEPARATOR = -1


class Permutation(ArraySpace):
    """The orders of the numbers 0 to n − 1.

    Each occurs `repeats` times, which is one number or an array with one for each.
    """

    def __init__(self, n: int, *, repeats: ArrayLike = 1) -> None:
        n = setting.whole("n", n, 1, MOST_SIZE)
        counts = numbers("repeats", repeats, Range("a whole number", 1, MOST_SIZE), n)
        require("repeats", counts, counts % 1 == 0, "a whole number")
        self.repeats = frozen(counts.astype(np.int64))
        size = setting.whole("the sum of repeats", int(self.repeats.sum()), 1, MOST_SIZE)
        self._set_shape((size,))

    def __repr__(self) -> str:
        n, first = len(self.repeats), self.repeats[0]
        if self.size == n:
            return f"Permutation({n})"
        each = np.array2string(self.repeats, threshold=6, separator=", ")
        return f"Permutation({n}, repeats={first if np.ptp(self.repeats) == 0 else each})"

    def _layouts(self) -> list[Layout]:
        return [Layout("permutation", [0] * self.size, [len(self.repeats) - 1] * self.size)]

    def _count(self) -> float:
        return arrangements(self.repeats.tolist())

    def _outline(self) -> list[object]:
        repeats = [self.repeats.tolist()] if self.size > len(self.repeats) else []
        return [*super()._outline(), *repeats]

    def _sample(self, generator: np.random.Generator) -> Array:
        return generator.permutation(np.repeat(np.arange(len(self.repeats)), self.repeats))

    def _require_member(self, name: str, x: NDArray[np.float64]) -> None:
        n = len(self.repeats)
        expected = f"each of 0 to {n - 1} {'once' if self.size == n else 'as often as it repeats'}"
        require(name, x, _within_repeats(x, self.repeats), expected)


class Partition(ArraySpace):
    """The ways to share the items 0 to `items` − 1 among ordered lists, which may be empty.

    A solution is the lists one after another, with −1 between them. `split` takes it apart.
    """

    def __init__(self, items: int, lists: int) -> None:
        self.items = setting.whole("items", items, 1, MOST_SIZE)
        self.lists = setting.whole("lists", lists, 1, MOST_SIZE)
        self._set_shape((self.items + self.lists - 1,))

    def __repr__(self) -> str:
        return f"Partition({self.items}, {self.lists})"

    def split(self, x: ArrayLike) -> list[NDArray[np.int64]]:
        """The lists of a solution."""
        x = np.asarray(x)
        cuts = (x == SEPARATOR).nonzero()[0].tolist()
        return [x[first + 1 : end] for first, end in zip([-1, *cuts], [*cuts, len(x)], strict=True)]

    def _layouts(self) -> list[Layout]:
        return [Layout("partition", [SEPARATOR] * self.size, [self.items - 1] * self.size)]

    def _count(self) -> float:
        return arrangements([self.lists - 1, *[1] * self.items])

    def _sample(self, generator: np.random.Generator) -> Array:
        return np.maximum(generator.permutation(self.size) - (self.lists - 1), SEPARATOR)

    def _checked(self, name: str, given: Any) -> Array:
        if length_of(given) and all(length_of(one) is not None for one in given):
            given = self._joined(name, given)
        return super()._checked(name, given)

    def _joined(self, name: str, lists: Sequence[Sequence[int]]) -> list[int]:
        found = len(lists), sum(map(len, lists))
        if found != (self.lists, self.items):
            raise InputError(
                f"{name}: expected {self.lists} lists with {self.items} items in all, "
                f"found {found[0]} with {found[1]}"
            )
        return [item for one in lists for item in (SEPARATOR, *one)][1:]

    def _require_member(self, name: str, x: NDArray[np.float64]) -> None:
        repeats = np.array([self.lists - 1, *[1] * self.items])
        expected = f"each of 0 to {self.items - 1} once, and -1 between {self.lists} lists"
        require(name, x, _within_repeats(x - SEPARATOR, repeats), expected)

    def _table(self, x: Array) -> Table:
        lists = enumerate(self.split(x))
        rows = [[k, *entry] for k, one in lists for entry in enumerate(one.tolist())]
        return Table("Solution", ["List", "Position", "Item"], rows)


def _within_repeats(x: NDArray[np.float64], repeats: Array) -> NDArray[np.bool_]:
    """Where `x` holds an item that has not yet occurred as often as it may."""
    known = np.isin(x, np.arange(len(repeats)))
    items = np.where(known, x, -1).astype(np.int64)
    order = np.argsort(items, kind="stable")
    earlier = np.empty_like(items)
    earlier[order] = np.arange(len(x)) - np.searchsorted(items[order], items[order])
    within: NDArray[np.bool_] = known & (earlier < repeats[items])
    return within
