"""A long column, from a sheet or from memory, that is read all at once."""

from __future__ import annotations

import datetime
import enum
import math
import re
import reprlib
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyges.errors import InputError
from pyges.tables.dates import parse_clock, parse_day, split
from pyges.tables.numerals import COMMA, POINT, readings
from pyges.tables.sheet import Cell, Row, Sheet, Unreadable
from pyges.tables.wording import mismatch, quote

_SAMPLE = 100
_MISSING = frozenset(["", "-", "--", "–", "?", "na", "n/a", "#n/a", "nan", "null", "none"])
_FLAGS = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}
_DECIMAL = re.compile(r"-?\d+(\.\d+)?([eE][-+]?\d+)?")
_THREE_DECIMALS = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")


class Holds(enum.Enum):
    """What a cell or a column holds."""

    NOTHING = enum.auto()
    NUMBER = enum.auto()
    DATE = enum.auto()  # with or without a time of day
    CLOCK = enum.auto()
    TEXT = enum.auto()


def is_missing(content: Any) -> bool:
    """Whether a cell is empty, or says that it has no value."""
    if isinstance(content, str):
        return content.casefold() in _MISSING
    if isinstance(content, Unreadable):
        return content.description.endswith("#N/A")
    return content is None or str(content) in ("nan", "NaT")


def holds(content: Any) -> Holds:
    """What one cell holds."""
    if is_missing(content):
        return Holds.NOTHING
    if isinstance(content, str):
        if readings(content):
            return Holds.NUMBER
        day, clock = split(content)
        if parse_day(day):
            return Holds.DATE
        return Holds.CLOCK if not day and parse_clock(clock) else Holds.TEXT
    if isinstance(content, datetime.date | np.datetime64):
        return Holds.DATE
    if isinstance(content, datetime.time | datetime.timedelta):
        return Holds.CLOCK
    return Holds.NUMBER if isinstance(content, Number) else Holds.TEXT


def mostly(contents: Iterable[Any]) -> Holds:
    """What most of the filled cells hold, so that one slip does not hide what a column is."""
    counts = Counter(map(holds, contents))
    del counts[Holds.NOTHING]
    return max(counts, key=counts.__getitem__, default=Holds.NOTHING)


def spread(items: Any) -> Any:
    """A sample from all along a list or an array."""
    return items[:: len(items) // _SAMPLE + 1]


class Field:
    """A named column of values in memory."""

    def __init__(self, name: str, contents: Sequence[Any] | NDArray[Any]) -> None:
        self.name, self.contents = name, contents
        self.notes: list[str] = []

    @cached_property
    def holds(self) -> Holds:
        """What the column holds, for the most part."""
        found = mostly(spread(self.contents))
        if found is Holds.NOTHING:
            return mostly(spread([each for each in self.contents if not is_missing(each)]))
        return found

    def place(self, index: int) -> str:
        """How a message names one value."""
        return f"{self.name}[{index}]"

    def error(self, index: int, expected: str) -> InputError:
        """The error for a value that is not what it should be."""
        content = self.contents[index]
        plain = content.item() if isinstance(content, np.generic) else content
        return mismatch(self.place(index), expected, reprlib.repr(plain))

    def require(self, good: NDArray[np.bool_], expected: str) -> None:
        """Refuse the first value that is not `good`."""
        if not good.all():
            raise self.error(int(good.argmin()), expected)

    def numbers(self) -> NDArray[np.float64]:
        """The values, with NaN for those that are missing. Yes and no are 1 and 0."""
        if isinstance(self.contents, np.ndarray) and self.contents.dtype.kind in "biuf":
            return self.contents.astype(np.float64)
        return np.array([self._value(*each) for each in enumerate(self.contents)], dtype=np.float64)

    def _value(self, index: int, content: Any) -> float:
        if is_missing(content):
            return math.nan
        flag = _FLAGS.get(str(content).casefold())
        return self._number(index, content) if flag is None else flag

    def _number(self, index: int, content: Any) -> float:
        if not isinstance(content, np.complexfloating | np.datetime64 | np.timedelta64):
            try:
                return float(content)
            except (TypeError, ValueError, OverflowError):
                pass
        raise self.error(index, "a number")


class SheetField(Field):
    """One column of some rows of a sheet."""

    def __init__(self, name: str, sheet: Sheet, rows: Sequence[Row], column: int) -> None:
        contents = [row.contents[column] if column < len(row.contents) else None for row in rows]
        super().__init__(name, contents)
        self._sheet, self._rows, self._column = sheet, rows, column

    def place(self, index: int) -> str:
        return self._cell(index).place

    def error(self, index: int, expected: str) -> InputError:
        return self._cell(index).error(expected)

    def _cell(self, index: int) -> Cell:
        return Cell(self._sheet, self._rows[index], self._column)

    def _number(self, index: int, content: Any) -> float:
        if isinstance(content, str):
            if self._has_decimal_points and _DECIMAL.fullmatch(content):
                return float(content)  # ten times quicker than asking the cell
            if self._fixed_mark:
                return float(content.replace(COMMA, POINT))
        return self._cell(index).number()

    @cached_property
    def _texts(self) -> list[str]:
        return [each for each in self.contents if isinstance(each, str) and not is_missing(each)]

    @cached_property
    def _has_decimal_points(self) -> bool:
        if self._sheet.delimiter == COMMA:
            return not any(COMMA in text for text in self._texts)
        return self._sheet.decimal_mark(self._column) == POINT

    @cached_property
    def _fixed_mark(self) -> str | None:
        """The customary decimal mark, if it alone can settle a column such as 1,250 and 1,375.

        Meters often write three decimals throughout. Were they thousands, every value would be
        off by the same factor, which spoils no forecast; a note tells the user all the same.
        """
        marks = {(found := _THREE_DECIMALS.fullmatch(text)) and found[1] for text in self._texts}
        customary = marks == {POINT} or (marks == {COMMA} and self._sheet.delimiter == ";")
        if not customary or self._sheet.decimal_mark(self._column):
            return None
        example = self._texts[0]
        self.notes.append(
            f"Numbers such as {quote(example)} in {quote(self.name)} were read as decimals, "
            "not as thousands."
        )
        return marks.pop()
