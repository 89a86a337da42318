"""Turns data into traced values, and one type into another."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.formulas.tracing.recording.shadows import seen
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import RULES, Selected, Traced, holds_traced

PYTHON_NUMBERS = bool, int, float


def is_label(value: Any) -> bool:
    """Whether an array holds strings or objects, whose nodes are places among the labels."""
    return value.dtype.kind in "OUS"


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def plain(value: Any) -> Array:
    """Data as an array."""
    if isinstance(value, np.matrix | np.ma.MaskedArray):
        refuse(f"a {type(value).__name__}", "Turn it into a plain array, as np.asarray does.")
    array: Array = value.toarray() if is_sparse(value) else np.asarray(value)
    if array.dtype.kind not in "biufOUS":
        refuse(f"an array of {array.dtype}", "Use real numbers.")
    return array


def label_place(label: Any) -> int:
    tape = active()
    label = label.item() if isinstance(label, np.generic) else label
    key = label if isinstance(label, str | bytes) else id(label)
    if key not in tape.label_places:
        tape.label_places[key] = len(tape.labels)
        tape.labels.append(label)
    return tape.label_places[key]


def numbers_of(array: Array) -> Array:
    """The values that the nodes of these constants have."""
    if not is_label(array):
        return array
    return np.array([label_place(one) for one in array.flat], int).reshape(array.shape)


def lift(value: Any) -> Traced:
    """Anything like an array as a traced one, which may be the same object."""
    value = seen(value)
    if isinstance(value, Traced):
        return value
    if isinstance(value, Selected):
        fixed: Traced = RULES["fixed length"](value)
        return fixed
    if holds_traced(value):
        parts = alike(value)
        return Traced(np.stack([part.ids for part in parts]), parts[0].dtype)
    array = plain(value)
    if array.dtype == object and holds_traced(items := array.tolist()):
        return lift(items)
    return Traced(active().constant(numbers_of(array)), array.dtype, type(value) in PYTHON_NUMBERS)


def alike(values: Any) -> list[Traced]:
    """Arrays in the type that joining them gives."""
    parts = [lift(value) for value in values]
    dtype = np.result_type(*{part.dtype for part in parts})
    return [cast(part, dtype) for part in parts]


def dummy(value: Traced) -> Any:
    """A plain value of the same type, on which NumPy shows what type an operation gives."""
    one = np.ones((1,) * min(value.ndim, 1), value.dtype)
    return one.item() if value.weak else one


def truth(value: Traced) -> Ids:
    """Nodes that are 1 where the value is not 0, and otherwise 0."""
    tape = active()
    if value.dtype.kind == "b":
        return value.ids
    if is_label(value):
        return lift(RULES["tabulate"](bool, value)).ids
    if value.dtype.kind in "iu":
        low, high = tape.bounds.span(value.ids)
        if low >= 0 and high <= 1:
            return value.ids
    return tape.node(Op.NOT_EQUAL, value.ids, tape.zero)


def narrowed(ids: Ids, dtype: np.dtype[Any]) -> Ids:
    """Exact results as a narrow type holds them: rounded, or wrapped around."""
    tape = active()
    if dtype.kind == "b" or dtype in (np.float64, np.int64):
        return ids
    if dtype == np.float32:
        return tape.node(Op.FLOAT32, ids)
    if dtype.kind not in "iu":
        refuse(f"arithmetic in {dtype}", "Use float64, as in .astype(float).")
    limits, (low, high) = np.iinfo(dtype), tape.bounds.span(ids)
    if limits.min <= low and high <= limits.max:
        return ids
    least = tape.constant(limits.min)
    shifted = tape.linear((ids, 1), (least, -1))
    wrapped = tape.node(Op.REMAINDER, shifted, tape.constant(2.0**limits.bits))
    tape.bounds.limit(wrapped, 0, 2.0**limits.bits - 1)
    return tape.linear((wrapped, 1), (least, 1))


def cast(value: Traced, to: Any) -> Traced:
    """As `astype`, though the result may share the value's ids."""
    tape, dtype, ids = active(), np.dtype(to), value.ids
    if dtype == value.dtype:
        return Traced(ids, dtype)
    if dtype.kind in "OUS":
        if is_label(value) and (dtype.kind == "O" or np.can_cast(value.dtype, dtype)):
            return Traced(ids, dtype)
        refuse(f"turning {value.dtype} into {dtype}", "Keep numbers in arrays of numbers.")
    if is_label(value):
        return cast(RULES["tabulate"](dtype.type, value), dtype)
    if dtype.kind in "biuf" and np.can_cast(value.dtype, dtype):
        return Traced(ids, dtype)
    if tape.are(Op.CONSTANT, ids).all():
        ids = tape.constant(plain(tape.values(ids).astype(value.dtype).astype(dtype)))
    elif dtype.kind == "b":
        ids = truth(value)
    else:
        cut = dtype.kind in "iu" and value.dtype.kind == "f"
        ids = narrowed(tape.node(Op.TRUNC, ids) if cut else ids, dtype)
    return Traced(ids, dtype)
