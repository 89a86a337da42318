"""Holds a peer to a budget, and keeps the best that it evaluates."""

import math
import random
import warnings
from collections.abc import Callable
from contextlib import suppress
from time import perf_counter
from typing import Any

import numpy as np

from bench.custom.problems import Case


class OutOfBudgetError(Exception):
    pass


class Referee:
    def __init__(self, case: Case, time: float = math.inf, evaluations: float = math.inf) -> None:
        self.case, self.space = case, case.space
        self.best, self.evaluations, self.seconds = math.inf, 0, 0.0
        self._time, self._most, self._began = time, evaluations, None

    def judge(self, x: Any) -> tuple[float, float]:
        """The cost and the violation. The clock starts at the first call, after any set-up."""
        self._began = self._began or perf_counter()
        self.seconds = perf_counter() - self._began
        if self.evaluations >= self._most or self.seconds >= self._time:
            raise OutOfBudgetError
        x = np.asarray(x, dtype=self.space.dtype)
        cost = self.case.cost(x)
        excess = max(self.case.violation(x), 0) if self.case.violation else 0
        self.evaluations += 1
        if cost < self.best and not excess:
            self.best = cost
        return cost, excess

    def run(self, algorithm: Callable[["Referee", int], object], seed: int) -> "Referee":
        """An algorithm that ends by itself starts again."""
        random.seed(seed)
        np.random.seed(seed)
        with suppress(OutOfBudgetError), warnings.catch_warnings(action="ignore"):
            for restart in range(10**6):
                algorithm(self, 1 + 1000 * seed + restart)
        return self
