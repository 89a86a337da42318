"""pymoo's NSGA-II, with the stock operators that suit each encoding."""

from collections.abc import Callable
from functools import partial
from typing import Any

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.operators.crossover.nox import NoCrossover
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling, PermutationRandomSampling
from pymoo.optimize import minimize

import pyges
from bench.fronts.problems import Case


class _Logged(Problem):
    def __init__(self, case: Case) -> None:
        self.case, self.feasible = case, []
        probe = case.space._sample(np.random.default_rng(0))
        rules = 0 if case.violation is None else len(case.violation(probe))
        super().__init__(case.space.size, len(case.cost(probe)), n_ieq_constr=rules, xl=0, xu=1)

    def _evaluate(self, rows: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        out["F"] = points = np.array([self.case.cost(x) for x in rows], dtype=float)
        if self.case.violation is not None:
            out["G"] = np.array([self.case.violation(x) for x in rows])
            points = points[(out["G"] <= 0).all(axis=1)]
        self.feasible.append(points)


def variants(space: Any) -> dict[str, Callable[[], Any]]:
    if isinstance(space, pyges.Permutation):
        orders = partial(NSGA2, sampling=PermutationRandomSampling(), mutation=InversionMutation())
        return {
            "100, OX, inversion": partial(orders, 100, crossover=OrderCrossover()),
            "100, inversion": partial(orders, 100, crossover=NoCrossover()),
            "30, inversion": partial(orders, 30, crossover=NoCrossover()),
        }
    if isinstance(space, pyges.Binary):
        bits = partial(NSGA2, sampling=BinaryRandomSampling(), mutation=BitflipMutation())
        return {
            "100, uniform, flips": partial(bits, 100, crossover=UniformCrossover()),
            "100, two-point, flips": partial(bits, 100, crossover=TwoPointCrossover()),
        }
    return {"100, SBX, polynomial": partial(NSGA2, 100)}


def front(case: Case, variant: str, evaluations: int, seed: int) -> np.ndarray:
    """That of all the solutions that it evaluated, which is more than its population keeps."""
    problem, algorithm = _Logged(case), variants(case.space)[variant]()
    minimize(problem, algorithm, ("n_eval", evaluations), seed=seed, copy_algorithm=False)
    return moocore.filter_dominated(np.concatenate(problem.feasible))
