"""What the two backends have in common: the job that they take, and the run that they give."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from pyges.ges.components import Evaluation
from pyges.ges.config import Config, algorithm_of, own_parameters
from pyges.ges.stop import Counts, Stop

S = TypeVar("S")

Fields: TypeAlias = dict[str, Any]
"""A `ges::Field`. Each value is a text, an array of 64-bit numbers, or more such fields."""


class Reason(Enum):
    """Why a run ended. The values are those of `ges::Reason`."""

    CALLER = 0  # it has not ended, and the caller has only looked in
    TIME = 1
    GENERATIONS = 2
    TARGET = 3
    STALL = 4
    RESTART = 5
    MONITOR = 6
    EVALUATIONS = 7
    EXHAUSTED = 8
    MOVES = 9


@dataclass(frozen=True, kw_only=True)
class Job:
    """One run of a search.

    Attributes:
        neighborhoods: Those that mutation draws from, by position in the backend's list.
        naps: The limit on A for each gene: first mutation's, then the local search's.
        record: The best of the search's earlier runs, which `stop.stall` is counted against.
        stalled: The generations since that was found.
        report: Takes the counts so far and the best `Evaluation`, and returns True to end the
            run. It is called some 25 times a second.
        every_generation: Whether it is also called after each generation. It then gets a copy of
            the best solution whenever that has changed, and otherwise None.
        warm: Whether the first of its solutions is the user's `start`.
        resume: The state that an earlier walk saved, to go on from.
        save: Now and then takes a walk's state.
        pareto: The parameters of a Pareto local search, which then runs in the config's place.
    """

    config: Config
    neighborhoods: list[int]
    naps: list[int]
    stop: Stop
    seed: int
    threads: int
    record: Evaluation
    stalled: int
    report: Callable[[Counts, Evaluation, Any], bool]
    every_generation: bool
    warm: bool = False
    resume: Fields | None = None
    save: Callable[[Fields], None] | None = None
    pareto: Mapping[str, int] | None = None

    @property
    def algorithm(self) -> str:
        return "pareto" if self.pareto else algorithm_of(self.config)

    @property
    def parameters(self) -> Mapping[str, Any]:
        return self.pareto or own_parameters(self.config)


@dataclass(frozen=True, kw_only=True)
class Run(Generic[S]):
    """What one run found.

    Attributes:
        history: Rows as `history.from_rows` takes them.
        front: The solutions of a Pareto local search.
        points: Their objectives, one solution after another.
        resumed_from_best: Whether it could use only the record of the state that it resumed.
        failure: The exception that cut the run short, if one did.
    """

    solution: S
    evaluation: Evaluation
    generations: int
    offspring: int
    evaluations: int
    moves: int
    priced_moves: int
    stalled: int
    reason: Reason
    history: Sequence[Sequence[float]]
    front: Sequence[S] = ()
    points: Sequence[float] = ()
    resumed_from_best: bool = False
    failure: BaseException | None = None


class Backend(Protocol[S]):
    """The native engine or the reference, with one instance loaded."""

    @property
    def neighborhoods(self) -> Sequence[str]:
        """The names of the neighbourhoods that can mutate an offspring."""

    @property
    def local_searches(self) -> Mapping[str, Sequence[str]]:
        """Each local search by name, with those of its own neighbourhoods that have genes."""

    @property
    def recombines(self) -> bool:
        """Whether the problem can mix two parents."""

    @property
    def has_memory(self) -> bool:
        """Whether a walk can remember its evaluations, and learn where to move."""

    @property
    def has_chains(self) -> bool:
        """Whether its solutions can anneal in place, as a compiled objective's do."""

    def size_of(self, solution: S) -> int:
        """About how many numbers an individual needs to hold this solution."""

    def run(self, solutions: Sequence[S], job: Job) -> Run[S]:
        """Evolve a population of the best of these solutions, and copies if they are few."""
