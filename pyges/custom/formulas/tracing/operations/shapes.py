"""Operations that only move elements. They are NumPy's own, run on the ids."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyges.custom.formulas.tracing.operations.casting import alike, cast, lift
from pyges.custom.formulas.tracing.operations.selections import across, presence, whole
from pyges.custom.formulas.tracing.recording.session import active, refuse
from pyges.custom.formulas.tracing.recording.values import (
    RULES,
    Selected,
    Symbolic,
    Traced,
    holds_traced,
    rule,
)

_MOVES = """
    reshape ravel transpose swapaxes moveaxis rollaxis squeeze expand_dims roll flip fliplr flipud
    rot90 tile repeat delete diagonal broadcast_to resize split array_split hsplit vsplit dsplit
    matrix_transpose unstack
"""
_METHODS = "reshape ravel flatten transpose swapaxes squeeze repeat diagonal"
_JOINS = "concatenate stack hstack vstack dstack column_stack"


def _traced(found: Any, dtype: np.dtype[Any]) -> Any:
    if isinstance(found, list | tuple):
        return type(found)(Traced(one, dtype) for one in found)
    return Traced(found, dtype)


def _move(function: Callable[..., Any], value: Any, *args: Any, **options: Any) -> Any:
    name = function.__name__
    if isinstance(value, Selected):
        if name in ("ravel", "flatten") and not (args or options):
            there = np.broadcast_to(presence(value.masks), value.full.shape).flatten()
            return Selected(value.full.flatten(), [there], value.least if value.ndim == 1 else None)
        if name in ("transpose", "swapaxes", "moveaxis"):
            sizes = function(np.empty(range(value.ndim)), *args, **options).shape
            full = _move(function, value.full, *args, **options)
            return Selected(full, [value.masks[k] for k in sizes], value.least)
    if holds_traced([*args, *options.values()]):
        refuse(f"np.{name} by an amount that depends on the solution")
    value = lift(value)
    ids = value.ids if value.ndim else value.ids.copy()
    return _traced(function(ids, *args, **options), value.dtype)


def _move_with_zeros(function: Callable[..., Any], value: Any, *args: Any, **options: Any) -> Any:
    """For those that fill with 0, which is made to stand for the node of that constant."""
    if isinstance(value, Selected) and function in (np.triu, np.tril) and value.ndim == 2:
        rows, columns = value.masks
        if rows is not None and columns is not None and active().same(rows, columns):
            if (k := [*args, *options.values(), 0][0]) in (0, 1 if function is np.triu else -1):
                return Selected(_move_with_zeros(function, value.full, k), value.masks)
    value, zero = lift(value), active().zero
    return Traced(function(value.ids - zero, *args, **options) + zero, value.dtype)


def _join(
    function: Callable[..., Any], arrays: Any, *args: Any, dtype: Any = None, **options: Any
) -> Any:
    parts = alike(arrays) if dtype is None else [cast(lift(one), dtype) for one in arrays]
    return Traced(function([part.ids for part in parts], *args, **options), parts[0].dtype)


for _name in _MOVES.split():
    if hasattr(np, _name):
        RULES[getattr(np, _name)] = partial(_move, getattr(np, _name))
for _name in _METHODS.split():
    RULES[_name] = partial(_move, getattr(np.ndarray, _name))
for _name in _JOINS.split():
    RULES[getattr(np, _name)] = partial(_join, getattr(np, _name))
for _function in (np.triu, np.tril, np.diag, np.diagflat):
    RULES[_function] = partial(_move_with_zeros, _function)
for _function in (np.atleast_1d, np.atleast_2d, np.atleast_3d, sliding_window_view):
    RULES[_function] = partial(_move, _function)
RULES[".T"] = RULES["transpose"]
RULES[".real"] = RULES[np.real] = RULES["conj"] = RULES["conjugate"] = lambda value: value


@rule(np.roll)
def _roll(a: Any, shift: Any, axis: Any = None) -> Any:
    if not isinstance(shift, Symbolic):
        return _move(np.roll, a, shift, axis)
    a = lift(a)
    size = a.size if axis is None else a.shape[axis]
    return np.take(a, (np.arange(size) - shift) % size, axis).reshape(a.shape)


@rule(".flat")
def _flat(value: Any) -> Traced:
    flat: Traced = lift(value).ravel()
    if not lift(value).ids.flags.c_contiguous:
        flat.ids.flags.writeable = False  # it is a copy, where NumPy's would write through
    return flat


@rule(np.append)
def _append(arr: Any, values: Any, axis: int | None = None) -> Any:
    return _join(np.concatenate, [arr, values], axis)


@rule(np.insert)
def _insert(arr: Any, obj: Any, values: Any, axis: int | None = None) -> Traced:
    arr = lift(arr)
    return Traced(np.insert(arr.ids, obj, cast(lift(values), arr.dtype).ids, axis), arr.dtype)


@rule(np.block)
def _block(arrays: Any) -> Traced:
    def leaves(one: Any) -> list[Any]:
        return [leaf for part in one for leaf in leaves(part)] if type(one) is list else [one]

    def ids(one: Any) -> Any:
        return [ids(part) for part in one] if type(one) is list else next(pending).ids

    pending = iter(parts := alike(leaves(arrays)))
    return Traced(np.block(ids(arrays)), parts[0].dtype)


@rule(np.pad)
def _pad(array: Any, pad_width: Any, mode: Any = "constant", *, constant_values: Any = 0) -> Traced:
    array = lift(array)
    if mode in ("edge", "wrap", "reflect", "symmetric"):
        return Traced(np.pad(array.ids, pad_width, mode), array.dtype)
    if mode != "constant":
        refuse(f"np.pad with the mode {mode!r}", "Join the ends on with np.concatenate.")
    ends = cast(lift(constant_values), array.dtype).ids
    return Traced(np.pad(array.ids, pad_width, constant_values=ends), array.dtype)


@rule(np.broadcast_arrays)
def _broadcast_arrays(*arrays: Any) -> tuple[Traced, ...]:
    parts = [lift(one) for one in arrays]
    found = np.broadcast_arrays(*(part.ids for part in parts))
    return tuple(Traced(ids, part.dtype) for ids, part in zip(found, parts, strict=True))


@rule(np.meshgrid)
def _meshgrid(*arrays: Any, **options: Any) -> tuple[Traced, ...]:
    parts = [lift(one) for one in arrays]
    found = np.meshgrid(*(part.ids for part in parts), **options)
    return tuple(Traced(ids, part.dtype) for ids, part in zip(found, parts, strict=True))


@rule(np.copy, "copy")
def _copy(a: Any, order: Any = "K") -> Any:
    return across(lambda full: Traced(lift(full).ids.copy(order), lift(full).dtype), a)


@rule(np.asarray, np.asanyarray)
def _asarray(a: Any, dtype: Any = None, *, copy: bool | None = None) -> Any:
    a = a if isinstance(a, Symbolic) and a.ndim else cast(lift(a), lift(a).dtype)
    return a.astype(a.dtype if dtype is None else dtype, copy=bool(copy))


@rule(np.array)
def _array(a: Any, dtype: Any = None, *, copy: bool | None = True, ndmin: int = 0) -> Any:
    a = _asarray(a, dtype, copy=copy)
    return a[(None,) * (ndmin - a.ndim)] if ndmin > a.ndim else a


@rule(np.ascontiguousarray)
def _contiguous(a: Any, dtype: Any = None) -> Any:
    return _move(np.ascontiguousarray, _asarray(a, dtype))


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


@rule("item")
def item(value: Any, *index: Any) -> Traced:
    value = lift(value)
    if index:
        value = (
            value.ravel()[index[0]]
            if len(index) == 1 and np.ndim(index[0]) == 0
            else value[index[0] if len(index) == 1 else index]
        )
    dtype = {"i": int, "u": int, "f": float}.get(value.dtype.kind, value.dtype)
    return Traced(value.ids.reshape(()).copy(), dtype, weak=value.dtype.kind in "biuf")


@rule("tolist")
def _tolist(value: Any) -> Any:
    value = lift(value)
    return [_tolist(one) for one in value] if value.ndim else item(value)
