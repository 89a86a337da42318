"""Read a shop in any of its formats."""

from pathlib import Path

from pyges.scheduling.problem import Shop
from pyges.scheduling.read_benchmark import is_benchmark, read_benchmark
from pyges.tables.book import Book

FORMATS = "a shop (benchmark text)"


def read_shop(content: Book | str, path: Path) -> Shop | None:
    """The shop that a file's sheets or text describe; None if they are not meant as one."""
    if isinstance(content, str) and is_benchmark(content):
        return read_benchmark(content, path)
    return None
