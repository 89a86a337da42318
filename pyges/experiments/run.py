"""From a spec to a folder of runs."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import pyges
from pyges.errors import InputError, PygesError
from pyges.experiments.planning.plan import Plan, make_plan
from pyges.experiments.planning.spec import SpecSource, read_spec
from pyges.experiments.progress import RunCounter, progress_bar
from pyges.experiments.records import Failure, Key
from pyges.experiments.storage.experiment import Experiment
from pyges.experiments.storage.load import load
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.experiments.execution.job import Job

MOST_WORKERS = 1024

_EXTRA = ("dask", "distributed", "filelock")


def run(
    spec: SpecSource,
    out: str | os.PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Experiment:
    """Make the runs of a spec that a folder does not hold yet.

    Each is stored as it ends, so the same call resumes after Ctrl-C or a kill. A run that fails
    does not end the others: it is listed in `failures`, and the next call tries it again.

    Args:
        spec: The path of a TOML file, or the same as a mapping, whose paths then start from the
            current folder.
        out: The experiment's folder.
        workers: How many processes to start on this machine. By default one for each core.
        scheduler: The address of a Dask scheduler to use instead.
        progress: Whether to draw a bar on standard error, if that is a terminal.

    Raises:
        InputError: The spec, an instance or the scheduler cannot be used, or the folder holds runs
            of a different experiment.
        OutputError: The folder cannot be written, or an experiment is running in it.
        PygesError: The extra `experiments` is not installed, or the scheduler was lost.
    """
    return make_runs(spec, out, workers, scheduler, progress, warn=None)


def make_runs(
    spec: SpecSource,
    out: str | os.PathLike[str],
    workers: int | None,
    scheduler: str | None,
    progress: bool,
    warn: Callable[[str], None] | None,
) -> Experiment:
    """As `run`. Before the first run, `warn` is told of doubtful files and unused settings."""
    if not isinstance(out, str | os.PathLike):
        setting.refuse("out", out, "the path of a folder")
    if scheduler is not None and (not isinstance(scheduler, str) or not scheduler.strip()):
        setting.refuse("scheduler", scheduler, "an address, such as tcp://node1:8786")
    if workers is not None and scheduler is not None:
        raise InputError("give workers or a scheduler, not both: a scheduler has its own workers")
    if workers is not None:
        workers = setting.whole("workers", workers, 1, MOST_WORKERS)
    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise PygesError(
            f"running an experiment needs the extra experiments ({missing[0]} is not installed): "
            "pip install 'pyges[experiments]'"
        )
    plan = make_plan(read_spec(spec, Path(out)))
    if warn is not None:
        for sentence in plan.warnings:
            warn(f"Warning: {sentence}")
    _carry_out(plan, Path(out), workers, scheduler, progress)
    return load(out)


def _carry_out(
    plan: Plan, out: Path, workers: int | None, scheduler: str | None, progress: bool
) -> None:
    from dask.system import CPU_COUNT

    from pyges.experiments.execution.cluster import connect
    from pyges.experiments.execution.dispatch import dispatch
    from pyges.experiments.storage.folder import open_folder

    with open_folder(out, plan) as folder:
        if not folder.pending:
            return
        counter = RunCounter(plan, folder.pending)
        count = min(workers or CPU_COUNT, len(folder.pending))
        with connect(count, scheduler) as cluster, progress_bar(counter, progress) as show:
            for outcome in dispatch(cluster, _jobs(plan, folder.pending), show):
                folder.store(outcome)
                record = outcome if isinstance(outcome, Failure) else outcome.run
                counter.count(record.key, isinstance(record, Failure), time.monotonic())


def _jobs(plan: Plan, keys: list[Key]) -> Iterator[Job]:
    from pyges.experiments.execution.job import Job

    for instance, group in groupby(keys, lambda key: key[0]):
        source = plan.sources[instance]
        files = source.pack()
        for key in group:
            yield Job(
                key=key,
                seed=plan.seed(key),
                settings=plan.settings[instance][key[1]],
                source=source,
                files=files,
                version=pyges.__version__,
            )
