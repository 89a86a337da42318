"""Sums such as `sum(w for u, v, w in edges if x[u] != x[v])`, whose terms the solution picks.

This is the one branch that is traced. Every term is worked out, and counts where its condition
holds. That is sound only if the branch leads either to the next turn or straight to the term.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Real
from types import FrameType, GeneratorType
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.casting import is_label, lift, truth
from pyges.custom.formulas.tracing.operations.partitions import Route
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Symbolic, Traced, rule
from pyges.custom.formulas.tracing.running.flow import ways_to_terms

_ADVICE = "Write np.where(condition, a, b), or multiply by the condition; use &, | and ~."


@dataclass
class _Sum:
    frame: FrameType | None
    ways: dict[int, bool] | None = None
    condition: Ids | None = None  # of the term that is being worked out
    changes: int = 0  # the journal's, when that began


def terms(generator: GeneratorType[Any, Any, Any]) -> list[Any]:
    """The terms of a sum, with 0 for those that its conditions leave out."""
    tape, found = active(), []
    tape.sums_under_way.append(current := _Sum(generator.gi_frame))
    try:
        for term in generator:
            if current.condition is None:
                found.append(term)
                continue
            is_number = isinstance(term, Real | np.bool_) or (
                isinstance(term, Traced) and not term.ndim and not is_label(term)
            )
            if not is_number or tape.journal.changes != current.changes:
                refuse("a term with a condition that is no plain number, or that writes", _ADVICE)
            term = lift(term)
            # Not a product: the condition may be what keeps an index in range.
            ids = tape.lists.guarded(current.condition, term.ids)
            found.append(Traced(ids, term.dtype, term.weak))
            current.condition = None
    finally:
        tape.sums_under_way.pop()
    return found


def _way(frame: FrameType) -> bool | None:
    """The answer that leads this frame to its term, if it is a sum's and may ask here."""
    under_way = active().sums_under_way
    if not under_way or (current := under_way[-1]).frame is not frame:
        return None
    if current.ways is None:
        current.ways = ways_to_terms(frame.f_code)
    way: bool | None = current.ways.get(frame.f_lasti)
    return way


def _assume(condition: Ids) -> None:
    tape = active()
    current = tape.sums_under_way[-1]
    current.condition, current.changes = condition, tape.journal.changes


@rule("branch")
def _branch(value: Symbolic, frame: FrameType) -> bool:
    if value.ndim or (way := _way(frame)) is None:
        refuse(
            "a branch on a value that depends on the solution (if, while, and, or, not, in)",
            _ADVICE,
        )
    holds = truth(lift(value))
    _assume(holds if way else active().negate(holds))
    return way


def items_of(route: Route) -> Iterator[Traced]:
    """A loop over a list of a partition: each place, on the condition that it is in the list."""
    (mask,) = route.masks
    assert mask is not None
    for place, there in enumerate(mask):
        if not _way(sys._getframe(1)):
            iter(route)  # which refuses
        _assume(np.array(there))
        yield route.full[place]
