"""Public nurse rosters, which have many named constraints, beside CP-SAT."""

import math
from pathlib import Path
from statistics import fmean

from bench import harness
from bench.compiled import cache, cases, choices, runs

SECONDS = 20
CPSAT_SEEDS = 2  # its runs cannot be made two at a time


def against_cpsat(workers: int) -> None:
    """Five rosters after 20 s on one core, over 5 seeds. The target: feasible, and within 10%."""
    best, seeds, seconds = cases.best_rosters(), choices.seeds(), choices.seconds(SECONDS)
    names = choices.instances(dict.fromkeys(best, "rosters"))
    their_seeds = seeds[:CPSAT_SEEDS]
    calls = [(name, seconds, seed) for name in names for seed in their_seeds]
    # CP-SAT keeps to the first core that it may use, so two runs at once would share that.
    solved = iter(cache.run_all(_cpsat, calls, Path(__file__).with_name("cpsat.py"), 1))
    theirs = {name: [next(solved) for _ in their_seeds] for name in names}
    found = runs.run_all(names, seeds, workers, time=seconds)
    ours = {name: [run.cost for run in found[name]] for name in names}

    def cells(costs: dict[str, list[float]], own: list[str]) -> list[object]:
        gap = fmean(100 * (runs.feasible_mean(costs[name]) / best[name] - 1) for name in own)
        return [f"{gap:.1f}", sum(math.isnan(cost) for name in own for cost in costs[name])]

    def row(name: str) -> list[object]:
        rate = f"{fmean(run.rate for run in found[name]):,.0f}"
        return [name, best[name], *cells(ours, [name]), rate, *cells(theirs, [name])]

    overall = ["mean", "", *cells(ours, list(names)), "", *cells(theirs, list(names))]
    columns = ["gap", "not feasible", "evaluations a second", "CP-SAT's gap", "not feasible"]
    rows = [*map(row, names), overall]
    harness.print_table([f"roster, {seconds:g} s", "best known", *columns], rows)


def _cpsat(name: str, seconds: float, seed: int) -> float:
    """The cost by the ward's own function, or NaN if no roster was found."""
    from bench.compiled import cpsat  # only in a process that has not loaded another HiGHS

    ward = cases.ward(name)
    if (found := cpsat.solve(ward, seconds, seed)) is None:
        return math.nan
    roster, claimed = found
    # Short of the optimum, the model may pay for more lack and excess than the roster has.
    if not runs.holds(ward.rules(roster)) or ward.cost(roster) > claimed:
        raise AssertionError(f"{name}: the model for CP-SAT does not agree with the ward")
    return float(ward.cost(roster))
