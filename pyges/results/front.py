"""What a search for trade-offs returns."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.errors import OutputError
from pyges.results.notebook import as_html
from pyges.results.result import checked_suffix
from pyges.results.strict_json import write_json
from pyges.tables.wording import counted
from pyges.tables.writing.table import Table, Value
from pyges.tables.writing.write import write_csv, write_workbook
from pyges.validation.arrays import floats, require

FORMAT = 1
"""The version of the JSON layout that `Front.save` writes and `load` reads."""

NUMBER = "Solution"
"""The column that numbers the solutions, from 0 as `solutions` does."""


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Front:
    """Feasible solutions that do not dominate one another.

    The fields that are not listed here mean what they do in a `Result`.

    Attributes:
        names: Of the objectives.
        maximize: For each objective, whether a higher value is the better one.
        objectives: A row for each solution, in rising order, and a column for each objective.
        solutions: Each as a `Result` would hold it. There are none if none seen was feasible.
        broken: In that case, what the nearest of them breaks.
        tables: The objectives of each solution; and for a mine, all the plans.
    """

    problem: str
    instance: str
    fingerprint: str
    names: list[str]
    maximize: list[bool]
    objectives: NDArray[np.float64]
    solutions: list[Any]
    broken: list[str]
    notes: list[str]
    tables: list[Table]
    seed: int
    seconds: float
    evaluations: int
    priced_moves: int
    stopped_by: str
    config: dict[str, Any]

    @property
    def feasible(self) -> bool:
        """Whether it has any solutions."""
        return bool(self.solutions)

    def hypervolume(self, reference: ArrayLike) -> float:
        """The volume between the front and a point that is worse in every objective.

        Of two fronts with one reference, the better has more.
        """
        import moocore

        point = floats("reference", reference, (len(self.names),))
        require("reference", point, np.isfinite(point), "a finite number")
        signs = np.where(self.maximize, -1, 1)
        if not self.solutions:
            return 0.0
        return float(moocore.hypervolume(signs * self.objectives, ref=signs * point))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the front, in the format that the name ends with.

        A `.json` file holds everything, and `load` reads it back. A `.csv` file and an `.xlsx`
        workbook hold the solutions with their objectives.

        Raises:
            OutputError: The file cannot be written. Whatever was there is still whole.
        """
        path = Path(path)
        if (suffix := checked_suffix(path)) == ".json":
            stored = {one.name: getattr(self, one.name) for one in fields(self)}
            try:
                write_json(
                    path, {"format": FORMAT} | stored | {"tables": [*map(vars, self.tables)]}
                )
            except TypeError as error:
                raise OutputError(
                    f"cannot write {path}: a solution is not plain data ({error})"
                ) from None
            return
        tables = self.tables if len(self.tables) > 1 else [with_variables(self)]
        if suffix == ".xlsx":
            write_workbook(path, tables)
        else:
            write_csv(path, tables[-1])

    def __len__(self) -> int:
        return len(self.solutions)

    def __str__(self) -> str:
        found = f"a front of {counted(len(self), 'solution')}" if self else "no feasible solution"
        ranges = [
            f"{name} is from {values.min():.12g} to {values.max():.12g}"
            f"{', and higher is better' if is_high else ''}."
            for name, is_high, values in zip(
                self.names, self.maximize, self.objectives.T, strict=True
            )
            if self
        ]
        return "\n".join(
            [
                f"{self.instance}: {found}.",
                *ranges,
                *(f"Broken: {sentence}" for sentence in self.broken),
                *(f"Note: {sentence}" for sentence in self.notes),
                f"Seed {self.seed}: stopped by {self.stopped_by} after {self.seconds:.2f} s.",
            ]
        )

    def __repr__(self) -> str:
        size = f"{counted(len(self), 'solution')} of {len(self.names)} objectives"
        return f"<Front of {self.problem} {self.instance!r}: {size}, seed={self.seed}>"

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        return as_html(str(self).splitlines(), self.tables[:1])


def front_tables(
    names: list[str],
    objectives: NDArray[np.float64],
    descriptions: Mapping[str, list[Value]],
    details: list[Table],
) -> list[Table]:
    """The front; and if its solutions have a table each, one with all their rows."""
    columns = [
        values.astype(np.int64).tolist() if _are_whole(values) else values.tolist()
        for values in objectives.T
    ]
    header = [NUMBER, *names]
    rows: list[list[Value]] = [[k, *row] for k, row in enumerate(zip(*columns, strict=True))]
    described = [[*row, *(one[k] for one in descriptions.values())] for k, row in enumerate(rows)]
    front = Table("Front", [*header, *descriptions], described)
    if not details:
        return [front]
    joined = [own + row for own, table in zip(rows, details, strict=True) for row in table.rows]
    return [front, Table(f"{details[0].title}s", header + details[0].columns, joined)]


def with_variables(front: Front) -> Table:
    """Its first table, with a column for each variable of the solutions."""
    table = front.tables[0]
    variables = [dict(_variables("x", one)) for one in front.solutions]
    rows = [[*row, *own.values()] for row, own in zip(table.rows, variables, strict=True)]
    return Table(table.title, [*table.columns, *(variables[0] if variables else ())], rows)


def _variables(name: str, value: object) -> Iterator[tuple[str, Value]]:
    if isinstance(value, Mapping):
        for part, own in value.items():
            yield from _variables(str(part), own)
    elif isinstance(value, list | np.ndarray):
        for k, own in enumerate(value.tolist() if isinstance(value, np.ndarray) else value):
            yield from _variables(f"{name}[{k}]", own)
    else:
        value = value.item() if isinstance(value, np.generic) else value
        yield name, value if isinstance(value, str | int | float | None) else str(value)


def _are_whole(values: NDArray[np.float64]) -> bool:
    return bool(((values % 1 == 0) & (np.abs(values) < 2**53)).all())
