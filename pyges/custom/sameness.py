"""Whether two objects of a user's hold the same, whatever their class makes of `==`."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

ROUNDING = 1e-9
"""A cached sum that a move and its reverse have updated may be off by this share."""

_IDENTITY: object = object.__eq__


def same(a: Any, b: Any, _open: set[tuple[int, int]] | None = None) -> bool:
    """Compares containers, arrays and attributes part by part."""
    pairs = set() if _open is None else _open
    if a is b or (id(a), id(b)) in pairs:
        return True
    if isinstance(a, float | int | np.number) and isinstance(b, float | int | np.number):
        exact = isinstance(a, int | np.integer) and isinstance(b, int | np.integer)
        close = not exact and math.isclose(a, b, rel_tol=ROUNDING, abs_tol=ROUNDING)
        return bool(close or a == b or (a != a and b != b))
    if type(a) is not type(b):
        return False
    if isinstance(a, np.ndarray) and a.dtype != object:
        if a.shape != b.shape or a.dtype.kind != "f":
            return np.array_equal(a, b)
        return np.allclose(a, b, rtol=ROUNDING, atol=ROUNDING, equal_nan=True)
    if isinstance(a, str | bytes | Set):
        return bool(a == b)

    first, second = _parts(a), _parts(b)
    if not first:
        return not second and (type(a).__eq__ is _IDENTITY or bool(np.all(a == b)))
    pairs.add((id(a), id(b)))  # objects may refer to each other
    try:
        return first.keys() == second.keys() and all(
            same(first[k], second[k], pairs) for k in first
        )
    finally:
        pairs.discard((id(a), id(b)))


def _parts(thing: Any) -> dict[Any, Any]:
    if isinstance(thing, Mapping):
        return dict(thing)
    if isinstance(thing, list | tuple | deque | np.ndarray):
        return dict(enumerate(thing))
    state: Any = object.__getstate__(thing)  # a dict, or that and the slots
    halves = state if isinstance(state, tuple) else [state]
    return {name: value for half in halves if half for name, value in half.items()}
