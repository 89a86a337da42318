"""DEAP's stock algorithms and operators, for each encoding."""

import random
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from deap import algorithms, base, cma, creator, tools

import pyges
from bench.custom.referee import Referee

FOR_EVER = 10**9

creator.create("Fitness", base.Fitness, weights=(-1, -1))  # the violation, and then the cost
creator.create("Individual", list, fitness=creator.Fitness)


def _clone(individual: Any) -> Any:
    """Many times faster than the default, a deep copy."""
    twin = creator.Individual(individual)
    twin.fitness.wvalues = individual.fitness.wvalues
    return twin


def _evolve(
    referee: Referee,
    seed: int,
    mate: Callable[..., Any] | None,
    mutate: Callable[..., Any],
    mu: int,
) -> None:
    """A genetic algorithm; or with no crossover, μ + λ."""
    toolbox = base.Toolbox()
    toolbox.register("clone", _clone)
    toolbox.register("evaluate", lambda x: referee.judge(x)[::-1])
    toolbox.register("mutate", mutate)
    generator = np.random.default_rng(seed)
    population = [creator.Individual(referee.space._sample(generator).tolist()) for _ in range(mu)]
    if mate is None:
        toolbox.register("select", tools.selBest)
        algorithms.eaMuPlusLambda(population, toolbox, mu, 20, 0, 1, FOR_EVER, verbose=False)
    else:
        toolbox.register("mate", mate)
        toolbox.register("select", tools.selTournament, tournsize=3)
        algorithms.eaSimple(population, toolbox, 0.7, 0.3, FOR_EVER, verbose=False)


def _cma(referee: Referee, seed: int) -> None:
    space = referee.space
    centre = [random.uniform(*ends) for ends in zip(space.low, space.high, strict=True)]
    strategy = cma.Strategy(centre, sigma=(space.high - space.low).mean() / 4, lambda_=400)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", lambda x: referee.judge(np.clip(x, space.low, space.high))[::-1])
    toolbox.register("generate", strategy.generate, creator.Individual)
    toolbox.register("update", strategy.update)
    algorithms.eaGenerateUpdate(toolbox, 250, verbose=False)


def peers(space: Any) -> dict[str, Callable[[Referee, int], None]]:
    def genetic(mate: Any, mutate: Any) -> Any:
        return partial(_evolve, mate=mate, mutate=mutate, mu=100)

    def plus(mutate: Any, mu: int) -> Any:
        return partial(_evolve, mate=None, mutate=mutate, mu=mu)

    rate = 1 / space.size
    if isinstance(space, pyges.Permutation):
        shuffle = partial(tools.mutShuffleIndexes, indpb=rate)
        return {
            "GA, OX, inversion": genetic(tools.cxOrdered, tools.mutInversion),
            "GA, PMX, swaps": genetic(tools.cxPartialyMatched, shuffle),
            "1 + 20, inversion": plus(tools.mutInversion, 1),
            "10 + 20, swaps": plus(shuffle, 10),
        }
    if isinstance(space, pyges.Binary):
        flip = partial(tools.mutFlipBit, indpb=2 * rate)
        return {
            "GA, uniform, flips": genetic(partial(tools.cxUniform, indpb=0.5), flip),
            "GA, two-point, flips": genetic(tools.cxTwoPoint, flip),
            "1 + 20, flips": plus(flip, 1),
        }
    bounds = {"eta": 20, "low": space.low.tolist(), "up": space.high.tolist()}
    polynomial = partial(tools.mutPolynomialBounded, indpb=rate, **bounds)
    return {
        "GA, SBX, polynomial": genetic(
            partial(tools.cxSimulatedBinaryBounded, **bounds), polynomial
        ),
        "1 + 20, polynomial": plus(polynomial, 1),
        "CMA-ES": _cma,
    }
