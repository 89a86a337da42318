"""The parts that a problem gives the search. The names and roles are OptFrame's."""

from __future__ import annotations

import math
from typing import NamedTuple, Protocol, TypeVar

from pyges.ges.random import Random

S_co = TypeVar("S_co", covariant=True)
S_contra = TypeVar("S_contra", contravariant=True)


class Evaluation(NamedTuple):
    """A solution's worth: `cost` is what selection sees, the objective with its penalties."""

    cost: float = math.inf
    objective: float = math.inf
    feasible: bool = False

    def beats(self, other: Evaluation) -> bool:
        """The order in which a search keeps its best: any feasible solution beats any other."""
        return self.feasible if self.feasible != other.feasible else self.cost < other.cost


class Evaluator(Protocol[S_contra]):
    """It may also have `violation(solution)`: by how much the solution breaks its constraints."""

    def evaluate(self, solution: S_contra, /) -> float:
        """A solution's objective, worked out from scratch."""


class Constructive(Protocol[S_co]):
    def construct(self, gamma: float, random: Random, /) -> S_co:
        """Build a solution: greedily if γ is 0, and at random if it is 1."""


class Move(Protocol[S_contra]):
    """It may also have `can_be_applied(solution)`, and `cost(solution)` for its delta."""

    def apply(self, solution: S_contra, /) -> object:
        """Change the solution in place. It may return the move that undoes this."""


class Neighborhood(Protocol[S_contra]):
    """Its `name`, or else its class's, labels its genes.

    It may also have `moves(solution)`, which lists them all for a descent.
    """

    def draw(self, solution: S_contra, random: Random, /) -> Move[S_contra] | None:
        """A random move, or None if there is none. It leaves the solution as it is."""


class Context(Protocol):
    """What a local search may know of the run that calls it."""

    random: Random
    steps: int

    def count(self, moves: int = 1) -> None:
        """Add to the moves that the search has priced, which a budget of `moves` limits."""

    def expired(self) -> bool:
        """Whether the run is over, so that the search should return."""


S = TypeVar("S")


class LocalSearch(Protocol[S]):
    def improve(self, solution: S, context: Context, /) -> S | None:
        """A solution that is no worse; or None, after improving the given one in place."""
