"""What Numba refuses, in a sentence."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path

from pyges.errors import InputError

BOUND = "<bound arguments>"
"""The file of the functions that are written out to call the user's."""

PREFIX = "pyges_"
"""Starts the name of an array's attribute that stands in for one of Numba's."""

_LONGEST_REASON = 200  # characters: Numba's names for types can fill a screen


class Unjittable(InputError):  # noqa: N818
    """Numba is missing, or cannot compile a function."""


def refusal(error: Exception) -> str:
    """The user's line and the reason, out of a message that goes on for pages."""
    text = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    # The innermost place comes first, and may lie in Numba itself.
    places = re.findall(r'File "(.+?)", line (\d+)', text)
    if (last := getattr(error, "loc", None)) and last.line:
        places.append((last.filename, last.line))
    own = (one for one in places if _is_users(Path(one[0]).resolve()))
    place = next((f"line {line} of {Path(file).name}" for file, line in own), "it")
    return f"Numba cannot compile {place} either: {_reason(text) or type(error).__name__}."


def _is_users(file: Path) -> bool:
    return (
        "numba" not in file.parts
        and file.parent != Path(__file__).resolve().parent
        and file.name != BOUND
    )


def _reason(text: str) -> str:
    text = re.sub(rf"\b{PREFIX}", "", text)
    if call := re.search(r">>> (.*)", text):
        reason = f"it has no {call[1]}"
    else:
        lines = (line.strip() for line in text.splitlines())
        preambles = "Failed in", "- Resolution failure"
        reason = next((one for one in lines if one and not one.startswith(preambles)), "")
    reason = re.sub(r"Module\(<module '(\S+)' from .*?>\)", r"\1", reason)
    reason = re.sub(r"Module\((\w+)\)", r"\1", reason.partition(". Raised from")[0])
    return textwrap.shorten(reason, _LONGEST_REASON, placeholder=" and so on").rstrip(".:")
