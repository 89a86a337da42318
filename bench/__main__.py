"""Runs benchmarks and prints their tables in Markdown."""

import os
import sys
import time

# Every solver here gets the threads that its benchmark states, and no more.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
# Set before the benchmarks are imported, and where their worker processes see it.
os.environ["PYGES_BENCH_QUICK"] = "1" if "--quick" in sys.argv else ""

import click

from bench import (
    compiled,
    custom,
    experiments,
    forecasting,
    fronts,
    harness,
    mining,
    paper,
    scheduling,
)

BENCHMARKS = {
    f"{group.__name__.removeprefix('bench.')}-{name}": run
    for group in (mining, scheduling, forecasting, custom, compiled, fronts, experiments, paper)
    for name, run in group.BENCHMARKS.items()
}


@click.command(epilog=f"Benchmarks: {', '.join(BENCHMARKS)}.")
@click.argument("names", nargs=-1)
@click.option("--workers", default=1, help="Runs at a time, in the benchmarks of quality.")
@click.option("--quick", is_flag=True, help="Only show that they work, on tiny budgets.")
@click.option("--seconds", type=click.FloatRange(0, min_open=True), help="The time of a run.")
@click.option("--seeds", type=click.IntRange(1), help="How many seeds.")
@click.option("--only", multiple=True, help="Instances or families that begin so, with commas.")
@click.option("--variant", multiple=True, help="The ablation's rows that begin so. Repeatable.")
def main(
    names: tuple[str, ...],
    workers: int,
    quick: bool,
    seconds: float | None,
    seeds: int | None,
    only: tuple[str, ...],
    variant: tuple[str, ...],
) -> None:
    """Run the benchmarks whose names begin with one of NAMES, or all of them.

    Public data is read from the folder in PYGES_DATA; benchmarks that lack theirs are skipped.
    The last four options are for the benchmarks whose names begin with "compiled".
    """
    beginnings = tuple(one for several in only for one in several.split(",") if one)
    harness.CHOSEN = harness.Choices(seconds, seeds, beginnings, variant)
    chosen = [name for name in BENCHMARKS if name.startswith(names or "")]
    if not chosen:
        raise click.UsageError("no benchmark has such a name")
    print(harness.machine())
    if quick:
        print("A quick run: the figures mean nothing.")
    for name in chosen:
        began = time.perf_counter()
        print(f"\n## {name}\n\n{BENCHMARKS[name].__doc__}\n", flush=True)
        try:
            BENCHMARKS[name](workers)
        except harness.MissingDataError as error:
            print(f"Skipped: {error}")
        if quick:
            print(f"{name} took {time.perf_counter() - began:.1f} s.")


if __name__ == "__main__":
    main()
