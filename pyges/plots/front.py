"""The trade-offs of a front."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pyges.drawing.colours import BLUE, GREY
from pyges.drawing.frame import finish, new_axes, plain_ticks, say_empty
from pyges.drawing.text import FONT, shortened, wrapped
from pyges.results.front import Front
from pyges.validation import setting

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LARGE_DOTS = 100


def plot_front(front: Front, ax: Axes | None = None) -> Axes:
    """Draw a dot for each solution, with a third objective as its colour.

    With more objectives, each solution is a line through an axis for each, whose best is below.
    """
    if not isinstance(front, Front):
        setting.refuse("the front", front, "a Front, such as pyges.pareto gives")
    ax = ax or new_axes()
    if not front.solutions:
        say_empty(ax, "No solution was feasible.")
    elif len(front.names) <= 3:
        _dots(front, ax)
    else:
        _parallel_axes(front, ax)
    return finish(ax, front.instance, grid="y" if len(front.names) <= 3 else "")


def _dots(front: Front, ax: Axes) -> None:
    from matplotlib.ticker import MaxNLocator

    x, y, *third = front.objectives.T
    labels = [
        f"{shortened(name, 40)} ({'higher' if is_high else 'lower'} is better)"
        for name, is_high in zip(front.names, front.maximize, strict=True)
    ]
    area = 28 if len(front) <= _MOST_LARGE_DOTS else 7
    if third:
        dots = ax.scatter(x, y, area, third[0], cmap="viridis", linewidths=0)
        ax.figure.colorbar(dots, ax=ax).set_label(labels[2], parse_math=False)
    else:
        # The steps bound what the front dominates.
        ax.step(x, y, where="pre" if front.maximize[0] else "post", color=GREY, lw=0.8, zorder=1)
        ax.scatter(x, y, area, BLUE, linewidths=0, zorder=2)
    plain_ticks(ax)
    ax.ticklabel_format(axis="y", useOffset=False, scilimits=(-4, 9))
    for axis, values, label in zip((ax.xaxis, ax.yaxis), (x, y), labels, strict=False):
        axis.set_label_text(label, parse_math=False)
        if isinstance(locator := axis.get_major_locator(), MaxNLocator) and not (values % 1).any():
            locator.set_params(integer=True)


def _parallel_axes(front: Front, ax: Axes) -> None:
    from matplotlib.collections import LineCollection

    signs = np.where(front.maximize, -1, 1)
    points = signs * front.objectives
    best, worst = points.min(axis=0), points.max(axis=0)
    heights = (points - best) / np.where(worst > best, worst - best, 1)
    places = np.arange(len(signs))
    alpha = max(0.05, min(0.8, 20 / len(front)))
    lines = [np.column_stack([places, row]) for row in heights]
    ax.add_collection(LineCollection(lines, colors=BLUE, linewidths=0.8, alpha=alpha))
    ax.vlines(places, 0, 1, color=GREY, lw=0.8)
    for place, low, high in zip(places.tolist(), signs * best, signs * worst, strict=True):
        ax.text(place, -0.02, f"{low:.4g}", ha="center", va="top", fontsize=FONT)
        ax.text(place, 1.02, f"{high:.4g}", ha="center", va="bottom", fontsize=FONT)
    ax.set_xticks(places, [wrapped(name, 10, 2) for name in front.names], parse_math=False)
    ax.set_yticks([0, 1], ["Best", "Worst"])
    ax.set(xlim=(-0.4, places[-1] + 0.4), ylim=(-0.12, 1.12))
