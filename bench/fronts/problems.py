"""Problems with several objectives, all of which are to be low."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import pyges
from bench import harness
from bench.custom.problems import distances


@dataclass(frozen=True)
class Case:
    cost: Callable[[Any], tuple[Any, ...]]
    space: Any
    violation: Callable[[Any], Any] | None = None


def maps(seed: int) -> list[np.ndarray]:
    """Two matrices of whole distances, as in the kro instances of TSPLIB."""
    both = np.random.default_rng(seed).random((2, harness.scaled(100, 10), 2)) * [4000, 2000]
    return [distances(points).round().astype(np.int64) for points in both]


def tours(seed: int) -> Case:
    first, second = maps(seed)

    def lengths(tour: np.ndarray) -> tuple[Any, Any]:
        before = np.roll(tour, 1)
        return first[tour, before].sum(), second[tour, before].sum()

    return Case(lengths, pyges.Permutation(len(first)))


def knapsacks(seed: int, objectives: int, items: int) -> Case:
    """After Zitzler and Thiele 1999: a knapsack for each objective, with room for half."""
    value, weight = np.random.default_rng(seed).integers(10, 101, (2, objectives, items))
    room = weight.sum(axis=1) // 2
    return Case(lambda x: tuple(-(value @ x)), pyges.Binary(items), lambda x: weight @ x - room)


def zdt(shape: Callable[[Any, Any], Any]) -> Case:
    """Zitzler, Deb and Thiele 2000."""

    def cost(x: np.ndarray) -> tuple[Any, Any]:
        distance = 1 + 9 * x[1:].mean()
        return x[0], distance * (1 - shape(x[0], x[0] / distance))

    return Case(cost, pyges.Real(0, 1, 30))


def dtlz2() -> Case:
    """An eighth of a sphere (Deb, Thiele, Laumanns and Zitzler 2002)."""

    def cost(x: np.ndarray) -> tuple[Any, ...]:
        radius, (up, around) = 1 + ((x[2:] - 0.5) ** 2).sum(), x[:2] * np.pi / 2
        flat = radius * np.cos(up)
        return flat * np.cos(around), flat * np.sin(around), radius * np.sin(up)

    return Case(cost, pyges.Real(0, 1, 12))


CASES: dict[str, Callable[[int], Case]] = {
    "two tours of 100 cities": tours,
    "2 knapsacks, 100 items": lambda seed: knapsacks(seed, 2, 100),
    "2 knapsacks, 500 items": lambda seed: knapsacks(seed, 2, 500),
    "3 knapsacks, 250 items": lambda seed: knapsacks(seed, 3, 250),
    "ZDT2, a hollow front": lambda seed: zdt(lambda x, ratio: ratio**2),
    "ZDT3, a broken front": lambda seed: zdt(
        lambda x, ratio: np.sqrt(ratio) + ratio * np.sin(10 * np.pi * x)
    ),
    "DTLZ2, 3 objectives": lambda seed: dtlz2(),
}
