"""A self-adaptive evolution strategy with a C++ core."""

import pkgutil
from typing import TYPE_CHECKING

# Run from the root of a checkout, this folder hides the installed package and its extensions.
__path__ = pkgutil.extend_path(__path__, __name__)

from pyges import _engine as _engine  # an install without the extension fails here, and not later
from pyges.catalog.read import read
from pyges.errors import InputError, OutputError, PygesError
from pyges.ges.components import Constructive, Context, Evaluator, LocalSearch, Move, Neighborhood
from pyges.ges.config import Config
from pyges.ges.history import History
from pyges.ges.random import Random
from pyges.lazy import on_first_use
from pyges.results.assessment import Assessment
from pyges.results.front import Front
from pyges.results.load import load
from pyges.results.result import Result
from pyges.solving.check import check
from pyges.solving.problem import Problem
from pyges.solving.progress import Progress
from pyges.solving.solve import best_so_far, solve
from pyges.tables.writing.table import Table

if TYPE_CHECKING:
    from pyges import analysis as analysis
    from pyges import experiments as experiments
    from pyges import forecasting as forecasting
    from pyges import mining as mining
    from pyges import plots as plots
    from pyges import report as report
    from pyges import scheduling as scheduling
    from pyges.custom.checker import check_moves
    from pyges.custom.components import Components
    from pyges.custom.grasp import Grasp
    from pyges.custom.objective import Objective, maximize, minimize
    from pyges.custom.optimizer import Optimizer
    from pyges.custom.pareto import pareto
    from pyges.custom.plugin import Plugin, get_include
    from pyges.custom.spaces import Binary, Choice, Integer, Mixed, Partition, Permutation, Real
    from pyges.forecasting import Forecaster
    from pyges.mining import Goal, Mine
    from pyges.scheduling import Shop
else:
    __getattr__, __dir__ = on_first_use(
        __name__,
        {
            "custom.checker": ["check_moves"],
            "custom.components": ["Components"],
            "custom.grasp": ["Grasp"],
            "custom.objective": ["Objective", "maximize", "minimize"],
            "custom.optimizer": ["Optimizer"],
            "custom.pareto": ["pareto"],
            "custom.plugin": ["Plugin", "get_include"],
            "custom.spaces": [
                "Binary",
                "Choice",
                "Integer",
                "Mixed",
                "Partition",
                "Permutation",
                "Real",
            ],
            "forecasting": ["Forecaster"],
            "mining": ["Goal", "Mine"],
            "scheduling": ["Shop"],
        },
        ["analysis", "experiments", "forecasting", "mining", "plots", "report", "scheduling"],
    )

__version__ = "0.2.0"

__all__ = [
    "Assessment",
    "Binary",
    "Choice",
    "Components",
    "Config",
    "Constructive",
    "Context",
    "Evaluator",
    "Forecaster",
    "Front",
    "Goal",
    "Grasp",
    "History",
    "InputError",
    "Integer",
    "LocalSearch",
    "Mine",
    "Mixed",
    "Move",
    "Neighborhood",
    "Objective",
    "Optimizer",
    "OutputError",
    "Partition",
    "Permutation",
    "Plugin",
    "Problem",
    "Progress",
    "PygesError",
    "Random",
    "Real",
    "Result",
    "Shop",
    "Table",
    "best_so_far",
    "check",
    "check_moves",
    "get_include",
    "load",
    "maximize",
    "minimize",
    "pareto",
    "read",
    "solve",
]
