"""Fronts side by side.

A hypervolume is a share of the box around all the fronts on one instance, whose far corner lies a
tenth of their ranges beyond their worst values.
"""

from collections.abc import Iterable
from typing import Any

import moocore
import numpy as np

import pyges
from bench import harness
from bench.compiled import cases
from bench.fronts import problems

SECONDS, EVALUATIONS = harness.time_limit(10), harness.scaled(50_000, 300)
SUMS = harness.scaled(21, 2)


def against_weighted_sums(workers: int) -> None:
    """Two tours at once, compiled, for 10 s, beside 21 weighted sums that are annealed by hand."""
    cases.tool_path("annealers")
    seeds = harness.few(range(3), 1)
    ours = harness.run_all(_compiled_tours, [(seed,) for seed in seeds], workers)
    theirs = harness.run_all(_weighted_sums, [(seed,) for seed in seeds], workers)
    rows = [
        [seed, *(f"{volume:.4f}" for volume in _volumes(both)), *map(len, both)]
        for seed, *both in zip(seeds, ours, theirs, strict=True)
    ]
    harness.print_table(["instance", "hypervolume", "of the sums", "solutions", "theirs"], rows)


def against_nsga(workers: int) -> None:
    """50,000 evaluations, uncompiled, beside the best of NSGA-II's variants: means of 3 seeds."""
    from bench.fronts import nsga

    seeds, rows = harness.few(range(3), 1), []
    for name in harness.few(problems.CASES):
        variants = [None, *nsga.variants(problems.CASES[name](0).space)]
        calls = [(name, variant, seed) for seed in seeds for variant in variants]
        fronts = iter(harness.run_all(_front, calls, workers))
        volumes = np.array([_volumes([next(fronts) for _ in variants]) for _ in seeds])
        means = volumes.mean(axis=0)
        best = 1 + int(means[1:].argmax())
        wins = f"{(volumes[:, 0] > volumes[:, 1:].max(axis=1)).sum()} of {len(seeds)}"
        rows.append([name, f"{means[0]:.4f}", f"{means[best]:.4f}", wins, variants[best]])
    harness.print_table(["problem", "hypervolume", "NSGA-II's", "wins", "its best variant"], rows)


def _front(name: str, variant: str | None, seed: int) -> np.ndarray:
    from bench.fronts import nsga

    case = problems.CASES[name](seed)
    if variant is not None:
        return nsga.front(case, variant, EVALUATIONS, seed)
    return _ours(case, evaluations=EVALUATIONS, seed=seed)


def _compiled_tours(seed: int) -> np.ndarray:
    return _ours(problems.tours(seed), compile=True, time=SECONDS, seed=seed)


def _ours(case: problems.Case, **options: Any) -> np.ndarray:
    front = pyges.pareto(case.cost, case.space, violation=case.violation, threads=1, **options)
    if case.violation and any((case.violation(x) > 0).any() for x in front.solutions):
        raise AssertionError(f"{front!r} has a solution that is not feasible")
    return np.array([case.cost(x) for x in front.solutions], dtype=float)


def _weighted_sums(seed: int) -> np.ndarray:
    (first, second), both = problems.maps(seed), problems.tours(seed)
    points = []
    for k in range(SUMS):
        mixed = (SUMS - 1 - k) * first + k * second
        case = cases.tool("formulas").Case(
            "salesman", both.space, lambda x, d=mixed: d[x, np.roll(x, 1)].sum(), (mixed,)
        )
        points.append(both.cost(cases.tool("annealers").anneal(case, SECONDS / SUMS, k)[2]))
    return moocore.filter_dominated(np.array(points, dtype=float))


def _volumes(fronts: Iterable[np.ndarray]) -> list[float]:
    fronts = list(fronts)
    every = np.concatenate([one for one in fronts if len(one)])
    best, box = every.min(axis=0), 1.1 * np.maximum(np.ptp(every, axis=0), 1e-9)
    return [moocore.hypervolume((one - best) / box, ref=1) if len(one) else 0 for one in fronts]
