"""Analysis of variance with blocks, and the effects that it estimates (the paper's Figure 3)."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyges.analysis.samples import Floats, numbered, numbers

_CONFIDENCE = 0.95
_ROUNDING = 1e-20  # of a sum of squares, as a share of the total


class Effect(NamedTuple):
    """A group's mean with every block weighing the same, and its 95% confidence interval."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class Anova:
    """The F test of whether groups differ. Whatever the data cannot give is NaN.

    Attributes:
        f: The groups' mean square over the residual's. It is infinite if the groups differ and
            nothing else varies, and 0 if they do not differ at all.
        p: The chance of so large an F if the groups were alike.
        df: The groups' degrees of freedom.
        df_residual: The residual's.
        effects: By group, in the order in which they first appear.
    """

    f: float
    p: float
    df: int
    df_residual: int
    effects: dict[Hashable, Effect]


def anova(
    values: ArrayLike, groups: Iterable[Hashable], blocks: Iterable[Hashable] | None = None
) -> Anova:
    """Fit value = group + block by least squares, and test the groups after the blocks.

    So a group that has so far met only the easy blocks gains nothing by it. Without `blocks` this
    is the one-way analysis. Values that are not finite are left out.
    """
    from scipy import special

    y = numbers("values", values)
    names, group = numbered("groups", groups, len(y))
    _, block = numbered("blocks", [0] * len(y) if blocks is None else blocks, len(y))
    unknown = Effect(math.nan, math.nan, math.nan)
    if not (valid := np.isfinite(y)).any():
        return Anova(math.nan, math.nan, 0, 0, dict.fromkeys(names, unknown))
    y, group = y[valid], group[valid]
    _, first, block = np.unique(block[valid], return_index=True, return_inverse=True)

    counts = np.zeros((len(first), len(names)))
    np.add.at(counts, (block, group), 1)
    sizes = counts.sum(axis=1)
    shares = counts / sizes[:, None]
    # Measured from a value of its own block, equal values leave no rounding to pass for variance.
    origin = y[first]
    y = y - origin[block]
    level = np.bincount(block, y) / sizes
    y -= level[block]

    # With the blocks taken out, the normal equations are only as large as the groups are many.
    inverse, basis = _pseudo_inverse(np.diag(counts.sum(axis=0)) - counts.T @ shares)
    fitted = inverse @ np.bincount(group, y, len(names))
    explained = fitted[group] - (shares @ fitted)[block]
    df = basis.shape[1]
    df_residual = len(y) - len(sizes) - df
    between, within = (
        float(part @ part) if part @ part > _ROUNDING * (y @ y) else 0.0
        for part in (explained, y - explained)
    )
    noise = within / df_residual if df_residual else math.nan
    f = _ratio(between / df, noise) if df else math.nan

    contrasts = np.eye(len(names)) - shares.mean(axis=0)
    means = contrasts @ fitted + (origin + level).mean()
    spread = ((contrasts @ inverse) * contrasts).sum(axis=1) + (1 / sizes).mean() / len(sizes)
    margins = special.stdtrit(df_residual, (1 + _CONFIDENCE) / 2) * np.sqrt(noise * spread)
    # A group that shares no block with the others, even through a third, cannot be placed.
    placed = np.isclose(contrasts @ basis @ basis.T, contrasts).all(axis=1)
    effects = {
        name: Effect(mean, mean - margin, mean + margin) if known else unknown
        for name, mean, margin, known in zip(
            names, means.tolist(), margins.tolist(), placed, strict=True
        )
    }
    return Anova(f, float(special.fdtrc(df, df_residual, f)), df, df_residual, effects)


def _pseudo_inverse(information: Floats) -> tuple[Floats, Floats]:
    """With it, the contrasts that the data can estimate, as orthonormal columns."""
    weights, vectors = np.linalg.eigh(information)
    kept = weights > 1e-9 * max(1, weights.max())
    basis = vectors[:, kept]
    return (basis / weights[kept]) @ basis.T, basis


def _ratio(signal: float, noise: float) -> float:
    if noise == 0:
        return math.inf if signal else 0.0
    return signal / noise
