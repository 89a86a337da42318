"""Runs a spec of this folder on the public data, and what the tables about its runs share."""

import math
import shutil
import tomllib
from collections.abc import Callable
from contextlib import chdir
from glob import glob
from pathlib import Path
from typing import Any

import numpy as np

import pyges
from bench.harness import OUT, QUICK, ROOT, data, print_table
from bench.paper.series import HOLDOUT
from pyges import experiments
from pyges.analysis import holm, rank_tests
from pyges.experiments import Experiment, Run
from pyges.experiments.layout import result_path
from pyges.forecasting import as_series
from pyges.report import write_report

SPECS = Path(__file__).parent
_QUICK_LIMITS = {"runs": 2, "generations": 3, "members": 2, "steps": 1, "nap": 15}
_QUICK_LIMITS |= {"time": 0.1, "time_factor": 0.5}

Measure = Callable[[Experiment, Run], float]


def study(name: str, workers: int) -> Experiment:
    """Run it afresh, since the code may have changed, and write its report with the figures."""
    spec = _located(tomllib.loads((SPECS / f"{name}.toml").read_text("utf-8")))
    spec = _cut_down(spec) if QUICK else spec
    out = OUT / f"paper-{name}"
    shutil.rmtree(out, ignore_errors=True)
    with chdir(SPECS):
        experiment = experiments.run(spec, out, workers=workers, progress=True)
    if experiment.failures:
        raise RuntimeError(f"a run of {name} failed: {experiment.failures[0].message}")
    if not QUICK:
        write_report(experiment, out / "report.html")
        print(f"{len(experiment.runs):,} runs; see {out.relative_to(ROOT) / 'report.html'}.\n")
    return experiment


def objective(experiment: Experiment, run: Run) -> float:
    return run.objective if run.feasible else math.inf


def gap(experiment: Experiment, run: Run) -> float:
    """In percent, above the best-known value."""
    [best] = (one.best_known for one in experiment.instances if one.name == run.instance)
    return 100 * (objective(experiment, run) / best - 1)


def blind_errors(experiment: Experiment, run: Run) -> np.ndarray:
    """In percent, the errors of a run's model one hour ahead, over the weeks that it never saw."""
    load = as_series(data("load") / f"{run.instance}.csv").values
    forecaster = pyges.Forecaster.load(experiment.folder / result_path(experiment.folder, run.key))
    forecast = forecaster.forecast(load, horizon=1, holdout=HOLDOUT).solution["forecast"]
    return 100 * np.abs(forecast / load[-HOLDOUT:] - 1)


def by_variant(experiment: Experiment, measure: Measure) -> dict[str, np.ndarray]:
    """For each variant, a matrix by instance and run."""
    return {
        variant.name: np.array(
            [
                [measure(experiment, run) for run in experiment.select(one.name, variant.name)]
                for one in experiment.instances
            ]
        )
        for variant in experiment.variants
    }


def print_rank_tests(pairs: list[tuple[str, str]], samples: dict[str, np.ndarray]) -> None:
    """Wilcoxon's test of each pair, with Holm's correction over those that are printed."""
    tests = [rank_tests({name: samples[name].ravel() for name in pair})[0] for pair in pairs]
    rows = [
        [one.first, one.second, one.wins, one.ties, one.losses, f"{p:.2g}"]
        for one, p in zip(tests, holm([one.p for one in tests]), strict=True)
    ]
    print_table(["first", "second", "first wins", "ties", "first loses", "p (Holm)"], rows)


def _cut_down(table: dict[str, Any]) -> dict[str, Any]:
    """A spec, or one of its tables, with two instances at most and tiny runs."""
    cut = {}
    for key, value in table.items():
        if key == "instances":
            value = [path for pattern in value for path in sorted(glob(pattern))][:2]  # noqa: PTH207
        elif isinstance(value, dict):
            value = _cut_down(value)
        elif key in _QUICK_LIMITS and isinstance(value, int):
            value = min(value, _QUICK_LIMITS[key])
        cut[key] = value
    return cut


def _located(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _located(one) for key, one in value.items()}
    if isinstance(value, list):
        return list(map(_located, value))
    if isinstance(value, str) and value.startswith("data/"):
        _, part, rest = value.split("/", 2)
        return str(data(part).resolve() / rest)
    return value
