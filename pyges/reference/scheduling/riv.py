"""RIV (section 5.2.1): an iterated local search through MI and SSM, perturbed by SMD."""

from __future__ import annotations

from dataclasses import dataclass

from pyges.reference.components import Context, ListedNeighborhood, Neighborhood
from pyges.reference.scheduling.model import Schedule, Shop, copy
from pyges.reference.vnd import Descent

STRONGEST = 3


@dataclass
class Riv:
    shop: Shop
    ssm: ListedNeighborhood[Schedule]
    smd: Neighborhood[Schedule]
    mi: ListedNeighborhood[Schedule]
    name: str = "riv"

    def improve(self, solution: Schedule, context: Context) -> Schedule:
        """Ends after `context.steps` perturbations in a row that gain nothing."""
        best, failures = self.descend(solution, context), 0
        while failures < context.steps:
            trial = copy(best)
            for _ in range(1 + failures % STRONGEST):
                if context.count_and_check():
                    return best
                move = self.smd.draw(trial, context.random)
                if move.can_be_applied(trial):
                    move.apply(trial)
            trial = self.descend(trial, context)
            better = self.shop.evaluate(trial).cost < self.shop.evaluate(best).cost
            best, failures = (trial, 0) if better else (best, failures + 1)
        return best

    def descend(self, schedule: Schedule, context: Context) -> Schedule:
        """The two neighbourhoods take turns in random order, until neither has a gain."""
        while True:
            for neighborhood in (
                [self.mi, self.ssm] if context.random.coin() else [self.ssm, self.mi]
            ):
                if better := self.relieve(schedule, neighborhood, context):
                    schedule = better
                    break
            else:
                return schedule

    def relieve(
        self, schedule: Schedule, neighborhood: ListedNeighborhood[Schedule], context: Context
    ) -> Schedule | None:
        """A move gains if the machines that it touches end before the makespan, ties or not."""

        def cost(neighbor: Schedule) -> float:
            finishes = self.shop.finishes(neighbor)
            touched = [time for m, time in enumerate(finishes) if neighbor[m] != schedule[m]]
            return max(touched or finishes)

        return Descent(cost, copy).step(
            schedule, neighborhood, context, first=neighborhood is self.mi
        )
