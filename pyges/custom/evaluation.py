"""A user's cost and violation, as the engine calls them: here, or on workers."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from pyges.custom import constraints
from pyges.custom.constraints import Batch
from pyges.custom.function import Function, TupleCostError
from pyges.custom.spaces.space import Array, Space
from pyges.errors import InputError
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.custom.workers import Workers

Cost: TypeAlias = Callable[..., Any]
Violation: TypeAlias = Cost | bool | None
"""True stands for a cost that gives the violation too."""

Answer: TypeAlias = tuple[list[float], object]
"""A solution's one or more objectives, and the violation's answer or None. Either may hold NaN."""


class Functions:
    """To the engine, functions on workers are one function of a batch.

    Attributes:
        cost: What the engine calls first. If it is `paired`, it gives the violation too.
        violation: What it calls next, if anything.
    """

    def __init__(
        self, cost: Cost, violation: Violation, space: Space, batch: bool, workers: object
    ) -> None:
        self._space, self.takes_batch = space, setting.flag("batch", batch)
        self._given = [cost]
        self._own = [Function("cost", cost, space, batch, paired=violation is True)]
        if violation is not None and not isinstance(violation, bool):
            self._given.append(violation)
            self._own.append(Function("violation", violation, space, batch))
        self._constrained = violation is True or len(self._own) > 1
        self.compiled = all(one.address for one in self._own)
        self.workers: Workers | None = None
        self.batch = batch
        self.cost, self.violation = self._own[0], self._own[1] if len(self._own) > 1 else None
        if workers is not None:
            from pyges.custom import workers as module

            if any(one.address for one in self._own):
                raise InputError("a C function runs on threads, so leave out workers")
            self.workers, self.batch = module.Workers(workers, self._given), True
            self.cost = Function(
                "cost", self._relay, space, True, raw=True, paired=self._constrained
            )
            self.violation = None

    def running(self) -> AbstractContextManager[None]:
        return self.workers.running() if self.workers else nullcontext()

    def answer(self, flat: Array) -> Answer:
        """Call the user's own functions once, in this process, on a solution's flat array."""
        return self.answer_here(self._space._to_engine(flat))

    def answer_here(self, words: Array) -> Answer:
        """The same for a solution as the engine holds it."""
        given = words[None] if self.takes_batch else words
        return self._split([one.answer(given) for one in self._own], 1)[0]

    def answers(self, rows: Array) -> list[Answer]:
        """For each of the engine's rows: in one call or on the workers, if there are such."""
        if self.workers:
            return [one for own, count in self._on_workers(rows) for one in self._split(own, count)]
        if self.takes_batch:
            return self._split([one.answer(rows) for one in self._own], len(rows))
        return list(map(self.answer_here, rows))

    def checked_violation(self, words: Array, objectives: list[float], answer: object) -> float:
        """An answer's total. An objective may be NaN only where a constraint is broken."""
        total = 0.0 if answer is None else constraints.total(answer)
        if not total > 0 and (math.isnan(total) or any(map(math.isnan, objectives))):
            self._own[0].refuse_nan("violation" if math.isnan(total) else "cost", words.tobytes())
        return total

    def _on_workers(self, rows: Array) -> list[tuple[Sequence[object], int]]:
        """For each task, the answer of each function and the count of its solutions."""
        assert self.workers is not None
        tasks = (
            np.array_split(rows, min(len(rows), self.workers.count)) if self.takes_batch else rows
        )
        answers = self.workers.map(
            [[self._space._from_engine(task.copy()) for _ in self._own] for task in tasks]
        )
        return list(zip(answers, map(len, tasks), strict=True))

    def _relay(self, rows: Array) -> Array | tuple[Array, Batch]:
        try:
            read = [self._read(*task) for task in self._on_workers(rows)]
        except TupleCostError as found:
            found.calls = len(rows)
            raise
        costs = np.concatenate([costs for costs, _ in read])
        batches = [violations for _, violations in read if violations is not None]
        return (costs, constraints.joined(batches)) if self._constrained else costs

    def _split(self, answers: Sequence[object], rows: int) -> list[Answer]:
        own = self._own[0]
        cost, *rest = own.pair(answers[0]) if own.paired else answers
        if not self.takes_batch:
            if rest and rest[0] is None:
                constraints.rules(None)  # it raises, where None would pass for no constraints
            return [(own.objectives(cost), rest[0] if rest else None)]
        violation = constraints.batch(rest[0], rows).answer if rest else lambda row: None
        objectives = own.rows_of_objectives(cost, rows)
        return [(values, violation(row)) for row, values in enumerate(objectives)]

    def _read(self, answers: Sequence[object], rows: int) -> tuple[Array, Batch | None]:
        """From the answer of each function: for one solution, or a batch of so many."""
        own = self._own[0]
        cost, *rest = own.pair(answers[0]) if own.paired else answers
        if self.takes_batch:
            return own.numbers(cost, rows), constraints.batch(rest[0], rows) if rest else None
        return np.array([own.number(cost)]), constraints.single(rest[0]) if rest else None
