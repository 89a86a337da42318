"""Forecast many meters on several cores, and gather the results in one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import islice
from threading import Event
from time import perf_counter
from typing import TypeAlias

from pyges.errors import InputError, PygesError
from pyges.forecasting.data.series import Series
from pyges.forecasting.solution.combined import combined
from pyges.results.result import Result
from pyges.solving.pool import Pool
from pyges.solving.signals import deferred_interrupt, interrupted_by

Job: TypeAlias = Callable[[Series], Result]
Outcome: TypeAlias = Result | InputError


def forecast_each(
    meters: Mapping[str, Series | InputError], by: str, job: Job, workers: int
) -> Result:
    """One result for all the meters that could be forecast. Ctrl-C keeps those that are done.

    Args:
        by: The column that names them.
        job: Forecasts one. It must pickle.
    """
    began = perf_counter()
    readable = {name: one for name, one in meters.items() if isinstance(one, Series)}
    outcomes: dict[str, Outcome] = {
        name: one for name, one in meters.items() if isinstance(one, InputError)
    }
    with deferred_interrupt() as interrupt, interrupted_by(interrupt):
        if min(workers, len(readable)) > 1:
            outcomes.update(_in_processes(readable, job, min(workers, len(readable)), interrupt))
        else:
            outcomes.update(
                (name, _attempt(job, readable[name])) for name in readable if not interrupt.is_set()
            )
    if not any(isinstance(outcome, Result) for outcome in outcomes.values()):
        if interrupt.is_set():
            raise KeyboardInterrupt
        name, error = next(iter(outcomes.items()))
        raise InputError(f"{error} (for {by} {name!r}; no other could be forecast either)")
    result = combined(by, {name: outcomes.get(name) for name in meters})
    stopped_by = "interrupt" if interrupt.is_set() else result.stopped_by
    return replace(result, seconds=perf_counter() - began, stopped_by=stopped_by)


def _in_processes(
    meters: Mapping[str, Series], job: Job, workers: int, interrupt: Event
) -> Iterator[tuple[str, Outcome]]:
    waiting = iter(meters)
    with closing(Pool(workers, [partial(_attempt, job)])) as pool:
        running: dict[Future[list[Outcome]], str] = {}
        try:
            while True:
                # Few are queued, so that an interrupt is soon obeyed.
                for name in islice(
                    waiting, 0 if interrupt.is_set() else workers + 1 - len(running)
                ):
                    running[pool.submit([meters[name]])] = name
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running.pop(future), future.result()[0]
        except BrokenExecutor:
            if not interrupt.is_set():
                raise PygesError(
                    "a worker process ended abruptly; if memory ran out, give fewer --threads"
                ) from None


def _attempt(job: Job, series: Series) -> Outcome:
    try:
        return job(series)
    except InputError as error:
        return error
