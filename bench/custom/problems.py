"""Four classic problems from seeded generators. Every solver minimises the same Python function."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

import pyges

Function = Callable[[NDArray[Any]], float]


@dataclass(frozen=True)
class Case:
    cost: Function
    space: Any
    violation: Function | None = None


def distances(points: NDArray[Any]) -> NDArray[np.float64]:
    return np.linalg.norm(points[:, None] - points, axis=2)


def tour_length(points: NDArray[Any]) -> Function:
    """Of one tour, or of a batch."""
    distance, following = distances(points), np.roll(np.arange(len(points)), -1)
    return lambda x: distance[x, x[..., following]].sum(axis=-1)


def salesman() -> Case:
    return Case(
        tour_length(np.random.default_rng(1).random((100, 2)) * 1000), pyges.Permutation(100)
    )


def assignment() -> Case:
    generator = np.random.default_rng(2)
    flow = np.triu(generator.integers(0, 100, (30, 30)) * (generator.random((30, 30)) < 0.5), 1)
    distance = distances(generator.random((30, 2)) * 100).round()
    return Case(lambda x: (flow * distance[x][:, x]).sum(), pyges.Permutation(30))


def knapsack() -> Case:
    generator = np.random.default_rng(3)
    weights = generator.integers(10, 100, 200)
    values, capacity = weights + generator.integers(0, 30, 200), weights.sum() // 2
    return Case(lambda x: -(values @ x), pyges.Binary(200), lambda x: weights @ x - capacity)


def rastrigin() -> Case:
    centre = np.random.default_rng(4).uniform(-2, 2, 20)

    def cost(x: NDArray[Any]) -> float:
        z = x - centre
        return (z * z + 10 * (1 - np.cos(2 * np.pi * z))).sum()

    return Case(cost, pyges.Real(-5.12, 5.12, 20))


CASES = {
    "salesman, 100": salesman,
    "assignment, 30": assignment,
    "knapsack, 200": knapsack,
    "Rastrigin, 20": rastrigin,
}
