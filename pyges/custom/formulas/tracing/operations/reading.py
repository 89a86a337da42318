"""Indexing, to read."""

from __future__ import annotations

import math
import operator
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations import scalars
from pyges.custom.formulas.tracing.operations.casting import lift, numbers_of, plain
from pyges.custom.formulas.tracing.operations.partitions import Route
from pyges.custom.formulas.tracing.operations.places import Places, expanded, is_basic, locate
from pyges.custom.formulas.tracing.operations.selections import aligned, cut, place_of, selected
from pyges.custom.formulas.tracing.operations.tables import entry, is_option
from pyges.custom.formulas.tracing.recording.journal import root_of
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.formulas.tracing.recording.shadows import seen, seen_within
from pyges.custom.formulas.tracing.recording.tape import active
from pyges.custom.formulas.tracing.recording.values import (
    RULES,
    Selected,
    Traced,
    holds_traced,
    rule,
)


class Row(Traced):
    """A view such as `a[j]` for a traced j. It is read late: `a[j][k]` is one look-up."""

    def __init__(self, array: Any, index: tuple[Any, ...], weak: bool) -> None:
        self.array, self.index, self._weak_items = array, index, weak
        self.dtype, self.weak, self._writes = array.dtype, False, -1

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(self.array.shape[len(self.index) :] if self.leads else self.ids.shape)

    @property
    def leads(self) -> bool:
        """Whether its index has no slices, so that a further one just goes on from it."""
        return all(map(is_place, self.index))

    @property
    def ids(self) -> Ids:
        if self._writes != active().writes:
            self._writes = active().writes
            self._ids = _gather(seen(self.array), self.index).ids
            self._ids.flags.writeable = False  # a write to a view of this would be lost
        return self._ids


def is_place(part: Any) -> bool:
    if isinstance(part, Traced):
        return not part.ndim and part.dtype.kind in "iu"
    return isinstance(part, int | np.integer) and not isinstance(part, bool)


@rule(operator.getitem)
def getitem(array: Any, index: Any, weak: bool = False) -> Any:
    """For a traced array, or a plain one with a traced index."""
    index = seen_within(index)
    parts = index if isinstance(index, tuple) else (index,)
    is_table = type(array) is np.ndarray and len(parts) == array.ndim
    if is_table and all(map(is_place, parts)) and holds_traced(parts):
        return _element(array, parts, weak)
    if isinstance(array, Selected):
        return _of_selection(array, parts)
    if isinstance(array, Row) and array.leads and all(map(is_place, parts)):
        return getitem(seen(array.array), array.index + parts, array._weak_items)
    if is_option(array):
        return entry(array, index)
    if not holds_traced(index):
        return Traced((array.ids if array.ndim else array.ids.copy())[index], array.dtype)
    if not all(is_place(part) or is_basic(part) for part in parts):
        return _gather(array, index)
    if any(isinstance(part, slice) and holds_traced(part) for part in parts):
        found = _gather(array, index)
        found.origin = array, index
        return found
    if len(parts) < array.ndim or any(map(is_basic, parts)):
        return Row(array, parts, weak)
    return _element(array, parts, weak)


def _element(array: Any, parts: tuple[Any, ...], weak: bool) -> Traced:
    """The number at places of which some are traced."""
    node = None
    if type(array) is np.ndarray and array.dtype.kind in "biuf":
        node = scalars.look_up(_stored(array), array.shape, parts)
    found = _gather(array, parts) if node is None else Traced(np.int32(node), array.dtype)
    found.source, found.weak = (array, parts, active().writes, None), weak
    return found


def _gather(array: Any, index: Any, carried: Any = ()) -> Any:
    places = locate(array.shape, index, carried)
    active().reserve(math.prod(places.shape))
    if not places.moving:
        source = array.ids if isinstance(array, Traced) else plain(array)
        found = source[tuple(places.fixed[axis] for axis in range(array.ndim))]
        ids = found if isinstance(array, Traced) else lift(found).ids
    elif isinstance(array, Traced):
        ids = _pick(array.ids, places)
    else:
        ids = _look_up(_stored(plain(array)), array.shape, places)
    if np.shape(ids) != places.shape:
        ids = np.broadcast_to(ids, places.shape).copy()
    return selected(Traced(ids, array.dtype), places.masks)


def _stored(table: Array) -> int:
    """Spares a loop the hashing of a large table for each of its look-ups."""
    tape, root = active(), root_of(table)
    key = table.ctypes.data, table.shape, table.strides, table.dtype
    if key not in tape.journal.derived:
        tape.journal.derived[key] = tape.table(numbers_of(table)), root
        tape.journal.watched.add(id(root))
    start: int = tape.journal.derived[key][0]
    return start


def _strides(shape: Any) -> list[int]:
    return [math.prod(shape[axis + 1 :]) for axis in range(len(shape))]


def _look_up(start: int, shape: tuple[int, ...], places: Places) -> Ids:
    tape, strides = active(), _strides(shape)
    place = tape.linear(*((ids, strides[axis]) for axis, ids in places.moving.items()))
    offset = sum(steps * strides[axis] for axis, steps in places.fixed.items())
    reach = 1 + sum((shape[axis] - 1) * strides[axis] for axis in places.moving)
    return tape.node(Op.LOOKUP, place, start + offset, reach)


def _pick(ids: Ids, places: Places) -> Ids:
    tape = active()
    if tape.are(Op.CONSTANT, ids).all():
        return _look_up(tape.table(tape.values(ids)), ids.shape, places)
    sizes = [ids.shape[axis] for axis in places.moving]
    place = tape.linear(*zip(places.moving.values(), _strides(sizes), strict=True))
    rows = ids.transpose(*places.fixed, *places.moving).reshape(-1, width := math.prod(sizes))
    strides = _strides([ids.shape[axis] for axis in places.fixed])
    row = sum(steps * stride for steps, stride in zip(places.fixed.values(), strides, strict=True))
    used = np.unique(row)
    rows, row = rows[used], np.searchsorted(used, row)
    if width > 1 and rows.size and tape.are(Op.LOOKUP, rows).all():
        # Picking among evenly spaced look-ups, as in d[p][:, p], is one look-up.
        a, b, c = np.moveaxis(tape.fields.data[rows], -1, 0)
        step = int(b[0, 1] - b[0, 0])
        if step > 0 and not (np.diff(a).any() or np.diff(c).any() or (np.diff(b) - step).any()):
            joint = tape.linear((a[row, 0], 1), (place, step))
            return tape.node(Op.LOOKUP, joint, b[row, 0], c[row, 0] + step * (width - 1))
    key = "operands", rows.tobytes()
    if key not in tape.journal.derived:
        tape.journal.derived[key] = tape.list_operands(rows.ravel())
    return tape.node(Op.PICK, place, tape.journal.derived[key] + row * width, width)


def _of_selection(array: Selected, given: tuple[Any, ...]) -> Any:
    first, mask = given[0] if given else None, array.masks[0]
    if len(given) == 1 and mask is not None and array.ndim == 1:
        if isinstance(array, Route) and (trimmed := array.trimmed(first)) is not None:
            return trimmed
        if isinstance(first, Selected) and first.dtype == bool:
            (full, chosen), (both,), _ = aligned([array, first])
            return full[chosen if both is None else chosen & Traced(both, bool)]
        if array.least is not None and isinstance(first, slice) and not holds_traced(first):
            if min(first.start or 0, first.step or 1) >= 0 <= (first.stop or -1) <= array.least:
                return cut(array, array.least)[first]
        elif array.least is not None and first is not None and first is not ...:
            places = first.full if isinstance(first, Selected) else lift(first)
            if places.dtype == bool or active().bounds.span(places.ids)[0] >= 0:
                return array.full[first]  # NumPy raises if it is past the end
        elif isinstance(first, int | np.integer):
            order = 1 if first >= 0 else -1
            return array.full[::order][place_of(mask[::order], max(first, ~first))]
    parts = [part for part in expanded(given, array.ndim) if part is not None]
    for part, mask in zip(parts, array.masks, strict=True):
        if mask is not None and (
            not isinstance(part, slice) or holds_traced(part) or part != slice(None)
        ):
            return lift(array)[given]
    return _gather(array.full, given, array.masks)


@rule(np.take, "take")
def _take(a: Any, indices: Any, axis: int | None = None, *, mode: str = "raise") -> Any:
    a = lift(a) if holds_traced(a) else plain(a)
    a, axis = (a.ravel(), 0) if axis is None else (a, axis % a.ndim)
    indices = indices if isinstance(indices, Selected) else lift(indices)
    indices, size = indices.astype(int), a.shape[axis]
    if mode != "raise":
        indices = indices % size if mode == "wrap" else indices.clip(0, size - 1)
    return _gather(a, (*[slice(None)] * axis, indices))


def along_axis(shape: tuple[int, ...], indices: Any, axis: int) -> tuple[Any, ...]:
    grid: list[Any] = list(np.indices(shape, sparse=True))
    grid[axis] = indices
    return tuple(grid)


@rule(np.take_along_axis)
def _take_along_axis(arr: Any, indices: Any, axis: int | None = -1) -> Any:
    arr = arr.ravel() if axis is None else arr
    return getitem(arr, along_axis(arr.shape, indices, axis or 0))


@rule(np.compress)
def _compress(condition: Any, a: Any, axis: int | None = None) -> Any:
    return _take(a, np.flatnonzero(condition), axis)


RULES["compress"] = lambda a, condition, axis=None: _compress(condition, a, axis)


@rule(np.extract)
def _extract(condition: Any, arr: Any) -> Any:
    return _compress(condition, arr)
