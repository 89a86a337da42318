"""`pyges report`."""

from pathlib import Path

import click

from pyges.cli.options import PATH, QUIET
from pyges.cli.outputs import check_report, protect, write_page
from pyges.cli.terminal import say


@click.command()
@click.argument("source", metavar="RESULT_OR_DIR", type=PATH)
@click.option(
    "--out",
    type=PATH,
    metavar="FILE.html",
    help="The page to write.  [default: RESULT.html, or DIR/report.html]",
)
@QUIET
def report(source: Path, out: Path | None, quiet: bool) -> None:
    """Show a stored result or an experiment on one HTML page.

    RESULT_OR_DIR is a .json file that solve, pareto or forecast wrote with --out, or the folder
    of an experiment, finished or not. The page needs no network and no other file.
    """
    from pyges.report.write import load_subject

    subject = load_subject(source)
    out = out or (source / "report.html" if source.is_dir() else source.with_suffix(".html"))
    check_report(out)
    protect({"result": source}, [out])
    write_page(subject, out)
    if not quiet:
        say(f"Wrote {out}.")
