"""The `pyges` command. Each subcommand imports what it needs when it runs, to start quickly."""

import atexit
import gc
from typing import Any

import click

from pyges import __version__
from pyges.cli.check import check
from pyges.cli.example import example
from pyges.cli.exit_code import ExitCode
from pyges.cli.experiment import experiment
from pyges.cli.forecast import forecast
from pyges.cli.pareto import pareto
from pyges.cli.report import report
from pyges.cli.solve import solve
from pyges.cli.terminal import complain
from pyges.errors import PygesError
from pyges.solving.signals import handling_sigterm


class _Commands(click.Group):
    """Ends every subcommand with a message and an exit code instead of a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        with handling_sigterm() as termination:
            ctx.obj = termination
            try:
                return self._invoke(ctx)
            finally:
                if termination.received:
                    ctx.exit(ExitCode.TERMINATED)

    def _invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except PygesError as error:
            complain(f"Error: {error}")
            ctx.exit(ExitCode.BAD_INPUT)
        except MemoryError:
            complain("Error: the memory ran out. A smaller instance, mu or lambda needs less.")
            ctx.exit(ExitCode.BAD_INPUT)
        except KeyboardInterrupt:
            complain("Interrupted.")
            ctx.exit(ExitCode.INTERRUPTED)


@click.group(
    cls=_Commands,
    commands=[solve, pareto, check, forecast, experiment, report, example],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="pyges %(version)s")
def main() -> None:
    """Solve planning problems and forecast load with a self-adaptive evolution strategy.

    \b
    To try it:
      pyges example mine mine.xlsx
      pyges solve mine.xlsx
      pyges example load load.csv
      pyges forecast load.csv

    Exit codes: 0 done, 1 the solution breaks a limit, 2 bad input or usage, 130 interrupted,
    143 ended by SIGTERM.
    """
    # Python's last garbage collection would take a tenth of a short command's overhead.
    atexit.register(gc.freeze)
