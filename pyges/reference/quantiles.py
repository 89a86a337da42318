"""Distributions read off a few random bits. csrc/ges/quantiles.hpp is its twin."""

import math
from statistics import NormalDist

MOST_TRIALS = 16


def normal_quantile(bits: int) -> float:
    """The middle of one of 1,024 slices of equal chance, by the low ten bits."""
    return round(NormalDist().inv_cdf((bits % 1024 + 0.5) / 1024) * 2**16) / 2**16


def binomial_quantile(trials: int, success: float, bits: int) -> int:
    """A count of successes, by the low fifteen bits."""
    at_most = 0.0
    for k in range(trials):
        at_most += math.comb(trials, k) * success**k * (1 - success) ** (trials - k)
        if bits % 2**15 < math.floor(at_most * 2**15 + 0.5):
            return k
    return trials
