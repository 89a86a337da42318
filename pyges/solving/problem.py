"""What `solve` asks of a problem, so that it never needs to know which one it holds."""

from __future__ import annotations

from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from pyges.errors import InputError
from pyges.ges.parameters import SharedParameters
from pyges.validation import setting

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from pyges.ges.backend import Backend
    from pyges.ges.components import Constructive, Evaluation
    from pyges.ges.config import Config
    from pyges.ges.stop import Stop
    from pyges.results.assessment import Assessment
    from pyges.solving.proof import Prover
    from pyges.solving.restarts import Search
    from pyges.solving.trade_off import TradeOff
    from pyges.tables.writing.table import Table

S = TypeVar("S")


class Problem(ABC, Generic[S]):
    """A validated instance. `S` is its solution in the form that GRASP and the backends share."""

    kind: ClassVar[str]
    """The `problem` field of a stored result."""

    name: str
    """What to call the instance: its file's name, if it came from one."""

    maximize: bool = False
    """Whether a higher objective is the better one. The engine still sees costs, negated."""

    has_limits: bool = True
    """Whether a solution has limits to keep. If not, summaries leave feasibility unsaid."""

    noisy: bool = False
    """Whether two evaluations of one solution may differ."""

    notes: Sequence[str] = ()
    """How its file was read and what of it was not used, or what has changed since a start."""

    warnings: Sequence[str] = ()
    """What in its file may have been meant otherwise, with the option that settles it."""

    def describe(self) -> str:
        """What the instance holds, to follow "Read FILE:", as in "8 trucks and 3 pits"."""
        return ""

    @abstractmethod
    def fingerprint(self) -> str:
        """A digest of the instance's content, the same whichever format it came from."""

    def bound(self) -> float | None:
        """A value that no solution's objective is better than, if the problem knows one."""
        return None

    def prover(self) -> Prover[S] | None:
        """The exact method behind `prove`, if the problem has one."""
        return None

    def trade_off(self) -> TradeOff[S]:
        """Its several objectives, for `pareto`."""
        raise InputError(
            f"pareto takes a function with its space, or a mine, but this problem is {self.kind}"
        )

    def time_scale(self) -> float | None:
        """The milliseconds that a run gets for each unit of an experiment's `time_factor`."""
        return None

    @abstractmethod
    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        """The named configurations, `default` and `paper` among them, fitted to a budget."""

    def plain_mutation(self) -> Mapping[str, Any]:
        """Settings for a search that takes the place of a preset with a local search.

        Such a preset mutates little or not at all, which would leave another search few moves.
        """
        plain = SharedParameters()
        names = ("lambda_", "neighborhoods", "nap", "adapt", "restart")
        return {name: getattr(plain, name) for name in names}

    def checkpoints(self, config: Config) -> bool:
        """Whether a search with these settings can be kept in a checkpoint."""
        return False

    def configured(self, config: Config) -> Problem[S]:
        """The problem to search, for one whose form depends on settings of its own."""
        return self

    def search(self, search: Search[S], start: S | None) -> S:
        """Compose the engine's runs into a solution. The default keeps the best of restarts."""
        return search.best_of_restarts(self.constructive(), start)

    @abstractmethod
    def constructive(self) -> Constructive[S]:
        """The GRASP that builds the first population."""

    @abstractmethod
    def native(self) -> Backend[S]:
        """The C++ engine, loaded with this instance."""

    def reference(self) -> Backend[S]:
        """The plain Python reference, loaded with this instance."""
        raise InputError("the reference backend covers only the paper's problems and presets")

    @abstractmethod
    def assess(self, solution: S, /) -> Assessment:
        """Judge a solution from scratch."""

    def conclude(self, solution: S, evaluation: Evaluation) -> Assessment:
        """Judge a search's best. A problem whose evaluations are dear may trust the search's."""
        return self.assess(solution)

    @abstractmethod
    def to_data(self, solution: S, /) -> Any:
        """A solution as plain data, as `Result.solution` and a JSON result hold it."""

    @abstractmethod
    def from_data(self, data: Any) -> S:
        """The reverse of `to_data`. Raises `InputError` if `data` does not fit this instance."""

    def read_solution(self, path: Path) -> S:
        """Read a solution from a file that is not a JSON result, such as an exported table."""
        raise InputError(f"{path}: only a .json file can hold a solution of this problem")

    def stored_solution(self, stored: object) -> S:
        """The solution in plain data, or at the `Path` of a file that is not a JSON result."""
        return self.read_solution(stored) if isinstance(stored, Path) else self.from_data(stored)

    def judge(self, stored: object) -> Assessment:
        """Assess a solution from outside, as `stored_solution` takes it."""
        return self.assess(self.stored_solution(stored))

    def replan(self, stored: object, tables: Sequence[Table]) -> tuple[Problem[S], S]:
        """The problem to search from an earlier solution, and that solution fitted to it.

        A kind that re-plans accepts a solution to an older instance. It gives a copy of itself that
        remembers that solution, with `notes` on what has changed. `tables` are those of the
        earlier result, if the solution came in one.
        """
        return self, self.stored_solution(stored)


def require_problem(given: object) -> None:
    """Refuse what a user passed in place of a problem, such as its path."""
    if not isinstance(given, Problem):
        setting.refuse("the problem", given, "a problem, such as pyges.read(path) gives")
