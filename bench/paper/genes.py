"""How P and A adapt on each problem."""

import numpy as np

from bench.harness import print_table
from bench.paper.study import blind_errors, by_variant, gap, study
from pyges.experiments import Experiment
from pyges.ges.history import History

# The paper sees the first of each pair rise in P, and the second in P × A with it.
LINKED = [("LD", "TP"), ("PO", "TP"), ("PO", "TT")]
WEEKS = 4
MOMENTS = (0, 10, 100, 1000, 5000)


def mine(workers: int) -> None:
    """Figures 4 and 5: the mean genes on opm1, and the correlation of the pairs in Figure 5."""
    experiment = study("genes-mine", workers)
    _print_genes(experiment)
    histories = [experiment.result(run).history for run in experiment.runs]
    rows = []
    for first, second in LINKED:
        each = np.array([_correlation(history, first, second) for history in histories])
        positive = f"{np.sum(each > 0)} of {len(each)}"
        rows.append([first, second, f"{np.median(each):.2f}", positive])
    print_table(["P of", "P × A of", "median correlation within a run", "positive"], rows)


def load(workers: int) -> None:
    """Figures 7 to 9: the mean genes on the homes' load; and each blind week's MAPE in percent."""
    experiment = study("genes-load", workers)
    _print_genes(experiment)
    rows = []
    for variant in experiment.variants:
        runs = experiment.select("homes", variant.name)
        errors = np.mean([blind_errors(experiment, run) for run in runs], axis=0)
        figures = [np.mean([run.objective for run in runs]), *errors.reshape(WEEKS, -1).mean(1)]
        rows.append([variant.name, *(f"{figure:.1f}" for figure in figures)])
    print_table(["variant", "training", *(f"week {n + 1}" for n in range(WEEKS))], rows)


def shops(workers: int) -> None:
    """Figures 13 to 15: the moves that an offspring can expect (Σ P × A), and how far runs get."""
    experiment = study("genes-shops", workers)
    gaps, rows = by_variant(experiment, gap), []
    for row, instance in enumerate(experiment.instances):
        for name in gaps:
            mean = experiment.history(instance.name, name)
            moves = np.interp(MOMENTS, mean.generation, mean.intensity.sum(axis=1), right=np.nan)
            runs = experiment.select(instance.name, name)
            histories = [experiment.result(run).history for run in runs]
            rows.append(
                [
                    *(instance.name, name),
                    *("" if np.isnan(count) else f"{count:.1f}" for count in moves),
                    f"{gaps[name][row].mean():.1f}",
                    ", ".join(str(one.generation[one.best.argmin()]) for one in histories),
                ]
            )
    columns = [*(f"moves at {moment}" for moment in MOMENTS), "gap, %", "last gains at"]
    print_table(["shop", "variant", *columns], rows)


def _print_genes(experiment: Experiment) -> None:
    for instance in experiment.instances:
        for variant in experiment.variants:
            history = experiment.history(instance.name, variant.name)
            wanted = np.array([0, 0.02, 0.1, 0.5, 1]) * history.generation[-1]
            moments = np.unique(np.searchsorted(history.generation, wanted))
            rows = [
                [
                    name,
                    *(f"{value:.2f}" for value in history.intensity[moments, gene]),
                    f"{history.probability[-1, gene]:.2f}",
                    f"{history.strength[-1, gene]:.1f}",
                ]
                for gene, name in enumerate(history.neighborhoods)
            ]
            columns = [f"P × A at {generation}" for generation in history.generation[moments]]
            print_table([f"{instance.name}, {variant.name}", *columns, "last P", "last A"], rows)


def _correlation(history: History, first: str, second: str) -> float:
    """Over the generations, without the first fifth, lest a shared start pass for a link."""
    column, start = history.neighborhoods.index, len(history.generation) // 5
    curves = history.probability[start:, column(first)], history.intensity[start:, column(second)]
    return float(np.corrcoef(*curves)[0, 1])
