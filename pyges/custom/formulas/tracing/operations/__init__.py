"""What NumPy's and Python's operations mean for traced values. Each module registers its rules."""

from pyges.custom.formulas.tracing.operations import (
    builtin,
    counting,
    creating,
    elementwise,
    ordering,
    piecewise,
    products,
    reading,
    reductions,
    scientific,
    shapes,
    statistics,
    updating,
    writing,
)

__all__ = [
    "builtin",
    "counting",
    "creating",
    "elementwise",
    "ordering",
    "piecewise",
    "products",
    "reading",
    "reductions",
    "scientific",
    "shapes",
    "statistics",
    "updating",
    "writing",
]
