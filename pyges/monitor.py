"""The clock of a search, and its line to the user."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

from pyges.stop import Progress, Stop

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

    def report(self, generation: int, evaluations: int, objective: float, feasible: bool) -> bool:
        """Call the callbacks, and say whether to stop."""
        seconds = self.seconds
        share = self._stop.share_used(seconds, generation, evaluations)
        progress = Progress(
            generation=generation,
            evaluations=evaluations,
            seconds=seconds,
            objective=objective,
            feasible=feasible,
            fraction=share,
        )
        for callback in self._callbacks:
            self._called_off |= bool(callback(progress))
        return self.request is not None
