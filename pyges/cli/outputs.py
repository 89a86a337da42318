"""What the commands that search do with their files, before the search and after it."""

import io
import os
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyges.cli.exit_code import ExitCode
from pyges.cli.terminal import say, show_tables
from pyges.errors import OutputError
from pyges.results.front import Front
from pyges.results.result import Result, check_savable
from pyges.solving.problem import Problem
from pyges.tables.writing.atomic import check_writable, write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from pyges.experiments import Experiment

_PICTURES = (".png", ".svg", ".pdf")


def protect(inputs: Mapping[str, Path | None], outputs: Iterable[Path | None]) -> None:
    """Refuse outputs that would overwrite one another, or an input. Its key says what it is."""
    taken = {f"the {what} itself": path for what, path in inputs.items() if path}
    for out in filter(None, outputs):
        for what, path in taken.items():
            if _same(out, path):
                raise OutputError(f"cannot write {out}: it is {what}")
        for what, folder in inputs.items():
            if folder and out.suffix.lower() == ".csv" and _same(out.parent, folder):
                raise OutputError(
                    f"cannot write {out}: the CSV files of that folder are the {what}"
                )
        taken[f"also the output {out}"] = out


def check_outputs(inputs: Mapping[str, Path | None], out: Path | None, report: Path | None) -> None:
    """Raise before a search what writing its result and its report would raise after it."""
    protect(inputs, [out, report])
    for path, check in ((out, check_savable), (report, check_report)):
        if path is not None:
            check(path)


def check_picture(path: Path) -> None:
    """Raise before a search the `OutputError` that `write_picture` would raise after it."""
    if path.suffix.lower() not in _PICTURES:
        raise OutputError(f"cannot write {path}: the name must end with .png, .svg or .pdf")
    check_writable(path)


def write_picture(figure: "Figure", path: Path) -> None:
    """Write a figure in the format that the name ends with."""
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the picture shows a box instead
        figure.savefig(buffer, format=path.suffix[1:].lower(), dpi=150)
    write_atomically(path, buffer.getvalue())


def check_report(path: Path) -> None:
    """Raise before a search the `OutputError` that `write_page` would raise after it."""
    from pyges.report.write import check_page

    check_page(path)


def write_page(subject: "Result | Front | Experiment", path: Path) -> None:
    """Write the report, loading what draws it only now."""
    from pyges.report import write_report

    write_report(subject, path)


def introduce(problem: Problem[Any]) -> None:
    """Say what was read, before anything is done with it."""
    if summary := problem.describe():
        say(f"Read {problem.name}: {summary}.")
    if problem.notes:
        say(*(f"Note: {sentence}" for sentence in problem.notes))
    if problem.warnings:
        say(*(f"Warning: {sentence}" for sentence in problem.warnings))
    if summary or problem.notes or problem.warnings:
        say("")


def deliver(
    result: Result | Front,
    writers: Iterable[tuple[Path | None, Callable[[Path], None]]],
    quiet: bool,
    said: Collection[str] = (),
) -> ExitCode:
    """Write the files that were asked for, print the result, and give its exit code.

    The notes in `said` have been printed already.
    """
    written = []
    # Saving comes first, since printing can block. If it fails, the result is still shown.
    try:
        for path, write in writers:
            if path is not None:
                write(path)
                written.append(f"Wrote {path}.")
    finally:
        if not quiet:
            show_tables(result.tables[:1] if isinstance(result, Front) else result.tables)
            rest = replace(result, notes=[note for note in result.notes if note not in said])
            say(*str(rest).split("\n"), *written)

    if result.stopped_by == "interrupt":
        return ExitCode.INTERRUPTED
    return ExitCode.DONE if result.feasible else ExitCode.INFEASIBLE


def _same(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)
