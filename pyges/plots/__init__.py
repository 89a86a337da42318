"""Plots of a search and of an experiment. Those of a solution are in its problem's package.

Each draws on the Matplotlib axes that it is given, or on a new pyplot figure, and returns them.
"""

from pyges.plots.boxes import plot_boxes
from pyges.plots.convergence import plot_convergence
from pyges.plots.effects import plot_effects
from pyges.plots.front import plot_front
from pyges.plots.genes import plot_genes
from pyges.plots.targets import plot_time_to_target

__all__ = [
    "plot_boxes",
    "plot_convergence",
    "plot_effects",
    "plot_front",
    "plot_genes",
    "plot_time_to_target",
]
