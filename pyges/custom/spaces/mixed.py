"""The space of several kinds of variable at once."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate, pairwise
from types import MappingProxyType
from typing import Any

import numpy as np

from pyges.custom.spaces.shapes import MOST_SIZE, listed
from pyges.custom.spaces.space import Array, Layout, ShapedSpace, Space, product
from pyges.errors import InputError
from pyges.tables.writing.table import Table, Value
from pyges.validation import setting


class Mixed(Space):
    """Several spaces by name. A solution is a dict with a solution of each."""

    dtype = np.float64

    def __init__(self, /, **parts: Space) -> None:
        if not parts:
            raise InputError("Mixed needs a space or more, as in Mixed(size=pyges.Real(0, 4, 2))")
        self._parts: dict[str, ShapedSpace] = {}
        for name, part in parts.items():
            if not isinstance(part, ShapedSpace):
                setting.refuse(name, part, "a space other than Mixed, such as pyges.Binary(10)")
            self._parts[name] = part
        ends = [0, *accumulate(part.size for part in parts.values())]
        self.size = setting.whole("the parts' size in all", ends[-1], 1, MOST_SIZE)
        self._sections = [
            (name, part, slice(*span))
            for (name, part), span in zip(self._parts.items(), pairwise(ends), strict=True)
        ]

    @property
    def parts(self) -> Mapping[str, Space]:
        """The spaces, by name."""
        return MappingProxyType(self._parts)

    def __repr__(self) -> str:
        return f"Mixed({', '.join(f'{name}={part!r}' for name, part in self._parts.items())})"

    def _layouts(self) -> list[Layout]:
        parts = self._parts.items()
        return [one._replace(prefix=f"{name}.") for name, part in parts for one in part._layouts()]

    def _count(self) -> float:
        return product(part._count() for part in self._parts.values())

    def _outline(self) -> list[object]:
        return [[name, *part._outline()] for name, part in self._parts.items()]

    def _sample(self, generator: np.random.Generator) -> Array:
        samples = [part._sample(generator) for part in self._parts.values()]
        return np.concatenate(samples, dtype=self.dtype)

    def _shown(self, x: Array) -> dict[str, Any]:
        return {
            name: part._shown(x[..., span].astype(part.dtype))
            for name, part, span in self._sections
        }

    def _from_engine(self, words: Array) -> dict[str, Any]:
        return {
            name: part._shown(words[..., span].view(part.dtype))
            for name, part, span in self._sections
        }

    def _to_engine(self, x: Array) -> Array:
        parts = [part._to_engine(x[span]).view(np.int64) for _, part, span in self._sections]
        return np.concatenate(parts).view(self.dtype)

    def _checked(self, name: str, given: Any) -> Array:
        if not isinstance(given, Mapping) or given.keys() != self._parts.keys():
            setting.refuse(name, given, f"a dict with the keys {', '.join(self._parts)}")
        parts = [part._checked(f"{name}[{key!r}]", given[key]) for key, part in self._parts.items()]
        return np.concatenate(parts, dtype=self.dtype)

    def _table(self, x: Array) -> Table:
        rows: list[list[Value]] = []
        for name, part, span in self._sections:
            cells = listed(part.shape, part._labels(x[span].astype(part.dtype)))
            rows += [[name, *cell] for cell in cells]
        return Table("Solution", ["Part", "Index", "Value"], rows)
