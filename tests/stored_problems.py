"""The problems from which the files in `tests/stored/6fdd236` come. They must not change."""

from dataclasses import dataclass

import numpy as np

import pyges

VALUES, WEIGHTS = np.arange(1, 41) ** 2 % 37, np.arange(3, 43)
DESIGNS = pyges.Mixed(
    order=pyges.Permutation(4), size=pyges.Real(0, 4, 2), kind=pyges.Choice(["steel", "wood"])
)


def worth(x):
    return x @ VALUES


def excess(x):
    return x @ WEIGHTS - 300


def disorder(x):
    return abs(x - np.arange(len(x))).sum()


def price(x):
    return disorder(x["order"]) + ((x["size"] - 1.5) ** 2).sum() + (x["kind"] == "steel")


def knapsack(cost=worth):
    return pyges.Objective(cost, pyges.Binary(40), maximize=True, violation=excess, name="knapsack")


def ordering(cost=disorder):
    return pyges.Objective(cost, pyges.Permutation(30), name="ordering")


def noisy_ordering(cost=disorder):
    noise = np.random.default_rng(0)
    return pyges.Objective(
        lambda x: cost(x) + noise.normal(), pyges.Permutation(12), noisy=True, name="noisy"
    )


def design(cost=price):
    return pyges.Objective(cost, DESIGNS, name="design")


@dataclass
class Flip:
    node: int

    def apply(self, colours):
        colours[self.node] ^= 1
        return self


class Flips:
    def draw(self, colours, random):
        return Flip(random.below(len(colours)))


def clashes(colours):
    return sum(colours[node - 1] == colours[node] for node in range(len(colours)))


def ring():
    return pyges.Components(clashes, lambda gamma, random: [0] * 15, [Flips()], name="ring")
