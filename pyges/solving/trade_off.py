"""What `pareto` asks of a problem with several objectives."""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from pyges.ges.backend import Backend
    from pyges.solving.restarts import Search
    from pyges.tables.writing.table import Table, Value

S = TypeVar("S")


class TradeOff(ABC, Generic[S]):
    """It serves one search. Its points have the signs in which every objective is to be low."""

    brood: int = 8
    """The neighbours that the second phase evaluates at a time, all from one solution."""

    seconds_to_judge: float = 0.0
    """About what `judge` takes for each solution, where that is long."""

    is_complete: bool = False
    """Whether the first phase has seen every solution, and so leaves the second nothing to find."""

    def running(self) -> AbstractContextManager[None]:
        """Whatever must last as long as the search."""
        return nullcontext()

    @abstractmethod
    def first_phase(self, search: Search[S], starts: list[S]) -> list[S]:
        """Good solutions, by searches for one cost at a time. If none is feasible, the nearest.

        What is not feasible goes into the search's `broken`.
        """

    @property
    @abstractmethod
    def names(self) -> list[str]:
        """Of the objectives. This and the rest are for after the first phase."""

    @property
    @abstractmethod
    def maximize(self) -> list[bool]: ...

    @abstractmethod
    def backend(self) -> Backend[S]:
        """The engine with all the objectives."""

    @abstractmethod
    def judge(self, solutions: list[S], points: NDArray[np.float64]) -> NDArray[np.float64]:
        """The problem's own points in place of the engine's; infinite where infeasible."""

    def descriptions(self, solutions: list[S]) -> dict[str, list[Value]]:
        """Further columns for the table of the front."""
        return {}

    def details(self, solutions: list[S]) -> list[Table]:
        """Each solution as people read it, if its plain data is not easy to read."""
        return []
