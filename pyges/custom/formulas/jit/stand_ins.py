"""Objects and dicts as modules, whose attributes and items Numba reads while it compiles."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

import numpy as np
from numba import extending, types

from pyges.custom.formulas.jit.errors import PREFIX
from pyges.custom.formulas.jit.given import Function

_MOST_CELLS = 10_000_000  # of the table that finds a dict's values by their keys


class StandIn(ModuleType):
    def __init__(self, owner: Any, copy: Callable[[Any], Any]) -> None:
        super().__init__(type(owner).__name__)
        self._pyges_owner, self._pyges_copy = owner, copy

    def __repr__(self) -> str:
        return self.__name__

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        # Numba asks several times, and a method or a property would be a new object each time.
        found = self._pyges_copy(getattr(self._pyges_owner, name.removeprefix(PREFIX)))
        vars(self)[name] = found
        return found


@extending.overload(operator.getitem, strict=False, prefer_literal=True)  # type: ignore[untyped-decorator]
def _item(owner: Any, key: Any) -> Function | None:
    if not isinstance(stand_in := getattr(owner, "pymod", None), StandIn):
        return None
    original, copy = stand_in._pyges_owner, stand_in._pyges_copy
    if isinstance(key, types.StringLiteral):
        value = copy(original[key.literal_value])
        return lambda owner, key: value
    if not isinstance(original, Mapping) or hasattr(original, "__missing__"):
        return None
    return _by_numbers(original, copy, key)


def _by_numbers(
    mapping: Mapping[Any, Any], copy: Callable[[Any], Any], key: Any
) -> Function | None:
    """The look-up in a dict whose keys are whole numbers, or tuples of them."""
    is_tuple = isinstance(key, types.BaseTuple)
    parts = tuple(key) if is_tuple else (key,)
    keys = np.array(list(mapping))
    fits = keys.dtype.kind == "i" and keys.shape[1:] == (len(parts),) * is_tuple
    if not fits or not all(isinstance(part, types.Integer) for part in parts):
        return None
    keys = keys.reshape(len(keys), -1)
    low, sizes = tuple(keys.min(axis=0).tolist()), tuple((np.ptp(keys, axis=0) + 1).tolist())
    if math.prod(sizes) > _MOST_CELLS:
        return None
    places = np.full(math.prod(sizes), -1, np.int32)
    places[np.ravel_multi_index(tuple((keys - low).T), sizes)] = np.arange(len(keys))
    values = copy(list(mapping.values()))

    @extending.register_jitable  # type: ignore[untyped-decorator]
    def look_up(key: Any) -> Any:
        cell = 0
        for axis in range(len(sizes)):
            if not 0 <= key[axis] - low[axis] < sizes[axis]:
                raise KeyError
            cell = cell * sizes[axis] + key[axis] - low[axis]
        if places[cell] < 0:
            raise KeyError
        return values[places[cell]]

    return (lambda owner, key: look_up(key)) if is_tuple else lambda owner, key: look_up((key,))
