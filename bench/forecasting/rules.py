"""What the search for rules earns on loads that have thresholds and interactions."""

from statistics import fmean, geometric_mean, stdev

import numpy as np

import pyges
from bench.forecasting.sites import FIRST_MONDAY, SITES, Columns, World
from bench.harness import few, print_table, run_all, scaled
from pyges.forecasting.search.presets import PRESETS, USUAL_MEMBERS

DAYS, HOLDOUT = scaled((84, 672), (21, 48))
DESIGN_SEEDS = few(range(3), 1)
"""The weight that rules on known columns may have was chosen on these."""

FRESH_SEEDS = few(range(100, 112))
ALL_GENERATIONS = scaled(USUAL_MEMBERS * PRESETS["default"].generations_each, 2)


def _error(columns: Columns, generations: int) -> float:
    load = columns["load"]
    known = [name for name in columns if name != "load"]
    forecaster = pyges.Forecaster(known=known, generations=generations, seed=1, threads=1)
    forecaster.fit({"time": FIRST_MONDAY + np.arange(len(load)), **columns}, holdout=HOLDOUT)
    forecast, actual = forecaster.forecast(holdout=HOLDOUT).solution["forecast"], load[-HOLDOUT:]
    return 100 * np.abs(forecast - actual).sum() / np.abs(actual).sum()


def _errors(site: str, seeds: list[int], has_columns: bool) -> list[list[float]]:
    """By seed: without the search, and with it."""
    rows = []
    for seed in seeds:
        columns = SITES[site](World(DAYS, seed))
        given = columns if has_columns else {"load": columns["load"]}
        rows.append([_error(given, generations) for generations in (0, ALL_GENERATIONS)])
    return rows


def _gain(errors: list[list[float]]) -> str:
    return f"{100 * (1 - geometric_mean(after / before for before, after in errors)):.1f}%"


def _row(site: str) -> list[str]:
    fresh = _errors(site, FRESH_SEEDS, True)
    gains = [100 * (1 - after / before) for before, after in fresh]
    return [
        site,
        *(f"{fmean(errors):.2f}" for errors in zip(*fresh, strict=True)),
        f"{_gain(fresh)} ± {stdev(gains) / len(gains) ** 0.5:.1f}",
        f"{sum(gain > 0 for gain in gains)} of {len(gains)}",
        _gain(_errors(site, DESIGN_SEEDS, True)),
        _gain(_errors(site, DESIGN_SEEDS, False)),
    ]


def gains(workers: int) -> None:
    """Blind day-ahead errors in percent on invented sites, without the search and with it."""
    columns = ["site", "no search", "search", "gain", "better in", "design seeds", "load alone"]
    print_table(columns, run_all(_row, [(site,) for site in SITES], workers))
