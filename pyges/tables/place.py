"""Adding the place in a file to an error from code that knows only the values."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pyges.errors import InputError


@contextmanager
def naming(place: str | Path) -> Iterator[None]:
    """Put `place` before the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
