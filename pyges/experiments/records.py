"""The light records that an experiment is made of."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, TypeAlias

Key: TypeAlias = tuple[str, str, int]
"""What tells a run from the others: the names of its instance and its variant, and its number."""


@dataclass(frozen=True, kw_only=True)
class Instance:
    """One of the problems that an experiment solves.

    Attributes:
        name: Its file's name without the suffix, unless the spec gives another.
        kind: The kind of problem, such as "mining".
        maximize: Whether a higher objective is the better one.
        target: The objective at which its runs stop, if there is one.
        best_known: The best objective that anyone has found, if the spec gives it.
        fingerprint: A digest of its content.
    """

    name: str
    kind: str
    maximize: bool
    target: float | None
    best_known: float | None
    fingerprint: str


@dataclass(frozen=True, kw_only=True)
class Variant:
    """One of the configurations that an experiment compares.

    Attributes:
        name: Its base's name and its swept settings, such as "ges2 nap=15".
        base: The name of the preset or the spec's variant that it comes from.
        swept: The values that it has of the swept settings.
        settings: All that the spec sets for it: preset, stop criteria and parameters.
    """

    name: str
    base: str
    swept: dict[str, Any]
    settings: dict[str, Any]


@dataclass(frozen=True, kw_only=True, slots=True)
class Run:
    """A finished run. Fields that are not listed here mean what they do in a `Result`.

    Attributes:
        instance: The instance's name.
        preset: The variant's name.
        run: Its number among the runs of that variant on that instance, from 1.
        reached: Whether it found a feasible solution that meets the target; None without one.
        worker: The position in `Experiment.workers` of the machine that it ran on.
    """

    instance: str
    preset: str
    run: int
    seed: int
    objective: float
    feasible: bool
    seconds: float
    generations: int
    offspring: int
    evaluations: int
    stopped_by: str
    reached: bool | None
    worker: int
    priced_moves: int | None = None

    @property
    def key(self) -> Key:
        return self.instance, self.preset, self.run


@dataclass(frozen=True, kw_only=True, slots=True)
class Failure:
    """A run that ended without a result. Resuming the experiment tries it again.

    Attributes:
        message: What went wrong, in one line.
        details: The traceback on the worker, if there was one.
    """

    instance: str
    preset: str
    run: int
    seed: int
    message: str
    details: str

    @property
    def key(self) -> Key:
        return self.instance, self.preset, self.run


@dataclass(frozen=True)
class Finished:
    """A run as its worker sends it. `result` is its JSON file, ready to be stored."""

    run: Run
    result: bytes = field(repr=False)
    environment: dict[str, str]
