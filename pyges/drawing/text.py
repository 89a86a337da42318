"""Users' names as labels. Sizes are in points."""

import re
import textwrap
import unicodedata

FONT = 8.5
SMALL_FONT = 7.5

_LETTER = 0.62  # a generous guess at the width of one, as a share of the font's size
_LINE = 1.1
# What a font cannot measure, or an SVG file cannot hold.
_UNDRAWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def shortened(name: object, longest: int = 24) -> str:
    """A name on one line. A long one loses its middle, since like names often differ at the end."""
    text = _UNDRAWABLE.sub("\ufffd", " ".join(str(name).split()))
    label, kept = text, min(len(text), longest)
    while letters(label) > longest:
        kept -= 1
        label = text[: (kept + 1) // 2] + "…" + text[len(text) - kept // 2 :]
    return label


def wrapped(name: object, longest: int, lines: int) -> str:
    """A name on at most so many lines, of which the last may be shortened."""
    parts = textwrap.wrap(shortened(name, 1000), longest, break_long_words=False)
    parts[lines - 1 :] = [" ".join(parts[lines - 1 :])]
    return "\n".join(shortened(part, longest) for part in parts if part)


def letters(text: str) -> int:
    """The length of a text, in which a Chinese character counts twice."""
    return sum(1 + (unicodedata.east_asian_width(letter) in ("W", "F")) for letter in text)


def width(text: str, font: float = FONT) -> float:
    return letters(text) * _LETTER * font


def fitted(label: str, length: float, height: float) -> str:
    """The label wrapped to fit a box in the small font, or "" if it cannot be."""
    most = max(1, int(length / width("x", SMALL_FONT)))
    lines = textwrap.wrap(label, most, break_long_words=False)
    longest = max((width(line, SMALL_FONT) for line in lines), default=0)
    fits = longest <= length and len(lines) * _LINE * SMALL_FONT <= height
    return "\n".join(lines) if fits else ""
