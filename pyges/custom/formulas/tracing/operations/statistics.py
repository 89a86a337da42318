"""Means, spreads, norms and differences, spelt with reductions."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import lift
from pyges.custom.formulas.tracing.operations.reductions import axes_of
from pyges.custom.formulas.tracing.operations.selections import shape_of
from pyges.custom.formulas.tracing.recording.tape import refuse
from pyges.custom.formulas.tracing.recording.values import Symbolic, rule


def _array(value: Any) -> Any:
    return value if isinstance(value, Symbolic) else lift(value)


def real(value: Any, dtype: Any = None) -> Any:
    value = _array(value)
    return value.astype(dtype or (value.dtype if value.dtype.kind == "f" else float), copy=False)


def _count(a: Any, axis: Any, keepdims: bool, where: Any) -> Any:
    if where is not True:
        return np.broadcast_to(where, a.shape).sum(axis=axis, keepdims=keepdims)
    shape = shape_of(a)
    return math.prod(shape[k] for k in axes_of(axis, a.ndim))


@rule(np.mean, "mean")
def mean(
    a: Any, axis: Any = None, dtype: Any = None, *, keepdims: bool = False, where: Any = True
) -> Any:
    a = real(a, dtype)
    total = a.sum(axis, keepdims=keepdims, where=where)
    return (total / _count(a, axis, keepdims, where)).astype(a.dtype)


@rule(np.var, "var")
def _var(
    a: Any,
    axis: Any = None,
    dtype: Any = None,
    *,
    ddof: float = 0,
    keepdims: bool = False,
    where: Any = True,
) -> Any:
    a = real(a, dtype)
    off = a - mean(a, axis, keepdims=True, where=where)
    total = (off * off).sum(axis, keepdims=keepdims, where=where)
    return (total / np.maximum(_count(a, axis, keepdims, where) - ddof, 0)).astype(a.dtype)


@rule(np.std, "std")
def _std(*args: Any, **options: Any) -> Any:
    return np.sqrt(_var(*args, **options))


@rule(np.average)
def _average(a: Any, axis: Any = None, weights: Any = None, *, keepdims: bool = False) -> Any:
    if weights is None:
        return mean(a, axis, keepdims=keepdims)
    a, weights = real(a), _array(weights)
    if weights.ndim != a.ndim:
        weights = np.moveaxis(weights[(..., *[None] * (a.ndim - 1))], 0, axis)
    return (a * weights).sum(axis, keepdims=keepdims) / weights.sum(axis, keepdims=keepdims)


@rule(np.nansum)
def _nansum(a: Any, *args: Any, **options: Any) -> Any:
    a = _array(a)
    return np.where(a == a, a, 0).sum(*args, **options)


@rule(np.nanmean)
def _nanmean(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    a = lift(a)
    return mean(a, axis, keepdims=keepdims, where=a == a)


@rule(np.ptp, "ptp")
def _ptp(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    a = _array(a)
    return a.max(axis, keepdims=keepdims) - a.min(axis, keepdims=keepdims)


@rule(np.count_nonzero)
def _count_nonzero(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    return _array(a).astype(bool).sum(axis, keepdims=keepdims)


@rule(np.linalg.norm, "scipy.norm")
def norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = real(x)
    axes = list(range(x.ndim)) if axis is None else np.ravel(axis).tolist()
    if ord in (None, "fro") or (ord == 2 and len(axes) == 1):
        return np.sqrt((x * x).sum(axis, keepdims=keepdims))
    if len(axes) == 2:
        if ord not in (1, -1, np.inf, -np.inf):
            refuse(f"the matrix norm {ord!r}", "Use the Frobenius norm, or that of 1 or infinity.")
        sums = abs(x).sum(axes[abs(ord) != 1], keepdims=True)
        return (sums.max if ord > 0 else sums.min)(axis, keepdims=keepdims)
    if abs(ord) == np.inf:
        return (abs(x).max if ord > 0 else abs(x).min)(axis, keepdims=keepdims)
    if ord in (0, 1):
        return (abs(x) if ord else real(x != 0)).sum(axis, keepdims=keepdims)
    return (abs(x) ** ord).sum(axis, keepdims=keepdims) ** (1 / ord)


@rule(np.diff)
def _diff(a: Any, n: int = 1, axis: int = -1, prepend: Any = None, append: Any = None) -> Any:
    a = np.moveaxis(_array(a), axis, 0)
    before, after = (
        []
        if end is None
        else [np.moveaxis(end, axis, 0) if np.ndim(end) else np.broadcast_to(end, a[:1].shape)]
        for end in (prepend, append)
    )
    a = np.concatenate([*before, a, *after]) if n else a
    for _ in range(n):
        a = a[1:] != a[:-1] if a.dtype == bool else a[1:] - a[:-1]
    return np.moveaxis(a, 0, axis)


@rule(np.ediff1d)
def _ediff1d(ary: Any, to_end: Any = None, to_begin: Any = None) -> Any:
    parts = to_begin, _diff(np.ravel(lift(ary))), to_end
    return np.concatenate([part for part in parts if part is not None], axis=None)


@rule(np.apply_along_axis)
def _apply_along_axis(func1d: Any, axis: int, arr: Any, *args: Any, **options: Any) -> Any:
    rows = np.moveaxis(_array(arr), axis, -1)
    found = _array([func1d(rows[at], *args, **options) for at in np.ndindex(rows.shape[:-1])])
    start, added = axis % rows.ndim, found.ndim - 1
    found = found.reshape(rows.shape[:-1] + found.shape[1:])
    return np.moveaxis(found, range(-added, 0), range(start, start + added))


@rule(np.trace, "trace")
def _trace(a: Any, offset: int = 0, axis1: int = 0, axis2: int = 1, dtype: Any = None) -> Any:
    return np.diagonal(a, offset, axis1, axis2).sum(-1, dtype)
