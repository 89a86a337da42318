"""Tables as CSV files and Excel workbooks, in which a name is never a formula or a number."""

from __future__ import annotations

import csv
import datetime
import errno
import io
import os
import re
from typing import TYPE_CHECKING

from pyges.errors import OutputError
from pyges.tables.sheets.sheet import MAX_ROWS
from pyges.tables.writing.atomic import reporting_failure, write_atomically, write_together
from pyges.tables.writing.table import DateText

if TYPE_CHECKING:
    from collections.abc import Iterable
    from pathlib import Path

    from openpyxl.worksheet.worksheet import Worksheet

    from pyges.tables.writing.table import Table, Value

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NOT_XML = r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
# An underscore is escaped too where it would be taken for the start of an escape, as in _x0010_.
_NEEDS_ESCAPE = re.compile(rf"{_NOT_XML}|_(?=x[0-9A-Fa-f]{{4}}(_|{_NOT_XML}))")
_WIDEST_COLUMN = 80
_PORTRAIT_WIDTH = 85  # characters


def write_book(path: Path, tables: Iterable[Table]) -> None:
    """Write a workbook, or a folder of CSV files if the path has no suffix."""
    if path.suffix.lower() == ".xlsx":
        write_workbook(path, tables)
    elif path.suffix:
        raise OutputError(
            f"{path}: there are several tables, so give a name that ends in .xlsx, "
            "or one without a suffix for a folder of CSV files"
        )
    else:
        with reporting_failure(path):
            path.mkdir(exist_ok=True)
        write_together(
            (path / f"{table.title.lower().replace(' ', '-')}.csv", _as_csv(table))
            for table in tables
        )


def write_csv(path: str | os.PathLike[str], table: Table) -> None:
    """Write one table, with its header in the first row."""
    write_atomically(path, _as_csv(table))


def write_workbook(path: str | os.PathLike[str], tables: Iterable[Table]) -> None:
    """Write each table to a sheet that bears its title."""
    from openpyxl import Workbook

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for table in tables:
        if len(table.rows) >= MAX_ROWS:
            raise OutputError(f"cannot write {path}: a sheet holds {MAX_ROWS:,} rows, so use .csv")
        # Excel refuses a sheet's name of over 31 characters.
        name = table.title if len(table.title) <= 31 else table.title.partition(",")[0][:31]
        _fill(workbook.create_sheet(name), table)
    buffer = io.BytesIO()
    with reporting_failure(path):  # openpyxl puts each sheet on disk first
        try:
            workbook.save(buffer)
        except Exception as error:
            # Where lxml is installed it does the writing, and reports a full disk as "IO_ENOSPC".
            if str(error).startswith("IO_"):
                code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
                raise OSError(code, os.strerror(code)) from error
            raise
    write_atomically(path, buffer.getvalue())


def csv_text(text: str) -> str:
    """Text as a CSV file holds it: after an apostrophe, if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def workbook_text(text: str) -> str:
    """Text as a workbook holds it: with Excel's escapes for the characters that XML forbids."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _as_csv(table: Table) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [csv_text(value) if isinstance(value, str) else value for value in row]
        for row in _with_header(table)
    )
    text = buffer.getvalue()
    # Excel needs a byte-order mark to recognise UTF-8, but simple scripts trip over one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def _with_header(table: Table) -> list[list[Value]]:
    return [[*table.columns], *table.rows]


def _fill(sheet: Worksheet, table: Table) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows = _with_header(table)
    for row, values in enumerate(rows, start=1):
        for column, value in enumerate(values, start=1):
            if isinstance(value, DateText):
                cell = sheet.cell(row, column, datetime.datetime.fromisoformat(value))
                cell.number_format = "yyyy-mm-dd hh:mm:ss"[: len(value)]
            elif isinstance(value, str):
                cell = sheet.cell(row, column, workbook_text(value))
                cell.data_type = "s"  # or openpyxl would store "=1+1" as a formula
                cell.number_format = "@"  # or Excel would turn "007" into 7 once it is edited
            elif value is not None:
                sheet.cell(row, column, value)

    for column, entries in enumerate(zip(*rows, strict=True), start=1):
        sheet.cell(1, column).font = Font(bold=True)
        longest = max(len(str(entry)) for entry in entries if entry is not None)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 4, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions
    _set_up_printing(sheet)


def _set_up_printing(sheet: Worksheet) -> None:
    """One page wide, with the header on every page."""
    from openpyxl.worksheet.properties import PageSetupProperties

    is_wide = sum(column.width for column in sheet.column_dimensions.values()) > _PORTRAIT_WIDTH
    sheet.page_setup.orientation = "landscape" if is_wide else "portrait"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    sheet.print_title_rows = "1:1"
    sheet.print_options.gridLines = True
    if sheet.oddFooter is not None:
        sheet.oddFooter.center.text = "&A, page &P of &N"
