"""A problem whose components are compiled in another package."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyges import _engine
from pyges.custom import presets
from pyges.custom.array_problem import ArrayProblem
from pyges.custom.problem import Constructor
from pyges.custom.spaces.space import Array, Space
from pyges.ges.native import NativeBackend
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.ges.components import Evaluation
    from pyges.ges.config import Config
    from pyges.ges.stop import Stop


def get_include() -> str:
    """The folder with the core's C++ headers and `ges.pxd`, for a plug-in's build."""
    return str(Path(_engine.__file__).parent / "include")


class Plugin(ArrayProblem):
    """A problem written in C++ against the engine's headers.

    Args:
        solver: The capsule that `ges::to_capsule` made of a `ges::SolverFor` the problem.
        space: The arrays that the problem's `decode` accepts. Every solution is checked against it
            before it reaches C++.
        maximize: Whether the evaluation holds the negative of an objective that should be high.
        branching: About how many moves there are for each part of a solution; by default the
            space's size. The fewer, the more freely the search accepts a worse solution.
        constructor: Takes γ and a `Random`, and returns a solution to start from. By default that
            is a random one.
        name: What results call the problem.
    """

    kind = "plugin"

    def __init__(
        self,
        solver: object,
        space: Space,
        *,
        maximize: bool = False,
        branching: int | None = None,
        constructor: Constructor[Any] | None = None,
        name: str = "plug-in",
    ) -> None:
        super().__init__(name, maximize, space, constructor)
        self._branching = setting.whole("branching", branching or space.size, 1, 10**9)
        self._engine = self._load(solver)

    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        default = presets.walk(stop, self._branching, starts=self._starts)
        if searches := list(self._engine.local_searches):
            default = presets.memetic(searches[0])
        return presets.offered(default, stop, self._branching)

    def native(self) -> NativeBackend[Array]:
        return self._engine

    def describe_breach(self, evaluation: Evaluation) -> str:
        return f"The solution is not feasible, and with its penalties costs {evaluation.cost:.12g}."
