"""The time that runs take to reach a target (the paper's section 3.4.1)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyges.analysis.samples import Floats, check_length, numbers
from pyges.errors import InputError


class Chance(NamedTuple):
    """A probability, and the range that censored runs leave open. It is no confidence interval."""

    estimate: float
    low: float
    high: float


def time_to_target(seconds: ArrayLike, reached: ArrayLike) -> tuple[Floats, Floats]:
    """The points of a time-to-target plot: the sorted times t_i, and p_i = (i − ½) / N.

    A run that missed the target is censored. It has no point but counts in N, so that the curve
    ends at the share of runs that succeeded.
    """
    hits, misses = _split(seconds, reached)
    return hits, (np.arange(len(hits)) + 0.5) / (len(hits) + len(misses))


def probability_faster(
    seconds1: ArrayLike, reached1: ArrayLike, seconds2: ArrayLike, reached2: ArrayLike
) -> Chance:
    """Pr(X1 ≤ X2), where X is the time to the target, over all pairs of one run from each side.

    A tie counts half, since true times never tie and only the clock makes them seem to. A censored
    run loses to any run that reached the target by the time that it stopped. Its other pairs are
    undecided: they count half in the estimate, as lost in `low` and as won in `high`. So the
    estimates of the two directions add up to 1. With no runs on a side, all three are NaN.
    """
    hits1, misses1 = _split(seconds1, reached1)
    hits2, misses2 = _split(seconds2, reached2)
    pairs = (len(hits1) + len(misses1)) * (len(hits2) + len(misses2))
    if not pairs:
        return Chance(math.nan, math.nan, math.nan)
    low = _wins(hits1, hits2, misses2) / pairs
    high = 1 - _wins(hits2, hits1, misses1) / pairs
    return Chance((low + high) / 2, low, high)


def _wins(hits: Floats, other_hits: Floats, other_misses: Floats) -> float:
    before = np.searchsorted(hits, other_hits, "left").sum()
    no_later = np.searchsorted(hits, other_hits, "right").sum()
    return float((before + no_later) / 2 + np.searchsorted(hits, other_misses, "right").sum())


def _split(seconds: ArrayLike, reached: ArrayLike) -> tuple[Floats, Floats]:
    """The sorted times of the runs that reached the target, and the times of the others."""
    times, flags = numbers("seconds", seconds), numbers("reached", reached)
    check_length("reached", len(flags), len(times))
    hit = flags > 0
    if not np.isfinite(times[hit]).all() or (times < 0).any():
        raise InputError("a time must be 0 or more, and finite if the run reached the target")
    # Of a run that left no time, nothing is known.
    return np.sort(times[hit]), np.where(np.isnan(times[~hit]), -np.inf, times[~hit])
