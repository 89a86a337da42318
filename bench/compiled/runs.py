"""Runs of pyges, each in a process of its own and checked by the user's function."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

import pyges
from bench import harness
from bench.compiled import cases

# A sum of reals may differ in its last bits from one order of adding to another.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Run:
    cost: float  # NaN if the solution is not feasible
    evaluations: int
    seconds: float
    bound: float | None
    megabytes: float

    @property
    def rate(self) -> float:
        return self.evaluations / self.seconds


def run_all(
    names: Iterable[str],
    seeds: Sequence[int],
    workers: int,
    own: Mapping[str, dict[str, Any]] = {},
    **settings: Any,
) -> dict[str, list[Run]]:
    """Each instance's runs, by seed. The settings are keywords of `minimize`, as its `own` are."""
    names = list(names)
    calls = [
        (name, {"seed": seed} | settings | own.get(name, {})) for name in names for seed in seeds
    ]
    runs = iter(harness.run_all(_run, calls, workers, alone=True))
    return {name: [next(runs) for _ in seeds] for name in names}


def holds(violation: Any) -> bool:
    if isinstance(violation, Mapping):
        return all(map(holds, violation.values()))
    return bool(np.all(np.asarray(violation) <= 0))


def feasible_mean(values: Iterable[float]) -> float:
    kept = [value for value in values if math.isfinite(value)]
    return float(np.mean(kept)) if kept else math.nan


def not_feasible(runs: Iterable[Run]) -> int:
    return sum(math.isnan(run.cost) for run in runs)


def _run(name: str, settings: dict[str, Any]) -> Run:
    case = cases.load(name)
    settings = {"compile": True, "threads": 1} | settings
    result = pyges.minimize(case.cost, case.space, violation=case.violation, **settings)
    if isinstance(result.solution, Mapping):
        solution = {part: np.asarray(values) for part, values in result.solution.items()}
    else:
        solution = np.asarray(result.solution)
    case.space._checked("the solution", solution)
    cost = float(case.cost(solution))
    feasible = case.violation is None or holds(case.violation(solution))
    if feasible != result.feasible or not math.isclose(cost, result.objective, rel_tol=ROUNDING):
        raise AssertionError(f"{name}: {result!r}, but it costs {cost} and feasible={feasible}")
    figures = result.evaluations, result.seconds, result.bound, harness.megabytes()
    return Run(cost if feasible else math.nan, *figures)
