"""`pyges pareto`."""

import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from pyges.cli.options import (
    OUT,
    PATH,
    QUIET,
    REPORT,
    front_options,
    reader_option,
    take_reader_options,
)
from pyges.cli.outputs import check_outputs, deliver, introduce, write_page


@click.command()
@click.argument("instance", metavar="MINE", type=PATH)
@reader_option("hours")
@front_options
@click.option("--size", type=int, metavar="N", help="Keep at most N plans.")
@click.option("--start", type=PATH, metavar="FILE", help="Go on from a plan or a front.")
@OUT
@REPORT
@QUIET
def pareto(
    instance: Path, out: Path | None, report: Path | None, quiet: bool, **options: Any
) -> None:
    """Trade the trucks that MINE uses against its distance from the goals.

    It gives the best plan that it finds for each number of trucks. The search stops as that of
    solve does.
    """
    from pyges.catalog.read import read
    from pyges.solving.fronts import search_front

    check_outputs({"instance": instance, "config": options["config"]}, out, report)
    problem = read(instance, **take_reader_options(options))
    trade_off = problem.trade_off()
    if not quiet:
        introduce(problem)
    front = search_front(problem, trade_off, progress=not quiet, **options)
    page = partial(write_page, front)
    sys.exit(deliver(front, [(out, front.save), (report, page)], quiet, said=problem.notes))
