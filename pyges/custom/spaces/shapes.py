"""The shapes of solutions: a row of variables, or a grid whose last axis runs along its rows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from pyges.tables.writing.table import Table, Value
from pyges.validation import setting

Shape: TypeAlias = tuple[int, ...]

MOST_SIZE = 1_000_000

MOST_AXES = 16
"""NumPy 1 allows 32, which leaves room for a batch's and for those that a function adds."""

MOST_COLUMNS = 400
"""A table shows a grid as one if it is no wider than this, which a year of days is not."""


def checked(n: int | Sequence[int]) -> Shape:
    """The shape that a space's `n` stands for."""
    if not isinstance(n, tuple | list):
        return (setting.whole("n", n, 1, MOST_SIZE),)
    if not 1 <= len(n) <= MOST_AXES:
        setting.refuse("n", n, f"a whole number, or a shape of 1 to {MOST_AXES} axes")
    shape = tuple(setting.whole(f"n[{axis}]", one, 1, MOST_SIZE) for axis, one in enumerate(n))
    if math.prod(shape) > MOST_SIZE:
        setting.refuse("n", n, f"a shape of at most {MOST_SIZE:,} cells")
    return shape


def as_n(shape: Shape) -> int | Shape:
    """The reverse of `checked`."""
    return shape[0] if len(shape) == 1 else shape


def columns(shape: Shape) -> int:
    """The length of a grid's rows; 0 if this is no grid."""
    return shape[-1] if len(shape) > 1 else 0


def listed(shape: Shape, values: Sequence[Value]) -> list[list[Value]]:
    """The index and the value of each cell."""
    return [[index, value] for index, value in zip(_indices(shape), values, strict=True)]


def table(shape: Shape, values: Sequence[Value]) -> Table:
    """A solution as people read it, from its values in C order."""
    width = columns(shape)
    if not 0 < width <= MOST_COLUMNS:
        return Table("Solution", ["Index", "Value"], listed(shape, values))
    rows = [
        [row, *values[k * width : (k + 1) * width]] for k, row in enumerate(_indices(shape[:-1]))
    ]
    return Table("Solution", ["Row", *map(str, range(width))], rows)


def _indices(shape: Shape) -> Sequence[Value]:
    if len(shape) <= 1:
        return range(math.prod(shape))
    return [str(list(index)) for index in np.ndindex(shape)]
