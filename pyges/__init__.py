"""A self-adaptive evolution strategy with a C++ core."""

import pkgutil

# Run from the root of a checkout, this folder hides the installed package and its extensions.
__path__ = pkgutil.extend_path(__path__, __name__)

from pyges.components import Constructive, Context, Evaluator, LocalSearch, Move, Neighborhood
from pyges.config import Config
from pyges.custom.checker import check_moves
from pyges.custom.components import Components
from pyges.custom.grasp import Grasp
from pyges.custom.objective import Objective, maximize, minimize
from pyges.custom.plugin import Plugin, get_include
from pyges.custom.spaces import Binary, Integer, Partition, Permutation, Real
from pyges.errors import InputError, OutputError, PygesError
from pyges.forecasting import Forecaster
from pyges.history import History
from pyges.mining import Goal, Mine
from pyges.random import Random
from pyges.read import read
from pyges.result import Result
from pyges.scheduling import Shop
from pyges.solve import best_so_far, solve
from pyges.stop import Progress
from pyges.store import load

__version__ = "0.1.0"

__all__ = [
    "Binary",
    "Components",
    "Config",
    "Constructive",
    "Context",
    "Evaluator",
    "Forecaster",
    "Goal",
    "Grasp",
    "History",
    "InputError",
    "Integer",
    "LocalSearch",
    "Mine",
    "Move",
    "Neighborhood",
    "Objective",
    "OutputError",
    "Partition",
    "Permutation",
    "Plugin",
    "Progress",
    "PygesError",
    "Random",
    "Real",
    "Result",
    "Shop",
    "best_so_far",
    "check_moves",
    "get_include",
    "load",
    "maximize",
    "minimize",
    "read",
    "solve",
]
