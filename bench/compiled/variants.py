"""The ablation's rows: the default with each learned part replaced by a fixed setting."""

from collections.abc import Callable
from typing import Any

# The moves of the annealer that is written by hand, by family.
MOVES = {
    "salesman": ["reverse"],
    "quadratic-assignment": ["swap"],
    "flow-shop": ["insert"],
    "job-shop": ["insert"],
    "knapsack": ["flip", "swap"],
    "set-cover": ["flip", "swap"],
    "generalised-assignment": ["redraw", "swap"],
    "max-cut": ["flip"],
    "colouring": ["redraw"],
    "routing": ["swap", "insert", "reverse"],
}

# Read off each instance's own curve of cost against temperature, where it freezes.
TEMPERATURES = {
    "kroA100": (60, 10),
    "pcb442": (35, 6),
    "tai40a": (4500, 1800),
    "tai50b": (4e6, 3e4),
    "ta051": (4, 0.6),
    "ta081": (3, 0.3),
    "ft10": (5, 1.2),
    "ta01": (4, 0.6),
    "mkp10.250-00": (70, 15),
    "mkp30.100-00": (70, 15),
    "scp41": (1.5, 0.2),
    "scpa1": (1.5, 0.2),
    "d10200": (2, 0.2),
    "e10200": (8, 0.8),
    "G14": (0.8, 0.12),
    "G22": (2.5, 0.2),
    "DSJC250.5": (0.3, 0.1),
    "le450_15c": (0.7, 0.15),
    "X-n101-k25": (50, 5),
    "X-n200-k36": (20, 2),
}

# Each gives keywords of `minimize` for an instance and its family.
VARIANTS: dict[str, Callable[[str, str], dict[str, Any]]] = {
    "the default": lambda name, family: {},
    "fixed shares of all moves": lambda name, family: {"adapt": False},
    "fixed shares of chosen moves": lambda name, family: {
        "adapt": False,
        "neighborhoods": MOVES[family],
    },
    "uniform places": lambda name, family: {"memory": False},
    "one weight for all constraints": lambda name, family: {"weights": False},
    "chosen temperatures": lambda name, family: dict(
        zip(("hottest", "coldest"), TEMPERATURES[name], strict=True)
    ),
    "no deltas": lambda name, family: {"deltas": False},
}
