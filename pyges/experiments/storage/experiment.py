"""An experiment as its folder holds it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median_high
from typing import Any

import numpy as np

from pyges.errors import InputError
from pyges.experiments.layout import JOURNAL, result_path
from pyges.experiments.records import Failure, Instance, Run, Variant
from pyges.ges.history import History, from_rows
from pyges.results import load
from pyges.results.result import Result
from pyges.tables.wording import counted, quote
from pyges.validation import setting

_MOST_ROWS = 500


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Experiment:
    """Every variant run several times on every instance. It may be unfinished.

    Attributes:
        name: The spec's `name`, or else that of its file or of the folder.
        folder: Where it is stored.
        spec: The spec as plain data.
        instances: In the spec's order.
        variants: In the spec's order.
        runs_each: How many runs the spec asks of each variant on each instance.
        runs: The finished runs, by instance, variant and number.
        failures: The runs that have only failed so far, in the same order.
        environment: Versions and hardware of the machine that started it, as text by name.
        workers: The same for each machine that made runs.
    """

    name: str
    folder: Path
    spec: dict[str, Any]
    instances: list[Instance]
    variants: list[Variant]
    runs_each: int
    runs: list[Run]
    failures: list[Failure]
    environment: dict[str, str]
    workers: list[dict[str, str]]

    @property
    def planned(self) -> int:
        """How many runs it has when it is finished."""
        return len(self.instances) * len(self.variants) * self.runs_each

    def select(self, instance: str, variant: str) -> list[Run]:
        """The finished runs of a variant on an instance."""
        setting.choice("instance", instance, [one.name for one in self.instances])
        setting.choice("variant", variant, [one.name for one in self.variants])
        return list(self._groups.get((instance, variant), ()))

    def result(self, run: Run) -> Result:
        """Read a run's whole result, with its solution and history.

        Raises:
            InputError: Its file is missing or damaged, or holds another run.
        """
        if not isinstance(run, Run):
            setting.refuse("run", run, "one of the experiment's runs")
        path = self.folder / result_path(self.folder, run.key)
        result = load.load_result(path)
        for name in ("seed", "objective", "generations"):
            # As text, since NaN would differ from itself.
            found, expected = str(getattr(result, name)), str(getattr(run, name))
            if found != expected:
                raise InputError(f"{path}: its {name} is {found}, but {JOURNAL} says {expected}")
        return result

    def history(self, instance: str, variant: str) -> History:
        """The mean history of a variant's runs on an instance.

        Runs may differ in length. Each row is the mean of those that lasted so long, and the
        rows end when more than half have stopped. Results are read one at a time.

        Raises:
            InputError: There is no such run yet, or a result cannot be read.
        """
        runs = self.select(instance, variant)
        if not runs:
            raise InputError(f"{quote(variant)} has no finished run on {quote(instance)}")
        last = median_high(run.generations for run in runs)
        grid = np.unique(np.linspace(0, last, _MOST_ROWS).round())
        names: tuple[str, ...] | None = None
        total: Any = 0.0
        count = np.zeros(len(grid))
        for run in runs:
            one = self.result(run).history
            if names not in (None, one.neighborhoods) or not len(one.generation):
                path = self.folder / result_path(self.folder, run.key)
                raise InputError(f"{path}: its history does not match those of the other runs")
            names, lasted = one.neighborhoods, grid <= run.generations
            columns = [one.best, one.mean, *one.probability.T, *one.strength.T, *one.intensity.T]
            values = np.array([np.interp(grid, one.generation, column) for column in columns])
            total, count = total + np.where(lasted, values, 0), count + lasted
        return from_rows(names or (), np.vstack([grid, total / count]).T)

    def __repr__(self) -> str:
        failed = f", {len(self.failures):,} failed" if self.failures else ""
        done = f"{len(self.runs):,} of {counted(self.planned, 'run')}"
        return f"<Experiment {self.name!r}: {done}{failed}>"

    @cached_property
    def _groups(self) -> dict[tuple[str, str], list[Run]]:
        groups = defaultdict(list)
        for run in self.runs:
            groups[run.instance, run.preset].append(run)
        return groups
