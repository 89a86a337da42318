"""A self-adaptive evolution strategy with a C++ core."""

import pkgutil

# Run from the root of a checkout, this folder hides the installed package and its extensions.
__path__ = pkgutil.extend_path(__path__, __name__)

from pyges.config import Config
from pyges.errors import InputError, OutputError, PygesError
from pyges.forecasting import Forecaster
from pyges.history import History
from pyges.mining import Goal, Mine
from pyges.read import read
from pyges.result import Result
from pyges.scheduling import Shop
from pyges.solve import solve
from pyges.stop import Progress
from pyges.store import load

__version__ = "0.1.0"

__all__ = [
    "Config",
    "Forecaster",
    "Goal",
    "History",
    "InputError",
    "Mine",
    "OutputError",
    "Progress",
    "PygesError",
    "Result",
    "Shop",
    "load",
    "read",
    "solve",
]
