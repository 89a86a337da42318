"""Sums, extremes and their like, along axes and running."""

from __future__ import annotations

import math
from functools import partial
from itertools import accumulate as running
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import cast, is_label, lift, narrowed, truth
from pyges.custom.formulas.tracing.operations.elementwise import elementwise
from pyges.custom.formulas.tracing.operations.piecewise import choose
from pyges.custom.formulas.tracing.operations.selections import presence, selected, whole
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import RULES, Selected, Traced, rule

_CHAINS = {np.add: Op.SUM, np.multiply: Op.MULTIPLY, np.maximum: Op.MAXIMUM, np.minimum: Op.MINIMUM}
_ON_BOOLS: dict[Any, Any] = {
    **dict.fromkeys([np.add, np.maximum, np.bitwise_or], np.logical_or),
    **dict.fromkeys([np.multiply, np.minimum, np.bitwise_and], np.logical_and),
}
_EXTREMES = {np.maximum: -1, np.fmax: -1, np.minimum: 1, np.fmin: 1}


def axes_of(axis: Any, ndim: int) -> list[int]:
    return list(range(ndim)) if axis is None else sorted(range(ndim)[k] for k in np.ravel(axis))


def _rows(ids: Ids, shape: tuple[int, ...], axes: list[int]) -> Ids:
    """With these axes made into one, which comes last."""
    kept = [k for k in range(len(shape)) if k not in axes]
    width = math.prod(shape[k] for k in axes)
    return (
        np.broadcast_to(ids, shape)
        .transpose(*kept, *axes)
        .reshape(*(shape[k] for k in kept), width)
    )


def _typed(ufunc: np.ufunc, value: Traced, dtype: Any) -> Traced:
    """In the type that NumPy reduces it in, so that a sum of booleans counts."""
    if is_label(value):
        refuse(f"{ufunc.__name__} over strings or objects", "Compare or look them up first.")
    return cast(value, ufunc.reduce(np.ones(1, value.dtype), dtype=dtype).dtype)


def masked_total(truths: Ids, ids: Ids) -> Ids:
    """The sums along the last axis of the nodes whose truth is 1."""
    tape = active()
    if tape.are(Op.CONSTANT, ids).all() and np.isfinite(weights := tape.values(ids)).all():
        return tape.total(truths, weights, whole=True)
    total = tape.total(tape.gate(truths, ids))
    tape.lists.note(total, truths, ids)
    return total


@rule("ufunc.reduce")
def reduce(
    ufunc: np.ufunc,
    array: Any,
    axis: Any = 0,
    dtype: Any = None,
    *,
    keepdims: bool = False,
    initial: Any = None,
    where: Any = True,
) -> Any:
    tape = active()
    if isinstance(array, Selected) and where is not True:
        array = lift(array)
    value = _typed(ufunc, whole(array), dtype)
    tape.reserve(value.size)
    masks = array.masks if isinstance(array, Selected) else [None] * value.ndim
    axes = axes_of(axis, value.ndim)
    there = presence(masks, axes) if where is True else truth(lift(where))
    ids = _rows(value.ids, value.shape, axes)
    truths = None if there is tape.one else _rows(there, value.shape, axes)
    ufunc = _ON_BOOLS.get(ufunc, ufunc) if value.dtype == bool else ufunc
    found = Traced(_reduced(ufunc, ids, truths, value.dtype), value.dtype)
    if initial is not None:
        found = ufunc(cast(lift(initial), value.dtype), found)
    if keepdims:
        found = np.expand_dims(found, tuple(axes))  # type: ignore[assignment]
    kept = [
        None if k in axes else mask for k, mask in enumerate(masks) if keepdims or k not in axes
    ]
    return selected(found, kept)


def _reduced(ufunc: np.ufunc, ids: Ids, truths: Ids | None, dtype: np.dtype[Any]) -> Ids:
    tape = active()
    if ufunc in (np.add, np.logical_or, np.logical_and):
        total = tape.total(ids) if truths is None else masked_total(truths, ids)
        if ufunc is np.add:
            return narrowed(total, dtype)
        if ufunc is np.logical_or:
            return tape.node(Op.LESS, tape.zero, total)
        count = tape.constant(ids.shape[-1]) if truths is None else tape.total(truths)
        return tape.node(Op.EQUAL, total, count)

    def join(a: Ids, b: Ids) -> Ids:
        return cast(elementwise(ufunc, Traced(a, dtype), Traced(b, dtype)), dtype).ids

    if ufunc not in _EXTREMES and ufunc.identity is None:
        if truths is not None:
            refuse(f"{ufunc.__name__}.reduce over a selection")
        *_, last = running(np.moveaxis(ids, -1, 0), join)
        return np.array(last)
    # NumPy raises on the extreme of nothing. Here that is infinite, which a search avoids or shows.
    neutral = _EXTREMES[ufunc] * np.inf if ufunc in _EXTREMES else ufunc.identity
    if not ids.shape[-1]:
        return np.full(ids.shape[:-1], tape.constant(neutral))
    if truths is not None:
        ids = choose(truths, ids, tape.constant(neutral))
    if ufunc in (np.maximum, np.minimum):
        return tape.tree(partial(tape.node, _CHAINS[ufunc]), ids)
    return tape.tree(join, ids)


def _register(ufunc: np.ufunc, *functions: Any) -> None:
    """Only sums and products take a type as their third argument."""
    typed = ufunc in (np.add, np.multiply)

    @rule(*functions)
    def stand_in(a: Any, axis: Any = None, *dtype: Any, **options: Any) -> Any:
        if dtype and not typed:
            refuse("`out` given by position", "Write out=.")
        return reduce(ufunc, a, axis, *dtype, **options)

    stand_in.__name__ = functions[0].__name__


_register(np.add, np.sum, "sum")
_register(np.multiply, np.prod, "prod")
_register(np.maximum, np.max, np.amax, "max")
_register(np.minimum, np.min, np.amin, "min")
_register(np.fmax, np.nanmax)
_register(np.fmin, np.nanmin)
_register(np.logical_and, np.all, "all")
_register(np.logical_or, np.any, "any")


@rule("ufunc.accumulate")
def accumulate(ufunc: np.ufunc, array: Any, axis: int = 0, dtype: Any = None) -> Any:
    tape = active()
    if isinstance(array, Selected) and ufunc is np.add:
        gated = np.where(Traced(presence(array.masks), bool), array.full, array.dtype.type(0))
        return Selected(accumulate(ufunc, gated, axis, dtype), array.masks, array.least)
    value = _typed(ufunc, lift(array), dtype)
    ids = np.moveaxis(value.ids, axis, 0)
    if value.dtype == bool:
        both = _ON_BOOLS.get(ufunc, ufunc)
        ufunc = {np.logical_or: np.maximum, np.logical_and: np.minimum}.get(both, ufunc)
    if not ids.size:
        ids = ids.copy()
    elif ufunc in _CHAINS:
        ids = narrowed(tape.chain(_CHAINS[ufunc], ids), value.dtype)
    else:
        ids = lift(list(running(Traced(ids, value.dtype), ufunc))).ids
    return Traced(np.moveaxis(ids, 0, axis), value.dtype)


def _register_running(ufunc: np.ufunc, *functions: Any) -> None:
    @rule(*functions)
    def stand_in(a: Any, axis: int | None = None, dtype: Any = None) -> Any:
        return accumulate(ufunc, RULES[np.ravel](a) if axis is None else a, axis or 0, dtype)

    stand_in.__name__ = functions[0].__name__


_register_running(np.add, np.cumsum, "cumsum")
_register_running(np.multiply, np.cumprod, "cumprod")


@rule("ufunc.reduceat")
def _reduceat(ufunc: np.ufunc, array: Any, indices: Any, axis: int = 0, dtype: Any = None) -> Any:
    value = lift(array)
    rows = Traced(np.moveaxis(value.ids, axis, 0), value.dtype)
    starts = np.asarray(indices).tolist()
    pieces = zip(starts, [*starts[1:], len(rows)], strict=True)
    found = [reduce(ufunc, rows[start : max(end, start + 1)], 0, dtype) for start, end in pieces]
    return np.stack(found, axis)
