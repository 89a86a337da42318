"""Box plots of an experiment's objectives (the paper's Figure 12)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges.drawing.colours import BLUE, BLUES, GREY, INK, RED
from pyges.drawing.frame import finish, height_for, name_rows, new_axes, plain_ticks, say_empty
from pyges.drawing.stretch import MOST_LINEAR, stretch
from pyges.plots.scores import Scores

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from pyges.experiments import Experiment

_MOST_OUTLIERS = 100  # of a box; more would only overlap


def plot_boxes(
    experiment: Experiment, ax: Axes | None = None, *, instance: str | None = None
) -> Axes:
    """Draw a box for each variant's runs, and count apart those that failed or were infeasible.

    For one instance it shows objectives. Over several it shows the gap in percent to each one's
    best known objective, or else its best found; if any of those is 0, it scales each instance
    from 0 at its best run to 1 at its worst.

    Raises:
        InputError: There is no such instance.
    """
    scores = Scores(experiment)
    if instance is None and len(scores.instances) == 1:
        [instance] = scores.instances
    rows, sign = slice(None), 1
    if instance is not None:
        row = scores.row(instance)
        rows, values, sign = slice(row, row + 1), scores.objective, scores.sign[row]
        label = "Objective" if sign > 0 else "Objective (higher is better)"
    elif (gaps := scores.gaps()) is not None:
        values, label = gaps, "Gap to the best (%)"
    else:
        values, label = scores.scaled(), "0 is the best run, 1 the worst"
    samples = [one[np.isfinite(one)] for one in values[rows].swapaxes(0, 1)]

    ax = ax or new_axes(height=height_for(len(samples)))
    _boxes(ax, samples)
    invalid = scores.invalid[rows].sum(axis=(0, 2))
    counts = [f"+ {count:,} invalid" if count else "" for count in invalid]
    name_rows(ax, scores.variants, *([counts] if invalid.any() else []))
    for row, text in zip(ax.get_yticks(), ax.get_yticklabels(), strict=True):
        if invalid[int(row)]:
            text.set_color(RED)
    shown = np.concatenate([[], *samples])
    if not len(shown):
        say_empty(ax, "No feasible run.")
        ax.set_xticks([])
    elif _stretched(ax, shown, sign):
        label += ", stretched"
    else:
        plain_ticks(ax)
    ax.set_xlabel(label)
    return finish(ax, instance or experiment.name, grid="x")


def _boxes(ax: Axes, samples: list[NDArray[Any]]) -> None:
    from matplotlib import __version_info__
    from matplotlib.cbook import boxplot_stats

    rows = [row for row, sample in enumerate(samples) if len(sample)]
    if not rows:
        return
    boxes = [boxplot_stats(samples[row])[0] for row in rows]
    for box in boxes:
        outliers = np.unique(box["fliers"])
        kept = np.linspace(0, len(outliers) - 1, min(len(outliers), _MOST_OUTLIERS))
        box["fliers"] = outliers[kept.round().astype(int)]
    lying: dict[str, Any] = (
        {"orientation": "horizontal"} if __version_info__ >= (3, 10) else {"vert": False}
    )
    drawn = ax.bxp(
        boxes,
        rows,
        widths=0.5,
        patch_artist=True,
        showmeans=True,
        manage_ticks=False,
        boxprops={"facecolor": BLUES[1], "edgecolor": BLUE},
        whiskerprops={"color": BLUE},
        capprops={"color": BLUE},
        medianprops={"color": INK, "linewidth": 1.5},
        meanprops={
            "marker": "D",
            "markersize": 4,
            "markerfacecolor": "white",
            "markeredgecolor": INK,
        },
        flierprops={
            "marker": ".",
            "markersize": 4,
            "markerfacecolor": GREY,
            "markeredgecolor": GREY,
        },
        **lying,
    )
    drawn["medians"][0].set_label("Median")
    drawn["means"][0].set_label("Mean")


def _stretched(ax: Axes, shown: NDArray[Any], sign: int) -> bool:
    """Stretch the axis if a few poor runs would squeeze the good ones, and say whether it did."""
    best = shown.min() if sign > 0 else shown.max()
    distances = np.abs(shown - best)
    distances = distances[distances > max(1e-11 * abs(best), 1e-100)]
    if not len(distances) or distances.max() < MOST_LINEAR * (unit := np.quantile(distances, 0.25)):
        return False
    stretch(ax.xaxis, best, unit, shown)
    return True
