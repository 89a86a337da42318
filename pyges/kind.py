"""What a problem's folder hands to the registry."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyges.problem import Problem
from pyges.tables.book import Book


@dataclass(frozen=True)
class Example:
    """A bundled instance that `pyges example` writes for the user to edit."""

    default_path: str
    description: str
    write: Callable[[Path], None]
    command: str = "solve"  # the one that takes the file


@dataclass(frozen=True)
class Kind:
    """A kind of problem that can come from a file.

    Attributes:
        formats: What its files look like, for the message about a file that no kind knows.
        read: Gives the problem in a file's sheets or text, or None if they are of another kind.
        examples: Its bundled instances, by name.
    """

    formats: str
    read: Callable[[Book | str, Path], Problem[Any] | None]
    examples: Mapping[str, Example]
