"""`pyges forecast`."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pyges.cli.exit_code import ExitCode
from pyges.cli.load_options import NAMES, load_options
from pyges.cli.options import OUT, PATH, QUIET, REPORT, search_options
from pyges.cli.outputs import (
    check_picture,
    check_report,
    deliver,
    protect,
    write_page,
    write_picture,
)
from pyges.cli.terminal import complain, say
from pyges.errors import InputError
from pyges.results.result import Result, check_savable
from pyges.tables.wording import counted
from pyges.tables.writing.atomic import check_writable

if TYPE_CHECKING:
    from pyges.forecasting import Series
    from pyges.forecasting.request import Request


@click.command()
@click.argument("series", type=PATH)
@load_options
@click.option("--by", metavar="COLUMN", help="Forecast each meter that this column names.")
@click.option("--horizon", type=int, metavar="H", help="Forecast H steps ahead.")
@click.option(
    "--holdout",
    type=int,
    default=0,
    metavar="N",
    help="Keep the last N points from training, forecast them blind, and print the errors.",
)
@click.option("--save", type=PATH, metavar="MODEL", help="Write the trained model.")
@click.option("--model", type=PATH, metavar="MODEL", help="Use a saved model, without training.")
@click.option(
    "--input",
    multiple=True,
    metavar="NAME",
    help="Also use this column's past values. May be repeated.",
)
@click.option(
    "--known",
    multiple=True,
    metavar="NAME",
    help="Also use this column, whose values are known in advance. May be repeated.",
)
@click.option(
    "--holidays", metavar="COUNTRY", help="Mind the public holidays of DE, US-PA or another place."
)
@click.option(
    "--level",
    type=float,
    default=80,
    metavar="P",
    help="Give intervals that should hold P% of the values.  [default: 80]",
)
@click.option("--loss", type=click.Choice(["mape", "mae", "rmse"]), help="The error to minimise.")
@search_options
@OUT
@click.option("--plot", type=PATH, metavar="FILE", help="Draw the forecast: .png, .svg or .pdf.")
@REPORT
@QUIET
def forecast(
    series: Path,
    by: str | None,
    horizon: int | None,
    holdout: int,
    level: float,
    model: Path | None,
    out: Path | None,
    plot: Path | None,
    report: Path | None,
    quiet: bool,
    **training: Any,
) -> None:
    """Forecast the load in SERIES, a CSV or Excel file.

    It trains a model, and prints the next values with an interval. With --holdout it
    forecasts values that it has not seen instead, to show how far it can be trusted.
    """
    from pyges.forecasting import Forecaster, as_series
    from pyges.forecasting.request import Request

    reading = {name: training.pop(name) for name in NAMES}
    if model is not None:
        _refuse_training(training)
    save, inputs, known = training.pop("save"), training.pop("input"), training.pop("known")
    outputs = [save, out, plot, report]
    if by is not None and any((save, plot, report)):
        raise InputError(
            "--save, --plot and --report are for one meter; choose it with --where, not --by"
        )
    files = {"series": series, "weather": reading["weather"], "model": model}
    protect(files | {"config": training["config"]}, outputs)
    checks = (check_writable, check_savable, check_picture, check_report)
    for path, check in zip(outputs, checks, strict=True):
        if path is not None:
            check(path)

    if model is None:
        forecaster = Forecaster(horizon=horizon, known=known, level=level, **training)
        reading |= {"column": reading["column"] or None, "inputs": [*inputs, *known]}
    else:
        forecaster = Forecaster.load(model).set_params(level=level)
        reading |= {
            "column": reading["column"] or forecaster.column,
            "inputs": forecaster.input_names,
        }
    request = Request(forecaster, model is None, reading["inputs"], horizon, holdout)
    if by is not None:
        sys.exit(_forecast_many(series, by, reading, request, out, quiet))

    data = as_series(series, **reading)
    said = data.notes
    if not quiet:
        _introduce(data)
    forecaster, data = request.trained(data, is_kept=save is not None, progress=not quiet)
    try:
        result = forecaster.forecast(data, horizon=horizon, holdout=holdout)
    except InputError as error:
        if save is None:
            raise
        forecaster.save(save)
        raise InputError(f"{error}. The model was saved all the same, in {save}") from None
    writers = (forecaster.save, result.save, partial(_draw, result), partial(write_page, result))
    code = deliver(result, zip(outputs, writers, strict=True), quiet, said)
    # A saved model remembers how its training ended, which says nothing of this run.
    sys.exit(code if model is None else ExitCode.DONE)


def _forecast_many(
    path: Path, by: str, reading: dict[str, Any], request: "Request", out: Path | None, quiet: bool
) -> ExitCode:
    from pyges.forecasting.files.series import each_series
    from pyges.forecasting.many import forecast_each

    meters = dict(each_series(path, by, **reading))
    if not quiet:
        say(f"Read {path.name}: {len(meters):,} series, by {by!r}.", "")
    result = forecast_each(meters, by, *request.for_many())
    code = deliver(result, [(out, result.save)], quiet)
    if result.broken and quiet:
        complain("\n".join(result.broken))
    return ExitCode.BAD_INPUT if code is ExitCode.INFEASIBLE else code


def _introduce(series: "Series") -> None:
    from pyges.forecasting.files.steps import duration

    count, when = len(series.values), "with no dates"
    if (timeline := series._timeline) is not None:
        step = (
            counted(timeline.stride, "month")
            if timeline.day_of_month
            else duration(timeline.stride)
        )
        [first], [last] = timeline.labels(0, 1), timeline.labels(count - 1, 1)
        when = f"{step} apart, from {first} to {last}"
    say(f"Read {series.source}: {count:,} points of {series.name!r}, {when}.")
    say(*(f"Note: {note}" for note in series.notes), "")


def _refuse_training(options: dict[str, Any]) -> None:
    if given := [f"--{name}" for name, value in options.items() if value not in (None, ())]:
        raise InputError(
            f"--model uses a model as it was saved, with no training; leave out {', '.join(given)}"
        )


def _draw(result: Result, path: Path) -> None:
    from matplotlib.figure import Figure

    from pyges.forecasting.plot import SIZE, plot_forecast

    figure = Figure(SIZE, layout="constrained")
    plot_forecast(result, figure.subplots())
    write_picture(figure, path)
