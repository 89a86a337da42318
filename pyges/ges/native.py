"""The C++ engine, as `solve` sees it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges._engine import AskTell as NativeAskTell
from pyges._engine import Solver
from pyges.errors import InputError
from pyges.ges.backend import Fields, Job, Reason, Run
from pyges.ges.components import Evaluation
from pyges.ges.stop import Counts

S = TypeVar("S")

_Triple: TypeAlias = tuple[float, float, bool]


class NativeBackend(Generic[S]):
    """Wraps the capsule of a `ges::Solver`. Solutions cross as flat arrays of numbers.

    `cached` is how many numbers an individual needs beside those, where that is many.
    """

    def __init__(
        self,
        capsule: object,
        encode: Callable[[S], ArrayLike],
        decode: Callable[[NDArray[np.float64]], S],
        cached: int = 0,
    ) -> None:
        try:
            self._solver = Solver(capsule)
        except ValueError:
            raise InputError(
                "expected a solver from ges::to_capsule, built against this version of pyges"
            ) from None
        self._encode = encode
        self.decode = decode
        self._cached = cached
        self.neighborhoods = self._solver.neighborhoods
        self.local_searches = self._solver.local_searches
        self.recombines = self._solver.recombines
        self.has_memory = self._solver.own_mutator
        self.has_chains = self._solver.chains
        self.hooks = self._solver.hooks

    def size_of(self, solution: S) -> int:
        return len(self._flat(solution)) + self._cached

    def run(self, solutions: Sequence[S], job: Job) -> Run[S]:
        def report(counts: tuple[int, int, int], best: _Triple, solution: bytes) -> bool:
            shown = self.decode(_numbers(solution)) if solution else None
            return job.report(Counts(*counts), Evaluation(*best), shown)

        def save(state: dict[str, Any]) -> None:
            assert job.save is not None
            job.save(_as_fields(state))

        first = map(self._flat, solutions)
        outcome = self._solver.run(first, job, _parameters(job), report, job.save and save)
        return _as_run(outcome, self.decode)

    def open(self, job: Job) -> AskTell[S]:
        """A walk on a stock space, whose evaluations the caller makes."""
        return AskTell(NativeAskTell(self._solver, job, _parameters(job)), self._flat, self.decode)

    def evaluate(self, solutions: Sequence[S]) -> list[Evaluation]:
        """Evaluate outside any run, and in one call if the problem takes batches."""
        return [Evaluation(*one) for one in self._solver.evaluate(map(self._flat, solutions))]

    def check_moves(self, solution: S, rounds: int, seed: int) -> dict[str, int]:
        """Test random moves against full evaluation, and count those tested by neighbourhood.

        Raises:
            RuntimeError: A move's delta, caches or reverse are wrong. The message names it.
        """
        return self._solver.check(self._flat(solution), rounds, seed)

    def _flat(self, solution: S) -> NDArray[np.float64]:
        return np.ascontiguousarray(self._encode(solution), dtype=np.float64).ravel()


@dataclass(frozen=True)
class AskTell(Generic[S]):
    """Wraps a `ges::AskTell`."""

    native: NativeAskTell
    encode: Callable[[S], NDArray[np.float64]]
    decode: Callable[[NDArray[np.float64]], S]

    def ask(self, start: S | None = None) -> tuple[int, S] | None:
        """A ticket and a solution to evaluate, which is `start` if that is given and new."""
        ticket, flat = self.native.ask(np.empty(0) if start is None else self.encode(start))
        return (ticket, self.decode(_numbers(flat))) if ticket else None

    def tell(self, ticket: int, evaluation: Evaluation) -> None:
        self.native.tell(ticket, evaluation)

    def run(self) -> Run[S]:
        """The run so far."""
        return _as_run(self.native.outcome(), self.decode)


def _numbers(raw: bytes) -> NDArray[np.float64]:
    return np.frombuffer(raw).copy()


def _parameters(job: Job) -> Fields:
    """One that is None has no field."""
    return {
        name: value
        if isinstance(value, str)
        else np.array([value], np.float64 if isinstance(value, float) else np.int64)
        for name, value in job.parameters.items()
        if value is not None
    }


def _as_fields(state: dict[str, Any]) -> Fields:
    """The engine gives each column as a pair: whether it is real, and its bytes."""
    return {
        name: _as_fields(field)
        if isinstance(field, dict)
        else np.frombuffer(field[1], np.float64 if field[0] else np.int64)
        for name, field in state.items()
    }


def _as_run(outcome: dict[str, Any], decode: Callable[[NDArray[np.float64]], S]) -> Run[S]:
    return Run(
        solution=decode(_numbers(outcome.pop("solution"))),
        history=[_numbers(row).tolist() for row in outcome.pop("history")],
        front=[decode(_numbers(one)) for one in outcome.pop("front")],
        points=_numbers(outcome.pop("points")).tolist(),
        evaluation=Evaluation(*outcome.pop("evaluation")),
        reason=Reason(outcome.pop("reason")),
        **outcome,
    )
