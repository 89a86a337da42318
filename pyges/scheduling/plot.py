"""A Gantt chart of a schedule."""

from __future__ import annotations

import math
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges.errors import InputError
from pyges.scheduling.timetable import MACHINES, TIMETABLE

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from pyges.result import Result

_JOB_COLOURS = ("#9ecae9", "#c9e1f3")  # in turn, so that neighbours stay apart however thin
_SETUP_COLOUR = "#e08214"
_INK = "#1f2933"
_JOB_HEIGHT, _SETUP_HEIGHT = 0.8, 0.4
_FONT = 7.5  # points
_LETTER = 0.62 * _FONT  # a generous guess at the width of one
_LINE = 1.1 * _FONT
_LONGEST_LABEL = 24


def plot_gantt(result: Result, ax: Axes | None = None) -> Axes:
    """Draw a row for each machine, with its jobs and the setups before them.

    Jobs are named where the name fits. Without `ax`, it draws on a new pyplot figure.

    Raises:
        InputError: The result holds no schedule.
    """
    tables: dict[str, Any] = {table.title: table.rows for table in result.tables}
    if not tables.get(TIMETABLE) or MACHINES not in tables:
        raise InputError(f"a Gantt chart needs a schedule, but this result is for {result.problem}")
    machines = {name: row for row, (name, *_) in enumerate(tables[MACHINES])}
    jobs, on, *times = zip(*tables[TIMETABLE], strict=True)
    row = np.array([machines[name] for name in on])
    setup, start, end = np.array(times, dtype=np.float64)

    if ax is None:
        from matplotlib import pyplot

        size = (12, min(1.6 + 0.36 * len(machines), 14))
        ax = pyplot.subplots(figsize=size, layout="constrained")[1]
    _bars(ax, row, start, end, _JOB_HEIGHT, facecolors=_JOB_COLOURS, label="Job")
    if (due := setup > 0).any():
        spans = row[due], (start - setup)[due], start[due]
        _bars(ax, *spans, _SETUP_HEIGHT, facecolors=_SETUP_COLOUR, label="Setup")
    ax.axvline(result.objective, color=_INK, lw=1, label=f"Makespan {result.objective:.12g}")
    if result.bound is not None:
        ax.axvline(result.bound, color=_INK, lw=1, ls=":", label=f"Lower bound {result.bound:.12g}")
    _frame(ax, result, list(machines))
    _name_jobs(ax, jobs, row, start, end)
    return ax


def _bars(
    ax: Axes,
    row: NDArray[Any],
    left: NDArray[Any],
    right: NDArray[Any],
    height: float,
    **style: Any,
) -> None:
    """One collection, which draws thousands of bars as quickly as a few patches."""
    from matplotlib.collections import PolyCollection

    low, high = row - height / 2, row + height / 2
    corners = np.array([(left, low), (right, low), (right, high), (left, high)])
    ax.add_collection(PolyCollection(list(corners.transpose(2, 0, 1)), linewidths=0, **style))


def _frame(ax: Axes, result: Result, machines: list[str]) -> None:
    ax.set(xlim=(0, 1.01 * result.objective or 1), ylim=(len(machines) - 0.4, -0.6), xlabel="Time")
    stride = math.ceil(1.5 * _FONT * len(machines) / _size(ax)[1])
    labels = [_shortened(name) for name in machines[::stride]]
    ax.set_yticks(range(0, len(machines), stride), labels, fontsize=_FONT + 1, parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.spines[["top", "right", "left"]].set_visible(False)
    ax.set_title(result.instance, loc="left", pad=22, parse_math=False)
    ax.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=4,
        frameon=False,
        borderaxespad=0,
        fontsize=_FONT + 1,
    )


def _name_jobs(
    ax: Axes, jobs: tuple[str, ...], row: NDArray[Any], start: NDArray[Any], end: NDArray[Any]
) -> None:
    """Write each name along its bar, or else across it, or else not at all."""
    width, height = _size(ax)
    bar_height = _JOB_HEIGHT * height / abs(np.ptp(ax.get_ylim()))
    bar_widths = (end - start) * width / ax.get_xlim()[1]
    for name, x, y, bar_width in zip(jobs, (start + end) / 2, row, bar_widths, strict=True):
        label = _shortened(name)
        along = _fitted(label, bar_width, bar_height)
        if text := along or _fitted(label, bar_height, bar_width):
            ax.text(
                x,
                y,
                text,
                rotation=0 if along else 90,
                ha="center",
                va="center",
                fontsize=_FONT,
                color=_INK,
                parse_math=False,
                in_layout=False,
            )


def _fitted(label: str, length: float, height: float) -> str:
    """The label wrapped to fit a box of so many points, or "" if it cannot be."""
    letters = max(1, int(length / _LETTER))
    lines = textwrap.wrap(label, letters, break_long_words=False)
    fits = max(map(len, lines), default=0) * _LETTER <= length and len(lines) * _LINE <= height
    return "\n".join(lines) if fits else ""


def _size(ax: Axes) -> tuple[float, float]:
    """The width and height of the axes in points."""
    points_a_pixel = 72 / ax.figure.dpi
    return ax.bbox.width * points_a_pixel, ax.bbox.height * points_a_pixel


def _shortened(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
