"""What each part of a preset contributes, self-adaptation included."""

from bench.harness import print_table
from bench.paper.study import (
    Measure,
    blind_errors,
    by_variant,
    gap,
    objective,
    print_rank_tests,
    study,
)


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
    """The paper's `ges4` against fixed P and A: the mean objective after 3,000 generations."""
    _compare("ablation-ges4", objective, workers)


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
