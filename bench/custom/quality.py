"""`minimize` beside DEAP and pymoo."""

from importlib import import_module
from statistics import fmean
from typing import Any

import pyges
from bench import harness
from bench.custom.problems import CASES
from bench.custom.referee import Referee

SEEDS = range(10)
PILOT_SEED = 10
LIBRARIES = ("DEAP", "pymoo")


def at_equal_time(workers: int) -> None:
    """The mean cost after 5 s, over 10 seeds. A pilot run picks each peer's best algorithm."""
    _compare({"time": 5}, workers)


def at_equal_evaluations(workers: int) -> None:
    """The mean cost after 5,000 evaluations, over 10 seeds, with peers picked likewise."""
    _compare({"evaluations": 5000}, workers)


def peers(library: str, space: Any) -> dict[str, Any]:
    return import_module(f"bench.custom.{library.lower()}_peers").peers(space)


def _run(name: str, library: str, algorithm: str, budget: dict[str, int], seed: int) -> float:
    case = CASES[name]()
    if library != "pyges":
        return Referee(case, **budget).run(peers(library, case.space)[algorithm], seed).best
    result = pyges.minimize(case.cost, case.space, violation=case.violation, seed=seed, **budget)
    assert result.feasible
    return case.cost(result.solution)


def _compare(budget: dict[str, int], workers: int) -> None:
    def cell(name: str, library: str) -> list[str]:
        chosen = []
        if library != "pyges":
            offered = list(peers(library, CASES[name]().space))
            pilots = [(name, library, one, budget, PILOT_SEED) for one in offered]
            costs = harness.run_all(_run, pilots, workers)
            chosen = [offered[costs.index(min(costs))]]
        runs = [(name, library, "".join(chosen), budget, seed) for seed in SEEDS]
        return [f"{fmean(harness.run_all(_run, runs, workers)):.7g}", *chosen]

    harness.print_table(
        ["problem", "pyges", "DEAP", "with", "pymoo", "with"],
        ([name, *(c for one in ("pyges", *LIBRARIES) for c in cell(name, one))] for name in CASES),
    )
