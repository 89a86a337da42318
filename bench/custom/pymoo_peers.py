"""pymoo's stock algorithms and operators, for each encoding."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.cmaes import CMAES
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.erx import EdgeRecombinationCrossover
from pymoo.operators.crossover.nox import NoCrossover
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling, PermutationRandomSampling
from pymoo.optimize import minimize

import pyges
from bench.custom.referee import Referee


class _Judged(Problem):
    def __init__(self, referee: Referee) -> None:
        space, self.judge = referee.space, referee.judge
        low, high = getattr(space, "low", 0), getattr(space, "high", space.size - 1)
        constraints = int(referee.case.violation is not None)
        super().__init__(n_var=space.size, n_ieq_constr=constraints, xl=low, xu=high)

    def _evaluate(self, rows: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        out["F"], excess = np.array([self.judge(x) for x in rows], dtype=float).T
        if self.n_ieq_constr:
            out["G"] = excess


def _run(make: Callable[[], Any], referee: Referee, seed: int) -> None:
    minimize(_Judged(referee), make(), NoTermination(), seed=seed, copy_algorithm=False)


def peers(space: Any) -> dict[str, Callable[[Referee, int], None]]:
    if isinstance(space, pyges.Permutation):
        genetic = partial(GA, sampling=PermutationRandomSampling(), mutation=InversionMutation())
        makers = {
            "GA of 20, OX, inversion": partial(genetic, 20, crossover=OrderCrossover()),
            "GA of 100, OX, inversion": partial(genetic, 100, crossover=OrderCrossover()),
            "GA of 20, ERX, inversion": partial(
                genetic, 20, crossover=EdgeRecombinationCrossover()
            ),
            "5 + 50, inversion": partial(genetic, 5, crossover=NoCrossover(), n_offsprings=50),
        }
    elif isinstance(space, pyges.Binary):
        genetic = partial(GA, sampling=BinaryRandomSampling(), mutation=BitflipMutation())
        makers = {
            "GA, uniform, flips": partial(genetic, crossover=UniformCrossover()),
            "GA, two-point, flips": partial(genetic, crossover=TwoPointCrossover()),
        }
    else:
        makers = {
            "GA, SBX, polynomial": GA,
            "DE": partial(DE, 50, variant="DE/rand/1/bin", CR=0.1),
            "PSO": PSO,
            "CMA-ES": partial(CMAES, sigma=0.25, restarts=9),
        }
    return {name: partial(_run, make) for name, make in makers.items()}
