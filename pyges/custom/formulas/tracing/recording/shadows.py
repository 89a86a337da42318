"""Plain arrays that traced values are written to.

`np.zeros(k)` cannot hold a node, so its memory gets a twin of node ids. From then on the hooks
hand out that twin, viewed alike, in place of the array and of every view of it.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided

from pyges.custom.formulas.tracing.errors import Impure
from pyges.custom.formulas.tracing.recording.journal import root_of
from pyges.custom.formulas.tracing.recording.nodes import Array
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Listed, Traced


def note_write(array: Array) -> None:
    """Comes before any write to a plain array."""
    tape = active()
    if tape.journal.is_users(array):
        refuse(
            "a write to an array that was there before the call",
            "A compiled function has no state. Make the array inside it, or write to a .copy().",
            Impure,
        )
    tape.journal.touch(root_of(array))
    tape.writes += 1


def shadow(array: Array) -> Traced:
    """The twin of an array, which is made if there is none."""
    tape, root = active(), root_of(array)
    if id(root) not in tape.shadows:
        note_write(array)
        if root.dtype.kind not in "biuf":
            refuse(f"a write to an array of {root.dtype}", "Use an array of numbers.")
        memory = as_strided(root, (root.size,), (root.itemsize,))
        tape.shadows[id(root)] = root, tape.constant(memory)
    twin: Traced = seen(array)
    return twin


def seen(value: Any) -> Any:
    """The twin of an array that has one, and anything else as it is."""
    if not isinstance(value, np.ndarray) or not (shadows := active().shadows):
        return value
    if (found := shadows.get(id(root_of(value)))) is None or not value.size:
        return value
    root, ids = found
    if value.dtype != root.dtype:
        refuse("a view of an array as another type", "Use .astype().")
    offset = (value.ctypes.data - root.ctypes.data) // root.itemsize * ids.itemsize
    strides = [stride // root.itemsize * ids.itemsize for stride in value.strides]
    return Traced(np.ndarray(value.shape, ids.dtype, ids.data, offset, strides), value.dtype)


def iterated(value: Any) -> Any:
    """Like `seen`, for a loop that may write traced values to the vector that it runs over."""
    if type(value) is np.ndarray and value.ndim == 1 and not active().journal.is_users(value):
        return (seen(value)[i] for i in range(len(value)))
    return seen(value)


def seen_within(value: Any) -> Any:
    """Like `seen`, and inside lists and tuples too. A `Listed` becomes its array."""
    if isinstance(value, Listed):
        return value.array
    if type(value) in (list, tuple) and (active().shadows or active().lists.masks):
        items = [seen_within(one) for one in value]
        changed = any(new is not old for new, old in zip(items, value, strict=True))
        return type(value)(items) if changed else value
    return seen(value)
