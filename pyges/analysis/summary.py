"""Best, mean and spread, and objectives set beside one another."""

import math
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyges.analysis.samples import Floats, numbered, numbers


class Summary(NamedTuple):
    """Figures over the `valid` ones of the `runs`. Each is NaN if there are too few for it."""

    runs: int
    valid: int
    best: float
    mean: float
    median: float
    worst: float
    std: float


def summarize(values: ArrayLike, *, maximize: bool = False) -> Summary:
    """Sum up the objectives of repeated runs. The standard deviation is the sample's."""
    given = numbers("values", values)
    valid = given[np.isfinite(given)]
    if not len(valid):
        return Summary(len(given), 0, *[math.nan] * 5)
    low, high = float(valid.min()), float(valid.max())
    best, worst = (high, low) if maximize else (low, high)
    # Measured from the lowest, equal values have exactly their own mean and no spread.
    above = valid - low
    std = float(above.std(ddof=1)) if len(valid) > 1 else math.nan
    mean, median = low + float(above.mean()), float(np.median(valid))
    return Summary(len(given), len(valid), best, mean, median, worst, std)


def improvement(value: float, reference: float, *, maximize: bool = False) -> float:
    """How much better `value` is than `reference`, in percent of it; negative if it is worse.

    Of two means this is the paper's imp^d (Eq. 6), and of two bests its imp^b (Eq. 7). It is NaN
    if the reference is 0 and the value is not.
    """
    if not (math.isfinite(value) and math.isfinite(reference)):
        return math.nan
    if value == reference:
        return 0.0
    gain = value - reference if maximize else reference - value
    return 100 * gain / abs(reference) if reference else math.nan


def normalize(values: ArrayLike, blocks: Iterable[Hashable], *, maximize: bool = False) -> Floats:
    """Scale each block, such as an instance, from 0 at its best value to 1 at its worst.

    Unlike a percentage, this is blind to a constant in the objective. Where all are equal it is 0.
    """
    costs = numbers("values", values) * (-1 if maximize else 1)
    costs[~np.isfinite(costs)] = np.nan
    names, block = numbered("blocks", blocks, len(costs))
    low, high = np.full((2, len(names)), np.nan)
    np.fmin.at(low, block, costs)
    np.fmax.at(high, block, costs)
    # One solution, summed in two orders, may differ in its last bits. That is no difference.
    rounding = 1e-14 * np.maximum(np.abs(low), np.abs(high))
    span = np.where(high - low > rounding, high - low, np.inf)
    return np.asarray((costs - low[block]) / span[block])
