"""Machine scheduling: share jobs among unrelated machines with setups, to finish soonest."""

from pyges.kind import Kind
from pyges.scheduling.example import EXAMPLE, example_shop
from pyges.scheduling.plot import CHARTS, plot_gantt
from pyges.scheduling.problem import Shop
from pyges.scheduling.read import FORMATS, read_shop

__all__ = ["Shop", "example_shop", "plot_gantt"]

KIND = Kind(Shop.kind, FORMATS, read_shop, examples={"shop": EXAMPLE}, charts=CHARTS)
