"""What every greedy randomised construction shares."""

import math
from bisect import bisect_left
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from pyges.ges.random import Random


def draw_restricted(costs: NDArray[np.float64], gamma: float, random: Random) -> int:
    """The position of a random candidate among the share γ of them that cost least.

    A candidate of infinite cost does not count.
    """
    return _at_rank(costs, random.below(_list_length(costs, gamma)))


def draw_biased(costs: NDArray[np.float64], gamma: float, random: Random) -> int:
    """The same, but the r-th best has the weight 1 / r (Bresina 1996)."""
    weights = list(accumulate(1 / r for r in range(1, _list_length(costs, gamma) + 1)))
    return _at_rank(costs, bisect_left(weights, random.uniform() * weights[-1]))


def _list_length(costs: NDArray[np.float64], gamma: float) -> int:
    return max(1, math.ceil(gamma * np.count_nonzero(costs < math.inf)))


def _at_rank(costs: NDArray[np.float64], rank: int) -> int:
    return int(costs.argsort(kind="stable")[rank])
