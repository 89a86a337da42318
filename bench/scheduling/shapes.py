"""Generated shops that are unlike the benchmark's: what set partitioning earns on them."""

from collections.abc import Callable
from statistics import fmean

import numpy as np

import pyges
from bench.harness import few, print_table, run_all, scaled, time_limit

SEEDS = few(range(101, 104), 1)


def _shop(
    seed: int,
    jobs: int,
    machines: int,
    *,
    setups: tuple[int, int] = (1, 124),
    decimals: int = 0,
    barred: float = 0,
    shared: bool = False,
    spread: float | None = None,
) -> pyges.Shop:
    """With `spread`, a job's times on the machines differ by at most that share from its own."""
    rng = np.random.default_rng(seed)
    jobs = scaled(jobs, 30)
    processing = rng.uniform(1, 99, (jobs, machines))
    if spread is not None:
        processing = processing[:, :1] * rng.uniform(1 - spread, 1 + spread, (jobs, machines))
    cannot = rng.random((jobs, machines)) < barred
    cannot[np.arange(jobs), rng.integers(machines, size=jobs)] = False
    setup = rng.uniform(*setups, (jobs, jobs) if shared else (machines, jobs, jobs))
    processing = np.where(cannot, np.nan, processing)
    return pyges.Shop(processing.round(decimals), setup=setup.round(decimals))


SHAPES: dict[str, Callable[[int], pyges.Shop]] = {
    "150 × 10, as in the benchmark": lambda seed: _shop(seed, 150, 10),
    "100 × 10, two decimals": lambda seed: _shop(seed, 100, 10, decimals=2),
    "120 × 12, half of the pairs barred": lambda seed: _shop(seed, 120, 12, barred=0.5),
    "120 × 12, one matrix of setups": lambda seed: _shop(seed, 120, 12, shared=True),
    "120 × 12, setups of 50 to 100": lambda seed: _shop(seed, 120, 12, setups=(50, 100)),
    "120 × 12, machines within 20%": lambda seed: _shop(seed, 120, 12, spread=0.2),
    "80 × 4": lambda seed: _shop(seed, 80, 4),
    "400 × 25": lambda seed: _shop(seed, 400, 25),
}


def _makespan(shape: str, seed: int, local_search: str) -> float:
    shop = SHAPES[shape](seed)
    options = {"time": time_limit(4), "seed": 1, "threads": 1}
    return pyges.solve(shop, local_search=local_search, **options).objective


def against_annealing(workers: int) -> None:
    """The mean makespan of three shops of each shape, after 4 s on one thread."""

    def row(shape: str) -> list[str]:
        searches = ("annealing", "partitioning")
        cases = [(shape, seed, search) for seed in SEEDS for search in searches]
        makespans = run_all(_makespan, cases, workers)
        alone, both = fmean(makespans[::2]), fmean(makespans[1::2])
        return [shape, f"{alone:.1f}", f"{both:.1f}", f"{both / alone - 1:+.1%}"]

    columns = ["jobs × machines", "annealing", "with partitioning", "change"]
    print_table(columns, map(row, few(SHAPES, 1)))
