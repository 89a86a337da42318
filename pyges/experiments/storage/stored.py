"""Records as plain data, and checked on their way back."""

from __future__ import annotations

import math
import reprlib
from dataclasses import fields
from functools import cache
from types import NoneType, UnionType
from typing import TYPE_CHECKING, Any, TypeVar, get_args, get_origin, get_type_hints

from pyges.errors import InputError

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

R = TypeVar("R", bound="DataclassInstance")

FORMAT = 1
"""The version of the folder's layout."""

_NOT_FINITE = ("inf", "-inf", "nan")


def to_data(record: DataclassInstance) -> dict[str, Any]:
    """A record's fields, with text for the numbers that JSON cannot spell."""
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {
        name: str(value) if isinstance(value, float) and not math.isfinite(value) else value
        for name, value in values.items()
    }


def from_data(kind: type[R], data: object) -> R:
    """The reverse of `to_data`. A field whose default is None may be missing."""
    optional = {field.name for field in fields(kind) if field.default is None}
    missing = optional.difference(data) if isinstance(data, dict) else ()
    hints = _hints(kind).items()
    return kind(**{name: entry(data, name, hint) for name, hint in hints if name not in missing})


def entry(data: object, name: str, hint: Any) -> Any:
    """One entry of a stored object, which must be of the given type."""
    if not isinstance(data, dict) or name not in data:
        raise InputError(f'expected an object with "{name}", found {reprlib.repr(data)}')
    value = data[name]
    allowed = get_args(hint) if isinstance(hint, UnionType) else (get_origin(hint) or hint,)
    if float in allowed and (value in _NOT_FINITE or (type(value) is int and abs(value) < 1e300)):
        return float(value)
    if type(value) not in allowed:
        expected = " or ".join("null" if one is NoneType else one.__name__ for one in allowed)
        raise InputError(f'expected {expected} in "{name}", found {reprlib.repr(value)}')
    return value


def check_format(data: object) -> None:
    if (found := entry(data, "format", int)) != FORMAT:
        advice = "; upgrade pyges to read it" if found > FORMAT else ""
        raise InputError(f"expected format {FORMAT}, found format {found}{advice}")


@cache
def _hints(kind: type) -> dict[str, Any]:
    return get_type_hints(kind)
