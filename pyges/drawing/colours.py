"""The colours of every plot. They stay apart for readers who confuse red and green."""

from typing import Any

INK = "#1f2933"
GREY = "#8c98a4"
PALE = "#e4e9ee"
BLUE = "#2b78b8"
BLUES = ("#9ecae9", "#c9e1f3")  # in turn, so that neighbours stay apart however thin
ORANGE = "#e06c00"
RED = "#c0262d"

_SERIES = (
    BLUE,
    ORANGE,
    "#009e73",
    "#cc79a7",
    "#5b3f99",
    "#56b4e9",
    "#c9a100",
    INK,
    "#8c510a",
    GREY,
)
_DASHES = ("-", "--", ":", "-.")


def series_style(index: int) -> dict[str, Any]:
    """The colour and dashes of one line among several."""
    turn, place = divmod(index, len(_SERIES))
    return {"color": _SERIES[place], "linestyle": _DASHES[turn % len(_DASHES)]}
