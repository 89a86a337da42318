"""Day-ahead forecasts on 38 real cases, beside the errors that other forecasters had on them."""

import csv
from statistics import geometric_mean
from time import process_time
from typing import Any, NamedTuple

import numpy as np

import pyges
from bench.forecasting.rules import ALL_GENERATIONS
from bench.harness import data, few, print_table, run_all, time_limit
from pyges.forecasting import Series, as_series

HOLDOUT = 672
PEERS = {"naive": "naive", "LightGBM": "lightgbm", "Chronos-2": "chronos_2"}


class Blind(NamedTuple):
    """All in percent, but the processor seconds of training."""

    error: float
    inside: float
    energy: float
    seconds: float


def _blind(series: Series, **options: Any) -> Blind:
    forecaster = pyges.Forecaster(known=list(series.inputs), seed=1, threads=1, **options)
    began = process_time()
    forecaster.fit(series, holdout=HOLDOUT)
    seconds, result = process_time() - began, forecaster.forecast(holdout=HOLDOUT)
    forecast, lower, upper, actual = (
        np.array(result.solution[part]) for part in ("forecast", "lower", "upper", "actual")
    )
    return Blind(
        100 * np.abs(forecast - actual).sum() / actual.sum(),
        100 * np.mean((lower <= actual) & (actual <= upper)),
        100 * (forecast.sum() / actual.sum() - 1),
        seconds,
    )


def _case(file: str) -> list[Blind]:
    path, time = data("load/suite") / file, time_limit(5)
    with path.open() as lines:
        inputs = ["temperature"] * ("temperature" in next(lines))
    series = as_series(path, inputs=inputs)
    variants = [
        {"time": time},
        {"generations": 0},
        {"generations": ALL_GENERATIONS},
        {"time": time, "loss": "rmse"},
    ]
    return [_blind(series, **options) for options in variants]


def day_ahead(workers: int) -> None:
    """The sum of absolute errors over the sum of the load, in percent, with 5 s on one thread."""
    with (data("load/suite") / "peers.csv").open() as file:
        cases = few(csv.DictReader(file), 1)
    runs = run_all(_case, [(case["file"],) for case in cases], workers)
    errors = np.array(
        [
            [*(float(case[column]) for column in PEERS.values()), *(one.error for one in ours)]
            for case, (*ours, _) in zip(cases, runs, strict=True)
        ]
    )
    rows = [
        [
            case["file"].removesuffix(".csv"),
            *(f"{error:.2f}" for error in own),
            f"{default.inside:.0f}%",
            f"{default.energy:+.1f}%",
            f"{rmse.energy:+.1f}%",
            f"{default.seconds:.2f}",
        ]
        for case, own, (default, *_, rmse) in zip(cases, errors, runs, strict=True)
    ]
    names = [*PEERS, "pyges", "no search", "search"]
    print_table(["case", *names, "inside", "energy", "energy, `rmse`", "seconds"], rows)

    ratios = errors / errors[:, [names.index("Chronos-2")]]
    parts = {
        "all": ratios,
        "the half used in the design": ratios[::2],
        "the other half": ratios[1::2],
    }
    rows = [
        [name, *(f"{geometric_mean(column):.3f}" for column in part.T)]
        for name, part in parts.items()
        if len(part)
    ]
    print_table(["error over Chronos-2's", *names], rows)
    lost = int((errors[:, names.index("pyges")] >= errors[:, 0]).sum())
    held = sum(70 <= default.inside <= 90 for default, *_ in runs)
    print(f"Lost to the naive forecast in {lost}; 70% to 90% inside in {held} of {len(runs)}.")
