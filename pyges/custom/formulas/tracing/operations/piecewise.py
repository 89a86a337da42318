"""Functions that choose between values, or round them."""

from __future__ import annotations

from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import cast, dummy, is_label, lift, truth
from pyges.custom.formulas.tracing.operations.selections import across, nonzero
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Symbolic, Traced, holds_traced, rule


def choose(truths: Ids, a: Ids, b: Ids) -> Ids:
    """Node a where the truth is 1, and otherwise b. A constant or 0 is linear in the truth."""
    tape = active()
    tape.reserve(np.broadcast(truths, a, b).size)
    truths, a, b = np.broadcast_arrays(truths, a, b)
    ids = np.where(truths == tape.zero, b, a)
    open_ = (truths != tape.zero) & (truths != tape.one) & (a != b)
    linear = np.array(open_ & (b == tape.zero) & tape.are(Op.CONSTANT, a))
    linear[linear] = np.isfinite(tape.values(a[linear]))
    if linear.any():
        ids[linear] = tape.linear((truths[linear], tape.values(a[linear])))
    rest = open_ & ~linear
    ids[rest] = tape.node(Op.WHERE, truths[rest], a[rest], b[rest])
    return ids


def _where(condition: Any, a: Any, b: Any) -> Traced:
    a, b = lift(a), lift(b)
    dtype = np.where(True, dummy(a), dummy(b)).dtype
    return Traced(choose(truth(lift(condition)), cast(a, dtype).ids, cast(b, dtype).ids), dtype)


@rule(np.where)
def where(condition: Any, *branches: Any) -> Any:
    return across(_where, condition, *branches) if branches else nonzero(condition)


@rule(np.select)
def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(condlist, choicelist, strict=True))):
        default = where(condition, choice, default)
    return default


@rule(np.choose, "choose")
def _choose(a: Any, choices: Any) -> Any:
    index, *options = map(lift, np.broadcast_arrays(lift(a), *choices))
    return lift(options)[(cast(index, int), *np.indices(index.shape, sparse=True))]


@rule(np.clip, "clip")
def _clip(a: Any, a_min: Any = None, a_max: Any = None, *, min: Any = None, max: Any = None) -> Any:
    a = a.copy() if isinstance(a, Symbolic) else lift(a).copy()
    for ufunc, limits in ((np.maximum, (a_min, min)), (np.minimum, (a_max, max))):
        for limit in limits:
            a = a if limit is None else ufunc(a, limit)
    return a


@rule(np.round, np.around, "round")
def round_(a: Any, decimals: int = 0) -> Any:
    scale = 10.0 ** abs(decimals)
    if decimals < 0:
        return (np.rint(a / scale) * scale).astype(a.dtype)
    if a.dtype.kind != "f":
        return a.copy()
    return np.rint(a * scale) / scale if decimals else np.rint(a)


@rule(np.fix)
def _fix(a: Any) -> Any:
    return np.trunc(a)


@rule(np.isclose)
def _isclose(a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8, equal_nan: bool = False) -> Any:
    a, b = (one if isinstance(one, Symbolic) else lift(one) for one in (a, b))
    b = b * 1.0
    close = (abs(a - b) <= atol + rtol * abs(b)) & np.isfinite(b) | (a == b)
    return close | (a != a) & (b != b) if equal_nan else close


@rule(np.allclose)
def _allclose(*args: Any, **options: Any) -> Any:
    return _isclose(*args, **options).all().item()


@rule(np.array_equal)
def _array_equal(a: Any, b: Any) -> Any:
    a, b = lift(a), lift(b)
    return a.shape == b.shape and (a == b).all().item()


@rule(np.nan_to_num)
def _nan_to_num(x: Any, *, nan: float = 0.0, posinf: Any = None, neginf: Any = None) -> Any:
    if x.dtype.kind != "f":
        return x.copy()
    most = np.finfo(x.dtype).max
    ends = [most if posinf is None else posinf, -most if neginf is None else neginf]
    return _select([x != x, x == np.inf, x == -np.inf], [nan, *ends], x)


@rule(np.searchsorted, "searchsorted")
def _searchsorted(a: Any, v: Any, side: str = "left") -> Any:
    if is_label(edges := lift(a)):
        refuse("np.searchsorted among strings or objects", "Look the place up in a dict.")

    def count(values: Any) -> Any:
        # The edges above are counted, since NaN goes after every one.
        values = lift(values)[..., None]
        above = values <= edges if side == "left" else values < edges
        return len(edges) - (above | (edges != edges) if edges.dtype.kind == "f" else above).sum(-1)

    return across(count, v)


@rule(np.digitize)
def _digitize(x: Any, bins: Any, right: bool = False) -> Any:
    side = "left" if right else "right"
    if holds_traced(bins):
        refuse("np.digitize with bins that depend on the solution", "Use np.searchsorted.")
    if len(bins) and bins[0] > bins[-1]:
        return len(bins) - _searchsorted(bins[::-1], x, side)
    return _searchsorted(bins, x, side)


@rule(np.interp)
def _interp(x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None) -> Any:
    xp, fp = (
        cast(lift(one), float) if holds_traced(one) else np.asarray(one, float) for one in (xp, fp)
    )
    slopes = np.append(np.diff(fp) / np.diff(xp), 0.0)

    def line(at: Any) -> Any:
        at = lift(at)
        piece = (xp[1:] <= at[..., None]).sum(axis=-1)
        slope, start, level = (lift(one)[piece] for one in (slopes, xp, fp))
        ends = [fp[0] if left is None else left, fp[-1] if right is None else right]
        return _select([at < xp[0], at > xp[-1]], ends, slope * (at - start) + level)

    return across(line, x)
