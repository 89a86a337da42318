"""The space of options that have no order."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Sequence, Set
from typing import Any

import numpy as np

from pyges.custom.spaces import shapes
from pyges.custom.spaces.space import Array, Layout, ShapedSpace, product
from pyges.errors import InputError
from pyges.tables.writing.table import Value
from pyges.validation import setting
from pyges.validation.arrays import length_of

_PLAIN_KINDS = ({str}, {bool}, {int}, {float}, {int, float})
"""Options of these types make an array of numbers or text, unless that would change one."""


class Choice(ShapedSpace):
    """One of the options, which may be any objects; or with `n`, an array of that size or shape."""

    options: tuple[Any, ...]

    def __init__(self, options: Iterable[Any], n: int | Sequence[int] | None = None) -> None:
        if isinstance(options, str | bytes | Set) or not isinstance(options, Iterable):
            setting.refuse("options", options, "a list")  # a set's order would change the result
        self.options = tuple(one.item() if isinstance(one, np.generic) else one for one in options)
        setting.whole("the count of options", len(self.options), 1, shapes.MOST_SIZE)
        self._set_shape(() if n is None else shapes.checked(n))

        self._places: dict[object, int] = {}
        for place, option in enumerate(self.options):
            if self._places.setdefault(_key(option), place) != place:
                raise InputError(f"options: {reprlib.repr(option)} is there twice")
        self._objects = np.fromiter(self.options, dtype=object)
        self._array = self._objects
        if (kinds := {type(option) for option in self.options}) in _PLAIN_KINDS:
            plain = np.array(self.options)
            if len(kinds) == 1 or plain.tolist() == list(self.options):
                self._array = plain

    def __repr__(self) -> str:
        labels = reprlib.repr([_label(option) for option in self.options])
        return f"Choice({labels}{f', {shapes.as_n(self.shape)}' if self.shape else ''})"

    def _layouts(self) -> list[Layout]:
        low, high = [0.0] * self.size, [len(self.options) - 1.0] * self.size
        return [Layout("choice", low, high, columns=shapes.columns(self.shape))]

    def _count(self) -> float:
        return product([len(self.options)] * self.size)

    def _outline(self) -> list[object]:
        return [repr(self), [_label(option) for option in self.options]]

    def _sample(self, generator: np.random.Generator) -> Array:
        return generator.integers(len(self.options), size=self.size)

    def _shown(self, x: Array) -> Any:
        if self.shape:
            return self._array[super()._shown(x)]
        return self.options[x[0]] if x.ndim == 1 else self._array[x[:, 0]]

    def _checked(self, name: str, given: Any) -> Array:
        return np.array(self._places_of(name, given, self.shape))

    def _places_of(self, name: str, given: Any, shape: shapes.Shape) -> list[int]:
        """It goes axis by axis, since an option may itself be a list."""
        if not shape:
            if (place := self._places.get(_key(given))) is None:
                setting.refuse(name, given, f"one of {reprlib.repr(list(self.options))}")
            return [place]
        if length_of(given) != shape[0]:
            setting.refuse(
                name, given, f"a list of {shape[0]} {'rows' if shape[1:] else 'options'}"
            )
        inner = (self._places_of(f"{name}[{i}]", one, shape[1:]) for i, one in enumerate(given))
        return [place for places in inner for place in places]

    def _labels(self, x: Array) -> list[Value]:
        return [_label(one) for one in self._objects[x]]


def _key(option: object) -> object:
    """Alike for an option and for what it comes back as from a JSON file or an array."""
    if isinstance(option, np.ndarray | np.generic):
        return _key(option.tolist())
    if isinstance(option, list | tuple):
        return tuple(map(_key, option))
    if isinstance(option, dict):
        return frozenset((str(key), _key(value)) for key, value in option.items())
    if isinstance(option, bool):
        return bool, option  # True is not the option 1
    try:
        hash(option)
    except TypeError:
        return type(option), repr(option)
    return option


def _label(option: object) -> Value:
    """The same in every process, which the address in an object's `repr` is not."""
    if isinstance(option, str | int | float) and not isinstance(option, bool):
        return option
    if isinstance(name := getattr(option, "__name__", None), str):
        return name
    return type(option).__name__ if " at 0x" in (text := repr(option)) else text
