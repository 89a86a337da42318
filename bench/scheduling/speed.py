"""How fast the search runs, and what a very large shop takes."""

from time import perf_counter

import numpy as np

import pyges
from bench.harness import compare_backends, megabytes, print_table, run_all, search_seconds
from bench.scheduling.instances import Instance, instances
from pyges.scheduling import example_shop


def default_speed(workers: int) -> None:
    """Moves drawn by `default` in 2 s on one thread, and the time to read each file."""

    def row(instance: Instance) -> list[str]:
        started = perf_counter()
        shop = instance.read()
        reading = perf_counter() - started
        result = pyges.solve(shop, time=2, seed=1, threads=1)
        return [instance.name, f"{result.moves / search_seconds(result):,.0f}", f"{reading:.3f} s"]

    sizes = [(50, 10, 99), (100, 15, 49), (150, 10, 124), (150, 20, 9), (250, 30, 9)]
    chosen = [one for one in instances(range(251)) if one[1:4] in sizes]
    print_table(["instance", "moves/s", "reading"], map(row, chosen))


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
        family_shop(3000, 30, 40),
        time=seconds,
        seed=1,
        threads=1,
        callback=lambda progress: seen.append(progress.seconds),
    )
    figures = f"{seen[0]:.2f} s", f"{result.objective:.0f}", f"{megabytes():.0f}"
    return [f"{seconds} s", f"{result.seconds:.2f} s", *figures]


def scale(workers: int) -> None:
    """3,000 jobs of 40 families on 30 machines, on one thread."""
    columns = ["limit", "took", "first schedule", "makespan", "peak MB"]
    print_table(columns, run_all(_watch_large_shop, [(2,), (20,)], workers))
