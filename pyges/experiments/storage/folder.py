"""Writing to an experiment's folder, in an order that survives a kill at any moment."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout

from pyges.errors import OutputError
from pyges.experiments.environment import describe_environment
from pyges.experiments.layout import JOURNAL, LOCK, MANIFEST, RESULTS, TABLE, result_path
from pyges.experiments.planning.plan import Plan
from pyges.experiments.records import Failure, Finished
from pyges.experiments.storage.changes import refuse_changes
from pyges.experiments.storage.journal import add_to_journal, repair_journal
from pyges.experiments.storage.load import load
from pyges.experiments.storage.stored import FORMAT, to_data
from pyges.experiments.storage.table import RunTable
from pyges.results.strict_json import write_json
from pyges.tables.writing.atomic import reporting_failure, write_atomically


@contextmanager
def open_folder(path: Path, plan: Plan) -> Iterator[Folder]:
    """Take the folder for this process alone. The system frees it if the process dies."""
    lock = FileLock(path / LOCK, blocking=False)
    with reporting_failure(path):
        if path.exists() and not path.is_dir():
            raise OSError("it is not a folder")
        path.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            raise OSError("another experiment is running in it") from None
    try:
        folder = Folder(path, plan)
        try:
            yield folder
        finally:
            folder.table.write(load(path).runs)
    finally:
        lock.release()


class Folder:
    """`pending` lists the runs that were not finished when it was opened."""

    def __init__(self, path: Path, plan: Plan) -> None:
        self._path, self._plan = path, plan
        self._environment = describe_environment()
        self._workers: list[dict[str, str]] = []
        if (path / MANIFEST).exists():
            old = load(path)
            refuse_changes(old, plan)
            if old.runs:
                self._environment, self._workers = old.environment, old.workers
        elif taken := [name for name in (TABLE, JOURNAL, RESULTS) if (path / name).exists()]:
            raise OutputError(
                f"cannot write {path}: it has a {taken[0]} but no {MANIFEST}; choose another folder"
            )
        self._write_manifest()
        repair_journal(path / JOURNAL)

        experiment = load(path)
        self.table = RunTable(experiment)
        self.table.write(experiment.runs)
        finished = {run.key for run in experiment.runs}
        self.pending = [key for key in plan.order() if key not in finished]

    def store(self, outcome: Finished | Failure) -> None:
        """A run counts once it is in the journal, so all that it refers to is written before."""
        if isinstance(outcome, Failure):
            add_to_journal(self._path / JOURNAL, outcome)
            return
        if outcome.environment not in self._workers:
            self._workers.append(outcome.environment)
            self._write_manifest()
        run = replace(outcome.run, worker=self._workers.index(outcome.environment))
        path = self._path / result_path(self._path, run.key)
        with reporting_failure(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, outcome.result)
        add_to_journal(self._path / JOURNAL, run)
        self.table.append(run)

    def _write_manifest(self) -> None:
        spec = self._plan.spec
        manifest = {
            "format": FORMAT,
            "name": spec.name,
            "environment": self._environment,
            "workers": self._workers,
            "spec": spec.data,
            "runs_each": spec.runs,
            "variants": list(map(to_data, spec.variants)),
            "instances": list(map(to_data, self._plan.instances)),
        }
        write_json(self._path / MANIFEST, manifest)
