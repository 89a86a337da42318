"""A search: runs of the engine, one after another, on one budget."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import replace
from typing import Any, Generic, TypeVar

import numpy as np

from pyges.errors import InputError
from pyges.ges.backend import Backend, Fields, Job, Reason, Run
from pyges.ges.components import Constructive, Evaluation
from pyges.ges.config import Config
from pyges.ges.genes import lay_out_genes
from pyges.ges.history import History, from_rows, join_rows
from pyges.ges.random import Random
from pyges.ges.stop import Counts, Stop
from pyges.solving.checkpoint import Checkpoint
from pyges.solving.options import Options
from pyges.solving.progress import Monitor

S = TypeVar("S")
T = TypeVar("T")

CONSTRUCTION_SHARE = 0.1
"""The part of a run's time after which copies fill the rest of the first population."""

MOST_NUMBERS = 10**9
"""In all the individuals together, which then take some 4 to 8 GB."""

_NO_TIME = 1e-9


class Search(Generic[S]):
    """Builds a population for each run, and adds up the runs' counts and histories."""

    def __init__(
        self,
        options: Options[S],
        monitor: Monitor,
        bound: float | None,
        to_data: Callable[[S], Any] = lambda solution: solution,
        checkpoint: Checkpoint[S] | None = None,
    ) -> None:
        self.options = options
        self.generations = self.offspring = self.evaluations = self.moves = self.priced_moves = 0
        self.construction_seconds = 0.0
        self.stopped_by = ""
        self.reserved_seconds = 0.0  # of a time limit, for what the problem does after its runs
        self.reserved_evaluations = self.reserved_moves = 0  # likewise
        self.notes = list(options.notes)

        self.record = Evaluation()
        self.broken: list[str] = []  # by that record, if the search saw more than its total
        self.objectives: list[float] = []  # of that record, if its cost is a tuple
        self.failure: BaseException | None = None

        self._monitor, self._to_data, self._checkpoint = monitor, to_data, checkpoint
        self._best: S | None = None  # for a callback, if there is one
        self._sign = -1 if options.maximize else 1
        self._bound, self._target = self._as_cost(bound), self._as_cost(options.stop.target)
        self._seeds = Random(options.seed)
        self._stalled = 0
        self._rows = np.empty((0, 0))

    @property
    def history(self) -> History:
        """The runs' histories, one after another."""
        return from_rows(self.options.genes.names, self._rows, self._sign)

    @property
    def seconds(self) -> float:
        return self._monitor.seconds

    @property
    def counts(self) -> Counts:
        return Counts(self.generations, self.evaluations, self.priced_moves)

    @property
    def share_used(self) -> float:
        """Of the budget; 0 if there is none."""
        return self.options.stop.share_used(self.seconds, self.counts) or 0.0

    @property
    def is_cut_short(self) -> bool:
        """By an error, a callback or Ctrl-C."""
        return self.failure is not None or self._monitor.request is not None

    @property
    def has_checkpoint(self) -> bool:
        return self._checkpoint is not None

    @property
    def has_time(self) -> bool:
        return self.seconds < (self.options.stop.time or math.inf)

    def best_of_restarts(self, constructive: Constructive[S], start: S | None) -> S:
        """Run until a stop criterion is met, anew whenever a run stalls for `config.restart`."""
        backend = self.options.backend
        if self._checkpoint:
            self._checkpoint.verify(backend)
        first = self._construct(backend, constructive, start)
        best = run = self._run(backend, first, self._left(), warm=start is not None)
        while run.reason is Reason.RESTART:
            try:
                run = self._run(backend, self._construct(backend, constructive, None), self._left())
            except BaseException as error:
                self.fail(error)
                break
            if run.evaluation.beats(best.evaluation):
                best = run
        self.record = best.evaluation
        return best.solution

    def run_apart(self, backend: Backend[T], constructive: Constructive[T], generations: int) -> T:
        """A run on a problem of its own, such as one member of an ensemble."""
        self.record, self._stalled = Evaluation(), 0
        solutions, left = self._construct(backend, constructive, None), self._left()
        if left.generations is None or left.generations > generations:
            left = replace(left, generations=generations)
        return self._run(backend, solutions, left).solution

    def run_aside(self, backend: Backend[S], solutions: list[S], config: Config, stop: Stop) -> S:
        """A run for some other cost. Like a local search, it counts only as moves."""
        if (most := self.options.stop.moves) is not None:
            stop = replace(stop, moves=most - self.priced_moves)
            if most <= self.priced_moves:
                return solutions[0]

        def report(*_: object) -> bool:
            return self._report(Counts(), self.record, None)

        genes = lay_out_genes(backend, config)
        job = replace(
            self.job(stop),
            config=config,
            neighborhoods=genes.mutating,
            naps=genes.naps,
            record=Evaluation(),
            stalled=0,
            report=report,
            every_generation=False,
        )
        run = backend.run(solutions, job)
        self.moves += run.moves
        self.priced_moves += run.priced_moves
        self.stopped_by = self._monitor.request or self.stopped_by
        if run.failure is not None:
            self.fail(run.failure)
        return run.solution

    def count_evaluations(self, count: int) -> None:
        """Those that were made outside any run."""
        self.evaluations += count
        self.priced_moves += count

    def note_best(self, solution: S, evaluation: Evaluation) -> None:
        """For a problem that keeps its best solution itself, over several parts of the search."""
        self._best, self.record = solution, evaluation

    def fail(self, error: BaseException) -> None:
        """End the search. The error is raised once the best so far is safe."""
        self.failure, self.stopped_by = error, "error"

    def goes_on(self, needing: float) -> bool:
        """Whether the budget allows another run apart, which would take so many seconds."""
        if self.stopped_by in ("target", "error"):
            return False
        self._report(Counts(), self.record, None)
        left = self._left()
        spent = {
            "time": left.time is not None and left.time <= max(needing, _NO_TIME),
            "generations": left.generations == 0,
            "evaluations": left.evaluations == 0,
            "moves": left.moves == 0,
        }
        reason = self._monitor.request or next((name for name in spent if spent[name]), None)
        self.stopped_by = reason or self.stopped_by
        return reason is None

    @contextmanager
    def constructing(self) -> Iterator[Random]:
        """Yield a fresh random source, and count the time that passes as construction."""
        began = self.seconds
        yield Random(self._seeds.bits())
        self.construction_seconds += self.seconds - began

    def job(self, stop: Stop | None = None, *, shows_solutions: bool = True) -> Job:
        """The next run, which by default gets all that is left of the budget."""

        def report(counts: Counts, best: Evaluation, solution: Any) -> bool:
            return self._report(counts, best, solution if shows_solutions else None)

        def save(state: Fields) -> None:
            assert self._checkpoint is not None
            self._checkpoint.save(state, self.seconds)

        return Job(
            config=self.options.config,
            neighborhoods=self.options.genes.mutating,
            naps=self.options.genes.naps,
            stop=stop or self._left(),
            seed=self._seeds.bits(),
            threads=self.options.threads,
            record=self.record,
            stalled=self._stalled,
            report=report,
            every_generation=self._monitor.every_generation,
            resume=self._checkpoint.state if self._checkpoint else None,
            save=save if self._checkpoint else None,
        )

    def _run(
        self, backend: Backend[T], solutions: list[T], stop: Stop, warm: bool = False
    ) -> Run[T]:
        job = replace(self.job(stop, shows_solutions=backend is self.options.backend), warm=warm)
        if self._checkpoint:  # the engine takes that time off the job's by itself
            self._monitor.resume(self._checkpoint.seconds)
        run = backend.run(solutions, job)
        self.add(run)
        return run

    def add(self, run: Run[Any]) -> None:
        """Count a run that has ended."""
        self.generations += run.generations
        self.offspring += run.offspring
        self.evaluations += run.evaluations
        self.moves += run.moves
        self.priced_moves += run.priced_moves
        self.stopped_by = self._monitor.request or run.reason.name.lower()
        if run.reason is Reason.TARGET and run.evaluation.objective > self._target:
            self.stopped_by = "bound"
        if run.failure is not None:
            self.fail(run.failure)
        if run.resumed_from_best:
            self.notes.append(
                "The checkpoint is from another release. The search kept its best solution and "
                "the budget spent, but not what it had learnt."
            )
        self._stalled = run.stalled
        self._rows = join_rows(self._rows, run.history)
        if run.evaluation.beats(self.record) or self.record == Evaluation():
            self.record = run.evaluation

    def _construct(
        self, backend: Backend[T], constructive: Constructive[T], start: T | None
    ) -> list[T]:
        """Algorithm 1, lines 2 and 3."""
        config = self.options.config
        deadline = self.seconds + CONSTRUCTION_SHARE * (self._left().time or math.inf)

        def construct() -> T:
            gamma = random.uniform() if config.gamma is None else config.gamma
            return constructive.construct(gamma, random)

        with self.constructing() as random:
            solutions = [construct() if start is None else start]
            if not self.offspring:
                _require_room(config, backend.size_of(solutions[0]))
            while len(solutions) < max(config.mu, config.starts):
                if self.seconds > deadline or self._monitor.request:
                    break
                solutions.append(construct())
        return solutions

    def _left(self) -> Stop:
        stop = self.options.stop
        if self._monitor.request:
            return Stop(generations=0, evaluations=1 if stop.most_evaluations else None)

        def left(limit: int | None, used: int) -> int | None:
            return None if limit is None else max(limit - used, 0)

        spoken_for = self.seconds + self.reserved_seconds
        return Stop(
            None if stop.time is None else max(stop.time - spoken_for, _NO_TIME),
            None if stop.generations is None else stop.generations - self.generations,
            max(self._target, self._bound),
            stop.stall,
            left(stop.evaluations, self.evaluations + self.reserved_evaluations),
            left(stop.moves, self.priced_moves + self.reserved_moves),
        )

    def _report(self, counts: Counts, own: Evaluation, found: S | None) -> bool:
        best = self.record if self.record.beats(own) else own
        if found is not None and (best is own or self._best is None):
            self._best = found
        solution, feasible = self._best, best.feasible and best.objective < math.inf

        def shown() -> Any:
            return None if solution is None else self._to_data(deepcopy(solution))

        objective = self._sign * best.objective
        return self._monitor.report(self.counts.plus(counts), objective, feasible, shown)

    def _as_cost(self, goal: float | None) -> float:
        """With some slack, since a sum of decimals may miss its exact value in the last bits."""
        return -math.inf if goal is None else self._sign * goal + 1e-14 * abs(goal)


def _require_room(config: Config, size: int) -> None:
    at_a_time = config.chains if config.algorithm == "chains" else config.brood or config.lambda_
    individuals = max(config.mu, config.starts) + at_a_time
    if individuals * size > MOST_NUMBERS:
        raise InputError(
            f"{individuals:,} parents and offspring of {size:,} numbers each are more than the "
            f"{MOST_NUMBERS:,} numbers that a search may hold; lower mu and lambda"
        )
