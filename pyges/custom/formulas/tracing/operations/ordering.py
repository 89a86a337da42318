"""Sorting and the places of extremes. A sort is a fixed network of comparisons."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import is_label, lift
from pyges.custom.formulas.tracing.operations.piecewise import choose
from pyges.custom.formulas.tracing.operations.writing import setitem
from pyges.custom.formulas.tracing.recording.nodes import Array
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Traced, holds_traced, rule


def _last(a: Any, axis: int | None) -> Any:
    """With the axis to work along as the last."""
    a = lift(a)
    if is_label(a):
        refuse("ordering strings or objects", "Look up a number for each, and order those.")
    return a.ravel() if axis is None else np.moveaxis(a, axis, -1)


def _may_be_nan(a: Traced) -> bool:
    return a.dtype.kind == "f" and not active().bounds.finite(a.ids).all()


def _exchanges(values: Traced, nodes_each: int) -> Iterator[tuple[Array, Array]]:
    """The rounds of Batcher's merge exchange, each as the places that it puts in order by pairs."""
    size = values.shape[-1]
    places, top = np.arange(size), 1 << (size - 1).bit_length() >> 1
    active().reserve(nodes_each * values.size * top.bit_length() ** 2 // 5)  # a little too few
    for bit in (top >> k for k in range(top.bit_length())):
        spans = [top >> k for k in range(top.bit_length() - bit.bit_length())]
        for distance, own in [(bit, 0), *((span - bit, bit) for span in spans)]:
            first = places[(places < size - distance) & (places & bit == own)]
            yield first, first + distance


@rule(np.argsort, "argsort")
def argsort(a: Any, axis: int | None = -1, kind: Any = None, *, stable: Any = None) -> Any:
    """Ties keep their order, which any `kind` allows and only a stable one promises."""
    tape, values = active(), _last(a, axis).copy()
    steps = np.arange(values.shape[-1])
    items = tape.bounds.items(values.ids) if values.ndim == 1 else None
    if items is not None and np.array_equal(items, steps):  # a permutation, and so its inverse
        hits = tape.node(Op.EQUAL, values.ids, tape.constant(steps)[:, None])
        inverse = tape.total(hits, steps, whole=True)
        tape.bounds.limit(inverse, 0, len(steps) - 1)
        return Traced(inverse, int)
    doubtful, places = _may_be_nan(values), lift(np.broadcast_to(steps, values.shape)).copy()
    for first, second in _exchanges(values, nodes_each=10):
        early, late = values[..., first], values[..., second]
        lower, tied = late < early, late == early
        if doubtful:  # NaN goes last
            lost = early != early
            lower, tied = lower | lost & (late == late), tied | lost & (late != late)
        swapped = (lower | tied & (places[..., second] < places[..., first])).ids
        for ids in (values.ids, places.ids):
            pair = ids[..., first], ids[..., second]
            ids[..., first], ids[..., second] = choose(swapped, *pair[::-1]), choose(swapped, *pair)
    return np.moveaxis(places, -1, -1 if axis is None else axis)


@rule(np.sort)
def sort(a: Any, axis: int | None = -1, kind: Any = None, *, stable: Any = None) -> Any:
    values = _last(a, axis).copy()
    least = np.fmin if _may_be_nan(values) else np.minimum  # NaN goes last
    for first, second in _exchanges(values, nodes_each=2):
        pair = values[..., first], values[..., second]
        values.ids[..., first], values.ids[..., second] = least(*pair).ids, np.maximum(*pair).ids
    return np.moveaxis(values, -1, -1 if axis is None else axis)


@rule("sort")
def _sort_in_place(a: Any, axis: int = -1, kind: Any = None) -> None:
    setitem(a, ..., sort(a, axis))


@rule(np.partition)
def _partition(a: Any, kth: Any, axis: int | None = -1) -> Any:
    """NumPy leaves the order on each side of `kth` open, so a sorted array will do."""
    return sort(a, axis)


def _extreme_place(op: Op, a: Any, axis: int | None, keepdims: bool) -> Any:
    tape, values = active(), _last(a, axis)
    doubtful, ids = _may_be_nan(values), values.ids
    places = np.broadcast_to(tape.constant(np.arange(ids.shape[-1])), ids.shape)
    while (width := ids.shape[-1]) > 1:
        even, odd, rest = (
            np.s_[..., : width - 1 : 2],
            np.s_[..., 1::2],
            np.s_[..., width // 2 * 2 :],
        )
        left, right = Traced(ids[even], values.dtype), Traced(ids[odd], values.dtype)
        later: Any = np.greater(right, left) if op == Op.MAXIMUM else np.less(right, left)
        if doubtful:  # the first NaN wins
            later = later | np.isnan(right) & ~np.isnan(left)
        places = np.concatenate([choose(later.ids, places[odd], places[even]), places[rest]], -1)
        ids = np.concatenate([tape.node(op, left.ids, right.ids), ids[rest]], -1)
    found = places[..., 0].copy()
    if keepdims:
        found = np.expand_dims(found, tuple(range(np.ndim(a))) if axis is None else axis)
    return Traced(found, int)


@rule(np.argmax, "argmax")
def _argmax(a: Any, axis: int | None = None, *, keepdims: bool = False) -> Any:
    return _extreme_place(Op.MAXIMUM, a, axis, keepdims)


@rule(np.argmin, "argmin")
def _argmin(a: Any, axis: int | None = None, *, keepdims: bool = False) -> Any:
    return _extreme_place(Op.MINIMUM, a, axis, keepdims)


@rule(np.quantile)
def _quantile(a: Any, q: Any, axis: int | None = None, *, keepdims: bool = False) -> Any:
    if holds_traced(q):
        refuse("a quantile whose level depends on the solution")
    values = _last(a, axis)
    ordered = np.moveaxis(sort(values), -1, 0).astype(float)
    place = np.multiply(q, len(ordered) - 1)
    below, above = ordered[np.floor(place).astype(int)], ordered[np.ceil(place).astype(int)]
    share = np.reshape(place % 1, np.shape(q) + (1,) * (values.ndim - 1))
    found = np.where(share == 0, below, below * (1 - share) + above * share)
    if _may_be_nan(values):
        found = np.where(np.isnan(ordered[-1]), np.nan, found)
    if not keepdims:
        return found
    ndim = np.ndim(a)
    return np.expand_dims(found, tuple(range(-ndim, 0)) if axis is None else axis % ndim - ndim)


@rule(np.percentile)
def _percentile(a: Any, q: Any, axis: int | None = None, *, keepdims: bool = False) -> Any:
    return _quantile(a, np.divide(q, 100), axis, keepdims=keepdims)


@rule(np.median)
def _median(a: Any, axis: int | None = None, *, keepdims: bool = False) -> Any:
    return _quantile(a, 0.5, axis, keepdims=keepdims)
