"""Python's lists at a traced place."""

from __future__ import annotations

from typing import Any, NoReturn

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import PYTHON_NUMBERS, is_label, lift
from pyges.custom.formulas.tracing.operations.reading import getitem, is_place
from pyges.custom.formulas.tracing.operations.tables import entry
from pyges.custom.formulas.tracing.operations.writing import at
from pyges.custom.formulas.tracing.recording.shadows import seen_within
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Traced, holds_traced


def read_list(items: Any, index: Any) -> Any:
    """An item of a list, a tuple or a range."""
    if isinstance(index, Traced) and index.dtype == bool:
        index = index.astype(int)
    if not is_place(index):
        refuse("a slice of a list whose ends depend on the solution", "Slice an array instead.")
    table, weak = _as_array(items)
    found = entry(items, index) if table is None else getitem(table, index, weak)
    if not found.ndim:
        found.source = items, (index,), active().writes, None
    return found


def _as_array(items: Any) -> tuple[Any, bool]:
    """A copy that cannot be written to, or None; and whether the numbers are Python's."""
    journal = active().journal
    if id(items) in journal.derived:
        return journal.derived[id(items)][:2]  # type: ignore[no-any-return]
    if hasattr(items[0], "_fields"):  # named tuples, whose names an array would lose
        return None, False
    leaf, levels = items, 0
    while isinstance(leaf, list | tuple | range) and leaf:
        leaf, levels = leaf[0], levels + 1
    weak = type(leaf) in PYTHON_NUMBERS or getattr(leaf, "weak", False) is True
    try:
        given = seen_within(items)
        table: Any = lift(given) if holds_traced(given) else np.array(given)
        (table.ids if isinstance(table, Traced) else table).flags.writeable = False
    except ValueError:  # it is ragged
        table = None
    table = None if table is None or is_label(table) else table
    if not isinstance(table, Traced) and not isinstance(leaf, np.ndarray):
        journal.derived[id(items)] = table, weak, items
        rows = [items]
        for _ in range(levels if table is not None else 1):
            journal.watched.update(map(id, rows))
            rows = [one for row in rows for one in row if isinstance(one, list | tuple)]
    return table, weak


def added_to_list(items: Any, index: Any, value: Any) -> list[Any]:
    """The list after `items[index] += amount`, the only write at a traced place that is followed.

    Any other is the mark of a simulation, which a graph would run more slowly than Numba does.
    """
    read = value.source if isinstance(value, Traced) and is_place(index) else None
    if read is None:
        _refuse_write(items)
    source, (place, *_), writes, added = read
    fresh = source is items and writes == active().writes and place.ids == index.ids
    if not (fresh and added and isinstance(items, list)):
        _refuse_write(items)
    totals = lift(items).astype(value.dtype)
    at(added[0], totals, index, added[1])
    return [Traced(one, value.dtype, value.weak) for one in totals.ids]


def _refuse_write(items: object) -> NoReturn:
    refuse(
        f"a write to a {type(items).__name__} at a place that depends on the solution",
        "Sum by label with np.bincount, or write the loop with cumsum and maximum.accumulate.",
    )
