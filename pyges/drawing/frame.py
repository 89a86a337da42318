"""Axes, and what surrounds the data on them. It all adapts to their size, down to a phone's."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

from pyges.drawing.colours import INK
from pyges.drawing.text import FONT, shortened, width, wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LEGEND_KEY = 2.9 * FONT  # points beside each label
_LEGEND_LINE = 1.45 * FONT


def new_axes(inches: float = 8, height: float = 4.5) -> Axes:
    """Axes on a new pyplot figure."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(inches, height), layout="constrained")[1]


def height_for(rows: int, row_height: float = 0.36) -> float:
    """The inches that a figure needs for so many rows of bars."""
    return min(1.2 + row_height * rows, 14)


def size(ax: Axes) -> tuple[float, float]:
    """The width and height of the axes in points."""
    points_a_pixel = 72 / ax.figure.dpi
    return ax.bbox.width * points_a_pixel, ax.bbox.height * points_a_pixel


def settle(ax: Axes) -> None:
    """Lay the figure out now, so that `size` is final."""
    figure = ax.figure.figure
    if engine := figure.get_layout_engine():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # whoever draws the figure will hear them again
            engine.execute(figure)


def name_rows(ax: Axes, *names: Sequence[object]) -> None:
    """Label rows from the top, or every few if they are crowded. Further names go underneath."""
    count = len(names[0])
    across, down = size(ax)
    longest = min(max(16, int(0.45 * across / width("x"))), 40)
    lines_each = down / max(count, 1) / (1.2 * FONT * len(names))
    rows = range(0, count, math.ceil(1 / lines_each))
    lines = 2 if lines_each >= 2 else 1
    labels = [
        "\n".join(wrapped(part[row], longest, lines) for part in names).strip() for row in rows
    ]
    ax.set_ylim(max(count, 1) - 0.4, -0.6)
    ax.set_yticks(rows, labels, fontsize=FONT, parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)


def plain_ticks(ax: Axes) -> None:
    """Write the numbers along the bottom whole, with no offset, and as many as have room."""
    from matplotlib.ticker import MaxNLocator

    longest = max(len(f"{limit:.0f}") for limit in ax.get_xlim())
    room = 0.8 * size(ax)[0] / width("x" * (min(longest, 9) + 4), 9)
    ax.xaxis.set_major_locator(MaxNLocator(min(max(2, int(room)), 9), steps=[1, 2, 5, 10]))
    ax.ticklabel_format(axis="x", useOffset=False, scilimits=(-4, 9))


def say_empty(ax: Axes, sentence: str) -> None:
    """Explain why there is nothing to see."""
    ax.text(0.5, 0.5, sentence, transform=ax.transAxes, ha="center", va="center", fontsize=FONT)


def finish(ax: Axes, title: str, grid: str = "", names: Sequence[str] = ()) -> Axes:
    """Add a title, a light grid on the "x" or "y" axis, and a legend above the data.

    `names` replace the first labels, since Matplotlib would hide one that starts with "_".
    """
    ax.spines[["top", "right"]].set_visible(False)
    if grid:
        ax.grid(axis="x" if grid == "x" else "y", color=INK, alpha=0.1)
        ax.set_axisbelow(True)
    handles, labels = ax.get_legend_handles_labels()
    labels = [shortened(label, 44) for label in (*names, *labels[len(names) :])]
    lines = 0
    if labels:
        columns = _columns(labels, 0.95 * size(ax)[0])
        lines = math.ceil(len(labels) / columns)
        legend = ax.legend(
            handles,
            ["?"] * len(labels),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=columns,
            frameon=False,
            borderaxespad=0,
            borderpad=0.5,
            fontsize=FONT,
            handlelength=1.4,
            handletextpad=0.5,
            columnspacing=1,
            labelspacing=0.35,
        )
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set(text=label, parse_math=False)
    ax.set_title(shortened(title, 80), loc="left", pad=10 + lines * _LEGEND_LINE, parse_math=False)
    return ax


def _columns(labels: list[str], room: float) -> int:
    """The columns that give a legend its fewest lines within so many points."""
    widths = [0.9 * width(label) + _LEGEND_KEY for label in labels]
    for lines in range(1, len(labels)):
        columns = [max(widths[top : top + lines]) for top in range(0, len(labels), lines)]
        if sum(columns) <= room:
            return len(columns)
    return 1
