"""Everyday NumPy that Numba lacks. `passes` puts these in place of the originals.

Each overload is given the types of the arguments, and answers with the code for them, or None.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numba import extending, from_dtype, types
from numba.np.numpy_support import as_dtype

from pyges.custom.formulas.jit.errors import PREFIX
from pyges.custom.formulas.jit.given import Function
from pyges.custom.spaces.sequences import SEPARATOR

Overload: TypeAlias = Callable[..., Function | None]

FUNCTIONS: dict[object, Function] = {}
"""What is called in a function's place, if the arguments fit its signature."""

METHODS: dict[str, Function] = {}
"""Likewise by name for an array's methods, which are then asked for with `PREFIX`."""

_OPTIONS = {"jit_options": {"boundscheck": True, "error_model": "numpy"}}


def _supplies(*functions: object, method: str = "") -> Callable[[Overload], Function]:
    def register(overload: Overload) -> Function:
        # Python never calls it, so it may be its own key in Numba's register.
        extending.overload(overload, strict=False, **_OPTIONS)(overload)
        FUNCTIONS.update(dict.fromkeys(functions, overload))
        if method:
            extending.overload_method(types.Array, PREFIX + method, strict=False, **_OPTIONS)(
                overload
            )
            METHODS[method] = overload
        return overload

    return register


def split(x: Any) -> Any:
    """`Partition.split`."""
    lists, first = [], 0
    for end in range(len(x)):
        if x[end] == SEPARATOR:
            lists.append(x[first:end])
            first = end + 1
    lists.append(x[first:])
    return lists


@_supplies()
def as_array(a: Any) -> Function | None:
    """A list as an array, and anything else as it is."""
    return (lambda a: np.array(a)) if isinstance(a, types.List) else lambda a: a


@extending.overload(operator.getitem, strict=False, **_OPTIONS)  # type: ignore[untyped-decorator]
def _at_lists(a: Any, index: Any) -> Function | None:
    if not isinstance(a, types.Array):
        return None
    if isinstance(index, types.List):
        return lambda a, index: a[np.array(index)]
    is_pair = isinstance(index, types.BaseTuple) and len(index) == 2
    if is_pair and any(isinstance(part, types.List) for part in index):
        return lambda a, index: a[as_array(index[0]), as_array(index[1])]
    return None


@_supplies()
def selection(a: Any, mask: Any) -> Function | None:
    """`a[mask]`, which Numba takes only with a mask of one axis."""

    def flattened(a: Any, mask: Any) -> Any:
        if a.shape != mask.shape:
            raise IndexError("the shapes differ")
        return a.ravel()[mask.ravel()]

    is_mask = isinstance(mask, types.Array) and mask.dtype == types.boolean
    return flattened if is_mask and mask.ndim > 1 else lambda a, mask: a[mask]


@_supplies()
def as_vector(a: Any) -> Function | None:
    """A part of `np.r_`."""
    if isinstance(a, types.Number):
        return lambda a: np.full(1, a)
    return (lambda a: as_array(a)) if isinstance(a, types.Array | types.List) else None


@extending.overload(np.array, strict=False, **_OPTIONS)  # type: ignore[untyped-decorator]
def _copy(a: Any, dtype: Any = None) -> Function | None:
    if not isinstance(a, types.Array):
        return None
    if dtype is None:
        return lambda a, dtype=None: a.copy()
    return lambda a, dtype=None: a.astype(dtype)


@extending.overload_attribute(types.Array, f"{PREFIX}flat", strict=False)  # type: ignore[untyped-decorator]
def _flat(a: Any) -> Function:
    """Numba checks no index into its own. A copy cannot be written to, since that would be lost."""
    if a.ndim == 1:
        return lambda a: a
    if a.layout == "C":
        return lambda a: a.ravel()
    return lambda a: np.broadcast_to(a.flatten(), a.size)


@_supplies(np.dot, np.matmul, method="dot")
def product(a: Any, b: Any) -> Function | None:
    """Numba's own takes only two arrays of one floating type."""
    if isinstance(a, types.List) or isinstance(b, types.List):
        return lambda a, b: product(as_array(a), as_array(b))
    if not (isinstance(a, types.Array) and isinstance(b, types.Array)):
        return None
    if a.dtype == b.dtype and isinstance(a.dtype, types.Float) and a.ndim + b.ndim > 2:
        return lambda a, b: a @ b
    kind = from_dtype(np.result_type(as_dtype(a.dtype), as_dtype(b.dtype)))

    def of_vectors(a: Any, b: Any) -> Any:
        if len(a) != len(b):
            raise ValueError("the lengths differ")
        total = kind(0)
        for k in range(len(a)):
            total += a[k] * b[k]
        return kind(total)

    def of_matrices(a: Any, b: Any) -> Any:
        found = np.empty((len(a), b.shape[1]), kind)
        for row, column in np.ndindex(found.shape):
            found[row, column] = product(a[row], b[:, column])
        return found

    by_axes: dict[tuple[int, int], Function] = {
        (1, 1): of_vectors,
        (2, 1): lambda a, b: np.array([product(row, b) for row in a]),
        (1, 2): lambda a, b: np.array([product(a, column) for column in b.T]),
        (2, 2): of_matrices,
    }
    return by_axes.get((a.ndim, b.ndim))


@_supplies()
def _lanes(a: Any, axis: Any) -> Function | None:
    """A matrix as the vectors that run along an axis."""
    if getattr(a, "ndim", 0) != 2:
        return None
    return lambda a, axis: a.T if (True, False)[axis] else a


def _supply_reduction(whole: Function, *functions: object, method: str = "") -> None:
    @_supplies(*functions, method=method)
    def reduction(a: Any, axis: Any) -> Function | None:
        if isinstance(axis, types.NoneType) or getattr(a, "ndim", 0) == 1:
            return lambda a, axis: whole(a)
        return lambda a, axis: np.array([whole(lane) for lane in _lanes(a, axis)])


def _supply_lanewise(of_vector: Function, method: str = "") -> None:
    @_supplies(of_vector, method=method)
    def lanewise(a: Any, axis: Any) -> Function | None:
        def of_matrix(a: Any, axis: Any) -> Any:
            lanes = [of_vector(lane.copy()) for lane in _lanes(a, axis)]
            found = np.empty((len(lanes), len(lanes[0])), lanes[0].dtype)
            for k, lane in enumerate(lanes):
                found[k] = lane
            return _lanes(found, axis).copy()

        if not isinstance(axis, types.Integer):
            return None
        return (lambda a, axis: of_vector(a)) if getattr(a, "ndim", 0) == 1 else of_matrix


for _name in ("min", "max", "mean", "std", "var", "prod", "any", "all"):
    _supply_reduction(getattr(np, _name), getattr(np, _name), method=_name)
FUNCTIONS[np.amin], FUNCTIONS[np.amax] = FUNCTIONS[np.min], FUNCTIONS[np.max]
_supply_reduction(np.ptp, np.ptp)
_supply_reduction(np.median, np.median)
_supply_lanewise(np.cumsum, "cumsum")
_supply_lanewise(np.cumprod, "cumprod")
_supply_lanewise(np.sort)
_supply_lanewise(np.diff)

BY_KEYWORD = frozenset({np.diff, np.linalg.norm})
"""Their second argument is not the axis unless it is named so."""


@_supplies(np.linalg.norm)
def _norm(a: Any, axis: Any) -> Function | None:
    return lambda a, axis: np.sqrt(np.sum(np.square(a * 1.0), axis))


def _supply_running(ufunc: np.ufunc) -> None:
    @_supplies(ufunc.accumulate)
    def accumulate(a: Any) -> Function | None:
        def running(a: Any) -> Any:
            found = a.copy()
            for k in range(1, len(a)):
                found[k] = ufunc(found[k - 1], a[k])
            return found

        return running


_supply_running(np.maximum)
_supply_running(np.minimum)


@_supplies(np.roll)
def _roll(a: Any, shift: Any, axis: Any) -> Function | None:
    def of_matrix(a: Any, shift: Any, axis: Any) -> Any:
        lanes = _lanes(a, axis)
        return _lanes(lanes[:, np.roll(np.arange(lanes.shape[1]), shift)], axis)

    return (lambda a, shift, axis: np.roll(a, shift)) if getattr(a, "ndim", 0) == 1 else of_matrix


@_supplies(math.dist)
def _distance(p: Any, q: Any) -> Function | None:
    def distance(p: Any, q: Any) -> float:
        if len(p) != len(q):
            raise ValueError("the lengths differ")
        total = 0.0
        for k in range(len(p)):
            total += (float(p[k]) - float(q[k])) ** 2
        return math.sqrt(total)

    return distance


@_supplies(np.add.at)
def _add_at(a: Any, indices: Any, b: Any) -> Function | None:
    def add(a: Any, indices: Any, b: Any) -> None:
        for k, amount in enumerate(np.broadcast_to(b, len(indices))):
            a[indices[k]] += amount

    return add if getattr(a, "ndim", 0) == getattr(indices, "ndim", 0) == 1 else None


@_supplies(np.ix_)
def _mesh(rows: Any, columns: Any) -> Function | None:
    return lambda rows, columns: (_places(rows)[:, None], _places(columns)[None, :])


@_supplies()
def _places(a: Any) -> Function | None:
    return (lambda a: np.flatnonzero(as_array(a))) if a.dtype == types.boolean else as_array(a)


@_supplies(np.clip, method="clip")
def _clip(a: Any, a_min: Any, a_max: Any) -> Function | None:
    if isinstance(a_min, types.NoneType):
        return lambda a, a_min, a_max: np.minimum(a, a_max)
    if isinstance(a_max, types.NoneType):
        return lambda a, a_min, a_max: np.maximum(a, a_min)
    return lambda a, a_min, a_max: np.minimum(np.maximum(a, a_min), a_max)


@_supplies(method="tolist")
def _to_list(a: Any) -> Function | None:
    return (lambda a: list(a)) if a.ndim == 1 else None


@_supplies(any)
def _any(items: Any) -> Function | None:
    return lambda items: len([1 for one in items if one]) > 0


@_supplies(all)
def _all(items: Any) -> Function | None:
    return lambda items: len([1 for one in items if not one]) == 0
