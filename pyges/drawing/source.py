"""Taking what a plot needs from a result, which may be of another kind, or edited by hand."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges.drawing.stretch import drawable
from pyges.errors import InputError

if TYPE_CHECKING:
    from pyges.results.result import Result


@contextmanager
def needing(what: str, result: object) -> Iterator[None]:
    """Turn a failure to find `what` in the result into an `InputError`."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        if not hasattr(result, "problem") or not hasattr(result, "solution"):
            found = type(result).__name__
            raise InputError(f"this plot needs a Result, but was given a {found}") from error
        raise InputError(
            f"this plot needs {what}, but the result is for {result.problem} "
            "and holds none that can be drawn"
        ) from error


def texts(result: Result, title: str, column: str) -> list[Any]:
    """A column of one of the result's tables."""
    table = {table.title: table for table in result.tables}[title]
    place = table.columns.index(column)
    return [row[place] for row in table.rows]


def numbers(result: Result, title: str, *columns: str) -> NDArray[np.float64]:
    """Columns of numbers, one to a row. A cell that is empty or infinite becomes NaN."""
    cells = np.array([texts(result, title, column) for column in columns], dtype=np.float64)
    return drawable(cells)
