"""Read a problem from a file."""

from pathlib import Path
from typing import Any

from pyges.problem import Problem
from pyges.registry import KINDS
from pyges.tables.book import Book, read_content
from pyges.tables.wording import listing, mismatch, quote


def read(path: str | Path) -> Problem[Any]:
    """The problem in a file or a folder of CSV files. Its content tells the kind and the format.

    Raises:
        InputError: The file cannot be used. The message names the line or cell, and the cause.
    """
    content = read_content(path)
    for kind in KINDS:
        if (problem := kind.read(content, Path(path))) is not None:
            return problem
    raise mismatch(str(path), " or ".join(kind.formats for kind in KINDS), _describe(content))


def _describe(content: Book | str) -> str:
    if isinstance(content, Book):
        names = [sheet.name for sheet in content.sheets]
        return f"the sheets {listing(names)}" if names else "only empty sheets"
    first_line = content.lstrip().partition("\n")[0]
    return f"text that begins {quote(first_line)}" if first_line else "an empty file"
