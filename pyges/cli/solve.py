"""`pyges solve`."""

import sys
from pathlib import Path
from typing import Any

import click

from pyges.cli.exit_code import ExitCode
from pyges.cli.options import PATH, search_options
from pyges.cli.terminal import say, show_tables
from pyges.errors import OutputError


@click.command()
@click.argument("instance", type=PATH)
@search_options
@click.option("--start", type=PATH, metavar="SOLUTION", help="Improve on a stored solution.")
@click.option("--out", type=PATH, metavar="FILE", help="Write the result: .json, .csv or .xlsx.")
@click.option("--quiet", is_flag=True, help="Print nothing but errors.")
def solve(instance: Path, out: Path | None, quiet: bool, **options: Any) -> None:
    """Search for the best solution to INSTANCE.

    The search takes a few seconds, unless --time, --generations, --target or --stall is given;
    then the first of them that is met ends it. Ctrl-C ends it too, and keeps the best so far.
    """
    from pyges.read import read
    from pyges.result import check_savable
    from pyges.solve import solve

    if out is not None:
        _protect(instance, out)
        check_savable(out)
    result = solve(read(instance), progress=not quiet, **options)

    # Saving comes first, since printing can block. If it fails, the solution is still shown.
    try:
        if out is not None:
            result.save(out)
    finally:
        if not quiet:
            show_tables(result.tables)
            say(*str(result).split("\n"))
    if out is not None and not quiet:
        say(f"Wrote {out}.")

    if result.stopped_by == "interrupt":
        sys.exit(ExitCode.INTERRUPTED)
    sys.exit(ExitCode.DONE if result.feasible else ExitCode.INFEASIBLE)


def _protect(instance: Path, out: Path) -> None:
    if _same(out, instance):
        raise OutputError(f"cannot write {out}: it is the instance itself")
    if out.suffix.lower() == ".csv" and _same(out.parent, instance):
        raise OutputError(f"cannot write {out}: the CSV files of that folder are the instance")


def _same(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False
