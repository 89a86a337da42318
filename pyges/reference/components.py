"""What the reference asks of a problem: components in their full form, with nothing optional."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol, TypeVar

from pyges.ges.components import Evaluation
from pyges.ges.random import Random

S_contra = TypeVar("S_contra", contravariant=True)


class Evaluator(Protocol[S_contra]):
    def evaluate(self, solution: S_contra) -> Evaluation:
        """Judge a solution from scratch."""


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

    def count_priced(self) -> None:
        """Count a move whose cost is asked."""


S = TypeVar("S")


class LocalSearch(Protocol[S]):
    name: str

    def improve(self, solution: S, context: Context) -> S:
        """A solution that is no worse. It may be the given one, changed."""
