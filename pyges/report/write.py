"""From a result or an experiment to a file."""

from __future__ import annotations

import os
from pathlib import Path

from pyges import experiments
from pyges.errors import OutputError
from pyges.experiments import Experiment
from pyges.report.experiment import experiment_page
from pyges.report.front import front_page
from pyges.report.html import render
from pyges.report.run import run_page
from pyges.results import load
from pyges.results.front import Front
from pyges.results.result import Result
from pyges.tables.writing.atomic import check_writable, write_atomically
from pyges.validation import setting


def write_report(
    source: Result | Front | Experiment | str | os.PathLike[str], path: str | os.PathLike[str]
) -> None:
    """Write one HTML page of pictures and tables, which needs no network and no other file.

    Args:
        source: A result, a front or an experiment, or the JSON file or the folder that holds one.
        path: Where to write. Its name must end with .html.

    Raises:
        InputError: The source cannot be read.
        OutputError: The page cannot be written. Whatever was there is still whole.
    """
    if not isinstance(path, str | os.PathLike):
        setting.refuse("the report's path", path, "the name of an .html file")
    check_page(Path(path))
    subject = load_subject(Path(source)) if isinstance(source, str | os.PathLike) else source
    if isinstance(subject, Result):
        page = run_page(subject)
    elif isinstance(subject, Front):
        page = front_page(subject)
    elif isinstance(subject, Experiment):
        page = experiment_page(subject)
    else:
        setting.refuse(
            "the source", source, "a Result, a Front, an Experiment, or the path of a stored one"
        )
    write_atomically(path, render(page))


def load_subject(path: Path) -> Result | Front | Experiment:
    is_folder = os.path.isdir(path)  # noqa: PTH112, since Path.is_dir may raise
    return experiments.load(path) if is_folder else load.load(path)


def check_page(path: Path) -> None:
    """Raise before a search the `OutputError` that `write_report` would raise after it."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise OutputError(f"cannot write {path}: the name must end with .html")
    check_writable(path)
