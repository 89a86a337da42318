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

    def share_used(self, seconds: float, generations: int) -> float | None:
        """How much of the budget has gone, if there is one."""
        budgets = [(seconds, self.time), (generations, self.generations)]
        return max((min(1.0, used / limit) for used, limit in budgets if limit), default=None)


def checked_stop(time: object, generations: object, target: object, stall: object) -> Stop:
    """The user's criteria, or the default time limit if they gave none."""
    if time is None and generations is None and target is None and stall is None:
        return Stop(time=DEFAULT_SECONDS)
    return Stop(
        None if time is None else checks.real("time", time, 0.001, 1e9),
        None
        if generations is None
        else checks.whole("generations", generations, 0, MOST_GENERATIONS),
        None if target is None else checks.real("target", target),
        None if stall is None else checks.whole("stall", stall, 1, MOST_GENERATIONS),
    )


@dataclass(frozen=True)
class Progress:
    """What a callback is told. It may return True to end the search.

    Attributes:
        generation: Generations finished, over all restarts.
        seconds: The time since the search began.
        objective: The best solution's value so far.
        feasible: Whether that solution keeps every limit.
        fraction: The share of the time or generations that has gone; None if neither is limited.
    """

    generation: int
    seconds: float
    objective: float
    feasible: bool
    fraction: float | None
