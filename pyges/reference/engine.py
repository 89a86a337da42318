"""Algorithm 1. It draws the same numbers as csrc/ges/searches/evolution, for the same moves."""

from __future__ import annotations

import pickle
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from pyges.errors import InputError
from pyges.ges.backend import Job, Reason, Run
from pyges.ges.components import Evaluation
from pyges.ges.random import Random, stream
from pyges.ges.stop import Counts
from pyges.reference.components import Evaluator, LocalSearch, Neighborhood
from pyges.reference.individual import (
    Individual,
    arvns,
    build_mutation_vectors,
    update_order,
    update_parameters,
)
from pyges.reference.record import Record

S = TypeVar("S")
Outer = TypeVar("Outer")


@dataclass(frozen=True)
class Components(Generic[S]):
    evaluator: Evaluator[S]
    copy: Callable[[S], S]
    neighborhoods: Sequence[Neighborhood[S]]
    local_searches: Sequence[LocalSearch[S]] = ()
    hit_rates: Sequence[float] = ()
    """Where neighbourhoods leave out moves that could never be applied, the shares that remain."""


class ReferenceBackend(Generic[Outer, S]):
    """Runs GES on solutions made of lists, which `encode` and `decode` trade for the caller's."""

    recombines = has_memory = has_chains = False

    def __init__(
        self, components: Components[S], encode: Callable[[Outer], S], decode: Callable[[S], Outer]
    ) -> None:
        self._components, self._encode, self._decode = components, encode, decode
        self.neighborhoods = [one.name for one in components.neighborhoods]
        self.local_searches = {one.name: () for one in components.local_searches}

    def size_of(self, solution: Outer) -> int:
        return len(pickle.dumps(self._encode(solution)))

    def run(self, solutions: Sequence[Outer], job: Job) -> Run[Outer]:
        if job.algorithm != "ges" or job.config.starts > 1 or job.stop.most_evaluations:
            raise InputError(
                "the reference backend has no other search than GES, no starts, and no limit on "
                "evaluations or moves"
            )

        def report(counts: Counts, best: Evaluation, solution: S) -> bool:
            shown = self._decode(solution) if job.every_generation else None
            return job.report(counts, best, shown)

        first = [self._encode(one) for one in solutions]
        evolution = _Evolution(self._components, first, replace(job, report=report))
        record = evolution.record
        population = evolution.evolve()
        return Run(
            solution=self._decode(record.best.solution),
            evaluation=record.best.evaluation,
            generations=record.generation,
            offspring=record.offspring,
            evaluations=record.evaluations,
            moves=record.moves,
            priced_moves=record.evaluations + record.tried,
            stalled=record.stalled,
            reason=record.reason or Reason.MONITOR,
            history=record.history(population),
        )


class _Evolution(Generic[S]):
    def __init__(self, components: Components[S], solutions: list[S], job: Job) -> None:
        """Lines 1 to 7. Copies make up the population if there are fewer than μ solutions."""
        started = time.perf_counter()
        self.components, self.job, self.config = components, job, job.config
        self.neighborhoods = [components.neighborhoods[k] for k in job.neighborhoods]
        self.hit_rates = [
            components.hit_rates[k] for k in job.neighborhoods if components.hit_rates
        ]
        evaluated = [(one, components.evaluator.evaluate(one)) for one in solutions]
        self.first: list[Individual[S]] = []
        for i in range(self.config.mu):
            solution, evaluation = evaluated[i % len(evaluated)]
            genome = build_mutation_vectors(job.naps, self.config, stream(job.seed, 0, i))
            self.first.append(Individual(solution, genome, evaluation))
        self.record = Record(job, self.first[0], started)
        self.record.evaluations += len(evaluated)
        for individual in self.first:
            self.record.remember(individual, 0)

    def evolve(self) -> list[Individual[S]]:
        """Lines 8 to 21."""
        population = self.select(self.first, [])
        self.record.note(population)
        while not self.record.finished():
            offspring = []
            for i in range(self.config.lambda_):
                if self.record.expired():
                    return population
                offspring.append(self.bear(population, self.stream(i)))
            for i in self.draw_for_local_search():
                offspring[i] = self.refine(offspring[i], self.stream(self.config.lambda_ + 1 + i))
            if self.record.reason:
                return population
            population = self.select(
                population if self.config.selection == "plus" else [], offspring
            )
            self.record.close_generation(population)
        return population

    def bear(self, population: list[Individual[S]], random: Random) -> Individual[S]:
        """Lines 10 to 12."""
        parent = random.pick(population)
        solution = self.components.copy(parent.solution)
        child = Individual(solution, parent.genome.copy(), parent.evaluation)
        update_parameters(child.genome, self.job.naps, self.config, random)
        update_order(child.genome, self.config, random)
        self.record.moves += arvns(child, self.neighborhoods, self.hit_rates, self.config, random)
        child.evaluation = self.components.evaluator.evaluate(child.solution)
        self.record.offspring += 1
        self.record.evaluations += 1
        self.record.remember(child, self.record.generation + 1)
        return child

    def draw_for_local_search(self) -> list[int]:
        """Line 16, without repeats."""
        random = self.stream(self.config.lambda_)
        drawn: set[int] = set()
        for last in range(self.config.lambda_ - self.config.kappa, self.config.lambda_):
            index = random.below(last + 1)
            drawn.add(last if index in drawn else index)
        return sorted(drawn)

    def refine(self, child: Individual[S], random: Random) -> Individual[S]:
        """Line 17."""
        search = next(
            s for s in self.components.local_searches if s.name == self.config.local_search
        )
        context = _Context(random, self.config.steps, self.record)
        solution = search.improve(self.components.copy(child.solution), context)
        evaluation = self.components.evaluator.evaluate(solution)
        self.record.evaluations += 1
        changed = child.changed or evaluation.cost != child.evaluation.cost
        refined = Individual(solution, child.genome, evaluation, changed)
        self.record.remember(refined, self.record.generation + 1)
        return refined

    def select(
        self, parents: list[Individual[S]], offspring: list[Individual[S]]
    ) -> list[Individual[S]]:
        """Line 19. The sort is stable, so an offspring wins a tie with a parent if it changed."""
        changed = [child for child in offspring if child.changed]
        unchanged = [child for child in offspring if not child.changed]
        ranked = sorted(changed + parents + unchanged, key=self.rank)
        return ranked[: self.config.mu]

    def rank(self, individual: Individual[S]) -> tuple[bool, float]:
        cost, _, feasible = individual.evaluation
        return self.config.feasible_first and not feasible, cost

    def stream(self, index: int) -> Random:
        return stream(self.job.seed, self.record.generation + 1, index)


@dataclass
class _Context(Generic[S]):
    random: Random
    steps: int
    record: Record[S]

    def count_and_check(self) -> bool:
        self.record.moves += 1
        return self.record.expired()

    def count_priced(self) -> None:
        self.record.tried += 1
