"""What a second thread is worth to the default presets, measured in time on one."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import pyges
from bench.harness import print_table, time_limit
from pyges.solving.problem import Problem

# Threads, and the time as a multiple of the case's own.
BUDGETS = [(1, 1), (1, 1.7), (2, 1)]


def compare_threads(cases: Sequence[tuple[Problem[Any], float]], seeds: Sequence[int]) -> None:
    """Each case is a problem and its seconds. The budgets take turns, one run at a time."""

    def objective(problem: Problem[Any], seconds: float, threads: int, seed: int) -> float:
        result = pyges.solve(problem, time=time_limit(seconds), threads=threads, seed=seed)
        return result.objective if result.feasible else np.inf

    objectives = np.array(
        [
            [[objective(one, seconds * longer, n, seed) for n, longer in BUDGETS] for seed in seeds]
            for one, seconds in cases
        ]
    )
    gaps = 100 * (objectives / objectives.min(axis=(1, 2), keepdims=True) - 1)
    gaps = gaps.reshape(-1, len(BUDGETS)).round(6)

    def row(budget: tuple[int, float], own: np.ndarray) -> list[object]:
        signs = list(np.sign(gaps[:, -1] - own))
        tally = ", ".join(str(signs.count(sign)) for sign in (-1, 0, 1))
        mean = f"{own.mean():.2f}% ± {own.std(ddof=1) / len(own) ** 0.5:.2f}"
        return [budget[0], f"× {budget[1]}", mean, "" if budget == BUDGETS[-1] else tally]

    columns = ["threads", "time", "mean gap to the best run", "two threads win, tie, lose"]
    print_table(columns, map(row, BUDGETS, gaps.T))
