"""A user's components in the one form that csrc/bindings/components.hpp calls."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from pyges.errors import InputError
from pyges.ges.components import Context, Neighborhood
from pyges.ges.random import Random


@dataclass
class Hooks:
    """Fills in what is optional, and checks what comes back. Each run has its own."""

    objective: Callable[[Any], Any]
    violation: Callable[[Any], Any] | None
    sign: float
    copy: Callable[[Any], Any]
    neighborhoods: Sequence[Neighborhood[Any]]
    local_search: Callable[[Any, Context], Any] | None
    crossover: Callable[[Any, Any, Random], Any] | None = None
    _deposits: dict[int, Any] = field(default_factory=dict)
    _tickets: count[int] = field(default_factory=count)

    def evaluate(self, solution: Any) -> tuple[float, float, bool]:
        """The fields of an `Evaluation`."""
        answer = self.objective(solution)
        excess = 0.0
        if self.violation is not None:
            excess = _number(self.violation(solution), "the violation", solution)
        if excess > 0 and answer != answer:  # it may be undefined where a constraint is broken
            return excess, math.inf, False
        value = self.sign * _number(answer, "the objective", solution)
        return (excess, value, False) if excess > 0 else (value, value, True)

    def draw(self, neighborhood: Neighborhood[Any], solution: Any, random: Random) -> Any:
        """A move that can be applied, or None."""
        move = neighborhood.draw(solution, random)
        applies = getattr(move, "can_be_applied", None)
        return move if applies is None or applies(solution) else None

    def lists(self, neighborhood: Neighborhood[Any]) -> bool:
        return callable(getattr(neighborhood, "moves", None))

    def list(self, neighborhood: Any, solution: Any) -> Iterator[Any]:
        """The moves that can be applied. They come from a copy, since trying one changes things."""
        solution = self.copy(solution)
        if not isinstance(moves := neighborhood.moves(solution), Iterable):
            raise InputError(f"moves returned {reprlib.repr(moves)}, but must list or yield moves")
        for move in moves:
            if not hasattr(move, "apply"):
                raise InputError(f"moves listed {reprlib.repr(move)}, but a move must have apply")
            if not hasattr(move, "can_be_applied") or move.can_be_applied(solution):
                yield move

    def recombine(self, first: Any, second: Any, random: Random) -> Any:
        assert self.crossover is not None
        own = self.copy(first)
        child = self.crossover(own, self.copy(second), random)
        return own if child is None or child is own else self.copy(child)

    def delta(self, move: Any, solution: Any) -> float:
        """A move with no delta gets one that never rules it out."""
        cost = getattr(move, "cost", None)
        if cost is None:
            return -math.inf
        return self.sign * _number(cost(solution), "a move's cost", solution)

    def apply(self, move: Any, solution: Any) -> None:
        move.apply(solution)

    def improve(self, solution: Any, context: Context) -> Any:
        assert self.local_search is not None
        better = self.local_search(solution, context)
        # The search may have kept what it returned, and the engine will change it.
        return solution if better is None or better is solution else self.copy(better)

    def deposit(self, solution: Any) -> int:
        """A ticket for the solution, since only numbers cross to the engine and back."""
        ticket = next(self._tickets)
        self._deposits[ticket] = solution
        return ticket

    def withdraw(self, ticket: int) -> Any:
        return self._deposits.pop(ticket)


def _number(answer: Any, what: str, solution: Any) -> float:
    try:
        if not math.isnan(answer):
            return float(answer)
    except TypeError:
        hint = "; only minimize, maximize and pareto take a tuple" * isinstance(answer, tuple)
        raise InputError(f"{what} is {reprlib.repr(answer)}, but must be a number{hint}") from None
    raise InputError(f"{what} is NaN for the solution {reprlib.repr(solution)}")
