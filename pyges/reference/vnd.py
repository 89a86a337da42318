"""Variable neighbourhood descent, with every neighbour evaluated in full."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from pyges.reference.components import Context, ListedNeighborhood

S = TypeVar("S")

LEAST_GAIN = 1e-6
"""A smaller gain than this is rounding, and following it could circle for ever."""


@dataclass
class Descent(Generic[S]):
    cost: Callable[[S], float]
    copy: Callable[[S], S]

    def step(
        self, solution: S, neighborhood: ListedNeighborhood[S], context: Context, *, first: bool
    ) -> S | None:
        """The first or the best neighbour that is better, if there is one."""
        chosen, lowest = None, self.cost(solution)
        for move in neighborhood.moves(solution):
            if context.count_and_check():
                return None
            if move.can_be_applied(solution):
                context.count_priced()
                neighbor = self.copy(solution)
                move.apply(neighbor)
                if (cost := self.cost(neighbor)) < lowest - LEAST_GAIN:
                    chosen, lowest = neighbor, cost
                    if first:
                        break
        return chosen


@dataclass
class Vnd(Generic[S]):
    descent: Descent[S]
    neighborhoods: Sequence[ListedNeighborhood[S]]
    name: str = "vnd"

    def improve(self, solution: S, context: Context) -> S:
        """Go back to the first neighbourhood after each improvement, until none has one."""
        k = 0
        while k < len(self.neighborhoods):
            better = self.descent.step(solution, self.neighborhoods[k], context, first=True)
            solution, k = (solution, k + 1) if better is None else (better, 0)
        return solution
