"""SciPy's functions other than ufuncs. They are known by name, so as not to import it."""

from __future__ import annotations

from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.statistics import norm, real
from pyges.custom.formulas.tracing.recording.tape import refuse
from pyges.custom.formulas.tracing.recording.values import rule


@rule("scipy.logsumexp")
def _logsumexp(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    a = real(a)
    top = a.max(axis, keepdims=True)
    top = np.where(np.isfinite(top), top, 0)
    return (np.log(np.exp(a - top).sum(axis, keepdims=True)) + top).sum(axis, keepdims=keepdims)


@rule("scipy.softmax")
def _softmax(x: Any, axis: Any = None) -> Any:
    powers = np.exp(real(x) - real(x).max(axis, keepdims=True))
    return powers / powers.sum(axis, keepdims=True)


@rule("scipy.cdist")
def _cdist(a: Any, b: Any, metric: str = "euclidean") -> Any:
    return _distances(real(a)[:, None] - real(b), metric)


@rule("scipy.euclidean")
def _euclidean(u: Any, v: Any) -> Any:
    return norm(real(u) - real(v))


@rule("scipy.rosen")
def _rosen(x: Any) -> Any:
    x = real(x)
    return (100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2).sum(axis=0)


@rule("scipy.pdist")
def _pdist(points: Any, metric: str = "euclidean") -> Any:
    first, second = np.triu_indices(len(points), 1)
    return _distances(real(points)[first] - real(points)[second], metric)


def _distances(steps: Any, metric: str) -> Any:
    orders = {"euclidean": 2, "cityblock": 1, "chebyshev": np.inf}
    if metric == "sqeuclidean":
        return (steps * steps).sum(-1)
    if metric not in orders:
        refuse(f"the metric {metric!r}", "Write the distances with broadcasting.")
    return norm(steps, orders[metric], -1)
