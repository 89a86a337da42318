"""What each part of a preset contributes, self-adaptation included."""

import numpy as np

import pyges
from bench.custom.problems import CASES
from bench.harness import print_table, run_all
from bench.paper.study import (
    Measure,
    blind_errors,
    by_variant,
    gap,
    objective,
    print_rank_tests,
    study,
)
from pyges.analysis import holm, rank_tests

SEEDS, EVALUATIONS = range(10), 20_000


def mines(workers: int) -> None:
    """`default` without each part: the mean objective after 6 generations, and run against run."""
    _compare("ablation-mines", objective, workers)


def shops(workers: int) -> None:
    """The same on shops after 10 generations: the mean gap in percent to the best known."""
    _compare("ablation-shops", gap, workers)


def load(workers: int) -> None:
    """The same for the forecaster: the blind MAPE in percent, one hour ahead."""
    _compare("ablation-load", lambda experiment, run: blind_errors(experiment, run).mean(), workers)


def ges4(workers: int) -> None:
    """The paper's `ges4` against fixed P and A: the mean objective after 300 generations."""
    _compare("ablation-ges4", objective, workers)


def objectives(workers: int) -> None:
    """`minimize` against fixed P and A: the mean cost after 20,000 evaluations, over 10 seeds."""
    cases = [(name, adapt, seed) for name in CASES for adapt in (True, False) for seed in SEEDS]
    costs = np.reshape(run_all(_minimum, cases, workers), (len(CASES), 2, len(SEEDS)))
    tests = [rank_tests({"default": own, "fixed": fixed})[0] for own, fixed in costs]
    rows = [
        [name, *(f"{mean:.2f}" for mean in pair.mean(axis=1)), one.wins, one.losses, f"{p:.2g}"]
        for name, pair, one, p in zip(CASES, costs, tests, holm([t.p for t in tests]), strict=True)
    ]
    columns = ["default", "fixed-genes", "default wins", "default loses", "p (Holm)"]
    print_table(["problem", *columns], rows)


def _minimum(name: str, adapt: bool, seed: int) -> float:
    case = CASES[name]()
    options = {"evaluations": EVALUATIONS, "seed": seed, "adapt": adapt}
    result = pyges.minimize(case.cost, case.space, violation=case.violation, **options)
    return result.objective if result.feasible else np.inf


def _compare(name: str, measure: Measure, workers: int) -> None:
    experiment = study(name, workers)
    samples = by_variant(experiment, measure)
    rows = [
        [instance.name, *(f"{sample[row].mean():.2f}" for sample in samples.values())]
        for row, instance in enumerate(experiment.instances)
    ]
    seconds = by_variant(experiment, lambda experiment, run: run.seconds)
    rows.append(["seconds a run", *(f"{one.mean():.2f}" for one in seconds.values())])
    print_table(["instance", *samples], rows)
    whole, *others = samples
    print_rank_tests([(whole, other) for other in others], samples)
