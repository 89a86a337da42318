"""What a search returns."""

from __future__ import annotations

import os
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from pyges.errors import OutputError
from pyges.ges.history import History
from pyges.results.assessment import Assessment
from pyges.results.notebook import as_html
from pyges.results.strict_json import write_json
from pyges.tables.writing.atomic import check_writable
from pyges.tables.writing.table import Table, Value
from pyges.tables.writing.write import write_csv, write_workbook

FORMAT = 1
"""The version of the JSON layout that `Result.save` writes and `load` reads."""


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Result:
    """The best solution of a search, and how it was found.

    Attributes:
        problem: The kind of problem, such as "mining".
        instance: The instance's name.
        fingerprint: A digest of the instance's content.
        objective: The solution's value, without penalties. Of a tuple, it is the first entry.
        objectives: Every entry of a cost that is a tuple; otherwise empty.
        maximize: Whether a higher objective is the better one.
        bound: A value that no objective can be better than, or None if the problem knows none.
        constant: The part of the objective that no solution can change. A gap leaves it out.
        headline: The solution in a sentence, in its own terms, or "".
        has_limits: False if no solution has limits to keep, as with a forecast.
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
        evaluations: Solutions judged, in full or by a delta, apart from those that a local search
            only tries.
        moves: Moves drawn, whether or not they could be applied.
        priced_moves: The evaluations, and the moves that local searches tried; None in a stored
            result that has no such count.
        stopped_by: "time", "generations", "evaluations", "moves", "target", "bound", "stall",
            "callback", "interrupt", "error", "exhausted" if every solution has been evaluated,
            "completion" if a preset had nothing left to do, or "caller" for an `Optimizer` that
            could go on.
        config: Every setting as plain data: preset, backend, threads, stop criteria, parameters.
        history: Costs and mean genes over the generations.
    """

    problem: str
    instance: str
    fingerprint: str
    objective: float
    objectives: list[float] = field(default_factory=list)
    maximize: bool
    bound: float | None = None
    constant: float = 0.0
    headline: str = ""
    has_limits: bool = True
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
    evaluations: int
    moves: int
    priced_moves: int | None = None
    stopped_by: str
    config: dict[str, Any]
    history: History

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the result, in the format that the name ends with.

        A `.json` file holds everything, and `load` reads it back. An `.xlsx` workbook holds the
        tables and a summary. A `.csv` file holds the first table, which is the whole solution.

        Raises:
            OutputError: The file cannot be written. Whatever was there is still whole.
        """
        path = Path(path)
        suffix = checked_suffix(path)
        if suffix == ".json":
            write_result(path, self)
        elif suffix == ".xlsx":
            write_workbook(path, [*self.tables, self._summary_table()])
        elif self.tables:
            write_csv(path, self.tables[0])
        else:
            raise OutputError(f"cannot write {path}: this result has no table, so use .json")

    def __str__(self) -> str:
        return "\n".join(
            [
                *verdict(self.instance, self, self.bound, self.maximize, self.has_limits),
                f"Seed {self.seed}: stopped by {self.stopped_by} after {self.seconds:.2f} s and "
                f"{self.generations:,} generation{'' if self.generations == 1 else 's'}.",
            ]
        )

    def __repr__(self) -> str:
        feasible = f"feasible={self.feasible}, " if self.has_limits else ""
        return (
            f"<Result of {self.problem} {self.instance!r}: objective={self.objective:.12g}, "
            f"{feasible}seed={self.seed}>"
        )

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        return as_html(str(self).splitlines(), self.tables[:1])

    def _summary_table(self) -> Table:
        rows: list[list[Value]] = [
            ["Instance", self.instance],
            ["Objective", self.objective],
            ["Seed", str(self.seed)],  # as a number, Excel would round it to 15 digits
            ["Generations", self.generations],
            ["Seconds", round(self.seconds, 3)],
            ["Stopped by", self.stopped_by],
        ]
        if self.has_limits:
            rows.insert(2, ["Feasible", "yes" if self.feasible else "no"])
        if self.objectives:
            rows.insert(2, ["Objectives", _listed(self.objectives)])
        if self.headline:
            rows.insert(1, ["Headline", self.headline])
        if self.bound is not None:
            rows.append([_bound_name(self.maximize), self.bound])
        rows += [["Broken", sentence] for sentence in self.broken]
        rows += [["Note", sentence] for sentence in self.notes]
        return Table("Summary", ["Item", "Value"], rows)


def write_result(path: Path, result: Result) -> None:
    """Write the whole result as JSON, whatever the file is called."""
    parts = {"tables": list(map(_fields, result.tables)), "history": _fields(result.history)}
    try:
        write_json(path, {"format": FORMAT} | _fields(result) | parts)
    except TypeError as error:
        raise OutputError(
            f"cannot write {path}: the solution is not plain data ({error}); "
            "give the problem a to_data that makes it so"
        ) from None


def verdict(
    instance: str, found: Result | Assessment, bound: float | None, maximize: bool, has_limits: bool
) -> list[str]:
    """The lines that sum up a solution, whether it was found or only checked."""
    limits = ", not feasible" if found.broken else ", feasible" if has_limits else ""
    return [
        f"{instance}: objective {found.objective:.12g}{limits}.",
        *([in_order_of_priority(found.objectives)] if found.objectives else []),
        *([found.headline] if found.headline else []),
        *([] if bound is None or found.broken else [_on_gap(found, bound, maximize)]),
        *(f"Broken: {sentence}" for sentence in found.broken),
        *(f"Note: {sentence}" for sentence in found.notes),
    ]


def in_order_of_priority(objectives: list[float]) -> str:
    return f"The objectives, in order of priority, are {_listed(objectives)}."


def gap(found: Result | Assessment, bound: float, maximize: bool) -> str | None:
    """The distance to the bound, as a share of the part that can change; None if there is none."""
    room = bound - found.objective if maximize else found.objective - bound
    # A sum of decimals may miss its exact value in the last bits.
    if room <= 1e-11 * abs(bound):
        return None
    changeable = abs(found.objective - found.constant)
    return f"{100 * room / changeable:.3g}%" if changeable else f"{room:.12g}"


def check_savable(path: Path) -> None:
    """Raise before a search the `OutputError` that `Result.save` would raise after it."""
    checked_suffix(path)
    check_writable(path)


def _listed(objectives: list[float]) -> str:
    return ", ".join(f"{value:.12g}" for value in objectives)


def _bound_name(maximize: bool) -> str:
    return "Upper bound" if maximize else "Lower bound"


def _on_gap(found: Result | Assessment, bound: float, maximize: bool) -> str:
    name = _bound_name(maximize)
    if (room := gap(found, bound, maximize)) is None:
        return f"Proven optimal: it meets the {name.lower()}."
    apart = f", leaving out a constant of {found.constant:.12g}" if found.constant else ""
    return f"{name} {bound:.12g}: no solution is more than {room} better{apart}."


def checked_suffix(path: Path) -> str:
    """That of a format in which a result or a front can be saved."""
    if (suffix := path.suffix.lower()) not in (".json", ".csv", ".xlsx"):
        raise OutputError(f"cannot write {path}: the name must end with .json, .csv or .xlsx")
    return suffix


def _fields(record: Result | Table | History) -> dict[str, Any]:
    return {one.name: getattr(record, one.name) for one in fields(record)}
