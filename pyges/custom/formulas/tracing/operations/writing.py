"""Indexing, to write."""

from __future__ import annotations

import math
import operator
from functools import reduce
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import cast, lift, narrowed
from pyges.custom.formulas.tracing.operations.piecewise import choose
from pyges.custom.formulas.tracing.operations.places import Places, is_basic, locate
from pyges.custom.formulas.tracing.operations.reading import Row, is_place
from pyges.custom.formulas.tracing.operations.selections import aligned, presence, selected
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.formulas.tracing.recording.shadows import seen, seen_within, shadow
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced, holds_traced, rule


def writable(array: Any) -> Traced:
    array = seen(array)
    target = shadow(array) if isinstance(array, np.ndarray) and array.flags.writeable else array
    if not isinstance(target, Traced) or not target.ndim or not target.ids.flags.writeable:
        refuse("a write to this view", "Assign to the array itself, as in a[i, j] = value.")
    return target


def _store(target: Traced, index: Any, ids: Ids) -> None:
    target.ids[index] = ids
    active().writes += 1


@rule(operator.setitem)
def setitem(array: Any, index: Any, value: Any) -> None:
    tape, index, value = active(), seen_within(index), seen_within(value)
    parts = index if isinstance(index, tuple) else (index,)
    if isinstance(array, Row):
        if array.leads and all(map(is_place, parts)):
            return setitem(array.array, array.index + parts, value)
        row = array.copy()
        row[index] = value
        return setitem(array.array, array.index, row)
    if isinstance(value, Row) and _is_at(value.array, value.index, array, parts):
        return None  # `a[j] += b` has already written through the view
    if (
        isinstance(value, Selected)
        and value.origin
        and _is_at(value.origin[0], value.origin[1], array, parts)
    ):
        return None
    if isinstance(array, Selected):
        return _to_selection(array, index, value)
    if isinstance(value, Traced) and value.source:
        source, place, writes, added = value.source
        fresh = writes == tape.writes and value.dtype == array.dtype
        if added and fresh and _is_at(source, place, array, parts):
            return at(added[0], array, index, added[1])
    target = writable(array)
    if not holds_traced(index):
        _store(target, index, cast(lift(value), target.dtype).ids)
        return None

    places = locate(target.shape, index)
    cells, truths, values = _hits(target, places, value)
    if all(is_place(part) or is_basic(part) for part in parts):
        tape.scatter(len(cells))
    ids, touched = target.ids.flatten(), np.unique(cells)
    rows = np.searchsorted(touched, cells)
    if places.moving and len(values) and (values == values[0]).all() and len(touched) < len(cells):
        count = tape.sums(len(touched), rows, truths, np.ones(len(cells)), True)
        ids[touched] = choose(tape.node(Op.LESS, tape.zero, count), values[0], ids[touched])
    elif _fills(target, places):
        ids[touched] = _totals(len(touched), rows, truths, values)
    else:
        # The last write to a cell wins, so each round makes the next write of every cell.
        turns = np.arange(len(cells)) - np.searchsorted(cells, cells)
        order = np.argsort(turns, kind="stable")
        for now in np.split(order, np.cumsum(np.bincount(turns))[:-1]):
            ids[cells[now]] = choose(truths[now], values[now], ids[cells[now]])
    _store(target, ..., ids.reshape(target.shape))
    return None


def _is_at(source: Any, place: Any, array: Any, parts: tuple[Any, ...]) -> bool:
    """Whether two subscripts are of the same array at the same place."""
    place = place if isinstance(place, tuple) else (place,)
    if isinstance(source, np.ndarray) != isinstance(array, np.ndarray):
        source, array = seen(source), seen(array)
    views = [(one.ids if isinstance(one, Traced) else one) for one in (source, array)]
    if not all(isinstance(view, np.ndarray) for view in views) or len(place) != len(parts):
        return False
    return views[0].__array_interface__ == views[1].__array_interface__ and all(
        map(_is_same_part, place, parts)
    )


def _is_same_part(a: Any, b: Any) -> bool:
    if isinstance(a, slice) and isinstance(b, slice):
        return all(map(_is_same_part, (a.start, a.stop, a.step), (b.start, b.stop, b.step)))
    return a is b or (is_place(a) and is_place(b) and bool(lift(a).ids == lift(b).ids))


def _fills(target: Traced, places: Places) -> bool:
    """Whether the index is a whole permutation of a vector, which writes each cell just once."""
    if target.ndim != 1 or not places.moving or any(mask is not None for mask in places.masks):
        return False
    items = active().bounds.items(places.moving[0])
    whole = items is not None and places.moving[0].size == target.size
    return whole and np.array_equal(items, np.arange(target.size))  # type: ignore[arg-type]


def _hits(target: Traced, places: Places, value: Any) -> tuple[Array, Ids, Ids]:
    """Each cell that an element may be written to, whether it is, and the element; by cell."""
    tape = active()
    frame = selected(Traced(np.broadcast_to(tape.zero, places.shape), bool), places.masks)
    if isinstance(frame, Selected):
        (_, value), masks, _ = aligned([frame, value])
        if all(mask is None for mask in masks):
            refuse("a write of a whole array through a mask", "Use np.where(mask, new, old).")
    values = cast(lift(value), target.dtype).ids
    values = values.reshape(values.shape[max(values.ndim - len(places.shape), 0) :])

    sizes = [target.shape[axis] for axis in places.moving]
    shape, more = (*places.shape, *sizes), (..., *[None] * len(sizes))
    tape.reserve(math.prod(shape))
    steps = {axis: fixed[more] for axis, fixed in places.fixed.items()}
    tests = [presence(places.masks)[more]] if isinstance(frame, Selected) else []
    for (axis, ids), options in zip(
        places.moving.items(), np.indices(sizes, sparse=True), strict=True
    ):
        steps[axis] = options
        tests.append(tape.node(Op.EQUAL, ids[more], tape.constant(options)))
    truths = reduce(tape.multiply, tests) if tests else tape.one
    cells = np.ravel_multi_index([steps[axis] for axis in range(target.ndim)], target.shape)
    cells, truths, values = (
        np.broadcast_to(a, shape).ravel() for a in (cells, truths, values[more])
    )
    order = np.argsort(cells, kind="stable")
    return cells[order], truths[order], values[order]


def _totals(count: int, rows: Array, truths: Ids, values: Ids) -> Ids:
    """For each row, the sum of its values whose truth is 1."""
    tape = active()
    if tape.are(Op.CONSTANT, values).all() and np.isfinite(tape.values(values)).all():
        return tape.sums(count, rows, truths, tape.values(values), True)
    terms = values if (truths == tape.one).all() else tape.gate(truths, values)
    return tape.sums(count, rows, terms, np.ones(len(rows)), True)


@rule("ufunc.at")
def at(ufunc: np.ufunc, array: Any, index: Any, value: Any) -> None:
    tape, target = active(), writable(array)
    places = locate(target.shape, index)
    value = value if isinstance(value, Selected) else lift(value)
    if target.dtype.kind != "f" and value.dtype.kind == "f":
        refuse(f"{ufunc.__name__}.at of real numbers on whole ones", "Make the array of floats.")
    cells, truths, values = _hits(target, places, value)
    ids = target.ids.flatten()
    if ufunc in (np.add, np.subtract) and target.dtype != bool:
        touched = np.unique(cells)
        added = _totals(len(touched), np.searchsorted(touched, cells), truths, values)
        total = tape.linear((ids[touched], 1), (added, 1 if ufunc is np.add else -1))
        ids[touched] = narrowed(total, target.dtype)
    else:
        turns = np.arange(len(cells)) - np.searchsorted(cells, cells)
        order = np.argsort(turns, kind="stable")
        for now in np.split(order, np.cumsum(np.bincount(turns))[:-1]):
            old = ids[cells[now]]
            new = ufunc(Traced(old, target.dtype), Traced(values[now], target.dtype))
            ids[cells[now]] = choose(truths[now], cast(new, target.dtype).ids, old)
    _store(target, ..., ids.reshape(target.shape))


def _to_selection(array: Selected, index: Any, value: Any) -> None:
    picked = isinstance(index, Selected) and index.dtype == bool
    if not (picked or index is ... or (isinstance(index, slice) and index == slice(None))):
        refuse("a write into a selection", "Use np.where(mask, new, old) on the whole array.")
    (old, new, chosen), masks, _ = aligned([array, value, index if picked else True])
    if old is not array.full:
        refuse("a write into a selection", "Use np.where(mask, new, old) on the whole array.")
    there = active().multiply(presence(masks), chosen.ids)
    array.full = Traced(choose(there, cast(new, old.dtype).ids, old.ids), old.dtype)
    if array.origin:
        setitem(array.origin[0], array.origin[1], Selected(array.full, array.masks))
