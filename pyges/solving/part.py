"""A part of a search, which has a cost of its own and a share of the budget."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from pyges.ges.backend import Backend
from pyges.ges.components import Evaluation
from pyges.ges.config import Config
from pyges.ges.history import join_rows
from pyges.ges.stop import Counts, Stop
from pyges.solving.options import Options
from pyges.solving.restarts import Search

S = TypeVar("S")


def run_part(
    whole: Search[S],
    backend: Backend[S],
    share: float,
    work: Callable[[Search[S]], S],
    *,
    is_own: bool = False,
    refit: Callable[[Config, Stop], Config] = lambda config, stop: config,
) -> S | None:
    """Do some work on a share of what is left. It gives None if an error ended the search.

    Args:
        is_own: Whether the part's cost is the whole search's objective. Only then does the target
            hold for it, and do callbacks and the history show it.
        refit: Gives the settings for the part's budget. They must have the same genes.
    """
    stop = whole._left().scaled(share)
    target = stop.target if is_own and stop.target != -math.inf else None
    options = replace(
        whole.options,
        backend=backend,
        stop=replace(stop, target=target),
        config=refit(whole.options.config, stop),
        seed=whole._seeds.bits(),
        maximize=False,
        notes=(),
    )
    part = _Part(whole, options, is_own)
    try:
        return work(part)
    except BaseException as error:
        if whole.record == Evaluation():
            raise
        part.fail(error)
        return None
    finally:
        part.hand_in()


class _Part(Search[S]):
    def __init__(self, whole: Search[S], options: Options[S], is_own: bool) -> None:
        super().__init__(options, whole._monitor, None)
        self._whole, self._is_own, self._began = whole, is_own, whole.seconds

    @property
    def seconds(self) -> float:
        return self._whole.seconds - self._began

    def hand_in(self) -> None:
        whole = self._whole
        whole.generations, whole.evaluations, whole.priced_moves = whole.counts.plus(self.counts)
        whole.offspring += self.offspring
        whole.moves += self.moves
        whole.construction_seconds += self.construction_seconds
        whole.stopped_by, whole.failure = self.stopped_by, self.failure
        if not self._is_own:
            self._rows[:, 1:3] = whole.record.objective
        whole._rows = join_rows(whole._rows, self._rows)

    def _report(self, counts: Counts, own: Evaluation, found: S | None) -> bool:
        shown = (own, found) if self._is_own else (self._whole.record, None)
        return self._whole._report(self.counts.plus(counts), *shown)
