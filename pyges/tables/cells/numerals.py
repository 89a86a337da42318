"""Numbers as people type them: `1,234.5`, `1.234,5`, `1 234`, `62%`."""

import re
from decimal import Decimal

POINT, COMMA = ".", ","

# Other scripts' signs, and the spaces and apostrophes that set thousands apart.
_PLAIN = str.maketrans("−–\uff0e\uff05\xa0\u202f\u2009'\u2019", "--.%     ")


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} ]\d{{3}})+"
    digits = rf"(?:\d+|{grouped})(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"([+-]?(?:{digits})(?:[eE][+-]?\d{{1,3}})?) *(%?)")


_GRAMMARS = {POINT: _grammar(POINT, COMMA), COMMA: _grammar(COMMA, POINT)}


class Percentage(float):
    """A fraction that was written with a percent sign, and so must not be scaled again."""


def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark that makes a number of it."""
    found: dict[str, float] = {}
    text = text.translate(_PLAIN).strip()
    for mark, grammar in _GRAMMARS.items():
        if match := grammar.fullmatch(text):
            thousands = COMMA if mark == POINT else POINT
            value = float(match[1].replace(thousands, "").replace(" ", "").replace(mark, POINT))
            found[mark] = Percentage(from_percent(value)) if match[2] else value
    return found


def from_percent(percent: float) -> float:
    """Move the decimal point, so that 4.1 gives the same float as typing 0.041."""
    return float(Decimal(repr(percent)).scaleb(-2))
