"""Reading stored results and solutions back."""

from __future__ import annotations

import os
import reprlib
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from pyges.errors import InputError
from pyges.ges.history import History
from pyges.results import front
from pyges.results.front import Front
from pyges.results.result import FORMAT, Result
from pyges.results.strict_json import read_json
from pyges.tables.place import naming
from pyges.tables.writing.table import Table

if TYPE_CHECKING:
    from numpy.typing import NDArray

T = TypeVar("T")

_EXPECTED = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def load(path: str | os.PathLike[str]) -> Result | Front:
    """Read a result or a front that `save` wrote as JSON.

    Raises:
        InputError: The file is missing or damaged, or a newer pyges wrote it.
    """
    path = _whole(path)
    stored = read_json(path)
    with naming(path):
        return _front(stored) if _is_front(stored) else _result(_with_solution(stored))


def load_result(path: str | os.PathLike[str]) -> Result:
    """The same where a front will not do."""
    path = _whole(path)
    stored = read_stored(path)
    with naming(path):
        return _result(stored)


def _whole(given: str | os.PathLike[str]) -> Path:
    if (path := Path(given)).suffix.lower() in (".csv", ".xlsx"):
        raise InputError(f"{path}: only a .json file holds a whole result")
    return path


def _result(stored: dict[str, Any]) -> Result:
    _get(stored, "format", int)
    priced = stored.get("priced_moves")
    return Result(
        **_of_any_search(stored),
        objective=_get(stored, "objective", float),
        objectives=_list(stored, "objectives", float) if "objectives" in stored else [],
        maximize=_get(stored, "maximize", bool),
        bound=None if stored.get("bound") is None else _get(stored, "bound", float),
        constant=_checked(stored.get("constant", 0.0), "constant", float),
        headline=_checked(stored.get("headline", ""), "headline", str),
        has_limits=_checked(stored.get("has_limits", True), "has_limits", bool),
        feasible=_get(stored, "feasible", bool),
        solution=stored["solution"],
        tables=[_table(table) for table in _list(stored, "tables", dict)],
        construction_seconds=_get(stored, "construction_seconds", float),
        generations=_get(stored, "generations", int),
        offspring=_get(stored, "offspring", int),
        moves=_get(stored, "moves", int),
        priced_moves=None if priced is None else _checked(priced, "priced_moves", int),
        history=_history(_get(stored, "history", dict)),
    )


def _front(stored: dict[str, Any]) -> Front:
    _require_format(stored, front.FORMAT)
    names, solutions = _list(stored, "names", str), _get(stored, "solutions", list)
    maximize = _list(stored, "maximize", bool)
    if len(names) < 2 or len(maximize) != len(names):
        raise InputError('expected two or more "names", with a flag for each in "maximize"')
    objectives = _array(stored, "objectives", len(solutions), len(names), within="front")
    tables = [_table(table) for table in _list(stored, "tables", dict)]
    if not tables or len(tables[0].rows) != len(solutions):
        raise InputError('expected a row for each solution in the first table in "tables"')
    return Front(
        **_of_any_search(stored),
        names=names,
        maximize=maximize,
        objectives=objectives,
        solutions=solutions,
        tables=tables,
        priced_moves=_get(stored, "priced_moves", int),
    )


def _of_any_search(stored: dict[str, Any]) -> dict[str, Any]:
    """The fields that a result and a front store alike."""
    return {
        "problem": _get(stored, "problem", str),
        "instance": _get(stored, "instance", str),
        "fingerprint": _get(stored, "fingerprint", str),
        "broken": _list(stored, "broken", str),
        "notes": _list(stored, "notes", str),
        "seed": _get(stored, "seed", int),
        "seconds": _get(stored, "seconds", float),
        "evaluations": _get(stored, "evaluations", int),
        "stopped_by": _get(stored, "stopped_by", str),
        "config": _get(stored, "config", dict),
    }


def _is_front(stored: object) -> bool:
    return isinstance(stored, dict) and "solutions" in stored and "solution" not in stored


def holds_front(path: Path) -> bool:
    return is_json(path) and _is_front(read_json(path))


def is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def read_stored(path: Path) -> dict[str, Any]:
    """A JSON file's entries, of which only `solution` is sure to be there."""
    stored = read_json(path)
    with naming(path):
        return _with_solution(stored)


def _with_solution(stored: object) -> dict[str, Any]:
    if not isinstance(stored, dict):
        raise InputError(f'expected an object with a "solution", found {reprlib.repr(stored)}')
    if _is_front(stored):
        raise InputError(
            "this is a front of several solutions, where one solution is needed; in Python, give "
            "one of its `solutions`; for a mine, keep one plan's rows of the front's .csv or .xlsx"
        )
    if "format" in stored:
        _require_format(stored, FORMAT)
    if "solution" not in stored:
        raise InputError('"solution" is missing')
    return stored


def _require_format(stored: dict[str, Any], expected: int) -> None:
    if (found := _get(stored, "format", int)) != expected:
        advice = "; upgrade pyges to read it" if found > expected else ""
        raise InputError(f"expected format {expected}, found format {found}{advice}")


def stored_tables(stored: dict[str, Any]) -> list[Table]:
    """The tables among a JSON file's entries; none if an edit has removed or damaged them."""
    try:
        return [_table(table) for table in _list(stored, "tables", dict)]
    except InputError:
        return []


def _table(stored: dict[str, Any]) -> Table:
    table = Table(
        _get(stored, "title", str), _list(stored, "columns", str), _list(stored, "rows", list)
    )
    for row in table.rows:
        if len(row) != len(table.columns) or any(isinstance(cell, list | dict) for cell in row):
            raise InputError(
                f"expected rows of {len(table.columns)} plain values in the table {table.title!r}, "
                f"found {reprlib.repr(row)}"
            )
    return table


def _history(stored: dict[str, Any]) -> History:
    neighborhoods = tuple(_list(stored, "neighborhoods", str))
    generation = _list(stored, "generation", int)
    if not all(0 <= count < 2**63 for count in generation):
        raise InputError('"generation" in the history is out of range')
    rows, columns = len(generation), len(neighborhoods)
    return History(
        neighborhoods=neighborhoods,
        generation=np.array(generation, dtype=np.int64),
        best=_array(stored, "best", rows),
        mean=_array(stored, "mean", rows),
        probability=_array(stored, "probability", rows, columns),
        strength=_array(stored, "strength", rows, columns),
        intensity=_array(stored, "intensity", rows, columns),
    )


def _array(
    stored: dict[str, Any], key: str, *shape: int, within: str = "history"
) -> NDArray[np.float64]:
    cells = np.array(_get(stored, key, list), dtype=object)
    # JSON cannot say how wide a matrix with no rows is.
    if cells.shape != (shape if shape[0] else (0,)):
        raise InputError(f'expected numbers in the shape {shape} in "{key}" of the {within}')
    return np.array([_checked(cell, key, float) for cell in cells.flat]).reshape(shape)


def _list(stored: dict[str, Any], key: str, kind: type[T]) -> list[T]:
    return [_checked(item, key, kind) for item in _get(stored, key, list)]


def _get(stored: dict[str, Any], key: str, kind: type[T]) -> T:
    if key not in stored:
        raise InputError(f'"{key}" is missing, so this is not a whole result')
    return _checked(stored[key], key, kind)


def _checked(value: Any, key: str, kind: type[T]) -> T:
    # Other programs write 2.0 as 2.
    if kind is float and type(value) is int and value.bit_length() < 1024:
        value = float(value)
    if type(value) is not kind:
        raise InputError(f'expected {_EXPECTED[kind]} in "{key}", found {reprlib.repr(value)}')
    return value
