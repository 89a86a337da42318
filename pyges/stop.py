"""When a search ends, and how far it has come."""

from __future__ import annotations

from dataclasses import dataclass

from pyges import checks

DEFAULT_SECONDS = 5.0
MOST_GENERATIONS = 10**18


@dataclass(frozen=True)
class Stop:
    """The criteria of one search. The first that is met ends it."""

    time: float | None = None
    generations: int | None = None
    target: float | None = None
    stall: int | None = None
    evaluations: int | None = None

    def share_used(self, seconds: float, generations: int, evaluations: int) -> float | None:
        """How much of the budget has gone, if there is one."""
        budgets = [
            (seconds, self.time),
            (generations, self.generations),
            (evaluations, self.evaluations),
        ]
        return max((min(1.0, used / limit) for used, limit in budgets if limit), default=None)


def checked_stop(
    time: object, generations: object, target: object, stall: object, evaluations: object
) -> Stop:
    """The user's criteria, or the default time limit if they gave none."""
    if all(one is None for one in (time, generations, target, stall, evaluations)):
        return Stop(time=DEFAULT_SECONDS)
    return Stop(
        None if time is None else checks.real("time", time, 0.001, 1e9),
        None
        if generations is None
        else checks.whole("generations", generations, 0, MOST_GENERATIONS),
        None if target is None else checks.real("target", target),
        None if stall is None else checks.whole("stall", stall, 1, MOST_GENERATIONS),
        None
        if evaluations is None
        else checks.whole("evaluations", evaluations, 1, MOST_GENERATIONS),
    )


@dataclass(frozen=True, kw_only=True)
class Progress:
    """What a callback is told. It may return True to end the search.

    Attributes:
        generation: Generations finished, over all restarts.
        evaluations: Evaluations made, likewise.
        seconds: The time since the search began.
        objective: The best solution's value so far.
        feasible: Whether that solution keeps every limit.
        fraction: The share of the budget that has gone; None if only a target or a stall ends it.
    """

    generation: int
    evaluations: int
    seconds: float
    objective: float
    feasible: bool
    fraction: float | None
