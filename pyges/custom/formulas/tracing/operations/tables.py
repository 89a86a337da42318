"""Any function of values with few possibilities, as a look-up in the table of its results.

That covers options that are strings or objects, dicts, ragged lists, and such as `math.comb`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import (
    PYTHON_NUMBERS,
    is_label,
    label_place,
    lift,
)
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.formulas.tracing.recording.shadows import seen_within
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Symbolic, Traced, holds_traced, rule

_MOST_ENTRIES = 2_000_000
_MISSING = object()
_SEQUENCES = list, tuple, np.ndarray


def possibilities(value: Traced) -> tuple[Array, Ids] | None:
    """The values that the nodes may have, and nodes for their places among those."""
    tape, ids = active(), value.ids
    a, b, c = np.moveaxis(tape.fields.data[ids], -1, 0)
    if tape.are(Op.CONSTANT, ids).all():
        values = np.unique(tape.values(ids))
        return values, tape.constant(np.searchsorted(values, tape.values(ids)))
    if tape.are(Op.LOOKUP, ids).all():
        table = tape.numbers.data[b.min() : (b + c).max()]
        values = np.unique(table[~np.isnan(table)])
        ranks = np.where(np.isnan(table), np.nan, np.searchsorted(values, table))
        return values, tape.node(Op.LOOKUP, a, tape.table(ranks) + b - b.min(), c)
    low, high = tape.bounds.span(ids)
    if value.dtype.kind == "f" or not high - low < _MOST_ENTRIES:
        return None
    low = math.ceil(low)
    places = tape.linear((ids, 1), (tape.constant(-low), 1))
    return np.arange(low, math.floor(high) + 1, dtype=float), places


@rule("tabulate")
def tabulate(function: Callable[..., Any], *args: Any, remember: bool = False) -> Traced:
    """Applies a function of single values to each element of the traced arguments.

    Where it raises, as for a key that is not there, the table has NaN.
    """
    tape = active()
    traced = {k: lift(arg) for k, arg in enumerate(args) if isinstance(arg, Symbolic)}
    domains = [found for one in traced.values() if (found := possibilities(one))]
    shape = [len(values) for values, _ in domains]
    if len(domains) < len(traced) or math.prod(shape) > _MOST_ENTRIES:
        refuse(f"{getattr(function, '__name__', 'a function').strip('_')} of so many values")

    fixed = [arg for k, arg in enumerate(args) if k not in traced]
    kinds = [(k, one.dtype) for k, one in traced.items()]
    key = function, *map(id, fixed), *kinds, *(values.tobytes() for values, _ in domains)
    known = tape.journal.derived.get(key) if remember else None
    # A table of arrays is a copy of them, which a write to any array may have outdated.
    if known is None or (known[0][1] is not None and known[2] != tape.writes):
        choices: list[list[Any]] = [[arg] for arg in args]
        for (k, one), (values, _) in zip(traced.items(), domains, strict=True):
            labels = [tape.labels[int(place)] for place in values] if is_label(one) else None
            choices[k] = labels or values.astype(one.dtype).tolist()
        table = _table([_attempt(function, given) for given in product(*choices)], function)
        tape.journal.watched.update(id(one) for some in choices for one in some)
        tape.journal.derived[key] = table, fixed, tape.writes
    start, rows, dtype, weak = tape.journal.derived[key][0]

    strides = [math.prod(shape[k + 1 :]) for k in range(len(shape))]
    place = tape.linear(*((ids, step) for (_, ids), step in zip(domains, strides, strict=True)))
    if rows is not None:
        return rows[Traced(place, np.int64)]  # type: ignore[no-any-return]
    return Traced(tape.node(Op.LOOKUP, place, start, math.prod(shape)), dtype, weak)


def _attempt(function: Callable[..., Any], given: tuple[Any, ...]) -> Any:
    try:
        return seen_within(function(*given))
    except (LookupError, ArithmeticError, AttributeError, TypeError, ValueError):
        return _MISSING


def _table(results: list[Any], function: object) -> tuple[int, Traced | None, Any, bool]:
    """Where the table starts, or else its rows; and the type of its entries."""
    tape = active()
    found = [one for one in results if one is not _MISSING]
    if not found:
        refuse(f"{getattr(function, '__name__', 'a function').strip('_')} of a traced value")
    if holds_traced(found) or all(isinstance(one, np.ndarray) for one in found):
        parts = [lift(one) for one in found]
        if len({part.shape for part in parts}) == 1:
            stacked = lift(parts)
            ids = np.full((len(results), *parts[0].shape), tape.constant(np.nan))
            ids[[one is not _MISSING for one in results]] = stacked.ids
            ids.flags.writeable = False  # a write would not reach what they were copied from
            return 0, Traced(ids, stacked.dtype), None, False
    kinds = set(map(type, found))
    numeric = all(issubclass(kind, Real | np.bool_) for kind in kinds)
    convert: Callable[[Any], float] = float if numeric else label_place
    numbers = np.array([np.nan if one is _MISSING else convert(one) for one in results])
    dtype = np.result_type(*kinds) if numeric else object
    if numeric and np.dtype(dtype).kind == "O":
        dtype = float
    return tape.table(numbers), None, dtype, numeric and kinds <= set(PYTHON_NUMBERS)


@rule(str)
def _text(value: Any) -> Any:
    return tabulate(str, value) if is_option(value) else str(value)


def is_option(value: Any) -> bool:
    """Whether it stands for a single string or object."""
    return isinstance(value, Traced) and is_label(value) and not value.ndim


def unpacked(value: Any) -> Any:
    """Options that are tuples, lists or arrays become arrays, as they do in `np.array`."""
    if isinstance(value, list | tuple):
        return [unpacked(one) for one in value]
    if is_option(value) and any(isinstance(one, _SEQUENCES) for one in active().labels):
        return tabulate(lambda one: np.array(one) if isinstance(one, _SEQUENCES) else one, value)
    return value


@rule(getattr)
def _attribute(labels: Symbolic, name: str) -> Traced:
    if not any(hasattr(label, name) for label in active().labels):
        raise AttributeError(name)
    return tabulate(getattr, labels, name, remember=True)


@rule("len of label")
def length_of(label: Traced) -> Any:
    """A plain number if all the possible options are equally long, so that one can be unpacked."""
    if not is_label(label):
        raise TypeError("len() of unsized object")
    lengths = tabulate(len, label)
    found = possibilities(lengths)
    return int(found[0][0]) if found and len(found[0]) == 1 else lengths


def compare_labels(ufunc: np.ufunc, *operands: Traced) -> Traced:
    """A ufunc of which some operand holds strings or objects."""
    tape = active()
    by_place = all(one is None or isinstance(one, str) for one in tape.labels)
    if ufunc in (np.equal, np.not_equal) and by_place and all(map(is_label, operands)):
        return Traced(tape.node(Op[ufunc.__name__.upper()], *(o.ids for o in operands)), bool)

    def on_objects(*values: Any) -> Any:
        return ufunc(*(np.fromiter([value], object) for value in values))[0]

    return tabulate(on_objects, *operands)


def entry(container: Any, index: Any) -> Traced:
    """An item of a dict, an option or the like, for each key that may be asked for."""
    if type(index) is tuple:
        return tabulate(_look_up_a_tuple, container, *index, remember=True)
    return tabulate(operator.getitem, container, index, remember=True)


def _look_up_a_tuple(container: Any, *key: Any) -> Any:
    return container[key]
