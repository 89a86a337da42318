"""What NumPy's and Python's operations mean for traced values. Each module registers its rules."""

from pyges.custom.formulas.tracing.operations import (
    builtin,
    counting,
    elementwise,
    ordering,
    piecewise,
    products,
    reading,
    reductions,
    shapes,
    statistics,
    writing,
)

__all__ = [
    "builtin",
    "counting",
    "elementwise",
    "ordering",
    "piecewise",
    "products",
    "reading",
    "reductions",
    "shapes",
    "statistics",
    "writing",
]
