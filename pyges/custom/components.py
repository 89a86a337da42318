"""A problem made of components that are written in Python."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from itertools import chain, count
from typing import TYPE_CHECKING, Any, TypeVar

from pyges.custom import presets
from pyges.custom.hooks import Hooks
from pyges.custom.problem import (
    Construction,
    Constructor,
    CustomProblem,
    method_or_function,
    name_of,
)
from pyges.ges.components import Constructive, Context, Evaluator, LocalSearch, Neighborhood
from pyges.ges.native import NativeBackend
from pyges.ges.random import Random
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.ges.config import Config
    from pyges.ges.stop import Stop
    from pyges.solving.restarts import Search

S = TypeVar("S")


class Components(CustomProblem[S]):
    """A problem whose solutions are any Python objects. `check_moves` tests it.

    Args:
        evaluator: An `Evaluator`, or just its function.
        constructive: A `Constructive`, such as a `Grasp`, or just its function.
        neighborhoods: Each draws moves of one kind.
        local_search: A `LocalSearch` that refines offspring, or just its function.
        crossover: Takes copies of two solutions and a `Random`, and returns their child.
        maximize: Whether a higher objective is the better one.
        branching: About how many moves there are for each part of a solution: n, if any of n jobs
            may swap with any other. The fewer, the more freely the search accepts a worse solution.
        copy: Makes an independent copy of a solution. A function of your own is much faster than
            the default.
        to_data: Turns a solution into plain data, for `Result.solution` and for saving. Without
            it, the result holds the solution itself.
        from_data: The reverse, for `start`.
        name: What results call the problem; by default the evaluator's name.
    """

    kind = "components"

    def __init__(
        self,
        evaluator: Evaluator[S] | Callable[[S], float],
        constructive: Constructor[S],
        neighborhoods: Sequence[Neighborhood[S]],
        *,
        local_search: LocalSearch[S] | Callable[[S, Context], S | None] | None = None,
        crossover: Callable[[S, S, Random], S | None] | None = None,
        maximize: bool = False,
        branching: int = presets.USUAL_BRANCHING,
        copy: Callable[[S], S] = deepcopy,
        to_data: Callable[[S], Any] | None = None,
        from_data: Callable[[Any], S] | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(name_of(evaluator) if name is None else name, maximize)
        functions = {"crossover": crossover, "to_data": to_data, "from_data": from_data}
        for label, given in (functions | {"copy": copy}).items():
            if not callable(given) and (given is not None or label == "copy"):
                setting.refuse(label, given, "a function")
        self._copy, self._to_data, self._from_data = copy, to_data, from_data
        self._crossover = crossover
        self._branching = setting.whole("branching", branching, 1, 10**9)

        expected = "a function of a solution, or an object with such an evaluate method"
        self._objective = method_or_function("evaluator", evaluator, "evaluate", expected)
        self._violation = getattr(evaluator, "violation", None)
        self._constructive: Construction[S] = Construction.of("constructive", constructive, _built)
        self._neighborhoods = _by_name(neighborhoods)
        self._local_searches = {}
        if local_search is not None:
            expected = "a function of a solution and a context, or an object with an improve method"
            improve = method_or_function("local_search", local_search, "improve", expected)
            self._local_searches[name_of(local_search)] = improve

    def outline(self) -> list[object]:
        return [self._branching, *self._neighborhoods, *self._local_searches]

    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        default = presets.walk(stop, self._branching, starts=presets.STARTS)
        if searches := list(self._local_searches):
            default = presets.memetic(searches[0])
        if self._crossover is not None:
            default = presets.with_crossover(default)
        return presets.offered(default, stop, self._branching)

    def search(self, search: Search[S], start: S | None) -> S:
        best, options = super().search(search, start), search.options
        is_uncounted = search.priced_moves == search.evaluations and search.generations > 0
        if options.stop.moves and options.config.local_search and is_uncounted:
            search.notes.append(
                "The local search counted no moves, so the budget leaves out what it tried. It "
                "should call context.count() for each move that it prices."
            )
        return best

    def constructive(self) -> Constructive[S]:
        return self._constructive

    def native(self) -> NativeBackend[S]:
        from pyges._components import solver

        hooks = self._hooks()
        return NativeBackend(
            solver(hooks, list(self._neighborhoods), list(self._local_searches)),
            encode=lambda solution: hooks.deposit(self._copy(solution)),
            decode=lambda ticket: self._copy(hooks.withdraw(int(ticket[0]))),
        )

    def to_data(self, solution: S) -> Any:
        return solution if self._to_data is None else self._to_data(solution)

    def from_data(self, data: Any) -> S:
        if self._to_data is not None and self._from_data is None:
            setting.refuse("from_data", None, "given with to_data, for a start solution to be read")
        solution: S = data if self._from_data is None else self._from_data(data)
        return solution

    def _hooks(self) -> Hooks:
        return Hooks(
            self._objective,
            self._violation,
            self.sign,
            self._copy,
            list(self._neighborhoods.values()),
            next(iter(self._local_searches.values()), None),
            self._crossover,
        )


def _built(solution: S) -> S:
    if solution is None:
        setting.refuse("what the constructive returned", solution, "a solution")
    return solution


def _by_name(neighborhoods: object) -> dict[str, Neighborhood[Any]]:
    """Those that share a name are numbered."""
    if not isinstance(neighborhoods, Sequence) or not neighborhoods:
        setting.refuse("neighborhoods", neighborhoods, "a list of one or more")
    named: dict[str, Neighborhood[Any]] = {}
    for k, one in enumerate(neighborhoods):
        if isinstance(one, type) or not callable(getattr(one, "draw", None)):
            setting.refuse(f"neighborhoods[{k}]", one, "an instance of a class with a draw method")
        choices = chain([name_of(one)], (f"{name_of(one)} {number}" for number in count(2)))
        named[next(name for name in choices if name not in named)] = one
    return named
