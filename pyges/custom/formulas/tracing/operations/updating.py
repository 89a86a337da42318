"""The operators and the functions that work in place."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import cast, lift
from pyges.custom.formulas.tracing.operations.elementwise import operate
from pyges.custom.formulas.tracing.operations.reading import Row, along_axis
from pyges.custom.formulas.tracing.operations.selections import whole
from pyges.custom.formulas.tracing.operations.tables import is_option
from pyges.custom.formulas.tracing.operations.writing import at, setitem, writable
from pyges.custom.formulas.tracing.recording.shadows import seen
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, rule


@rule(operator.iadd)
def in_place(ufunc: np.ufunc, array: Any, other: Any) -> Any:
    if is_option(array) and array.dtype == object:
        refuse("changing an object that the solution picks", "Make a new value instead.")
    view = (
        (array.array, array.index)
        if isinstance(array, Row)
        else array.origin
        if isinstance(array, Selected)
        else None
    )
    found = operate(ufunc, array, other)
    if view and ufunc in (np.add, np.subtract) and found.dtype == array.dtype:
        at(ufunc, view[0], view[1], other)  # so that `used[a:b] += need` stays a plain sum
        if isinstance(array, Selected):
            array.full = whole(found)
        return array
    if not array.ndim:
        return found
    if isinstance(array, Selected) and not view:
        if not isinstance(found, Selected):
            return cast(found, array.dtype)
        array.full = cast(found.full, array.dtype)
        return array
    setitem(array, ..., found)
    return seen(array)


@rule("fill")
def _fill(array: Any, value: Any) -> None:
    setitem(array, ..., value)


@rule(np.copyto)
def _copyto(dst: Any, src: Any, *, where: Any = True) -> None:
    setitem(dst, ..., np.where(where, src, dst))


@rule(np.put, "put")
def _put(a: Any, ind: Any, v: Any) -> None:
    setitem(writable(a).flat, ind, v if np.ndim(v) == 0 else np.resize(lift(v), np.shape(ind)))


@rule(np.putmask)
def _putmask(a: Any, mask: Any, values: Any) -> None:
    _copyto(a, np.resize(lift(values), a.shape), where=mask)


@rule(np.put_along_axis)
def _put_along_axis(arr: Any, indices: Any, values: Any, axis: int) -> None:
    setitem(arr, along_axis(arr.shape, indices, axis), values)


@rule(np.fill_diagonal)
def _fill_diagonal(a: Any, val: Any) -> None:
    if isinstance(a, Selected):
        rows, columns = a.masks
        if rows is None or columns is None or not active().same(rows, columns) or np.ndim(val):
            refuse("np.fill_diagonal on this selection", "Fill the diagonal before you select.")
        a = a.full
    steps = np.arange(min(a.shape))
    setitem(a, (steps,) * a.ndim, np.resize(lift(val), len(steps)))
