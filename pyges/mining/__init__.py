"""Open-pit mining: plan an hour's work for a mine's shovels and trucks."""

from pyges.kind import Kind
from pyges.mining.example import EXAMPLE, example_mine
from pyges.mining.goal import Goal
from pyges.mining.plot import CHARTS, plot_blend, plot_fleet, plot_plan
from pyges.mining.problem import Mine
from pyges.mining.read import FORMATS, read_mine

__all__ = ["Goal", "Mine", "example_mine", "plot_blend", "plot_fleet", "plot_plan"]

KIND = Kind(Mine.kind, FORMATS, read_mine, examples={"mine": EXAMPLE}, charts=CHARTS)
