"""Blind accuracy: 1368 points to train on, 672 to forecast, from the load column alone."""

from statistics import fmean, geometric_mean
from typing import Any, NamedTuple

import numpy as np

import pyges
from bench.forecasting.baselines import baseline_errors, mape
from bench.forecasting.rules import ALL_GENERATIONS
from bench.harness import data, few, print_table, run_all, time_limit
from pyges.forecasting import as_series

SERIES = ("homes", "building", "victoria", "duquesne")
HOLDOUT, HORIZONS = 672, (1, 24)

VARIANTS: dict[str, dict[str, Any]] = {
    "default": {"time": time_limit(5)},
    "search": {"generations": ALL_GENERATIONS},
    "paper": {"time": time_limit(5), "preset": "paper"},
}


class Case(NamedTuple):
    name: str
    baselines: list[float]
    errors: dict[str, float]
    covered: float

    def ratio(self, variant: str = "default") -> float:
        return self.errors[variant] / min(self.baselines)


def _blind(load: np.ndarray, horizon: int, options: dict[str, Any]) -> dict[str, Any]:
    forecaster = pyges.Forecaster(horizon=horizon, seed=1, threads=1, **options)
    return forecaster.fit(load, holdout=HOLDOUT).forecast(holdout=HOLDOUT).solution


def _cases(name: str) -> list[Case]:
    load = as_series(data("load") / f"{name}.csv").values
    actual, baselines = load[-HOLDOUT:], baseline_errors(load, HOLDOUT, HORIZONS)
    cases = []
    for horizon in HORIZONS:
        blind = {variant: _blind(load, horizon, VARIANTS[variant]) for variant in VARIANTS}
        errors = {variant: mape(one["forecast"], actual) for variant, one in blind.items()}
        inside = (blind["default"]["lower"] <= actual) & (actual <= blind["default"]["upper"])
        cases.append(Case(f"{name}, {horizon} h", baselines[horizon], errors, 100 * inside.mean()))
    return cases


def accuracy(workers: int) -> None:
    """Blind MAPE in percent, with no timestamps and 5 s on one thread."""
    groups = run_all(_cases, [(name,) for name in few(SERIES, 1)], workers)
    cases = [case for group in groups for case in group]
    rows = [
        [
            case.name,
            *(f"{error:.2f}" for error in (*case.baselines, *case.errors.values())),
            f"{case.ratio():.2f}",
            f"{case.covered:.0f}%",
        ]
        for case in cases
    ]
    means = [f"{geometric_mean(case.ratio(v) for case in cases):.3f}" for v in VARIANTS]
    covered = f"{fmean(case.covered for case in cases):.0f}%"
    rows.append(["over the best baseline (geometric mean)", "", "", "", *means, means[0], covered])
    print_table(["case", "naive", "ridge", "LightGBM", *VARIANTS, "ratio", "inside"], rows)
