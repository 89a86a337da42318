"""A chart of a forecast, its interval and the actual values."""

from __future__ import annotations

import datetime
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from pyges.result import Result

SIZE = (12, 4.5)  # inches

_INK = "#1f2933"
_FORECAST_COLOUR = "#e06c00"
_MOST_MARKERS = 48


def plot_forecast(result: Result, ax: Axes | None = None) -> Axes:
    """Draw the forecast and its 80% interval, after the recent values and over those held out.

    Without `ax`, it draws on a new pyplot figure.

    Raises:
        InputError: The result holds no forecast.
    """
    solution = result.solution
    if not isinstance(solution, dict) or not {"forecast", "lower", "upper"} <= solution.keys():
        raise InputError(f"this chart needs a forecast, but the result is for {result.problem}")
    forecast, lower, upper, recent, held_out = (
        np.array(solution.get(part) or [], dtype=np.float64)
        for part in ("forecast", "lower", "upper", "recent", "actual")
    )
    actual = np.concatenate([recent, held_out])

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=SIZE, layout="constrained")[1]
    if solution.get("time"):
        x = _dated_axis(ax, [*(solution.get("recent_time") or []), *solution["time"]])
    else:
        x = np.arange(1 - len(recent), len(forecast) + 1)
        ax.set_xlabel("Steps from the last value before the forecast")
    ahead = x[len(recent) :]

    ax.plot(x[: len(actual)], actual, color=_INK, lw=0.9, label="Actual")
    marker = "." if len(forecast) <= _MOST_MARKERS else ""
    ax.plot(ahead, forecast, color=_FORECAST_COLOUR, lw=1.1, marker=marker, label="Forecast")
    band: dict[str, Any] = {"color": _FORECAST_COLOUR, "alpha": 0.25, "label": "80% interval"}
    if len(forecast) > 1:
        ax.fill_between(ahead, lower, upper, lw=0, **band)
    else:
        ax.vlines(ahead, lower, upper, lw=6, **band)  # a band of one point would have no width
    if len(recent):
        ax.axvline(x[len(recent) - 1], color=_INK, lw=0.8, ls=":")
    _frame(ax, result.instance, solution.get("column", "load"))
    return ax


def _dated_axis(ax: Axes, labels: list[str]) -> NDArray[Any]:
    """The times to plot. Where offsets change, the last one serves for all, so no hour doubles."""
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    times = [datetime.datetime.fromisoformat(label) for label in labels]
    if zone := times[-1].tzinfo:
        times = [time.astimezone(zone).replace(tzinfo=None) for time in times]
        ax.set_xlabel(f"Time ({zone})")
    locator = AutoDateLocator()  # type: ignore[no-untyped-call]
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    return np.array(times, dtype="datetime64[ms]")


def _frame(ax: Axes, title: str, column: str) -> None:
    ax.margins(x=0.01)
    ax.grid(axis="y", color=_INK, alpha=0.1)
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_ylabel(column, parse_math=False)
    ax.set_title(title, loc="left", pad=22, parse_math=False)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False, borderaxespad=0)
