"""Ten families that are unlike the public ones, each in a spelling that a user might choose.

Every cost is to be minimised, and each entry of a violation holds at 0 or less. The sizes and
ranges follow the usual generators of each field, so they are data and not tuning.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

import pyges

LARGE_CUT = "large-cut"


class Case(NamedTuple):
    name: str
    cost: Callable[[Any], Any]
    violation: Callable[[Any], Any] | None
    space: Any


def tardiness(random: Generator, jobs: int = 200) -> Case:
    """The total weighted tardiness on one machine."""
    minutes, weight = random.integers(1, 101, jobs), random.integers(1, 11, jobs)
    due = (minutes.sum() * random.uniform(0.1, 0.7, jobs)).astype(int)

    def cost(order: Any) -> Any:
        late = minutes[order].cumsum() - due[order]
        return np.dot(weight[order], late.clip(min=0))

    return Case("tardiness", cost, None, pyges.Permutation(jobs))


def facilities(random: Generator, sites: int = 100, customers: int = 400) -> Case:
    """Sites to open, when each customer goes to the nearest open one."""
    site, customer = random.uniform(0, 1000, (sites, 2)), random.uniform(0, 1000, (customers, 2))
    data = {
        "travel": np.linalg.norm(customer[:, None] - site, axis=2).round(),
        "rent": random.integers(1000, 3000, sites),
        "unserved": 5000.0,
    }

    def cost(is_open: Any) -> Any:
        nearest = np.where(is_open == 1, data["travel"], data["unserved"]).min(axis=1)
        return np.sum(data["rent"] * is_open) + np.sum(nearest)

    return Case("facilities", cost, None, pyges.Binary(sites))


def bin_packing(random: Generator, items: int = 250, room: int = 150) -> Case:
    """The bins in use, less a reward for full ones that gives the search a slope."""
    size = random.integers(20, 101, items)
    bins = int(1.25 * size.sum() / room)

    def loads(place: Any) -> Any:
        return np.bincount(place, weights=size, minlength=bins)

    def cost(place: Any) -> Any:
        load = loads(place)
        return np.count_nonzero(load) - np.mean((load / room) ** 2)

    return Case("bin-packing", cost, lambda x: loads(x) - room, pyges.Choice(range(bins), items))


def qubo(random: Generator, n: int = 500) -> Case:
    """A quadratic form of zeros and ones, with a tenth of its matrix filled."""
    upper = np.triu(random.integers(-100, 101, (n, n)) * (random.random((n, n)) < 0.1))
    q = (upper + np.triu(upper, 1).T).astype(float)
    return Case("qubo", lambda x: x @ q @ x, None, pyges.Binary(n))


def bisection(random: Generator, nodes: int = 1000, degree: int = 10) -> Case:
    """Two equal halves of a geometric graph, with few edges between them."""
    point = random.random((nodes, 2))
    near = np.linalg.norm(point[:, None] - point, axis=2) < np.sqrt(degree / (np.pi * nodes))
    edges = np.argwhere(np.triu(near, 1))

    def cut(side: Any) -> Any:
        return np.abs(side[edges[:, 0]] - side[edges[:, 1]]).sum()

    return Case("bisection", cut, None, pyges.Binary(nodes, total=nodes // 2))


def arrangement(random: Generator, nodes: int = 300, edges: int = 1200) -> Case:
    """A graph's nodes on a line, so that the weighted edges are short."""
    ends, weight = random.integers(nodes, size=(edges, 2)), random.integers(1, 10, edges)

    def length(position: Any) -> Any:
        return (weight * abs(np.diff(position[ends], axis=1)).ravel()).sum()

    return Case("arrangement", length, None, pyges.Permutation(nodes))


class _Sittings:
    """Exams that share students may not share a period, and should lie well apart."""

    def __init__(self, random: Generator, exams: int, periods: int, students: int) -> None:
        sits = np.zeros((students, exams), int)
        for student, course in enumerate(random.integers(exams, size=students)):
            sits[student, (course + random.choice(exams // 6, 4, replace=False)) % exams] = 1
        shared = np.triu(sits.T @ sits, 1)
        self.first, self.second = shared.nonzero()
        self.shared, self.sitting = shared[self.first, self.second], sits.sum(axis=0)
        self.periods, self.seats = periods, int(1.3 * sits.sum() / periods)
        self.strain = np.zeros(periods, int)
        self.strain[1:6] = 16, 8, 4, 2, 1

    def cost(self, period: Any) -> Any:
        apart = np.abs(period[self.first] - period[self.second])
        return self.shared @ self.strain[apart]

    def rules(self, period: Any) -> Any:
        held = period[:, None] == np.arange(self.periods)
        return {
            "clash": period[self.first] == period[self.second],
            "seats": self.sitting @ held - self.seats,
        }


def exams(random: Generator, count: int = 150, periods: int = 32, students: int = 1500) -> Case:
    """An exam timetable, as methods of an object."""
    sittings = _Sittings(random, count, periods, students)
    return Case("exams", sittings.cost, sittings.rules, pyges.Integer(0, periods - 1, count))


def machines(random: Generator, jobs: int = 200, count: int = 20) -> Case:
    """The makespan on unrelated parallel machines, with a loop over the machines."""
    minutes = random.integers(10, 101, (count, jobs))

    def makespan(machine: Any) -> Any:
        return np.max(np.stack([(minutes[k] * (machine == k)).sum() for k in range(count)]))

    return Case("machines", makespan, None, pyges.Choice(range(count), jobs))


def time_windows(random: Generator, stops: int = 60, width: int = 400) -> Case:
    """A tour from a depot that waits for each window to open. The windows fit a hidden tour."""
    point = random.uniform(0, 100, (stops + 1, 2))
    travel = np.linalg.norm(point[:, None] - point, axis=2).round().astype(int)
    hidden = np.r_[0, 1 + random.permutation(stops)]
    passed = np.zeros(stops + 1, int)
    passed[hidden[1:]] = travel[hidden[:-1], hidden[1:]].cumsum()
    opens = np.maximum(passed - random.integers(width, size=stops + 1), 0)
    closes = passed + random.integers(width, size=stops + 1)

    def legs(order: Any) -> Any:
        path = np.hstack([0, order + 1, 0])
        return travel[path[:-1], path[1:]]

    def lateness(order: Any) -> Any:
        driven = np.cumsum(legs(order)[:-1])
        waited = np.maximum.accumulate(np.maximum(opens[order + 1] - driven, 0))
        return driven + waited - closes[order + 1]

    return Case("time-windows", lambda order: legs(order).sum(), lateness, pyges.Permutation(stops))


def portfolio(random: Generator, assets: int = 100, held: int = 15) -> Case:
    """The least variance at a given return, from so many assets and their relative sizes."""
    exposure = random.normal(0.05, 0.08, (assets, 5))
    covariance = exposure @ exposure.T + np.diag(random.uniform(0.01, 0.06, assets))
    gain = 0.02 + 0.2 * exposure.sum(axis=1) + random.normal(0, 0.01, assets)
    wanted = np.quantile(gain, 0.7)

    def shares(x: Any) -> Any:
        size = x["held"] * x["size"]
        return size / size.sum()

    def variance(x: Any) -> Any:
        share = shares(x)
        return 1e4 * share.dot(covariance @ share)

    space = pyges.Mixed(held=pyges.Binary(assets, total=held), size=pyges.Real(0.2, 1, assets))
    return Case("portfolio", variance, lambda x: wanted - gain @ shares(x), space)


GENERATORS: dict[str, Callable[[Generator], Case]] = {
    generator.__name__.replace("_", "-"): generator
    for generator in (
        tardiness,
        facilities,
        bin_packing,
        qubo,
        bisection,
        arrangement,
        exams,
        machines,
        time_windows,
        portfolio,
    )
}


def generate(name: str, seed: int = 0) -> Case:
    return GENERATORS[name](np.random.default_rng(seed))


def large_cut(nodes: int, edges: int) -> Case:
    """A random graph with weights of 1, like G22. It is not one of the ten."""
    random = np.random.default_rng(0)
    u = random.integers(nodes, size=edges)
    v, weight = (u + random.integers(1, nodes, edges)) % nodes, np.ones(edges, int)
    return Case(LARGE_CUT, lambda side: -(weight @ (side[u] != side[v])), None, pyges.Binary(nodes))
