"""The paper's comparisons of its variants."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from bench.harness import print_table, search_seconds
from bench.mining.quality import PUBLISHED
from bench.paper.study import by_variant, gap, objective, print_rank_tests, study
from pyges.analysis import anova, improvement, normalize, probability_faster, summarize
from pyges.experiments import Experiment, Run

# The mean and the best of GGVNS, from the paper's Table 4.
GGVNS = {
    "opm1": (230.12, 230.12),
    "opm2": (256.56, 256.37),
    "opm3": (164064.68, 164039.12),
    "opm4": (164153.92, 164099.66),
    "opm5": (228.09, 228.09),
    "opm6": (237.97, 236.58),
    "opm7": (164021.89, 164021.38),
    "opm8": (164027.29, 164023.73),
}


def targets(workers: int) -> None:
    """Figure 2 and Table 3: Pr(row ≤ column) in percent, ± what the missed targets leave open."""
    experiment = study("targets", workers)
    names = [variant.name for variant in experiment.variants]
    for instance in experiment.instances:
        runs = {
            name: [_searching(experiment, run) for run in experiment.select(instance.name, name)]
            for name in names
        }
        rows = [
            [
                name,
                f"{sum(run.reached for run in own)} of {len(own)}",
                _median_time(own),
                *("" if other == name else _chance(own, runs[other]) for other in names),
            ]
            for name, own in runs.items()
        ]
        title = f"{instance.name}, target {instance.target:.2f}"
        print_table([title, "reached", "median ms", *names], rows)


def nap(workers: int) -> None:
    """Figure 3: objectives scaled from 0 (best) to 1 (worst) on each mine, at equal generations."""
    experiment = study("nap", workers)
    runs = experiment.runs
    mines = [run.instance for run in runs]
    scaled = normalize([objective(experiment, run) for run in runs], mines)
    fit = anova(scaled, [run.preset for run in runs], mines)
    rows = [
        [
            name,
            f"{effect.mean:.3f}",
            f"{effect.low:.3f} to {effect.high:.3f}",
            sum(not run.feasible for run in runs if run.preset == name),
            f"{np.mean([run.seconds for run in runs if run.preset == name]):.2f}",
        ]
        for name, effect in fit.effects.items()
    ]
    print_table(["variant", "mean", "95% interval", "infeasible", "seconds a run"], rows)
    print(f"ANOVA: F({fit.df}, {fit.df_residual}) = {fit.f:.2f}, p = {fit.p:.2g}.\n")
    samples = by_variant(experiment, objective)
    print_rank_tests(list(combinations(samples, 2)), samples)


def mines(workers: int) -> None:
    """Table 4: `ges4` beside the paper's GES, and its gain in percent over GGVNS (Eq. 6 and 7)."""
    _print_mines(study("mines", workers))


def mines_short(workers: int) -> None:
    """The same on opm2 and opm6 after 400 generations."""
    _print_mines(study("mines-short", workers))


def mines_timed(workers: int) -> None:
    """The same after 10 s, and then with restarts."""
    experiment = study("mines-timed", workers)
    for variant in experiment.variants:
        _print_mines(experiment, variant.name)


def _print_mines(experiment: Experiment, variant: str = "ges4") -> None:
    rows = []
    for instance in experiment.instances:
        runs = experiment.select(instance.name, variant)
        ours = summarize([objective(experiment, run) for run in runs])
        (mean, best, _), (their_mean, their_best) = PUBLISHED[instance.name], GGVNS[instance.name]
        figures = [
            *(ours.mean, ours.median, ours.best, ours.std, mean, best),
            *(improvement(ours.best, their_best), improvement(ours.mean, their_mean)),
        ]
        feasible = f"{ours.valid} of {ours.runs}"
        rows.append([instance.name, feasible, *(f"{figure:.2f}" for figure in figures)])
    columns = ["mean", "median", "best", "SD", "paper mean", "paper best", "imp^b", "imp^d"]
    print_table([variant, "feasible", *columns], rows)


def shops(workers: int) -> None:
    """Figure 12: the gap in percent to the best-known makespans, over 36 shops."""
    gaps = by_variant(study("shops", workers), gap)
    means = {name: one.mean(axis=1) for name, one in gaps.items()}
    rows = [
        [name, *(f"{x:.1f}" for x in (one.mean(), *np.percentile(one, [0, 25, 50, 75, 100])))]
        for name, one in means.items()
    ]
    print_table(["variant", "mean", "least", "first quartile", "median", "third", "most"], rows)
    plus_or_comma = [("ges1", "ges3"), ("ges2", "ges4"), ("ges5", "ges6"), ("ges7", "ges8")]
    print_rank_tests([*plus_or_comma, ("ges5", "ges7"), ("ges6", "ges8")], means)


def _searching(experiment: Experiment, run: Run) -> Run:
    """Construction is in Python, and would outweigh the search that the variants differ in."""
    return replace(run, seconds=search_seconds(experiment.result(run)))


def _median_time(runs: list[Run]) -> str:
    """A run that missed counts as slower than any that did not."""
    median = np.median([run.seconds if run.reached else np.inf for run in runs])
    return f"{1000 * median:.0f}" if np.isfinite(median) else "missed"


def _chance(first: list[Run], second: list[Run]) -> str:
    sides = [[(run.seconds, run.reached) for run in runs] for runs in (first, second)]
    chance = probability_faster(*zip(*sides[0], strict=True), *zip(*sides[1], strict=True))
    margin = round(50 * (chance.high - chance.low))
    return f"{100 * chance.estimate:.0f}" + (f" ± {margin}" if margin else "")
