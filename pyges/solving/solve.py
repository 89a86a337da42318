"""From a problem to a result."""

from __future__ import annotations

import os
from contextlib import nullcontext
from time import perf_counter
from typing import Any, TypeVar

from pyges.results.result import Result
from pyges.solving.bar import progress_bar
from pyges.solving.check import use_stored, with_notes
from pyges.solving.checkpoint import Checkpoint
from pyges.solving.gather import ConfigSource, gather
from pyges.solving.problem import Problem, require_problem
from pyges.solving.progress import Callback, Monitor
from pyges.solving.restarts import Search
from pyges.solving.signals import deferred_interrupt
from pyges.validation import setting

S = TypeVar("S")

MOST_PROOF_SECONDS = 10**7

_RESULT = "_pyges_result"


def solve(
    problem: Problem[S],
    *,
    time: float | None = None,
    generations: int | None = None,
    target: float | None = None,
    stall: int | None = None,
    evaluations: int | None = None,
    moves: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    preset: str | None = None,
    config: ConfigSource | None = None,
    backend: str | None = None,
    start: object = None,
    prove: float | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    callback: Callback | None = None,
    progress: bool = False,
    **settings: Any,
) -> Result:
    """Search for the best solution of a problem.

    The first stop criterion that is met ends the search; with none, it takes five seconds. Ctrl-C
    ends it too, and still gives the best solution so far. Without a time limit, a seed gives the
    same result on any number of threads.

    Args:
        problem: What `read` gives, a problem built from arrays, or a user's own.
        time: Stop after so many seconds, construction included.
        generations: Stop after so many generations.
        target: Stop at a feasible solution whose objective is at least this good.
        stall: Stop after so many generations without a better solution, once a walk has cooled.
        evaluations: Stop after so many evaluations.
        moves: Stop after so many priced moves: the evaluations, and all that local searches try.
        seed: By default a fresh one, which the result reports.
        threads: By default as many as there are cores.
        preset: "default", "paper", or another of the problem's named configurations.
        config: Settings over the preset's: a `Config`, a mapping, or the path of a TOML file.
        backend: "native", or "reference" for the paper's presets in plain Python.
        start: A solution to improve: a `Result`, its `solution`, or the path of a saved one.
        prove: After the search, spend up to so many more seconds on a tighter bound.
        checkpoint: A file that keeps the search of an `Objective`. The same call resumes it.
        callback: Gets a `Progress` after each generation and during long ones; True stops.
        progress: Whether to draw a bar on standard error, if that is a terminal.
        **settings: Fields of `Config`, which outrank `config`.

    Raises:
        InputError: An option or the start solution cannot be used.
        BaseException: Whatever the user's own code raised. `best_so_far` gives the result.
    """
    require_problem(problem)
    if callback is not None and not callable(callback):
        setting.refuse("callback", callback, "a function")
    named = {
        "time": time,
        "generations": generations,
        "target": target,
        "stall": stall,
        "evaluations": evaluations,
        "moves": moves,
        "seed": seed,
        "threads": threads,
        "preset": preset,
        "backend": backend,
    }
    given = {name: value for name, value in named.items() if value is not None}
    first = None
    if start is not None:
        problem, first = use_stored(problem, start, problem.replan)
    started = perf_counter()
    kept: Checkpoint[S] | None = None if checkpoint is None else Checkpoint(checkpoint, problem)
    problem, options = gather(problem, config, settings | given, kept.defaults() if kept else None)
    if kept:
        kept.attach(options)
    proof_seconds = 0.0 if prove is None else setting.real("prove", prove, 0, MOST_PROOF_SECONDS)
    prover = problem.prover() if proof_seconds else None
    if proof_seconds and prover is None:
        setting.refuse("prove", prove, "left out, since this problem has no exact method")

    with deferred_interrupt() as interrupt, progress_bar() if progress else nullcontext() as bar:
        monitor = Monitor(options.stop, started, interrupt, bar, callback)
        bound = problem.bound()
        search = Search(options, monitor, bound, problem.to_data, kept)
        solution = problem.search(search, first)
        if prover and not search.is_cut_short:
            proof = prover(solution, proof_seconds, lambda: monitor.request is not None)
            solution, bound = proof.solution, proof.bound
            search.notes += proof.notes
            search.stopped_by = monitor.request or search.stopped_by
        result = make_result(problem, search, solution, bound)
    raise_any_failure(search, result)
    return result


def raise_any_failure(search: Search[Any], found: object) -> None:
    """If an error cut the search short, it takes what was found along for `best_so_far`."""
    if search.failure is not None:
        vars(search.failure)[_RESULT] = found
        raise search.failure


def make_result(problem: Problem[S], search: Search[S], solution: S, bound: float | None) -> Result:
    """Judge a search's best solution, and put it with the record of the search."""
    assessment = with_notes(problem, problem.conclude(solution, search.record))
    return Result(
        problem=problem.kind,
        instance=problem.name,
        fingerprint=problem.fingerprint(),
        objective=assessment.objective,
        objectives=search.objectives or assessment.objectives,
        maximize=problem.maximize,
        has_limits=problem.has_limits,
        feasible=assessment.feasible,
        bound=bound,
        constant=assessment.constant,
        headline=assessment.headline,
        solution=problem.to_data(solution),
        broken=search.broken or assessment.broken,
        notes=[*assessment.notes, *search.notes],
        tables=assessment.tables,
        seed=search.options.seed,
        construction_seconds=search.construction_seconds,
        generations=search.generations,
        offspring=search.offspring,
        evaluations=search.evaluations,
        moves=search.moves,
        priced_moves=search.priced_moves,
        stopped_by=search.stopped_by,
        config=search.options.to_data(),
        history=search.history,
        seconds=search.seconds,
    )


def best_so_far(error: BaseException) -> Result | None:
    """The result of the search that this exception cut short; None if it had no solution yet.

    After `pareto` it is a `Front`.
    """
    result: Result | None = vars(error).get(_RESULT)
    return result
