"""Works out which elements an index names, by NumPy's rules, when parts of it are traced."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import lift
from pyges.custom.formulas.tracing.operations.selections import aligned, along, nonzero, presence
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Symbolic, holds_traced


@dataclass
class Places:
    """The place along each axis of the source, as arrays that broadcast to the result's `shape`.

    Attributes:
        fixed: By axis, the places that are constants.
        moving: By axis, the nodes of the others. They are not negative.
        masks: Those of the result, if it is a selection.
    """

    shape: tuple[int, ...]
    fixed: dict[int, Array]
    moving: dict[int, Ids]
    masks: list[Ids | None]


def locate(shape: tuple[int, ...], index: Any, carried: Sequence[Ids | None] = ()) -> Places:
    """`carried` are the source's masks, on whose axes the index has only whole slices."""
    given = index if isinstance(index, tuple) else (index,)
    advanced = [k for k, part in enumerate(given) if not is_basic(part)]
    adjacent = not advanced or advanced[-1] - advanced[0] == len(advanced) - 1

    sizes: list[int] = []
    masks: list[Ids | None] = []
    sliced: dict[int, tuple[int, Array]] = {}
    indices: dict[int, Any] = {}
    block = axis = 0
    for part in expanded(given, len(shape)):
        if part is None:
            sizes.append(1)
            masks.append(None)
            continue
        if isinstance(part, slice):
            traced = holds_traced(part)
            steps = np.arange(shape[axis])[slice(None) if traced else part]
            sliced[axis] = len(sizes), steps
            sizes.append(len(steps))
            masks.append(
                _within(part, shape[axis]) if traced else carried[axis] if carried else None
            )
        else:
            block = len(sizes) if adjacent and not indices else block
            indices[axis] = part
        axis += 1

    inner: list[Ids | None] = []
    if any(isinstance(part, Selected) for part in indices.values()):
        fulls, inner, _ = aligned(list(indices.values()))
        indices = dict(zip(indices, fulls, strict=True))
    spread = np.broadcast_shapes(*(part.shape for part in indices.values()))
    after = (..., *[None] * (len(sizes) - block))
    sizes[block:block], masks[block:block] = spread, inner or [None] * len(spread)
    places = Places(tuple(sizes), {}, {}, masks)
    for axis, (at, steps) in sliced.items():
        places.fixed[axis] = along(steps, at + len(spread) * (at >= block), len(sizes))
    for axis, part in indices.items():
        found, constant = _along_axis(part, shape[axis], inner)
        (places.fixed if constant else places.moving)[axis] = found[after]
    return places


def is_basic(part: Any) -> bool:
    return part is None or part is ... or isinstance(part, slice)


def expanded(given: tuple[Any, ...], ndim: int) -> list[Any]:
    """With one part for each axis, besides the new axes: masks become arrays of places."""
    parts: list[Any] = []
    for part in given:
        if not (is_basic(part) or isinstance(part, Symbolic)):
            part = lift(part) if holds_traced(part) else np.asarray(part)
        if is_basic(part) or part.dtype.kind in "iu":
            parts.append(part)
        elif part.dtype == bool and part.ndim:
            parts += nonzero(part) if isinstance(part, Symbolic) else part.nonzero()
        elif isinstance(part, np.ndarray) and not part.size:
            parts.append(part.astype(int))
        else:
            refuse(f"an index of {part.dtype}", "Turn it into whole numbers with .astype(int).")
    rest = [slice(None)] * (ndim - sum(part is not None and part is not ... for part in parts))
    at = next((k for k, part in enumerate(parts) if part is ...), len(parts))
    return [*parts[:at], *rest, *parts[at + 1 :]]


def _along_axis(part: Any, size: int, masks: list[Ids | None]) -> tuple[Array, bool]:
    """Places that are not negative, and whether they are constants rather than nodes."""
    tape = active()
    masked = any(mask is not None for mask in masks)
    if isinstance(part, np.ndarray) or tape.are(Op.CONSTANT, part.ids).all():
        steps = np.asarray(part if isinstance(part, np.ndarray) else tape.values(part.ids), int)
        if ((-size <= steps) & (steps < size)).all():
            return np.asarray(steps % max(size, 1)), True
        if not masked:
            raise IndexError(f"an index is out of bounds for an axis of size {size}")
    ids = lift(part).ids
    low, high = tape.bounds.span(ids)
    if low >= 0 and high < size:
        return ids, False
    if masked and (low < -size or high >= size):  # what is left out need not be in range
        ids = tape.node(Op.WHERE, presence(masks), ids, tape.zero)
    return tape.node(Op.INDEX, ids, size), False


def _within(part: slice, size: int) -> Ids:
    """The mask of a slice whose ends are traced."""
    if isinstance(part.step, Symbolic) or part.step not in (None, 1):
        refuse("a slice with a step, whose ends depend on the solution")
    steps, inside = np.arange(size), np.ones(size, bool)
    for end, test in ((part.start, np.greater_equal), (part.stop, np.less)):
        if end is not None:
            if active().bounds.span(lift(end).ids)[0] < 0:
                end = np.where(end < 0, end + size, end)
            inside = inside & test(steps, end)
    return lift(inside).ids
