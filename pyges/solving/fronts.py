"""From a problem with several objectives to a front, in two phases (Lust and Teghem 2010)."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from time import perf_counter
from typing import Any, TypeVar

import moocore
import numpy as np
from numpy.typing import NDArray

from pyges.errors import InputError
from pyges.ges.config import Config
from pyges.ges.genes import lay_out_genes
from pyges.ges.stop import Stop
from pyges.results.front import Front, front_tables
from pyges.results.load import holds_front, load
from pyges.solving.bar import progress_bar
from pyges.solving.check import use_stored
from pyges.solving.gather import ConfigSource, gather
from pyges.solving.problem import Problem
from pyges.solving.progress import Callback, Monitor
from pyges.solving.restarts import Search
from pyges.solving.signals import deferred_interrupt
from pyges.solving.solve import raise_any_failure
from pyges.solving.trade_off import TradeOff
from pyges.validation import setting

S = TypeVar("S")

USUAL_SIZE = 1000
"""More solutions than a plot can show apart. A smaller front is searched with as many, and thinned
at the end."""

MOST_SIZE = 10_000
"""Thinning compares every pair."""

MOST_NUMBERS = 10**7
"""In the solutions of a front whose size is not given, so that its file can be loaded."""

JUDGING_SHARE, FEWEST_JUDGED = 0.2, 20
"""The most of a time limit that goes to confirming the front, unless it would then have so few."""

VISITS_IN_A_GENERATION = 100

_NOT_FOR_A_FRONT = {
    "target": "a front has no one objective",
    "prove": "a front has no bound",
    "checkpoint": "only a search for one objective has one; give the last front as start",
}


def search_front(
    problem: Problem[S],
    trade_off: TradeOff[S],
    *,
    size: int | None = None,
    start: object = None,
    config: ConfigSource | None = None,
    callback: Callback | None = None,
    progress: bool = False,
    **settings: Any,
) -> Front:
    """`pareto` explains the arguments."""
    if size is not None:
        size = setting.whole("size", size, 1, MOST_SIZE)
    if callback is not None and not callable(callback):
        setting.refuse("callback", callback, "a function")
    given = {name: value for name, value in settings.items() if value is not None}
    _refuse_for_a_front(given)
    starts = _starts(problem, start)
    started = perf_counter()
    problem, options = gather(problem, config, given)
    _refuse_for_a_front({"target": options.stop.target})
    if options.backend_name != "native":
        setting.refuse("backend", options.backend_name, '"native" for a front')

    with deferred_interrupt() as interrupt, progress_bar() if progress else nullcontext() as bar:
        monitor = Monitor(options.stop, started, interrupt, bar, callback)
        search = Search(options, monitor, None, problem.to_data)
        with trade_off.running():
            solutions = trade_off.first_phase(search, starts)
            solutions, points = _second_phase(search, trade_off, solutions, size)
        front = _make_front(problem, trade_off, search, solutions, points)
    raise_any_failure(search, front)
    return front


def _refuse_for_a_front(given: Mapping[str, Any]) -> None:
    for name, reason in _NOT_FOR_A_FRONT.items():
        if given.get(name) is not None:
            raise InputError(f"pareto takes no {name}, since {reason}")


def _starts(problem: Problem[S], start: object) -> list[S]:
    if isinstance(start, str | os.PathLike) and holds_front(Path(start)):
        start = load(start)
    if isinstance(start, Front):
        return list(map(problem.from_data, start.solutions))
    if start is None:
        return []
    return [use_stored(problem, start, lambda stored, _: problem.stored_solution(stored))]


def _second_phase(
    search: Search[S], trade_off: TradeOff[S], solutions: list[S], size: int | None
) -> tuple[list[S], NDArray[np.float64]]:
    """A Pareto local search, which with no budget left still sorts out and thins the solutions."""
    backend, options = trade_off.backend(), search.options
    room = max(min(USUAL_SIZE, MOST_NUMBERS // backend.size_of(solutions[0])), 2)
    size = wanted = size or room
    if options.stop.time and trade_off.seconds_to_judge:
        affordable = int(JUDGING_SHARE * options.stop.time / trade_off.seconds_to_judge)
        size = min(size, max(affordable, FEWEST_JUDGED))
        search.reserved_seconds = size * trade_off.seconds_to_judge
    names = options.config.neighborhoods if "neighborhoods" in options.given else None
    config = Config(lambda_=VISITS_IN_A_GENERATION, neighborhoods=names)
    genes = lay_out_genes(backend, config)
    goes_on = not trade_off.is_complete and not search.broken and search.goes_on(0)
    job = replace(
        search.job(None if goes_on else Stop(generations=0)),
        config=config,
        neighborhoods=genes.mutating,
        naps=genes.naps,
        stalled=0,
        pareto={"size": size, "room": max(size, room), "brood": trade_off.brood},
    )
    run = backend.run(solutions, job)
    if goes_on:
        search.add(replace(run, history=[]))
    if len(run.front) == size < wanted:
        search.notes.append(
            f"The front was cut to {size:,} solutions, since the time allows no more calls of the "
            "function to confirm them. With more time it can have more."
        )
    return list(run.front), np.reshape(run.points, (len(run.front), len(trade_off.names)))


def _make_front(
    problem: Problem[S],
    trade_off: TradeOff[S],
    search: Search[S],
    solutions: list[S],
    points: NDArray[np.float64],
) -> Front:
    points = trade_off.judge(solutions, points)
    kept = np.flatnonzero(np.isfinite(points).all(axis=1))
    if len(kept):
        kept = kept[moocore.is_nondominated(points[kept])]
    objectives = np.where(trade_off.maximize, -points[kept], points[kept]) + 0.0  # never -0.0
    order = np.lexsort(objectives.T[::-1])
    solutions, objectives = [solutions[i] for i in kept[order]], objectives[order]
    described = trade_off.descriptions(solutions), trade_off.details(solutions)
    none_finite = "Every feasible solution that was seen has an infinite objective."
    return Front(
        problem=problem.kind,
        instance=problem.name,
        fingerprint=problem.fingerprint(),
        names=trade_off.names,
        maximize=trade_off.maximize,
        objectives=objectives,
        solutions=list(map(problem.to_data, solutions)),
        broken=[] if solutions else search.broken or [none_finite],
        notes=[*problem.warnings, *problem.notes, *search.notes],
        tables=front_tables(trade_off.names, objectives, *described),
        seed=search.options.seed,
        seconds=search.seconds,
        evaluations=search.evaluations,
        priced_moves=search.priced_moves,
        stopped_by=search.stopped_by,
        config=search.options.to_data(),
    )
