"""One run, as a worker makes it."""

from __future__ import annotations

import copy
import shutil
import tempfile
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from distributed import get_worker
from threadpoolctl import ThreadpoolController

import pyges
from pyges.catalog.read import read
from pyges.errors import InputError, OutputError, PygesError
from pyges.experiments.environment import describe_environment
from pyges.experiments.execution.abandonment import ending_if_abandoned
from pyges.experiments.records import Failure, Finished, Key, Run
from pyges.experiments.sources.factory import find_factory
from pyges.experiments.sources.packed import PackedFiles, digest_of, mirrored
from pyges.experiments.sources.source import Source
from pyges.results.result import Result
from pyges.solving.gather import gather
from pyges.solving.problem import Problem
from pyges.solving.solve import solve

_NOT_STORED = "The solution is not stored, since it is not plain data. Give the problem a to_data."

_thread = threading.local()


@dataclass(frozen=True, kw_only=True, repr=False)
class Job:
    """All that a worker needs. `version` is that of the client's pyges."""

    key: Key
    seed: int
    settings: dict[str, Any]
    source: Source
    files: PackedFiles
    version: str

    def failure(self, message: str, details: str = "") -> Failure:
        instance, preset, run = self.key
        return Failure(
            instance=instance,
            preset=preset,
            run=run,
            seed=self.seed,
            message=" ".join(message.split()),
            details=details,
        )


def perform(job: Job) -> Finished | Failure:
    """Errors come back as text, since the client may be unable to unpickle a user's own."""
    with ending_if_abandoned():
        return _perform(job)


def _perform(job: Job) -> Finished | Failure:
    try:
        if pyges.__version__ != job.version:
            raise InputError(f"the worker has pyges {pyges.__version__}, not {job.version}")
        workspace = _workspace_for(job)
        with workspace.problem(job) as problem:
            result = solve(problem, config=job.settings, seed=job.seed)
        stored = _as_json(result, workspace.folder / "result.json")
        return Finished(_record(job, result), stored, describe_environment())
    except BaseException as error:  # even sys.exit in a cost function ends only its own run
        kind = "" if isinstance(error, PygesError) else f"{type(error).__name__}: "
        return job.failure(f"{kind}{error}", traceback.format_exc())


class _Workspace:
    """An instance's files, unpacked, and what one run can leave for the next."""

    def __init__(self, job: Job) -> None:
        self.source = job.source
        self.folder = Path(tempfile.mkdtemp(dir=get_worker().local_directory)).resolve()
        job.files.unpack(self.folder / "files")
        self._path = None if self.source.path is None else self._copy_of(self.source.path)
        self._modules: dict[str, ModuleType] = {}
        self._read: Problem[Any] | None = None
        self._pools: ThreadpoolController | None = None

    @contextmanager
    def problem(self, job: Job) -> Iterator[Problem[Any]]:
        """A problem that no earlier run has touched."""
        if (factory := self.source.factory) is None:
            assert self._path is not None
            self._read = self._read or read(self._path, **self.source.options)
            yield self._ready(copy.copy(self._read), job)
            return
        if not factory.installed:
            factory = replace(factory, root=str(self._copy_of(factory.root)))
        elif self._pools is None:
            factory = find_factory(str(factory), self.folder)
            if digest_of(factory.code().values()) != self.source.code:
                raise InputError(f"the worker has another version of {factory.module}")
        with factory.importable(self._modules):
            yield self._ready(factory.build(self._path), job)

    def _ready(self, problem: Problem[Any], job: Job) -> Problem[Any]:
        if problem.fingerprint() != self.source.problem:
            raise InputError(
                "the worker built another problem than the client did; "
                "a factory must give the same one at every call"
            )
        if self._pools is None:
            gather(copy.copy(problem), job.settings, {})  # or imports would count as search time
            self._pools = ThreadpoolController()
        # The limit stays, since lifting it would lift it under the worker's other threads too.
        self._pools.limit(limits=1)
        return problem

    def _copy_of(self, path: str) -> Path:
        return mirrored(path, self.folder / "files")


def _workspace_for(job: Job) -> _Workspace:
    workspace: _Workspace | None = getattr(_thread, "workspace", None)
    if workspace is None or workspace.source != job.source or not workspace.folder.exists():
        if workspace is not None:
            shutil.rmtree(workspace.folder, ignore_errors=True)
        workspace = _thread.workspace = _Workspace(job)
    return workspace


def _as_json(result: Result, scratch: Path) -> bytes:
    """A run's figures are worth keeping even if JSON cannot hold its solution."""
    try:
        result.save(scratch)
    except OutputError as error:
        if not isinstance(error.__context__, TypeError):
            raise
        replace(result, solution=None, notes=[*result.notes, _NOT_STORED]).save(scratch)
    return scratch.read_bytes()


def _record(job: Job, result: Result) -> Run:
    reached = None
    if (target := job.settings.get("target")) is not None:
        meets = result.objective >= target if result.maximize else result.objective <= target
        # The search allows for rounding in the last bits.
        reached = bool(result.feasible and (meets or result.stopped_by == "target"))
    instance, preset, run = job.key
    return Run(
        instance=instance,
        preset=preset,
        run=run,
        seed=job.seed,
        objective=float(result.objective),
        feasible=bool(result.feasible),
        seconds=result.seconds,
        generations=result.generations,
        offspring=result.offspring,
        evaluations=result.evaluations,
        priced_moves=result.priced_moves,
        stopped_by=result.stopped_by,
        reached=reached,
        worker=0,  # the client numbers the machines
    )
