"""The presets of users' problems."""

from __future__ import annotations

import math
from typing import Any

from pyges.custom.spaces.space import Space
from pyges.ges.config import Config
from pyges.ges.parameters import MOST_INDIVIDUALS
from pyges.ges.presets import textbook, within_budget
from pyges.ges.stop import Stop

PAPER = Config(feasible_first=True)

USUAL_BRANCHING = 50
"""Stands in for the branching of a problem that does not give its own."""

STARTS = 8
"""How many solutions a user's constructor builds for a walk to choose from."""


MOST_BROOD = 100_000

MOST_ENUMERATED = 10_000
"""A walk soon evaluates so many solutions, and then ends with the optimum."""

MOST_SAMPLED_JOINTLY = 50
"""With real numbers among no more variables than this, the walk's distribution over all of them
finds far finer optima than steps of one or two do."""

FEWEST_CHAIN_MOVES = 20_000
"""With fewer evaluations, the walk's screening of each move is worth more than a survey costs."""

WITH_MEMORY = {"memory": True, "heat": 0.075}
"""A walk that picks its moves has more of them within reach, whatever the branching."""


def walk(stop: Stop, branching: int, **more: Any) -> Config:
    """One parent that anneals, while its genes learn which neighbourhoods pay.

    Each part of a solution has some `branching` moves. The solution is fluid while one or two of
    them are within the temperature's reach, whence the share of worse offspring to accept at first.
    """
    generation = within_budget(min(max(2 * branching, 200), 10_000), stop)
    return Config(
        algorithm="walk",
        lambda_=generation,
        heat=min(2 / branching, 0.1),
        penalty=True,
        # These serve the population that other settings may turn the walk into.
        feasible_first=True,
        insist=True,
        sigma_real=0.3,
        sigma_binomial=0.005,
    ).changed(more)


def suits_chains(stop: Stop, space: Space) -> bool:
    """Whether a compiled objective gains more from quick moves than from the walk's memories."""
    reals = sum(len(part.low) for part in space._layouts() if part.kind == "real")
    if space._count() <= MOST_ENUMERATED or (reals and space.size <= MOST_SAMPLED_JOINTLY):
        return False
    return stop.most_evaluations is None or stop.most_evaluations >= FEWEST_CHAIN_MOVES


def chains(stop: Stop, threads: int, size: int) -> dict[str, Any]:
    """One chain for each thread; or one in all, so that the threads do not change the result."""
    generation = within_budget(min(max(100 * size, 10_000), MOST_INDIVIDUALS), stop)
    count = 1 if stop.time is None else threads
    return {"algorithm": "chains", "chains": count, "lambda_": generation}


def for_a_part(space: Space, whole: Config, stop: Stop) -> Config:
    """Where a search's budget suits chains, that of one of its parts may be too small for them."""
    if whole.algorithm != "chains" or (stop.most_evaluations or math.inf) >= FEWEST_CHAIN_MOVES:
        return whole
    kept = {"neighborhoods": whole.neighborhoods, "cache": cache(space._count(), compiled=True)}
    return walk(stop, space.size, **kept | WITH_MEMORY)


def brood(stop: Stop, threads: int, compiled: bool, batch: bool) -> int:
    """A few offspring at a time search as well as one. More are only worth it against the clock."""
    if batch:
        return 8 if stop.time is None else 32
    if compiled:
        return 4 if stop.time is None else min(threads, 16)
    return 1


def cache(solutions: float, compiled: bool) -> int:
    """The evaluations that fill 32 MB; or few enough for the processor's cache to hold.

    The latter is for a compiled function, which may take less time than a look into the former.
    """
    large, small = 1 << 20, 1 << 13
    return small if compiled and solutions > large else large


def memetic(local_search: str) -> Config:
    """A small population, whose every offspring is shaken and then refined."""
    return Config(
        mu=8,
        lambda_=8,
        kappa=8,
        local_search=local_search,
        feasible_first=True,
        insist=True,
        nap=3,
        sigma_real=0.3,
        sigma_binomial=0.05,
        restart=100,
    )


def with_crossover(default: Config) -> Config:
    """A walk has no second parent, so in its place comes a population that adapts as quickly."""
    population = {} if default.local_search else {"algorithm": "ges", "mu": 20, "lambda_": 40}
    return default.changed(population | {"crossover": 0.5, "nap": 3})


def offered(default: Config, stop: Stop, branching: int) -> dict[str, Config]:
    """All the presets. The others start as the default does, and have the same local search."""
    shared = {"feasible_first": True, "starts": default.starts}
    sample = min(max(10 * branching, 100), 10_000)  # a neighbourhood that does not list its moves
    own = textbook(stop, 10 * sample, default.local_search, sample, **shared)
    return {
        "default": default,
        "paper": PAPER.changed({"local_search": default.local_search}),
        **own,
    }
