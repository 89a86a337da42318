"""The trace that is under way in this thread."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, NoReturn

from pyges.custom.formulas.tracing.errors import USE_ARRAYS, Sprawling, Untraceable
from pyges.custom.formulas.tracing.recording.builder import Builder
from pyges.custom.formulas.tracing.recording.journal import Journal
from pyges.custom.formulas.tracing.recording.lists import ListSums
from pyges.custom.formulas.tracing.recording.nodes import Array, Ids
from pyges.custom.spaces import Space

MOST_SCATTERED = 4000
"""About here, in a job shop of 12 by 12, Numba's speed repays the second that it takes to start."""


class Tape(Builder):
    """A graph, and what the tracer must remember while it builds that.

    Attributes:
        call: Calls any function as traced code would.
        labels: The strings and objects met so far. A node that stands for one holds its place.
        shadows: By id, each plain array that a traced value was written to, and its nodes.
        writes: Counts the writes to arrays and lists, so that what was read before one can tell.
        copies: The code objects that have been rewritten, and what each became.
        seeded: The random generators that the function has made itself, from a seed.
        sums_under_way: The calls of `sum` whose generators are running, the innermost last.
        catches: Whether the user's code that has run has an `except`.
    """

    def __init__(self, space: Space, call: Callable[..., Any], may_sprawl: bool) -> None:
        super().__init__(space)
        self._may_sprawl, self._scattered = may_sprawl, 0
        self.call = call
        self.journal = Journal()
        self.labels: list[Any] = []
        self.label_places: dict[object, int] = {}
        self.shadows: dict[int, tuple[Array, Ids]] = {}
        self.writes = 0
        self.copies: dict[int, tuple[Any, Any]] = {}
        self.seeded: list[object] = []
        self.lists = ListSums(self)
        self.sums_under_way: list[Any] = []
        self.catches = False

    def scatter(self, cells: int) -> None:
        """Counts the nodes of a single write at a traced place: one for each cell it may reach."""
        self._scattered += cells
        if self._scattered > MOST_SCATTERED and not self._may_sprawl:
            self.refuse("so many writes at places that depend on the solution", "", Sprawling)


ACTIVE: ContextVar[Tape] = ContextVar("trace")


def active() -> Tape:
    try:
        return ACTIVE.get()
    except LookupError:
        raise Untraceable("cannot trace work in another thread, or after the call") from None


def refuse(what: str, advice: str = USE_ARRAYS, kind: type[Untraceable] = Untraceable) -> NoReturn:
    active().refuse(what, advice, kind)
