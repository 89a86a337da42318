"""`pyges solve`."""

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
    reader_options,
    search_options,
    take_reader_options,
)
from pyges.cli.outputs import check_outputs, deliver, introduce, write_page


@click.command()
@click.argument("instance", type=PATH)
@reader_options
@search_options
@click.option("--start", type=PATH, metavar="SOLUTION", help="Improve on, or re-plan, a solution.")
@click.option("--prove", type=float, metavar="S", help="Spend up to S more seconds on the bound.")
@OUT
@REPORT
@QUIET
def solve(
    instance: Path, out: Path | None, report: Path | None, quiet: bool, **options: Any
) -> None:
    """Search for the best solution to INSTANCE.

    The search takes a few seconds, unless --time, --generations, --target, --stall, --evaluations
    or --moves is given; then the first of them that is met ends it. Ctrl-C ends it too, and keeps
    the best so far.
    """
    from pyges.catalog.read import read
    from pyges.solving.solve import solve

    check_outputs({"instance": instance, "config": options["config"]}, out, report)
    problem = read(instance, **take_reader_options(options))
    if not quiet:
        introduce(problem)
    result = solve(problem, progress=not quiet, **options)
    page = partial(write_page, result)
    sys.exit(deliver(result, [(out, result.save), (report, page)], quiet, said=problem.notes))
