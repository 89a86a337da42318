"""The phrases that messages about bad input share."""

from collections.abc import Iterable

from pyges.errors import InputError

_LONGEST_QUOTE = 40
_LONGEST_LIST = 12


def mismatch(place: str, expected: str, found: str) -> InputError:
    """The error for something at `place` that is not what it should be."""
    return InputError(f"{place}: expected {expected}, found {found}")


def quote(text: str) -> str:
    """A user's text in quotes, cut short if it is long, with control characters spelt out."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def listing(names: Iterable[str]) -> str:
    """Quoted names with commas between them, cut short if there are many."""
    quoted = [quote(name) for name in names]
    if len(quoted) > _LONGEST_LIST:
        quoted[_LONGEST_LIST:] = [f"and {len(quoted) - _LONGEST_LIST:,} more"]
    return ", ".join(quoted) or "none"


def counted(count: int, thing: str) -> str:
    """A number with its noun, such as "1 row" or "2 rows"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
