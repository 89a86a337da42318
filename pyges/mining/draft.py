"""A mine on its way from a file, with each value's origin kept for error messages."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol, TypeAlias

from pyges.errors import InputError
from pyges.mining import validation
from pyges.mining.problem import Mine


class Origin(Protocol):
    """A word of a text file or a cell of a sheet."""

    def error(self, expected: str) -> InputError: ...


Origins: TypeAlias = Origin | Sequence["Origins"]


class Draft:
    """Collects the arguments of `Mine`, so that its rules serve files too."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._values: dict[str, Any] = {}
        self._origins: dict[str, Origins] = {}

    def put(self, argument: str, origins: Origins, parse: Callable[[Any], object]) -> None:
        """Set an argument to `parse` of each origin, nested in lists as the origins are."""

        def parsed(part: Origins) -> Any:
            return [parsed(each) for each in part] if isinstance(part, list) else parse(part)

        self._origins[argument] = origins
        self._values[argument] = parsed(origins)

    def put_names(
        self, thing: str, origins: Sequence[Origin], parse: Callable[[Any], str]
    ) -> list[str]:
        """Set names and check them at once, since the rest of a file refers to them."""
        self.put(f"{thing}_names", origins, parse)
        with self._locating_errors():
            return list(validation.names(thing, self._values[f"{thing}_names"], len(origins)))

    def mine(self) -> Mine:
        """The checked mine."""
        with self._locating_errors():
            return Mine(name=self._path.absolute().name, **self._values)

    @contextmanager
    def _locating_errors(self) -> Iterator[None]:
        try:
            yield
        except validation.ArgumentError as error:
            origin: Any = self._origins[error.argument]
            for position in error.index:
                # One value in the file may stand for every truck.
                origin = origin[position] if isinstance(origin, list) else origin
            raise origin.error(error.expected) from None
