"""Read an Excel workbook."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyges.errors import InputError
from pyges.tables.numerals import Percentage
from pyges.tables.sheet import Content, Sheet, Unreadable, filled_rows

MAX_UNPACKED_BYTES = 2**30

_ZIP = b"PK\x03\x04"
_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"
_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|FFF[EF])_")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_UNCALCULATED = Unreadable(
    "a formula with no stored value (open the workbook in a spreadsheet program and save it)"
)


def is_workbook(data: bytes) -> bool:
    """Whether a file's content begins as a workbook's does."""
    return data.startswith((_ZIP, _OLD_OR_ENCRYPTED))


def parse_workbook(data: bytes, path: Path) -> list[Sheet]:
    """The sheets of a workbook, with formulas replaced by their stored values."""
    if data.startswith(_OLD_OR_ENCRYPTED):
        raise InputError(
            f"{path}: this is an old .xls workbook or one with a password; "
            "save it as .xlsx without a password"
        )
    try:
        _check_unpacked_size(data, path)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it would lose if it saved the file.
            warnings.filterwarnings("ignore", module="openpyxl")
            return _sheets(data, path)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file fails in zipfile, zlib, XML or openpyxl itself
        raise InputError(
            f"{path}: expected an Excel workbook (.xlsx), found a damaged one "
            f"or another kind of archive ({error})"
        ) from None


def _check_unpacked_size(data: bytes, path: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path}: the workbook unpacks to more than the limit of "
                f"{MAX_UNPACKED_BYTES >> 20:,} MB"
            )


def _sheets(data: bytes, path: Path) -> list[Sheet]:
    from openpyxl import load_workbook

    # openpyxl gives either formulas or their stored values, and only both together tell an empty
    # cell from a formula that was never calculated.
    typed, stored = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
        for values in (False, True)
    )
    return [
        Sheet(sheet.title, path, filled_rows(_rows(sheet, twin), path))
        for sheet, twin in zip(typed, stored, strict=True)
    ]


def _rows(typed: Any, stored: Any) -> Iterator[tuple[int, list[Content]]]:
    typed.reset_dimensions()  # some programs state a size that leaves cells out
    stored.reset_dimensions()
    # The stored values are parsed only as far as the last formula, which is usually not at all.
    stored_rows = enumerate(stored.iter_rows(), start=1)
    for number, cells in enumerate(typed.iter_rows(), start=1):
        if any(cell.data_type == "f" for cell in cells):
            values = next(row for at, row in stored_rows if at == number)
            yield number, [_result(*pair) for pair in zip(cells, values, strict=True)]
        else:
            yield number, [_content(cell) for cell in cells]


def _result(typed: Any, stored: Any) -> Content:
    is_empty_text = stored.data_type == "str"
    if typed.data_type == "f" and stored.value is None and not is_empty_text:
        return _UNCALCULATED
    return _content(stored)


def _content(cell: Any) -> Content:
    value: Content = cell.value
    if cell.data_type == "e":
        return Unreadable(f"the spreadsheet error {value}")
    if isinstance(value, str):
        return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        style = cell.number_format
        if "%" in style and "%" in _LITERAL.sub("", style):
            return Percentage(value)
        if isinstance(value, int) and style.startswith("00") and not style.strip("0"):
            return str(value).zfill(len(style))  # shown as 007, so that is its name
        return float(value)
    return value
