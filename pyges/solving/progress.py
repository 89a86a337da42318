"""How far a search has come: its clock, and what its callbacks are told."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pyges.ges.stop import Counts, Stop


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
    _solution: Callable[[], Any] = field(default=lambda: None, repr=False, compare=False)

    @property
    def solution(self) -> Any:
        """The best solution so far, as a result would hold it; None while a forecaster trains."""
        return self._solution()


Callback = Callable[[Progress], object]


class Monitor:
    """Tells callbacks how the search goes, and notes when they or Ctrl-C ask it to stop."""

    def __init__(
        self,
        stop: Stop,
        started: float,
        interrupt: threading.Event,
        bar: Callback | None,
        callback: Callback | None,
    ) -> None:
        self.every_generation = callback is not None
        self._stop = stop
        self._start = started
        self._interrupt = interrupt
        self._callbacks = [one for one in (bar, callback) if one is not None]
        self._called_off = False

    @property
    def seconds(self) -> float:
        """The time since the search began."""
        return time.perf_counter() - self._start

    @property
    def request(self) -> str | None:
        """Who has asked the search to stop, if anyone."""
        return "interrupt" if self._interrupt.is_set() else "callback" if self._called_off else None

    def resume(self, seconds: float) -> None:
        """Count the time that the search took before it was cut short."""
        self._start -= seconds

    def report(
        self, counts: Counts, objective: float, feasible: bool, solution: Callable[[], Any]
    ) -> bool:
        """Call the callbacks, and say whether to stop."""
        seconds = self.seconds
        share = self._stop.share_used(seconds, counts)
        progress = Progress(
            generation=counts.generations,
            evaluations=counts.evaluations,
            seconds=seconds,
            objective=objective,
            feasible=feasible,
            fraction=share,
            _solution=solution,
        )
        for callback in self._callbacks:
            self._called_off |= bool(callback(progress))
        return self.request is not None
