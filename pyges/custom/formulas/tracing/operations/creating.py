"""Makes arrays of traced values, and takes them apart into numbers."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import cast, lift
from pyges.custom.formulas.tracing.operations.selections import across, whole
from pyges.custom.formulas.tracing.operations.tables import unpacked
from pyges.custom.formulas.tracing.recording.tape import refuse
from pyges.custom.formulas.tracing.recording.values import (
    RULES,
    Selected,
    Symbolic,
    Traced,
    holds_traced,
    rule,
)


@rule(np.copy, "copy")
def _copy(a: Any, order: Any = "K") -> Any:
    return across(lambda full: Traced(lift(full).ids.copy(order), lift(full).dtype), a)


@rule(np.asarray, np.asanyarray)
def _asarray(a: Any, dtype: Any = None, *, copy: bool | None = None, order: Any = None) -> Any:
    a = unpacked(a)
    a = a if isinstance(a, Symbolic) and a.ndim else cast(lift(a), lift(a).dtype)
    a = a.astype(a.dtype if dtype is None else dtype, copy=bool(copy))
    if order in (None, "K", "A") or isinstance(a, Selected):
        return a
    return Traced(np.asarray(a.ids, order=order), a.dtype)


@rule(np.array)
def _array(
    a: Any, dtype: Any = None, *, copy: bool | None = True, order: Any = None, ndmin: int = 0
) -> Any:
    a = _asarray(a, dtype, copy=copy, order=order)
    return a[(None,) * (ndmin - a.ndim)] if ndmin > a.ndim else a


@rule(np.ascontiguousarray)
def _contiguous(a: Any, dtype: Any = None) -> Any:
    return _array(a, dtype, copy=None, order="C", ndmin=1)


@rule(np.fromiter)
def _fromiter(items: Any, dtype: Any, count: int = -1) -> Any:
    return _array(items if count < 0 else items[:count], dtype)


@rule(np.full)
def _full(shape: Any, fill_value: Any, dtype: Any = None) -> Any:
    return np.broadcast_to(_asarray(fill_value, dtype), shape).copy()


@rule(np.full_like)
def _full_like(a: Any, fill_value: Any, dtype: Any = None, *, shape: Any = None) -> Any:
    like = whole(a)
    dtype = like.dtype if dtype is None else dtype
    make = _full if holds_traced(fill_value) else np.full
    found = make(like.shape if shape is None else shape, fill_value, dtype)
    return (
        Selected(lift(found), a.masks, a.least) if isinstance(a, Selected) and not shape else found
    )


def _filled_like(fill: int, a: Any, dtype: Any = None, *, shape: Any = None) -> Any:
    return _full_like(a, fill, dtype, shape=shape)


RULES[np.zeros_like] = RULES[np.empty_like] = partial(_filled_like, 0)
RULES[np.ones_like] = partial(_filled_like, 1)


@rule(np.result_type)
def _result_type(*given: Any) -> Any:
    return np.result_type(*(one.dtype if isinstance(one, Symbolic) else one for one in given))


@rule("view")
def _view(value: Any, dtype: Any = None) -> Traced:
    value = lift(value)
    if dtype is None or np.dtype(dtype) == value.dtype:
        return Traced(value.ids, value.dtype)
    if value.dtype != bool or np.dtype(dtype) not in (np.int8, np.uint8):
        refuse("a view of an array as another type", "Use .astype().")
    ids = value.ids.view()
    ids.flags.writeable = False
    return Traced(ids, dtype)


@rule("item")
def item(value: Any, *index: Any) -> Traced:
    value = lift(value)
    if index:
        place = index[0] if len(index) == 1 else index
        value = (value if isinstance(place, tuple) else value.ravel())[place]
    dtype = {"i": int, "u": int, "f": float}.get(value.dtype.kind, value.dtype)
    return Traced(value.ids.reshape(()).copy(), dtype, weak=value.dtype.kind in "biuf")


@rule("tolist")
def _tolist(value: Any) -> Any:
    value = lift(value)
    return [_tolist(one) for one in value] if value.ndim else item(value)
