"""Operations that only move elements. They are NumPy's own, run on the ids."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyges.custom.formulas.tracing.operations.casting import alike, cast, lift
from pyges.custom.formulas.tracing.operations.partitions import extended
from pyges.custom.formulas.tracing.operations.selections import presence, whole
from pyges.custom.formulas.tracing.operations.tables import unpacked
from pyges.custom.formulas.tracing.recording.tape import active, refuse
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
        square = rows is not None and columns is not None and active().same(rows, columns)
        k = [*args, *options.values(), 0][0]
        if square and k in (0, 1 if function is np.triu else -1):  # the others shift with the gaps
            return Selected(_move_with_zeros(function, value.full, k), value.masks)
    value, zero = lift(value), active().zero
    return Traced(function(value.ids - zero, *args, **options) + zero, value.dtype)


def _join(
    function: Callable[..., Any], arrays: Any, *args: Any, dtype: Any = None, **options: Any
) -> Any:
    if isinstance(arrays, list | tuple):
        arrays = unpacked(arrays)
        ragged = [one for one in arrays if isinstance(one, Selected) and not one.least]
        flat = function in (np.concatenate, np.hstack) and all(whole(a).ndim <= 1 for a in arrays)
        if ragged and flat:
            if dtype is None and (route := extended(arrays)) is not None:
                return route
            masks = [
                presence(one.masks)
                if isinstance(one, Selected)
                else np.full(lift(one).size, active().one)
                for one in arrays
            ]
            full = _join(function, list(map(whole, arrays)), *args, dtype=dtype, **options)
            return Selected(full, [np.concatenate(masks)])
    parts = alike(arrays) if dtype is None else [cast(lift(one), dtype) for one in arrays]
    return Traced(function([part.ids for part in parts], *args, **options), parts[0].dtype)


for _name in _MOVES.split():
    if hasattr(np, _name):
        RULES[getattr(np, _name)] = partial(_move, getattr(np, _name))
for _name in _METHODS.split():
    RULES[_name] = partial(_move, getattr(np.ndarray, _name))
for _name in _JOINS.split():
    RULES[getattr(np, _name)] = partial(_join, getattr(np, _name))
_function: Any
for _function in (np.triu, np.tril, np.diag, np.diagflat):
    RULES[_function] = partial(_move_with_zeros, _function)
for _function in (np.atleast_1d, np.atleast_2d, np.atleast_3d, sliding_window_view):
    RULES[_function] = partial(_move, _function)
RULES[".mT"] = lambda value: value.swapaxes(-1, -2)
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


@rule(np.unravel_index)
def _unravel_index(indices: Any, shape: Any) -> tuple[Any, ...]:
    sizes = np.ravel(shape).tolist()
    return tuple(indices // math.prod(sizes[k + 1 :]) % size for k, size in enumerate(sizes))


@rule(np.ravel_multi_index)
def _ravel_multi_index(multi_index: Any, dims: Any) -> Any:
    return sum(lift(part) * math.prod(dims[k + 1 :]) for k, part in enumerate(multi_index))
