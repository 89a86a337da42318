"""The parts that a problem gives the search. The names and roles are OptFrame's."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple, Protocol, TypeVar

from pyges.random import Random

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
    def evaluate(self, solution: S_contra) -> Evaluation:
        """Judge a solution from scratch."""


class Constructive(Protocol[S_co]):
    def construct(self, gamma: float, random: Random) -> S_co:
        """Build a solution: greedily if γ is 0, and at random if it is 1."""


class Move(Protocol[S_contra]):
    def can_be_applied(self, solution: S_contra) -> bool:
        """Whether the move makes sense here. One that does not is skipped."""

    def apply(self, solution: S_contra) -> object:
        """Change the solution in place."""


class Neighborhood(Protocol[S_contra]):
    name: str

    def draw(self, solution: S_contra, random: Random) -> Move[S_contra]:
        """A random move."""


class ListedNeighborhood(Neighborhood[S_contra], Protocol[S_contra]):
    def moves(self, solution: S_contra) -> Iterator[Move[S_contra]]:
        """Every move, for a descent to try."""


class Context(Protocol):
    """What a local search may know of the run that calls it."""

    random: Random
    steps: int

    def count_and_check(self) -> bool:
        """Count a drawn move, and say whether the run is over."""


S = TypeVar("S")


class LocalSearch(Protocol[S]):
    name: str

    def improve(self, solution: S, context: Context) -> S:
        """A solution that is no worse. It may be the given one, changed."""
