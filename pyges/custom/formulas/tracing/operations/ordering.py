"""Sorting and the places of extremes. A sort compares every pair, so it suits short arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import is_label, lift
from pyges.custom.formulas.tracing.operations.piecewise import choose
from pyges.custom.formulas.tracing.operations.writing import setitem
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


def _ranks(a: Any) -> Any:
    """Each item's place once sorted. Equal items keep their order, and NaN goes last."""
    tape, size = active(), a.shape[-1]
    items = tape.bounds.items(a.ids) if a.ndim == 1 else None
    if items is not None and np.array_equal(items, np.arange(size)):
        return a
    tape.reserve(3 * a.size * size)
    first, second = np.triu_indices(size, 1)
    early, late = a[..., first], a[..., second]
    swapped = late < early
    if _may_be_nan(a):
        swapped = swapped | (early != early) & (late == late)
    ids, weights = np.full((*a.shape, size), tape.one), np.diag(np.arange(size, dtype=float))
    ids[..., first, second] = ids[..., second, first] = swapped.ids
    weights[first, second], weights[second, first] = 1, -1
    return Traced(tape.total(ids, weights, whole=True), int)


@rule(np.argsort, "argsort")
def argsort(a: Any, axis: int | None = -1, kind: Any = None, *, stable: Any = None) -> Any:
    """Ties keep their order, which any `kind` allows and only a stable one promises."""
    tape, ranks = active(), _ranks(_last(a, axis))
    steps = np.arange(ranks.shape[-1])
    hits = tape.node(Op.EQUAL, ranks.ids[..., None, :], tape.constant(steps)[:, None])
    places = tape.total(hits, steps, whole=True)
    tape.bounds.limit(places, 0, len(steps) - 1)
    return Traced(np.moveaxis(places, -1, -1 if axis is None else axis), int)


@rule(np.sort)
def sort(a: Any, axis: int | None = -1, kind: Any = None, *, stable: Any = None) -> Any:
    return np.take_along_axis(lift(a), argsort(a, axis), axis)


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
