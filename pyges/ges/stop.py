"""When a search ends, and how far it has come."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyges.validation import setting

DEFAULT_SECONDS = 5.0
MOST_GENERATIONS = 10**18


class Counts(NamedTuple):
    """What a search has used up, beside its time."""

    generations: int = 0
    evaluations: int = 0
    priced_moves: int = 0

    def plus(self, other: Counts) -> Counts:
        return Counts(*(a + b for a, b in zip(self, other, strict=True)))


@dataclass(frozen=True)
class Stop:
    """The criteria of one search. The first that is met ends it."""

    time: float | None = None
    generations: int | None = None
    target: float | None = None
    stall: int | None = None
    evaluations: int | None = None
    moves: int | None = None

    @property
    def most_evaluations(self) -> int | None:
        """Each evaluation is a priced move too, so both limits hold for them."""
        return min((one for one in (self.evaluations, self.moves) if one is not None), default=None)

    def share_used(self, seconds: float, counts: Counts) -> float | None:
        """How much of the budget has gone, if there is one."""
        limits = self.time, self.generations, self.evaluations, self.moves
        budgets = zip((seconds, *counts), limits, strict=True)
        return max((min(1.0, used / limit) for used, limit in budgets if limit), default=None)

    def scaled(self, share: float) -> Stop:
        """The same with a share of each budget, rounded up."""

        def part(limit: int | None) -> int | None:
            return None if limit is None else min(math.ceil(share * limit), limit)

        return replace(
            self,
            time=None if self.time is None else share * self.time,
            generations=part(self.generations),
            evaluations=part(self.evaluations),
            moves=part(self.moves),
        )


def checked_stop(
    time: object,
    generations: object,
    target: object,
    stall: object,
    evaluations: object,
    moves: object,
) -> Stop:
    """The user's criteria, or the default time limit if they gave none."""

    def count(name: str, value: object, least: int) -> int | None:
        return None if value is None else setting.whole(name, value, least, MOST_GENERATIONS)

    stop = Stop(
        None if time is None else setting.real("time", time, 0.001, 1e9),
        count("generations", generations, 0),
        None if target is None else setting.real("target", target),
        count("stall", stall, 1),
        count("evaluations", evaluations, 1),
        count("moves", moves, 1),
    )
    return Stop(time=DEFAULT_SECONDS) if stop == Stop() else stop
