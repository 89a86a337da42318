"""The record of a search, generation by generation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class History:
    """The population's costs and mean genes, with one row for each recorded generation.

    A long run is thinned evenly, so that the record stays small.

    Attributes:
        neighborhoods: The names of the columns of `probability`, `strength` and `intensity`.
        generation: Generations finished when the row was taken; 0 is the first population.
        best: The population's lowest cost, penalties included.
        mean: The population's mean cost.
        probability: The mean of P.
        strength: The mean of A.
        intensity: The mean of P × A, which is the number of moves that an offspring can expect.
    """

    neighborhoods: tuple[str, ...]
    generation: NDArray[np.int64]
    best: NDArray[np.float64]
    mean: NDArray[np.float64]
    probability: NDArray[np.float64]
    strength: NDArray[np.float64]
    intensity: NDArray[np.float64]
