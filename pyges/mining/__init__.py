"""Open-pit mining: plan an hour's work for a mine's shovels and trucks."""

from pyges.mining.goal import Goal
from pyges.mining.problem import Mine

__all__ = ["Goal", "Mine"]
