"""The lists of a partition, each as a selection from the whole solution."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import lift
from pyges.custom.formulas.tracing.recording.lists import ListMask
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced, holds_traced
from pyges.custom.spaces import Partition
from pyges.custom.spaces.sequences import SEPARATOR

_WHOLE_LISTS = (
    "Use each list of a partition whole, as in weight[stops].sum(), len(stops) or "
    "distance[[-1, *stops], [*stops, -1]].sum()."
)


class _Lists:
    """What the lists of one solution share."""

    def __init__(self, x: Traced, count: int) -> None:
        self.count, self._x, self._ids = count, x, x.ids.copy()
        self.padded = np.concatenate([[SEPARATOR], x, [SEPARATOR]])
        self.items = self.padded != SEPARATOR
        # A separator counts as part of the list that follows it.
        self._numbers = np.concatenate([[0], np.cumsum(x == SEPARATOR)])
        self._masks: dict[tuple[int, int], Ids] = {}

    def require_unchanged(self) -> None:
        if not np.array_equal(self._x.ids, self._ids):
            refuse("a list of a partition that has been written to", "Split it after the write.")

    def mask(self, number: int, extra: int) -> Ids:
        """The places of a list's items, with 1 more for its separator or 1 fewer for its last."""
        if (number, extra) not in self._masks:
            tape, items = active(), self.items[1:-1]
            inside = (self._numbers == number)[extra < 1 :]
            rest = None if extra == 1 else items & self.items[2:] if extra else items
            ids = self._masks[number, extra] = (inside if rest is None else inside & rest).ids
            others = None if rest is None else rest.ids
            filled = (self.items[:-1] | self.items[1:]).ids if extra == 1 else None
            mask = ListMask(ids, (self, extra), number, self.count, others, filled)
            tape.lists.masks[ids.tobytes()] = mask
        return self._masks[number, extra]


@dataclass(frozen=True)
class _Stretch:
    """A list from place `start` to place `len + stop`. `head` is at −1 and `tail` at `len`."""

    lists: _Lists
    number: int
    start: int = 0
    stop: int = 0
    head: Any = SEPARATOR
    tail: Any = SEPARATOR


class Route(Selected):
    """A list, perhaps with an item more or fewer at either end.

    Those of one length have one mask, so that `route[:-1]` and `route[1:]` pair up.
    """

    def __init__(self, stretch: _Stretch) -> None:
        self.stretch, lists = stretch, stretch.lists
        lists.require_unchanged()
        extra, size = stretch.stop - stretch.start, len(lists.padded) - 2
        if extra == 2:
            full = np.concatenate([[stretch.head], lists.padded[1:-1], [stretch.tail]])
            mask = np.pad(lists.mask(stretch.number, 0), 1, constant_values=active().one)
        else:
            places = slice(1 + stretch.start, 1 + size + stretch.start + (extra == 1))
            full, mask = lists.padded[places], lists.mask(stretch.number, extra)
            if stretch.start < 0 or stretch.stop > 0:
                end = stretch.head if stretch.start < 0 else stretch.tail
                full = np.where(lists.items[places], full, end)
        self._full, self.masks, self.least = lift(full), [mask], None
        self.dtype, self.ndim = self._full.dtype, 1

    @property
    def full(self) -> Traced:
        self.stretch.lists.require_unchanged()  # NumPy's lists are views of the solution
        return self._full

    @full.setter
    def full(self, value: Traced) -> None:
        refuse("a write to a list of a partition", "Make a new array, as in stops = stops + 1.")

    def __iter__(self) -> NoReturn:
        refuse("a loop over a list of a partition, whose length varies", _WHOLE_LISTS)

    def trimmed(self, part: Any) -> Route | None:
        """A slice that drops at most an item at each end, if what is left has a mask."""
        if isinstance(part, int | np.integer):
            # A graph would search the whole solution for it, which is slower than plain Python.
            refuse("a single item of a list of a partition", _WHOLE_LISTS)
        if not isinstance(part, slice) or holds_traced(part) or part.step not in (None, 1):
            return None
        if part.start not in (None, 0, 1) or part.stop not in (None, -1):
            return None
        start, stop = self.stretch.start + (part.start or 0), self.stretch.stop + (part.stop or 0)
        if start > 1 or stop < -1 or stop - start < -1:
            return None
        return Route(replace(self.stretch, start=start, stop=stop))


def split(space: Partition, x: Any) -> list[Route]:
    x = lift(x)
    items = active().bounds.items(x.ids) if x.ndim == 1 else None
    if items is None or len(items) != x.size or (items == SEPARATOR).sum() != space.lists - 1:
        refuse("Partition.split of anything but a solution of it", "Split the solution itself.")
    active().reserve(4 * space.lists * x.size)
    lists = _Lists(Traced(x.ids, np.int64), space.lists)
    return [Route(_Stretch(lists, number)) for number in range(space.lists)]


def extended(parts: Any) -> Route | None:
    """The parts joined, if they are a route and at most one whole number at each end."""
    found = [k for k, part in enumerate(parts) if isinstance(part, Selected)]
    if len(found) != 1 or not isinstance(route := parts[found[0]], Route):
        return None
    stretch = route.stretch
    for k, part in enumerate(parts):
        if part is route:
            continue
        end = lift(part)
        # An end that was dropped from an empty list was not there to drop.
        if end.size != 1 or end.dtype != route.dtype or stretch.start > 0 or stretch.stop < 0:
            return None
        if k < found[0] and not stretch.start:
            stretch = replace(stretch, start=-1, head=end.ravel()[0])
        elif k > found[0] and not stretch.stop:
            stretch = replace(stretch, stop=1, tail=end.ravel()[0])
        else:
            return None
    return Route(stretch)
