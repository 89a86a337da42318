"""The effect plot of an analysis of variance (the paper's Figure 3)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pyges.drawing.colours import BLUE
from pyges.drawing.frame import finish, height_for, name_rows, new_axes, plain_ticks, say_empty
from pyges.plots.scores import Scores

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from pyges.experiments import Experiment


def plot_effects(
    experiment: Experiment, ax: Axes | None = None, *, setting: str | None = None
) -> Axes:
    """Draw each variant's mean score with its 95% confidence interval, allowing for instances.

    A run's score is 0 if it is its instance's best, and 1 if it is the worst, infeasible or failed.

    Args:
        setting: A swept setting, such as "nap", whose values to compare instead of the variants.

    Raises:
        InputError: No such setting was swept.
    """
    effects = Scores(experiment).anova(setting).effects
    mean, low, high = np.array(list(effects.values())).reshape(-1, 3).T
    rows = np.arange(len(effects))

    ax = ax or new_axes(height=height_for(len(effects)))
    if np.isfinite(mean).any():
        ax.plot(mean, rows, "o", color=BLUE, ms=5, label="Mean")
    else:
        say_empty(ax, "Too few runs to compare.")
    if (known := np.isfinite(low)).any():
        ax.hlines(rows[known], low[known], high[known], color=BLUE, lw=1.5, label="95% interval")
    name_rows(ax, list(effects))
    plain_ticks(ax)
    ax.set_xlabel("Score (lower is better)")
    return finish(ax, experiment.name, grid="x")
