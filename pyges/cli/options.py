"""The options of every command that reads an instance or searches."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from pyges.catalog.options import OPTIONS

Command = TypeVar("Command", bound=Callable[..., None])

PATH = click.Path(path_type=Path, readable=False)
"""A path that click leaves unchecked, because the readers and writers explain more."""

OUT = click.option(
    "--out", type=PATH, metavar="FILE", help="Write the result: .json, .csv or .xlsx."
)
REPORT = click.option(
    "--report", type=PATH, metavar="FILE.html", help="Write a page of pictures and tables."
)
QUIET = click.option("--quiet", is_flag=True, help="Print nothing but errors.")

_TARGET = click.option(
    "--target", type=float, metavar="X", help="Stop at an objective of X or less."
)
_BACKEND = click.option(
    "--backend",
    type=click.Choice(["native", "reference"]),
    help="The C++ engine, or the slow one in plain Python.  [default: native]",
)

# Each bears the name of a keyword of `pyges.solve`, which checks it and knows its default.
_SEARCH_OPTIONS = [
    click.option("--time", type=float, metavar="S", help="Stop after S seconds."),
    click.option("--generations", type=int, metavar="N", help="Stop after N generations."),
    _TARGET,
    click.option("--stall", type=int, metavar="N", help="Stop after N generations with no gain."),
    click.option("--evaluations", type=int, metavar="N", help="Stop after N evaluations."),
    click.option("--moves", type=int, metavar="N", help="Stop after N priced moves."),
    click.option("--seed", type=int, metavar="N", help="Random seed.  [default: a fresh one]"),
    click.option("--threads", type=int, metavar="N", help="Threads to use.  [default: all cores]"),
    click.option("--preset", metavar="NAME", help="Named settings, such as default or paper."),
    click.option("--config", type=PATH, metavar="FILE.toml", help="Read settings from a file."),
    _BACKEND,
]


def search_options(command: Command) -> Command:
    """Give a command the options that it can pass on to `pyges.solve` as they are."""
    for option in reversed(_SEARCH_OPTIONS):
        command = option(command)
    return command


def front_options(command: Command) -> Command:
    """Give a command those of them that `pyges.pareto` takes."""
    for option in reversed(_SEARCH_OPTIONS):
        command = command if option in (_TARGET, _BACKEND) else option(command)
    return command


def reader_options(command: Command) -> Command:
    """Give a command the options of every kind's reader."""
    for option in reversed(OPTIONS):
        command = reader_option(option.name)(command)
    return command


def reader_option(name: str) -> Callable[[Command], Command]:
    """One of them."""
    [option] = (one for one in OPTIONS if one.name == name)
    return click.option(
        option.flag,
        is_flag=option.metavar is None,
        default=None,
        metavar=option.metavar,
        help=option.help,
    )


def take_reader_options(options: dict[str, Any]) -> dict[str, Any]:
    """Take those that `pyges.read` wants out of a command's options."""
    taken = {option.name: options.pop(option.name, None) for option in OPTIONS}
    return {name: value for name, value in taken.items() if value not in (None, False)}
