"""Arrays whose length depends on the solution, kept whole beside a mask for each axis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import lift, truth
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced, rule

KEEP_LENGTH = (
    "End a selection in a sum, a count, min or max, or keep the length with np.where(mask, a, 0). "
    "Give np.bincount its minlength."
)


def selected(full: Traced, masks: Sequence[Ids | None], least: int | None = None) -> Any:
    return full if all(mask is None for mask in masks) else Selected(full, list(masks), least)


def along(array: Any, axis: int, ndim: int) -> Any:
    """A vector, shaped to lie along one of so many axes."""
    return array.reshape([-1 if k == axis else 1 for k in range(ndim)])


def presence(masks: Sequence[Ids | None], axes: Sequence[int] | None = None) -> Ids:
    """Nodes that say which elements are there, by the masks of these axes."""
    found = [
        along(mask, axis, len(masks))
        for axis, mask in enumerate(masks)
        if mask is not None and (axes is None or axis in axes)
    ]
    return reduce(active().multiply, found) if found else active().one


def cut(value: Selected, length: int) -> Traced:
    """The start of a vector of which only a tail may be missing."""
    ids = value.full.ids[:length]
    return Traced(np.append(ids, np.full(length - len(ids), active().zero)), value.dtype)


def aligned(args: Sequence[Any]) -> tuple[list[Any], list[Ids | None], int | None]:
    """Operands that are broadcast together: each in full, and the masks and `least` of all."""
    parts: list[Any] = [arg if isinstance(arg, Selected) else lift(arg) for arg in args]
    tails = [p for p in parts if isinstance(p, Selected) and p.least is not None and p.ndim == 1]
    lengths = {p.shape[-1] for p in parts if isinstance(p, Traced) and p.ndim} - {1}
    if tails and lengths:  # NumPy raises unless the lengths agree
        parts = [cut(p, max(lengths)) if any(p is t for t in tails) else p for p in parts]
    ndim = max(part.ndim for part in parts)
    masks: list[Ids | None] = [None] * ndim
    agree = True
    for axis in range(-ndim, 0):
        reach = [part for part in parts if part.ndim >= -axis]
        own = [part.masks[axis] if isinstance(part, Selected) else None for part in reach]
        if (first := next((mask for mask in own if mask is not None), None)) is not None:
            masks[axis] = first
            agree &= all(
                whole(part).shape[axis] == 1 if mask is None else active().same(first, mask)
                for part, mask in zip(reach, own, strict=True)
            )
    if not agree:
        return [lift(part) for part in parts], [None] * ndim, None
    leasts = {part.least for part in parts if isinstance(part, Selected)}
    fulls = [whole(part) for part in parts]
    return fulls, masks, leasts.pop() if len(leasts) == 1 else None


def whole(value: Any) -> Traced:
    return value.full if isinstance(value, Selected) else lift(value)


def across(function: Callable[..., Traced], *args: Any) -> Any:
    """An elementwise function, some of whose arguments may be selections."""
    if not any(isinstance(arg, Selected) for arg in args):
        return function(*args)
    fulls, masks, least = aligned(args)
    return selected(function(*fulls), masks, least)


def count_of(mask: Ids) -> Traced:
    tape = active()
    tape.lists.note_count(count := tape.total(mask, whole=True), mask)
    return Traced(count, np.int64, weak=True)


def place_of(mask: Ids, ranks: Any) -> Traced:
    """Where the selected items of these ranks are. It is past the end if there are too few."""
    before = Traced(active().chain(Op.SUM, mask), np.int64)
    places: Traced = (before <= np.expand_dims(ranks, -1)).sum(axis=-1)
    return places


@rule("fixed length")
def _fixed(value: Selected) -> Traced:
    """A selection as an ordinary array, if its length is in fact the same for every solution."""
    tape, full = active(), value.full
    for axis, mask in enumerate(value.masks):
        if mask is None:
            continue
        if value.least:
            # The labels were not shown to stay under minlength. If one does not, NaN says so.
            start = np.take(full.ids, range(value.least), axis)
            nan = tape.constant(np.nan)
            full = Traced(tape.node(Op.WHERE, mask[value.least], nan, start), full.dtype)
        elif (count := tape.bounds.count(mask)) and count[0] == count[1]:
            places = place_of(mask, np.arange(int(count[0])))
            tape.bounds.limit(places.ids, 0, len(mask) - 1)
            full = full[(*[slice(None)] * axis, places)]
        else:
            refuse("this use of an array whose length depends on the solution", KEEP_LENGTH)
    return full


@rule(np.nonzero, "nonzero")
def nonzero(value: Any) -> tuple[Selected, ...]:
    full = lift(value)
    mask = truth(full)
    return tuple(Selected(lift(k.ravel()), [mask.flatten()]) for k in np.indices(full.shape))


@rule(np.flatnonzero)
def _flatnonzero(value: Any) -> Selected:
    return nonzero(np.ravel(lift(value)))[0]


@rule(np.argwhere)
def _argwhere(value: Any) -> Selected:
    places = nonzero(value)
    return Selected(np.stack([one.full for one in places], 1), [places[0].masks[0], None])  # type: ignore[arg-type]


@rule(np.ix_)
def _ix(*vectors: Any) -> tuple[Any, ...]:
    mesh = []
    for axis, given in enumerate(vectors):
        vector = (
            given if isinstance(given, Selected) or not isinstance(given, list) else lift(given)
        )
        vector = np.asarray(vector) if isinstance(vector, range | tuple) else vector
        vector = np.nonzero(vector)[0] if vector.dtype == bool else vector
        mesh.append(vector[tuple(slice(None) if k == axis else None for k in range(len(vectors)))])
    return tuple(mesh)


@rule(np.shape, ".shape")
def shape_of(value: Any) -> tuple[Any, ...]:
    if not isinstance(value, Selected):
        return lift(value).shape
    sizes = zip(value.full.shape, value.masks, strict=True)
    return tuple(size if mask is None else count_of(mask) for size, mask in sizes)


@rule(np.size, ".size")
def _size(value: Any, axis: int | None = None) -> Any:
    shape = shape_of(value)
    return reduce(lambda a, b: a * b, shape, 1) if axis is None else shape[axis]


@rule(np.ndim)
def _ndim(value: Any) -> int:
    return whole(value).ndim
