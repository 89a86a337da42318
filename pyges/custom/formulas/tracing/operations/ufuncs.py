"""The ufuncs that have no node of their own, spelt with those that do. SciPy's are among them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.recording.tape import active
from pyges.custom.formulas.tracing.recording.values import Traced


def _erf(a: Traced) -> Traced:
    return Traced(active().node(Op.ERF, a.ids), float)


def _log_add_exp(a: Any, b: Any) -> Any:
    return np.where(a == b, a + math.log(2), np.maximum(a, b) + np.log1p(np.exp(-abs(a - b))))


def _times_log(a: Any, log: Any, b: Any) -> Any:
    return np.where((a == 0) & (b == b), 0.0, a * log)


SPELLINGS: dict[str, Callable[..., Any]] = {
    "greater": lambda a, b: b < a,
    "greater_equal": lambda a, b: b <= a,
    "square": lambda a: a * a,
    "fabs": abs,
    "reciprocal": lambda a: 1 / a,
    "float_power": lambda a, b: a.astype(float) ** b,
    "exp2": lambda a: 2.0**a,
    "exp10": lambda a: 10.0**a,
    "isnan": lambda a: a != a,
    "isinf": lambda a: abs(a) == np.inf,
    "isfinite": lambda a: abs(a) < np.inf,
    "fmax": lambda a, b: np.where((a >= b) | (b != b), a, b),
    "fmin": lambda a, b: np.where((a <= b) | (b != b), a, b),
    "heaviside": lambda a, b: np.where(a == 0, b, np.maximum(np.sign(a), 0)),
    "copysign": lambda a, b: np.where(b < 0, -abs(a), abs(a)),
    "left_shift": lambda a, b: a.astype(int) * 2 ** b.astype(int),
    "right_shift": lambda a, b: a.astype(int) // 2 ** b.astype(int),
    "deg2rad": lambda a: a * (math.pi / 180),
    "radians": lambda a: a * (math.pi / 180),
    "rad2deg": lambda a: a * (180 / math.pi),
    "degrees": lambda a: a * (180 / math.pi),
    "arcsinh": lambda a: np.sign(a) * np.log(abs(a) + np.hypot(a, 1)),
    "arccosh": lambda a: np.log(a + np.sqrt(a - 1) * np.sqrt(a + 1)),
    "arctanh": lambda a: (np.log1p(a) - np.log1p(-a)) / 2,
    "logaddexp": _log_add_exp,
    "erf": _erf,
    "erfc": lambda a: 1 - _erf(a),
    "ndtr": lambda a: (1 + _erf(a / math.sqrt(2))) / 2,
    "gammaln": lambda a: Traced(active().node(Op.LGAMMA, a.ids), float),
    "expit": lambda a: 1 / (1 + np.exp(-a)),
    "log_expit": lambda a: -_log_add_exp(-a, 0.0),
    "logit": lambda a: np.log(a / (1 - a)),
    "xlogy": lambda a, b: _times_log(a, np.log(b), b),
    "xlog1py": lambda a, b: _times_log(a, np.log1p(b), b),
    "entr": lambda a: np.where(a < 0, -np.inf, -_times_log(a, np.log(a), a)),
    "huber": lambda d, r: np.where(
        d < 0, np.inf, np.where(abs(r) <= d, r * r / 2, d * (abs(r) - d / 2))
    ),
}
