"""Machine scheduling: share jobs among unrelated machines with setups, to finish soonest."""

from pyges.kind import Kind
from pyges.scheduling.problem import Shop
from pyges.scheduling.read import FORMATS, read_shop

__all__ = ["Shop"]

KIND = Kind(FORMATS, read_shop, examples={})
