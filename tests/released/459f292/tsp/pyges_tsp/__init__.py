"""The travelling salesman problem in the plane, as a compiled plug-in for pyges."""

import numpy as np
from numpy.typing import ArrayLike

import pyges
from pyges_tsp._tsp import solver


def tsp(points: ArrayLike) -> pyges.Plugin:
    """The problem of the shortest round trip through points, given as rows of x and y."""
    cities = np.asarray(points, dtype=np.float64)
    if cities.shape[1:] != (2,) or len(cities) < 3 or not np.isfinite(cities).all():
        raise pyges.InputError("points: expected three or more rows of a finite x and y")
    # A city has eight near partners, and a few ways to join each.
    return pyges.Plugin(
        solver(*cities.T), pyges.Permutation(len(cities)), branching=24, name="tour"
    )
