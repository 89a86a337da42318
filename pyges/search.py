"""A search: runs of the engine, one after another, on one budget."""

from __future__ import annotations

from typing import Generic, TypeVar

import numpy as np

from pyges import checks
from pyges.components import Constructive, Evaluation
from pyges.config import Config
from pyges.engine import Engine, Job, Reason, Run
from pyges.history import History, join_rows
from pyges.monitor import Monitor
from pyges.random import Random
from pyges.stop import Stop

S = TypeVar("S")

CONSTRUCTION_SHARE = 0.1
"""The part of a run's time after which copies fill the rest of the first population."""


class Search(Generic[S]):
    """Builds a population for each run, and adds up the runs' counts and histories."""

    def __init__(
        self,
        engine: Engine[S],
        constructive: Constructive[S],
        monitor: Monitor,
        *,
        config: Config,
        stop: Stop,
        seed: int,
        threads: int,
        every_generation: bool,
    ) -> None:
        self.config = config
        self.generations = self.offspring = self.moves = 0
        self.construction_seconds = 0.0
        self.stopped_by = ""

        self._engine = engine
        self._constructive = constructive
        self._monitor = monitor
        self._stop = stop
        self._seeds = Random(seed)
        self._threads = threads
        self._every_generation = every_generation
        self._record = Evaluation()
        self._stalled = 0
        self._rows = np.empty((0, 0))
        self._mutating, self._genes = _genes(engine, config)
        self._naps = config.naps(self._genes)

    @property
    def history(self) -> History:
        """The runs' histories, one after another."""
        return History.from_rows(self._genes, self._rows)

    def best_of_restarts(self, start: S | None) -> S:
        """Run until a stop criterion is met, anew whenever a run stalls for `config.restart`."""
        best = run = self.run(start)
        while run.reason is Reason.RESTART:
            run = self.run()
            if run.evaluation.beats(best.evaluation):
                best = run
        return best.solution

    def run(self, start: S | None = None) -> Run[S]:
        """One run, on what is left of the budget."""
        solutions = self._construct(start)
        job = Job(
            config=self.config,
            neighborhoods=self._mutating,
            naps=self._naps,
            stop=self._left(),
            seed=self._seeds.bits(),
            threads=self._threads,
            record=self._record,
            stalled=self._stalled,
            report=self._report,
            every_generation=self._every_generation,
        )
        run = self._engine.run(solutions, job)
        self.generations += run.generations
        self.offspring += run.offspring
        self.moves += run.moves
        self.stopped_by = self._monitor.request or run.reason.name.lower()
        self._stalled = run.stalled
        self._rows = join_rows(self._rows, run.history)
        if run.evaluation.beats(self._record):
            self._record = run.evaluation
        return run

    def _construct(self, start: S | None) -> list[S]:
        """Algorithm 1, lines 2 and 3."""
        random = Random(self._seeds.bits())
        began, allowed = self._monitor.seconds, self._left().time
        solutions = [] if start is None else [start]
        while len(solutions) < self.config.mu:
            late = (
                allowed is not None and self._monitor.seconds - began > CONSTRUCTION_SHARE * allowed
            )
            if solutions and (late or self._monitor.request):
                break
            solutions.append(self._constructive.construct(random.uniform(), random))
        self.construction_seconds += self._monitor.seconds - began
        return solutions

    def _left(self) -> Stop:
        time, generations = self._stop.time, self._stop.generations
        if self._monitor.request:
            return Stop(generations=0)
        return Stop(
            None if time is None else max(time - self._monitor.seconds, 1e-9),
            None if generations is None else generations - self.generations,
            self._stop.target,
            self._stop.stall,
        )

    def _report(self, generation: int, cost: float, objective: float, feasible: bool) -> bool:
        own = Evaluation(cost, objective, feasible)
        best = self._record if self._record.beats(own) else own
        return self._monitor.report(self.generations + generation, best)


def _genes(engine: Engine[S], config: Config) -> tuple[list[int], list[str]]:
    """The positions of the neighbourhoods that mutate, and the names of all that have genes."""
    known = engine.neighborhoods
    names = list(known if config.neighborhoods is None else config.neighborhoods)
    positions = [known.index(checks.choice("a neighborhood", name, known)) for name in names]
    if config.local_search is not None:
        searches = engine.local_searches
        names += searches[
            checks.choice("this backend's local_search", config.local_search, searches)
        ]
    return positions, names
