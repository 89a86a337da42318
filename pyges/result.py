"""What a search returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pyges.history import History
from pyges.tables.table import Table


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """The best solution of a search, and how it was found.

    Attributes:
        problem: The kind of problem, such as "mining".
        instance: The instance's name.
        fingerprint: A digest of the instance's content.
        objective: The solution's value, without penalties.
        feasible: Whether the solution keeps every limit.
        solution: The solution as plain data.
        broken: One sentence for each limit that the solution breaks.
        notes: What else a reader should know.
        tables: The solution as people read it.
        seed: The seed that repeats the search.
        seconds: The time from the validated problem to this result.
        construction_seconds: The part of `seconds` that GRASP took.
        generations: Generations finished, over all restarts.
        offspring: Offspring made.
        moves: Moves drawn, whether or not they could be applied.
        stopped_by: "time", "generations", "target", "stall", "callback" or "interrupt".
        config: Every setting as plain data: preset, backend, threads, stop criteria, parameters.
        history: Costs and mean genes over the generations.
    """

    problem: str
    instance: str
    fingerprint: str
    objective: float
    feasible: bool
    solution: Any
    broken: list[str]
    notes: list[str]
    tables: list[Table]
    seed: int
    seconds: float
    construction_seconds: float
    generations: int
    offspring: int
    moves: int
    stopped_by: str
    config: dict[str, Any]
    history: History
