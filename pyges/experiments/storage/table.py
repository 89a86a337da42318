"""`runs.csv`, which is for people and their programs. It is never read back."""

from __future__ import annotations

import csv
from contextlib import suppress
from pathlib import Path

from pyges.experiments.layout import TABLE, result_path
from pyges.experiments.records import Run
from pyges.experiments.storage.experiment import Experiment
from pyges.tables.writing.table import Table, Value
from pyges.tables.writing.write import csv_text, write_csv

_OF_THE_RUN = (
    *("instance", "preset", "run", "seed", "objective", "feasible", "seconds"),
    *("generations", "offspring", "evaluations", "stopped_by", "reached", "worker"),
)


class RunTable:
    """A row for each finished run, with a column for each swept setting."""

    def __init__(self, experiment: Experiment) -> None:
        self._path: Path = experiment.folder / TABLE
        self._instances = {instance.name: instance for instance in experiment.instances}
        self._variants = {variant.name: variant for variant in experiment.variants}
        self._swept = list(dict.fromkeys(key for one in experiment.variants for key in one.swept))

    def write(self, runs: list[Run]) -> None:
        swept = [f"swept_{setting}" for setting in self._swept]
        columns = [*_OF_THE_RUN, "target", "best_known", "base", *swept, "result", "priced_moves"]
        write_csv(self._path, Table("Runs", columns, list(map(self._row, runs))))

    def append(self, run: Run) -> None:
        row = [csv_text(value) if isinstance(value, str) else value for value in self._row(run)]
        # A spreadsheet program may hold the file. That must not end the experiment.
        with (
            suppress(OSError),
            self._path.open("a", encoding="utf-8", errors="replace", newline="") as file,
        ):
            csv.writer(file).writerow(row)

    def _row(self, run: Run) -> list[Value]:
        instance, variant = self._instances[run.instance], self._variants[run.preset]
        swept = map(variant.swept.get, self._swept)
        return [
            *(getattr(run, name) for name in _OF_THE_RUN),
            *(instance.target, instance.best_known, variant.base),
            *(str(value) if isinstance(value, list | dict) else value for value in swept),
            str(result_path(self._path.parent, run.key)),
            run.priced_moves,
        ]
