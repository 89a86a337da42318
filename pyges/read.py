"""Read a problem from a file."""

from pathlib import Path
from typing import Any

from pyges.mining.read_ampl import read_ampl
from pyges.problem import Problem
from pyges.tables.text import read_text


def read(path: str | Path) -> Problem[Any]:
    """The problem that a file describes."""
    return read_ampl(read_text(path), Path(path))
