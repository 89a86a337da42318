"""How good the default preset's plans are."""

import math
from statistics import fmean

import pyges
from bench.harness import data, few, print_table, run_all, time_limit
from bench.mining.generate import generate, generate_shift
from bench.threads import compare_threads

# The paper's mean and best over 30 runs of two minutes (its Table 4), and the best known.
PUBLISHED = {
    "opm1": (228.50, 228.12, 227.12),
    "opm2": (256.43, 256.37, 255.872),
    "opm3": (164044.68, 164031.28, 164025.79),
    "opm4": (164097.61, 164057.04, 164056.68),
    "opm5": (227.21, 226.66, 226.04),
    "opm6": (237.07, 236.58, 236.004),
    "opm7": (164020.24, 164018.22, 164017.14),
    "opm8": (164022.38, 164020.26, 164018.22),
}
SEEDS = few(range(1, 11))
SAME_OBJECTIVE = 1e-3

# Pits, shovels, trucks, hours, and the share of the goals that the fleet can haul.
SHIFTS = [
    (6, 3, 5, 8, 0.9),
    (6, 3, 8, 12, 1.3),
    (8, 4, 9, 12, 0.85),
    (10, 4, 12, 8, 1.4),
    (12, 5, 16, 8, 0.9),
    (20, 6, 20, 12, 0.9),
    (20, 8, 30, 12, 1.5),
    (40, 10, 40, 8, 0.9),
    (80, 16, 60, 12, 0.85),
    (80, 16, 70, 8, 1.5),
]


def designed_shift(number: int) -> pyges.Mine:
    *sizes, hours, haul = SHIFTS[number]
    return generate_shift(*sizes, hours=hours, haul=haul, seed=number)


def _published(name: str) -> pyges.Mine:
    return pyges.read(data("mining") / f"{name}.dat")


def _objective(mine: pyges.Mine, seconds: float, seed: int, target: float | None = None) -> float:
    result = pyges.solve(mine, time=time_limit(seconds), target=target, seed=seed, threads=1)
    return result.objective if result.feasible else math.inf


def published_mines(workers: int) -> None:
    """`default` on one thread: 10 runs of 1 s, and 5 of 10 s or to the best known value."""

    def row(name: str) -> list[str]:
        mine, known = _published(name), PUBLISHED[name][-1] + SAME_OBJECTIVE
        quick = run_all(_objective, [(mine, 1, seed) for seed in SEEDS], workers)
        full = run_all(_objective, [(mine, 10, seed, known) for seed in SEEDS[:5]], workers)
        figures = [fmean(quick), fmean(full), min(full), max(full), *PUBLISHED[name]]
        return [name, *(f"{figure:.2f}" for figure in figures)]

    data("mining")
    ours = ["mean, 1 s", "mean, 10 s", "best, 10 s", "worst, 10 s"]
    print_table(
        ["mine", *ours, "paper mean", "paper best", "best known"], map(row, few(PUBLISHED, 1))
    )


def _duel(number: int) -> list[str]:
    from bench.mining.milp import solve_milp

    mine = designed_shift(number)
    ours = [_objective(mine, 5, seed) for seed in SEEDS[:3]]
    highs = solve_milp(mine, time_limit(60))
    better = sum(one < highs.objective - SAME_OBJECTIVE for one in ours)
    worse = sum(one > highs.objective + SAME_OBJECTIVE for one in ours)
    figures = (f"{figure:.2f}" for figure in (fmean(ours), max(ours), highs.objective))
    tally = f"{better}, {len(ours) - better - worse}, {worse}"
    return [mine.name, *figures, "yes" if highs.optimal else "no", tally]


def against_highs(workers: int) -> None:
    """Generated shifts with real fleets: 5 s of pyges on 3 seeds, and 60 s of HiGHS."""
    rows = run_all(_duel, [(number,) for number in few(range(len(SHIFTS)))], workers)
    ours = ["pyges, mean", "pyges, worst"]
    print_table(["mine", *ours, "HiGHS", "proved optimal", "better, equal, worse"], rows)


def scarce_fleets(workers: int) -> None:
    """How far 10 runs of 5 s differ, where the fleet cannot meet the goals."""
    mines = [
        generate(20, 6, 20, haul=0.9, seed=8),
        generate(80, 16, 60, haul=0.85, seed=11),
        generate_shift(30, 8, 30, hours=8, haul=0.85, seed=20),
        designed_shift(8),
    ]

    def row(mine: pyges.Mine) -> list[str]:
        runs = run_all(_objective, [(mine, 5, seed) for seed in SEEDS], workers)
        figures = (f"{figure:.2f}" for figure in (min(runs), fmean(runs), max(runs)))
        return [mine.name, *figures, f"{max(runs) / min(runs) - 1:.2%}"]

    print_table(["mine", "best", "mean", "worst", "worst over best"], map(row, few(mines, 1)))


def second_thread(workers: int) -> None:
    """The six largest generated shifts and the paper's opm3, with 1 s on each of 6 seeds."""
    mines = [_published("opm3"), *map(designed_shift, range(len(SHIFTS))[-6:])]
    compare_threads([(mine, 1) for mine in few(mines, 1)], SEEDS[:6])


def _proof(name: str) -> list[str]:
    mine = _published(name)
    result = pyges.solve(mine, time=time_limit(2), prove=time_limit(20), seed=1, threads=1)
    figures = (f"{figure:.2f}" for figure in (result.objective, mine.bound(), result.bound))
    proved = "yes" if result.bound == result.objective else "no"
    return [name, *figures, proved, f"{result.seconds:.1f}"]


def proofs(workers: int) -> None:
    """The published mines with `time=2` and `prove=20`."""
    data("mining")
    rows = run_all(_proof, [(name,) for name in few(PUBLISHED, 1)], workers)
    print_table(["mine", "objective", "first bound", "bound", "proved optimal", "seconds"], rows)
