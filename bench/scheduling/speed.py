"""How fast the search runs, and what a very large shop takes."""

from statistics import fmean
from time import perf_counter

import numpy as np

import pyges
from bench.harness import (
    compare_backends,
    megabytes,
    print_table,
    run_all,
    scaled,
    search_seconds,
    time_limit,
)
from bench.scheduling.instances import Instance, instances
from pyges.scheduling import example_shop

CALLS_A_BATCH_DRAW = 8
"""As in csrc/scheduling/makespan/batches.hpp."""


def moves_drawn(result: pyges.Result) -> float:
    """Annealing's `moves`, less the calls in which `batches` gives up before it looks for one."""
    weights = 1 + result.history.intensity[-1]  # by which annealing shares out its calls
    share = weights[result.history.neighborhoods.index("batches")] / weights.sum()
    return float(result.moves * (1 - share * (1 - 1 / CALLS_A_BATCH_DRAW)))


def default_speed(workers: int) -> None:
    """Moves drawn by annealing at t = 1 on one thread, and the longest time to read a file."""

    def measure(instance: Instance) -> tuple[float, float]:
        started = perf_counter()
        shop = instance.read(objective="makespan")  # so that no descent breaks ties
        reading = perf_counter() - started
        options = {"time": instance.seconds(1), "seed": 1, "threads": 1}
        result = pyges.solve(shop, local_search="annealing", **options)
        return moves_drawn(result) / search_seconds(result), reading

    def row(jobs: int) -> list[object]:
        rates, readings = zip(*map(measure, instances([jobs])), strict=True)
        millions = (f"{rate / 1e6:.1f} million" for rate in (fmean(rates), min(rates)))
        return [jobs, *millions, f"{max(readings):.2f} s"]

    print_table(["jobs", "mean moves/s", "least", "reading"], [row(n) for n in (50, 100, 150, 250)])


def against_reference(workers: int) -> None:
    """`ges7` on the bundled shop for 100 generations, in offspring a second."""
    print_table(["native", "reference", "ratio"], [compare_backends(example_shop(), "ges7", 100)])


def family_shop(jobs: int, machines: int, families: int) -> pyges.Shop:
    rng = np.random.default_rng(1)
    return pyges.Shop(
        rng.integers(1, 100, (jobs, machines)),
        families=rng.integers(families, size=jobs),
        setup=rng.integers(10, 100, (machines, families, families)) * (1 - np.eye(families)),
    )


def _watch_large_shop(seconds: float) -> list[str]:
    seen: list[float] = []
    result = pyges.solve(
        family_shop(scaled(3000, 50), 30, 40),
        time=seconds,
        seed=1,
        threads=1,
        callback=lambda progress: seen.append(progress.seconds),
    )
    first = min(seen, default=result.seconds)
    figures = f"{first:.2f} s", f"{result.objective:.0f}", f"{megabytes():.0f}"
    return [f"{seconds} s", f"{result.seconds:.2f} s", *figures]


def scale(workers: int) -> None:
    """3,000 jobs of 40 families on 30 machines, on one thread."""
    columns = ["limit", "took", "first schedule", "makespan", "peak MB"]
    print_table(columns, run_all(_watch_large_shop, [(time_limit(2),), (time_limit(20),)], workers))
