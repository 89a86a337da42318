"""Paired rank tests between every two groups, corrected for their number."""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyges.analysis.samples import Floats, check_length, numbers
from pyges.errors import InputError

_MOST_EXACT = 50


class Comparison(NamedTuple):
    """The pairs that `first` won, tied and lost against `second`, and what the test makes of them.

    `effect` is the rank-biserial correlation: 1 if `first` wins every pair that is not tied, and
    −1 if it loses them all.
    """

    first: str
    second: str
    wins: int
    ties: int
    losses: int
    effect: float
    p: float
    adjusted_p: float


def rank_tests(samples: Mapping[str, ArrayLike], *, maximize: bool = False) -> list[Comparison]:
    """Wilcoxon's two-sided signed-rank test of every two samples, with Holm's correction.

    The samples are paired by position. A value that is NaN or infinite loses to any other by more
    than any finite difference, and ties with its like. A masked one, for a run not yet made, leaves
    its pair out. Tied pairs do not enter the test.
    """
    costs, made = {}, {}
    for name, sample in samples.items():
        values = numbers(f"the sample {name!r}", sample)
        costs[name] = np.where(np.isfinite(values), -values if maximize else values, np.inf)
        made[name] = ~np.ma.getmaskarray(sample if np.ma.isMaskedArray(sample) else values)
        check_length(f"the sample {name!r}", len(values), len(next(iter(costs.values()))))

    found = []
    for first, second in combinations(costs, 2):
        both = made[first] & made[second]
        one, other = costs[first][both], costs[second][both]
        differ = ~np.isclose(one, other, rtol=1e-14, atol=0)
        gains = other[differ] - one[differ]
        wins, ties = int((gains > 0).sum()), int((~differ).sum())
        found.append((first, second, wins, ties, len(gains) - wins, *_signed_rank(gains)))
    adjusted = holm([test[-1] for test in found]).tolist()
    return [Comparison(*test, p) for test, p in zip(found, adjusted, strict=True)]


def holm(p_values: ArrayLike) -> Floats:
    """Holm's step-down correction, which bounds the chance of even one false finding."""
    p = numbers("p_values", p_values)
    if not ((p >= 0) & (p <= 1)).all():
        raise InputError("every p-value must be from 0 to 1")
    order = np.argsort(p)
    p[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return p


def _signed_rank(gains: Floats) -> tuple[float, float]:
    """The rank-biserial correlation and the p-value, of gains that are not 0."""
    from scipy import stats

    if not len(gains):
        return 0.0, 1.0
    # Scaling can part differences that were equal, so they are ranked in single precision.
    sizes = np.abs(gains) / np.abs(gains[np.isfinite(gains)]).max(initial=np.finfo(float).tiny)
    ranks = stats.rankdata(sizes.astype(np.float32))
    signed = np.copysign(ranks, gains)
    effect = float(signed.sum() / ranks.sum())
    if len(gains) > _MOST_EXACT:
        return effect, float(stats.wilcoxon(signed, method="approx").pvalue)
    # SciPy's exact distribution allows no equal ranks, and integer objectives give many.
    chances = np.ones(1)
    for doubled in np.rint(2 * ranks).astype(int):
        chances = (np.pad(chances, (0, doubled)) + np.pad(chances, (doubled, 0))) / 2
    smaller = min(ranks[gains > 0].sum(), ranks[gains < 0].sum())
    return effect, min(1.0, 2 * float(chances[: round(2 * smaller) + 1].sum()))
