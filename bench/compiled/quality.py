"""Compiled formulas beside annealing with deltas by hand, in equal time.

A gap is the mean over the feasible runs of the distance from the best known value, in percent, or
of a colouring's clashes. A score is the geometric mean of (our gap + 0.2) / (the other's + 0.2).
"""

import math
from collections.abc import Iterable
from itertools import chain
from statistics import fmean

from bench import harness
from bench.compiled import cache, cases, choices, runs
from bench.compiled.runs import Run
from bench.compiled.variants import VARIANTS

SECONDS = 5
SMOOTHING = 0.2  # keeps two gaps near 0 from deciding the score
LONGER = 1.5  # two threads should be worth so many times the time of one

Gaps = dict[str, float]


def score_in_time(workers: int) -> None:
    """Twenty public instances after 5 s, over 5 seeds. The target is 0.80, and 1.5 for a family."""
    families, seconds = choices.instances(cases.public()), choices.seconds(SECONDS)
    theirs, their_rates = _annealed(families, seconds, workers)
    found = runs.run_all(families, choices.seeds(), workers, time=seconds)
    ours = _gaps(found)

    def row(name: str) -> list[object]:
        gaps = f"{ours[name]:.2f}", f"{theirs[name]:.2f}", _score(ours, theirs, [name])
        rates = fmean(run.rate for run in found[name]), their_rates[name]
        return [name, *gaps, *(f"{r / 1e6:.2f}" for r in rates), runs.not_feasible(found[name])]

    columns = ["gap", "the annealer's", "score", "million evaluations a second", "the annealer's"]
    harness.print_table([f"instance, {seconds:g} s", *columns, "not feasible"], map(row, families))
    rows = [
        [group, _score(ours, theirs, names), runs.not_feasible(chain(*map(found.get, names)))]
        for group, names in _groups(families).items()
    ]
    harness.print_table(["family", "score", "not feasible"], rows)


def ablation(workers: int) -> None:
    """The score in time with other settings, by family, over 5 seeds."""
    families, seconds = choices.instances(cases.public()), choices.seconds(SECONDS)
    theirs, _ = _annealed(families, seconds, workers)
    groups = _groups(families)

    def row(label: str) -> list[object]:
        own = {name: VARIANTS[label](name, family) for name, family in families.items()}
        found = runs.run_all(families, choices.seeds(), workers, own, time=seconds)
        ours = _gaps(found)
        scores = [_score(ours, theirs, names) for names in groups.values()]
        return [label, *scores, runs.not_feasible(chain(*found.values()))]

    labels = [label for label in VARIANTS if label.startswith(harness.CHOSEN.variants or "")]
    harness.print_table([f"search, {seconds:g} s", *groups, "not feasible"], map(row, labels))


def two_threads(_workers: int) -> None:
    """Two threads for 5 s against one for 7.5 s, a run at a time. The target is a score of 1."""
    families, seconds = choices.instances(cases.public()), choices.seconds(SECONDS)
    both = [
        runs.run_all(families, choices.seeds(), 1, threads=threads, time=time)
        for threads, time in ((2, seconds), (1, LONGER * seconds))
    ]
    two, one = map(_gaps, both)
    rows = [
        [
            group,
            *("" if group == "all" else _listed(side, names) for side in (two, one)),
            _score(two, one, names),
        ]
        for group, names in _groups(families).items()
    ]
    rows.append(["not feasible", *(runs.not_feasible(chain(*side.values())) for side in both), ""])
    columns = [f"gaps of two in {seconds:g} s", f"of one in {LONGER * seconds:g} s"]
    harness.print_table(["family", *columns, "score"], rows)


def on_invented_families(workers: int) -> None:
    """Ten other families after 5 s, compiled and not. The best known is the best of all runs."""
    names, seconds = choices.instances(cases.made_up()), choices.seconds(SECONDS)
    both = [
        runs.run_all(names, choices.seeds(), workers, time=seconds, compile=compiled)
        for compiled in (True, False)
    ]
    costs = {name: [[run.cost for run in side[name]] for side in both] for name in names}
    best = {
        name: min(filter(math.isfinite, chain(*costs[name])), default=math.nan) for name in names
    }
    ours, theirs = (
        {name: _percent(runs.feasible_mean(costs[name][side]), best[name]) for name in names}
        for side in (0, 1)
    )

    def row(name: str) -> list[object]:
        gaps = f"{ours[name]:.2f}", f"{theirs[name]:.2f}", _score(ours, theirs, [name])
        return [name, f"{best[name]:.6g}", *gaps, *(runs.not_feasible(side[name]) for side in both)]

    columns = ["best", "gap compiled", "uncompiled", "score", "not feasible compiled", "uncompiled"]
    overall = ["all", "", "", "", _score(ours, theirs, names), "", ""]
    harness.print_table([f"family, {seconds:g} s", *columns], [*map(row, names), overall])


def _anneal(name: str, seconds: float, seed: int) -> tuple[float, int]:
    least, moves, _ = cases.tool("annealers").anneal(cases.load(name), seconds, seed)
    return float(least), moves


def _annealed(names: Iterable[str], seconds: float, workers: int) -> tuple[Gaps, dict[str, float]]:
    """The annealer's gaps, and its moves a second."""
    calls = [(name, seconds, seed) for name in names for seed in choices.seeds()]
    results = iter(cache.run_all(_anneal, calls, cases.tool_path("annealers"), workers))
    gaps, rates = {}, {}
    for name in names:
        costs, moves = zip(*(next(results) for _ in choices.seeds()), strict=True)
        gaps[name] = cases.load(name).gap(runs.feasible_mean(costs))
        rates[name] = fmean(moves) / seconds
    return gaps, rates


def _gaps(found: dict[str, list[Run]]) -> Gaps:
    return {
        name: cases.load(name).gap(runs.feasible_mean(run.cost for run in own))
        for name, own in found.items()
    }


def _percent(cost: float, best: float) -> float:
    return 100 * (cost - best) / abs(best) if best else cost


def _groups(families: dict[str, str]) -> dict[str, list[str]]:
    """The instances of each family, and then all."""
    groups: dict[str, list[str]] = {}
    for name, family in families.items():
        groups.setdefault(family, []).append(name)
    return groups | {"all": list(families)}


def _listed(gaps: Gaps, names: Iterable[str]) -> str:
    return ", ".join(f"{gaps[name]:.2f}" for name in names)


def _score(ours: Gaps, theirs: Gaps, names: Iterable[str]) -> str:
    """It is NaN if either side has no feasible run on one of the instances."""
    logs = (math.log((ours[name] + SMOOTHING) / (theirs[name] + SMOOTHING)) for name in names)
    return f"{math.exp(fmean(logs)):.2f}"
