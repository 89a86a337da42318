"""What the linear programmes of the default search earn."""

import math
from statistics import median
from time import process_time

import pyges
from bench.harness import data, few, print_table, run_all, time_limit
from bench.mining.generate import generate, generate_shift
from bench.mining.quality import SAME_OBJECTIVE, designed_shift

SECONDS = 3
SEEDS = few(range(1, 6), 1)
SEARCHES = ("annealing", "plain-annealing")

# Pits, shovels, trucks, hours, and the share of the goals that the fleet can haul. These mines were
# first generated after the search was settled.
FRESH = [
    (15, 5, 18, 1, 0.85),
    (25, 7, 28, 1, 1.3),
    (50, 12, 45, 1, 0.9),
    (9, 4, 11, 10, 0.8),
    (14, 5, 20, 8, 1.3),
    (24, 7, 26, 12, 0.85),
    (36, 9, 42, 10, 1.4),
    (60, 14, 55, 8, 0.9),
]
FIRST_FRESH_SEED = 701


def _fresh(number: int) -> pyges.Mine:
    *sizes, hours, haul = FRESH[number]
    seed = FIRST_FRESH_SEED + number
    if hours == 1:
        return generate(*sizes, haul=haul, seed=seed)
    return generate_shift(*sizes, hours=hours, haul=haul, seed=seed)


def _objective(mine: pyges.Mine, local_search: str, seed: int) -> float:
    """The budget is processor time, so that other work on the machine favours neither search."""
    end = process_time() + time_limit(SECONDS)
    result = pyges.solve(
        mine,
        local_search=local_search,
        generations=10**9,
        callback=lambda _: process_time() > end,
        seed=seed,
        threads=1,
    )
    return result.objective if result.feasible else math.inf


def linear_programmes(workers: int) -> None:
    """`default` with and without its linear programmes: 3 s of processor time on 5 seeds."""

    def row(mine: pyges.Mine, guided: str) -> list[str]:
        full, plain = (
            run_all(_objective, [(mine, search, seed) for seed in SEEDS], workers)
            for search in SEARCHES
        )
        better = sum(a < b - SAME_OBJECTIVE for a, b in zip(full, plain, strict=True))
        worse = sum(a > b + SAME_OBJECTIVE for a, b in zip(full, plain, strict=True))
        medians = median(full), median(plain)
        return [
            *(mine.name, guided, *(f"{figure:.2f}" for figure in medians)),
            f"{medians[1] / medians[0] - 1:+.2%}",
            f"{better}, {len(SEEDS) - better - worse}, {worse}",
        ]

    published = [pyges.read(data("mining") / f"{name}.dat") for name in few(["opm2", "opm3"], 1)]
    designed = [*published, *map(designed_shift, few([4, 7], 0))]
    cases = [(mine, "yes") for mine in designed]
    cases += [(_fresh(number), "no") for number in few(range(len(FRESH)), 1)]
    columns = ["mine", "guided the design", "with", "without", "change", "better, equal, worse"]
    print_table(columns, (row(*case) for case in cases))
