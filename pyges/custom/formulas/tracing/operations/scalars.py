"""The commonest steps on single numbers, in plain Python.

A loop comes here for every term, and the general way takes several times as long over NumPy's
broadcasting. Each function gives None for what it leaves to that way.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.recording.tape import Tape, active
from pyges.custom.formulas.tracing.recording.values import Traced

_BOOL, _INT, _FLOAT = np.dtype(bool), np.dtype(np.int64), np.dtype(np.float64)
_PLAIN = {int: (_INT, True), float: (_FLOAT, True)}
_PLAIN |= {np.int64: (_INT, False), np.float64: (_FLOAT, False)}
_COMPARISONS: dict[np.ufunc, Op] = {
    np.less: Op.LESS,
    np.less_equal: Op.LESS_EQUAL,
    np.equal: Op.EQUAL,
    np.not_equal: Op.NOT_EQUAL,
}
_UFUNCS = {np.add, np.subtract, np.multiply, *_COMPARISONS}


class _Number(NamedTuple):
    node: int
    dtype: np.dtype[Any]
    weak: bool


def _number(tape: Tape, value: Any) -> _Number | None:
    if type(value) is Traced:
        dtype, ids = value.dtype, value.ids
        is_wide = dtype is _INT or dtype is _FLOAT or dtype is _BOOL
        return _Number(int(ids), dtype, value.weak) if is_wide and not ids.ndim else None
    kind = _PLAIN.get(type(value))
    return kind and _Number(tape.single_constant(float(value)), *kind)


def _pair(tape: Tape, args: Any) -> tuple[_Number, _Number, np.dtype[Any]] | None:
    """Two numbers and their common type. Two truths have rules of their own."""
    if len(args) != 2 or not (a := _number(tape, args[0])) or not (b := _number(tape, args[1])):
        return None
    if a.dtype is _BOOL and b.dtype is _BOOL:
        return None
    return a, b, _FLOAT if a.dtype is _FLOAT or b.dtype is _FLOAT else _INT


def operate(ufunc: np.ufunc, args: tuple[Any, ...]) -> Traced | None:
    tape = active()
    if ufunc not in _UFUNCS or not (pair := _pair(tape, args)):
        return None
    a, b, dtype = pair
    if ufunc in _COMPARISONS:
        node, dtype = tape.single(_COMPARISONS[ufunc], a.node, b.node), _BOOL
    elif ufunc is not np.multiply:
        node = tape.single_sum([(a.node, 1), (b.node, 1 if ufunc is np.add else -1)], False)
    elif (factor := tape.value_of(b.node)) is not None:
        node = tape.single_sum([(a.node, factor)], a.dtype is not _FLOAT)
    elif (factor := tape.value_of(a.node)) is not None:
        node = tape.single_sum([(b.node, factor)], b.dtype is not _FLOAT)
    else:
        node = tape.single(Op.MULTIPLY, a.node, b.node)
    return Traced(np.array(node, np.int32), dtype, a.weak and b.weak)


def extreme(ufunc: np.ufunc, args: tuple[Any, ...]) -> Traced | None:
    """Python's `max` or `min` of two, which is NumPy's unless there is a NaN."""
    tape = active()
    if not (pair := _pair(tape, args)):
        return None
    a, b, dtype = pair
    if dtype is _FLOAT and not all(tape.bounds.is_finite(one.node) for one in (a, b)):
        return None
    node = tape.single(Op.MAXIMUM if ufunc is np.maximum else Op.MINIMUM, a.node, b.node)
    return Traced(np.array(node, np.int32), dtype, a.weak and b.weak)


def look_up(start: int, shape: tuple[int, ...], parts: tuple[Any, ...]) -> int | None:
    """The node of one entry of a stored table, if its places are traced or are plainly in range."""
    tape, terms, stride, reach = active(), [], 1, 1
    for part, size in zip(parts[::-1], shape[::-1], strict=True):
        if isinstance(part, Traced):
            low, high = tape.bounds.single(node := int(part.ids))
            if low == high:
                return None
            terms.append(
                (node if low >= 0 and high < size else tape.single(Op.INDEX, node, size), stride)
            )
            reach += (size - 1) * stride
        elif -size <= part < size:
            start += int(part) % size * stride
        else:
            return None
        stride *= size
    return tape.single(Op.LOOKUP, tape.single_sum(terms[::-1], True), start, reach)
