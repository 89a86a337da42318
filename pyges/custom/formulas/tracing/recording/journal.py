"""Notes what traced code writes, so that the user's objects can be put back as they were."""

from __future__ import annotations

import gc
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.recording.nodes import Array

CONTAINERS = list, dict, set, deque
_ABSENT = object()
_MOST_REACHED = 20_000


def root_of(array: Array) -> Array:
    """The array whose memory this one views."""
    base: Any = array
    while (base := getattr(base, "base", None)) is not None:
        if isinstance(base, np.ndarray):
            array = base
    return array


class Journal:
    """A count of calls or a log does no harm, but a traced value must not be left in one.

    Attributes:
        sources: What the user's data is reached from.
        derived: What was worked out from a list or an array, and holds until that is written.
        changes: How many writes it has been told of.
    """

    def __init__(self) -> None:
        self.sources: list[object] = []
        self.derived: dict[object, Any] = {}
        self.watched: set[int] = set()
        self.changes = 0
        self._undoing: dict[object, Callable[[], object]] = {}
        self._reached: dict[int, object] = {}

    def note_items(self, container: Any) -> None:
        self.touch(container)
        if id(container) not in self._undoing:
            self._undoing[id(container)] = partial(_refill, container, container.copy())

    def note_attribute(self, owner: object, name: str) -> None:
        self.changes += 1
        if (id(owner), name) not in self._undoing:
            try:
                old = _ABSENT if _is_unset(owner, name) else getattr(owner, name, _ABSENT)
            except ValueError:  # an empty cell
                old = _ABSENT
            self._undoing[id(owner), name] = partial(_reset, owner, name, old)

    def note_name(self, namespace: dict[str, Any], name: str) -> None:
        undo: Callable[[], object] = partial(namespace.pop, name, None)
        if name in namespace:
            undo = partial(namespace.__setitem__, name, namespace[name])
        self._undoing.setdefault((id(namespace), name), undo)

    def touch(self, written: object) -> None:
        self.changes += 1
        if id(written) in self.watched:
            self.derived.clear()
            self.watched.clear()

    def undo(self) -> None:
        for step in reversed(self._undoing.values()):
            step()

    def is_users(self, array: Array) -> bool:
        """Whether an array was there before the call, as far as can be seen."""
        while self.sources and len(self._reached) < _MOST_REACHED:
            one = self.sources.pop()
            if id(one) not in self._reached:
                self._reached[id(one)] = one
                self.sources.extend(_held_by(one))
        return id(root_of(array)) in self._reached

    def settle(self) -> None:
        """Walks the sources now, before the function can hang arrays of its own on them."""
        self.is_users(np.empty(0))


def _is_unset(owner: object, name: str) -> bool:
    in_class = getattr(type(owner), name, None)
    return not hasattr(in_class, "__set__") and name not in getattr(owner, "__dict__", (name,))


def _refill(container: Any, items: Any) -> None:
    container.clear()
    (container.update if isinstance(container, dict | set) else container.extend)(items)


def _reset(owner: object, name: str, old: object) -> None:
    with suppress(AttributeError, TypeError, ValueError):  # the write itself had failed
        if old is _ABSENT:
            delattr(owner, name)
        else:
            setattr(owner, name, old)


def _held_by(one: Any) -> Iterable[object]:
    if isinstance(one, np.ndarray):
        return [root_of(one)]
    if isinstance(one, dict | list | tuple):
        items = one.values() if isinstance(one, dict) else one
        # A long table seldom holds an array, and is not worth the walk.
        return () if len(items) > 100 and not isinstance(next(iter(items)), np.ndarray) else items
    if isinstance(one, FunctionType):  # its globals are added by name, when it is called
        return one.__closure__, one.__defaults__, one.__kwdefaults__
    if isinstance(one, ModuleType | type) or str(type(one).__module__).startswith("numba"):
        return ()
    return gc.get_referents(one)
