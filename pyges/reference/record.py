"""What a run keeps beside its population: the best solution, the history, counts and the clock."""

from __future__ import annotations

import time
from statistics import fmean
from typing import Generic, TypeVar

from pyges.ges.backend import Job, Reason
from pyges.ges.history import MOST_ROWS
from pyges.ges.stop import Counts
from pyges.reference.individual import Individual

S = TypeVar("S")

SECONDS_BETWEEN_REPORTS = 0.04


class Record(Generic[S]):
    def __init__(self, job: Job, first: Individual[S], started: float) -> None:
        self.job = job
        self.best = first
        self.generation = self.offspring = self.evaluations = self.moves = self.tried = 0
        self.stalled = job.stalled
        self.reason: Reason | None = None
        self.rows: list[list[float]] = []
        self._stride = 1
        self._improved_in = 0
        self._overall = job.record
        self._started = self._reported = started

    def remember(self, individual: Individual[S], generation: int) -> None:
        if individual.evaluation.beats(self.best.evaluation):
            self.best, self._improved_in = individual, generation

    def expired(self) -> bool:
        """Whether the time is up or the caller has had enough. Asked within a generation too."""
        now = time.perf_counter()
        if self.job.stop.time is not None and now - self._started >= self.job.stop.time:
            self.reason = self.reason or Reason.TIME
        elif now - self._reported >= SECONDS_BETWEEN_REPORTS:
            self._report()
        return self.reason is not None

    def finished(self) -> bool:
        """Algorithm 1, line 8."""
        stop, best, restart = self.job.stop, self.best.evaluation, self.job.config.restart
        met = {
            Reason.TARGET: stop.target is not None
            and best.feasible
            and best.objective <= stop.target,
            Reason.GENERATIONS: stop.generations is not None
            and self.generation >= stop.generations,
            Reason.STALL: stop.stall is not None and self.stalled >= stop.stall,
            Reason.RESTART: restart is not None and self.generation - self._improved_in >= restart,
        }
        self.reason = self.reason or next((reason for reason in met if met[reason]), None)
        return self.expired()

    def close_generation(self, population: list[Individual[S]]) -> None:
        self.generation += 1
        self.stalled += 1
        self.note(population)
        if self.job.every_generation:
            self._report()

    def note(self, population: list[Individual[S]]) -> None:
        """Add a row to the history. When that is full, drop every other row from then on."""
        if self.best.evaluation.beats(self._overall):
            self._overall, self.stalled = self.best.evaluation, 0
        if self.generation % self._stride == 0:
            if len(self.rows) == MOST_ROWS:
                self.rows, self._stride = self.rows[::2], 2 * self._stride
            self.rows.append(self._row(population))

    def history(self, population: list[Individual[S]]) -> list[list[float]]:
        """The rows, ending with the last generation whatever the stride."""
        return [*self.rows, self._row(population)] if self.generation % self._stride else self.rows

    def _row(self, population: list[Individual[S]]) -> list[float]:
        costs = [one.evaluation.cost for one in population]
        genomes = [one.genome for one in population]
        genes = range(len(self.job.naps))
        return [
            self.generation,
            min(costs),
            fmean(costs),
            *(fmean(g.probabilities[k] for g in genomes) for k in genes),
            *(fmean(g.strengths[k] for g in genomes) for k in genes),
            *(fmean(g.probabilities[k] * g.strengths[k] for g in genomes) for k in genes),
        ]

    def _report(self) -> None:
        best = self.best
        counts = Counts(self.generation, self.evaluations, self.evaluations + self.tried)
        if self.job.report(counts, best.evaluation, best.solution):
            self.reason = self.reason or Reason.MONITOR
        self._reported = time.perf_counter()
