"""Ufuncs and operators, in the types that NumPy gives them."""

from __future__ import annotations

import operator
from functools import partial
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations import scalars
from pyges.custom.formulas.tracing.operations.casting import (
    PYTHON_NUMBERS,
    cast,
    dummy,
    is_label,
    is_sparse,
    lift,
    narrowed,
    truth,
)
from pyges.custom.formulas.tracing.operations.selections import across
from pyges.custom.formulas.tracing.operations.tables import compare_labels, is_option, tabulate
from pyges.custom.formulas.tracing.operations.ufuncs import SPELLINGS
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import RULES, Selected, Symbolic, Traced, rule

_NODES = {op.name.lower(): op for op in Op if Op.DIVIDE <= op <= Op.TANH}
_COMPARISONS = {"less", "less_equal", "equal", "not_equal"}
_LOGIC = {
    **dict.fromkeys(["logical_and", "bitwise_and", "multiply", "minimum", "fmin"], Op.MULTIPLY),
    **dict.fromkeys(["logical_or", "bitwise_or", "add", "maximum", "fmax"], Op.MAXIMUM),
    **dict.fromkeys(["logical_xor", "bitwise_xor"], Op.NOT_EQUAL),
}
_SIGNS = {"add": (1, 1), "subtract": (1, -1), "negative": (-1,), "positive": (1,)}
_SIGNS["conjugate"] = (1,)
_KEEP_BOOLS = np.bitwise_and, np.bitwise_or, np.bitwise_xor
_TYPES: dict[tuple[object, ...], tuple[np.dtype[Any], np.dtype[Any]]] = {}


@rule(np.ufunc)
def elementwise(ufunc: np.ufunc, *args: Any, dtype: Any = None) -> Any:
    if ufunc is np.divmod:
        return elementwise(np.floor_divide, *args), elementwise(np.remainder, *args)
    if ufunc.__name__ == "vecdot" and dtype is None:
        return elementwise(np.multiply, *args).sum(axis=-1)
    if len(args) != ufunc.nin or ufunc.nout != 1 or ufunc.signature:
        refuse(f"{ufunc.__name__} with these arguments")
    if any(isinstance(arg, Selected) for arg in args):
        return across(partial(elementwise, ufunc, dtype=dtype), *args)
    operands = [lift(arg) if dtype is None else cast(lift(arg), dtype) for arg in args]
    if any(map(is_label, operands)):
        return compare_labels(ufunc, *operands)
    common, result = _types(ufunc, operands)
    if common == np.float32:
        operands = [cast(one, common) for one in operands]
    ids = _nodes(ufunc, operands, result)
    return Traced(ids.copy() if any(ids is one.ids for one in operands) else ids, result)


def _types(ufunc: np.ufunc, operands: list[Traced]) -> tuple[np.dtype[Any], np.dtype[Any]]:
    """The type that the operands have in common, and that of the result."""
    key = ufunc, *((one.dtype, one.weak, not one.ndim) for one in operands)
    if key not in _TYPES:
        dummies = [dummy(one) for one in operands]
        _TYPES[key] = np.result_type(*dummies), np.asarray(ufunc(*dummies)).dtype
    return _TYPES[key]


def _nodes(ufunc: np.ufunc, operands: list[Traced], result: np.dtype[Any]) -> Ids:
    tape, name = active(), ufunc.__name__
    ids = [one.ids for one in operands]
    if result.kind == "b" and name in _LOGIC:
        a, b = map(truth, operands)
        both = _LOGIC[name] == Op.MULTIPLY
        return tape.multiply(a, b, whole=True) if both else tape.node(_LOGIC[name], a, b)
    if name == "logical_not" or (name == "invert" and result.kind == "b"):
        return tape.negate(truth(operands[0]))
    if name in _COMPARISONS:
        return _compare(ufunc, *ids)
    if name in ("floor", "ceil", "rint", "trunc") and operands[0].dtype.kind != "f":
        return ids[0]

    if name in _SIGNS:
        exact = tape.linear(*zip(ids, _SIGNS[name], strict=True))
    elif name == "invert":
        exact = tape.linear((ids[0], -1), (tape.one, -1))
    elif name == "multiply":
        exact = tape.multiply(ids[0], ids[1], whole=all(map(_is_whole, operands)))
    elif name == "power" and not ids[1].ndim and ids[1] == tape.constant(2):
        exact = tape.multiply(ids[0], ids[0])
    elif name in ("floor_divide", "remainder", "fmod") and result.kind != "f":
        exact = _divide_wholes(_NODES[name], *ids)
    elif name in _NODES:
        exact = tape.node(_NODES[name], *ids)
    elif name in SPELLINGS:
        inputs = [cast(one, result) if result.kind == "f" else one for one in operands]
        found = cast(SPELLINGS[name](*inputs), result).ids
        shape = np.broadcast(*ids).shape
        return found if found.shape == shape else np.broadcast_to(found, shape).copy()
    else:
        return tabulate(ufunc, *operands).ids
    return narrowed(exact, result)


def _is_whole(operand: Traced) -> bool:
    """Whether it is known to be finite without a look at bounds."""
    tape = active()
    if operand.dtype.kind != "f":
        return True
    constant = tape.are(Op.CONSTANT, operand.ids).all()
    return bool(constant and np.isfinite(tape.values(operand.ids)).all())


def _compare(ufunc: np.ufunc, a: Ids, b: Ids) -> Ids:
    """Constants are compared now, so that the ends put on a route count as known separators."""
    tape = active()
    ids = tape.node(_NODES[ufunc.__name__], a, b)
    if ids.ndim and (fixed := tape.are(Op.CONSTANT, a) & tape.are(Op.CONSTANT, b)).any():
        a, b = (tape.values(np.broadcast_to(one, ids.shape)[fixed]) for one in (a, b))
        ids[fixed] = tape.constant(ufunc(a, b))
    return ids


def _divide_wholes(op: Op, a: Ids, b: Ids) -> Ids:
    """NumPy gives 0 for a whole number divided by 0, where doubles give infinity or NaN."""
    tape = active()
    ids = tape.node(op, a, b)
    low, high = tape.bounds.of(b)
    if not (low * high > 0).all():
        return tape.node(Op.WHERE, b, ids, tape.zero)
    if op == Op.REMAINDER and (low > 0).all():
        tape.bounds.limit(ids, 0, high - 1)
    return ids


@rule(operator.call)
def operate(ufunc: np.ufunc, *args: Any) -> Any:
    if (found := scalars.operate(ufunc, args)) is None:
        found = _operator(ufunc, args)
    if ufunc in (np.add, np.subtract) and isinstance(args[0], Traced) and args[0].source:
        array, index, writes, added = args[0].source
        if added is None and isinstance(found, Traced) and not found.ndim:
            found.source = array, index, writes, (ufunc, args[1])
    return found


def _operator(ufunc: np.ufunc, args: tuple[Any, ...]) -> Any:
    """It differs from its ufunc on Python's own numbers and on sparse matrices."""
    if ufunc is np.multiply:
        for one, other in (args, args[::-1]):
            if isinstance(one, list | tuple | str) and not other.ndim:
                refuse("repeating a list a number of times that depends on the solution")
            if is_sparse(one) and type(one).__name__.endswith("_matrix") and other.ndim:
                ufunc = np.matmul
    if ufunc is np.matmul:
        return RULES[np.matmul](*args)
    if ufunc in (np.equal, np.not_equal) and any(map(is_option, args)):
        # An option may be a tuple, which is no array here.
        others = [arg for arg in args if not isinstance(arg, Symbolic | np.ndarray | str)]
        if others:
            return tabulate(operator.eq if ufunc is np.equal else operator.ne, *args)
    if not all(type(arg) in PYTHON_NUMBERS or getattr(arg, "weak", 0) is True for arg in args):
        found = elementwise(ufunc, *args)
    else:
        numbers = [lift(arg) for arg in args]
        if ufunc not in _KEEP_BOOLS:
            numbers = [Traced(n.ids, int, True) if n.dtype == bool else n for n in numbers]
        if ufunc is np.power and active().bounds.span(numbers[1].ids)[0] < 0:
            numbers[0] = Traced(numbers[0].ids, float, True)
        found = elementwise(ufunc, *numbers)
        found.weak = True
    return found


@rule("astype", getattr(np, "astype", "astype"))
def astype(value: Symbolic, dtype: Any, *, copy: bool = True) -> Any:
    if not copy and value.dtype == dtype:
        return value
    return across(lambda full: Traced(cast(full, dtype).ids.copy(), dtype), value)


@rule("ufunc.outer")
def _outer(ufunc: np.ufunc, a: Any, b: Any, *, dtype: Any = None) -> Any:
    a = a if isinstance(a, Symbolic) else lift(a)
    return elementwise(ufunc, a[(..., *[None] * np.ndim(b))], b, dtype=dtype)
