"""Traces a function written in NumPy into a `Graph`.

`running` calls copies of the user's functions, whose subscripts, operators and calls go through
hooks. `operations` says what each of those means for traced values, and `recording` holds the
nodes that they add.
"""

from pyges.custom.formulas.tracing.errors import Impure, Sprawling, TooLarge, Untraceable
from pyges.custom.formulas.tracing.recording.nodes import MOST_NODES
from pyges.custom.formulas.tracing.tracer import trace

__all__ = ["MOST_NODES", "Impure", "Sprawling", "TooLarge", "Untraceable", "trace"]
