"""How short the default preset's schedules are."""

from pathlib import Path
from statistics import fmean

import pyges
from bench.harness import few, print_table, run_all, time_limit
from bench.scheduling.instances import Instance, instances
from bench.threads import compare_threads

PAPERS_RANGE = (50, 100, 150)
RECORDS = Path(__file__).parent / "records"


def _makespan(instance: Instance, seconds: float) -> float:
    shop = instance.read()
    result = pyges.solve(shop, time=seconds, seed=1, threads=1)
    kept = RECORDS / f"{instance.name}.sol"
    record = (
        shop.assess(shop.read_solution(kept)).objective if kept.exists() else instance.best_known
    )
    if result.objective < record:
        machines = result.solution["machines"]
        rows = [" ".join(map(str, [len(jobs), *jobs])) for jobs in machines]
        RECORDS.mkdir(exist_ok=True)
        kept.write_text(
            "\n".join([str(len(rows)), *rows, f"\nTotal makespan: {result.objective:.0f}\n"])
        )
    return result.objective


def _print_classes(gaps: dict[Instance, float], field: str, title: str) -> None:
    """The mean gaps by the count of jobs and one other field."""
    values = sorted({getattr(one, field) for one in gaps})

    def row(label: object, jobs: tuple[int, ...]) -> list[object]:
        cells = (
            [gap for one, gap in gaps.items() if one.jobs in jobs and getattr(one, field) in group]
            for group in [*([value] for value in values), values]
        )
        return [label, *(f"{fmean(cell):.2f}%" if cell else "" for cell in cells)]

    rows = [row(n, (n,)) for n in PAPERS_RANGE] + [row("all", PAPERS_RANGE)]
    print_table(["jobs", *map(title.format, values), "all"], rows)


def _gaps(t: int, workers: int) -> None:
    chosen = instances(PAPERS_RANGE)
    makespans = run_all(_makespan, [(one, one.seconds(t)) for one in chosen], workers)
    gaps = {one: one.gap(makespan) for one, makespan in zip(chosen, makespans, strict=True)}
    for field, title in (("longest_setup", "setups to {}"), ("machines", "{} machines")):
        _print_classes(gaps, field, title)
    signs = [(gap > 0) - (gap < 0) for gap in gaps.values()]
    print(f"Shorter on {signs.count(-1)}, equal on {signs.count(0)}, longer on {signs.count(1)}.")


def short_runs(workers: int) -> None:
    """The mean gap to the one-hour records at t = 10, one run each. New records are kept."""
    _gaps(10, workers)


def long_runs(workers: int) -> None:
    """The mean gap to the one-hour records at t = 50, one run each. New records are kept."""
    _gaps(50, workers)


def small_instances(workers: int) -> None:
    """The 64 instances of 6 to 12 jobs, 0.2 s each."""
    chosen = instances(range(50))
    makespans = run_all(_makespan, [(one, time_limit(0.2)) for one in chosen], workers)
    missed = [one.name for one, found in zip(chosen, makespans, strict=True) if one.gap(found) > 0]
    print(f"{len(chosen) - len(missed)} of {len(chosen)} optima.", *missed)


def largest_instances(workers: int) -> None:
    """The two instances of 250 jobs at t = 10."""
    chosen = instances([250])
    makespans = run_all(_makespan, [(one, one.seconds(10)) for one in chosen], workers)
    print_table(
        ["instance", "pyges", "best known", "gap"],
        (
            [one.name, f"{found:.0f}", one.best_known, f"{one.gap(found):.2f}%"]
            for one, found in zip(chosen, makespans, strict=True)
        ),
    )


def second_thread(workers: int) -> None:
    """The twelve instances of 100 and 150 jobs with setups to 99 and 124: two seeds at t = 2."""
    chosen = [one for setups in (99, 124) for one in instances([100, 150], setups)]
    compare_threads([(one.read(), one.seconds(2)) for one in few(chosen, 1)], [1, 2])


def _duel(instance: Instance) -> list[object]:
    from bench.scheduling.cpsat import greedy, solve_cpsat

    shop, seconds = instance.read(), instance.seconds(10)
    theirs = solve_cpsat(shop, seconds)
    ours = _makespan(instance, seconds)
    return [instance.name, seconds, f"{ours:.0f}", theirs or "none found", greedy(shop)[1]]


def against_cpsat(workers: int) -> None:
    """Makespans beside OR-Tools CP-SAT at t = 10, one thread each, with setups of 1 to 99."""
    cases = few([(one,) for one in instances(PAPERS_RANGE, setups=99)], 1)
    columns = ["instance", "seconds", "pyges", "CP-SAT", "its hint"]
    print_table(columns, run_all(_duel, cases, workers))
