"""The forecasts of many meters as one result."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from hashlib import sha256
from statistics import fmean

from pyges.errors import InputError
from pyges.results.result import Result
from pyges.tables.wording import listing, quote
from pyges.tables.writing.table import Table, Value


def combined(by: str, outcomes: Mapping[str, Result | InputError | None]) -> Result:
    """Each table gains a first column, `by`. None stands for a meter that was not reached."""
    results = {name: one for name, one in outcomes.items() if isinstance(one, Result)}
    first = next(iter(results.values()))
    broken = [
        f"{quote(name)} was not forecast: {one}"
        for name, one in outcomes.items()
        if isinstance(one, InputError)
    ]
    notes = ["The objective is the mean of the meters' own.", *_notes(results)]
    if unreached := [name for name, one in outcomes.items() if one is None]:
        notes.append(f"The interrupt came before {listing(unreached)}.")
    return replace(
        first,
        fingerprint=sha256(
            "".join(one.fingerprint for one in results.values()).encode()
        ).hexdigest(),
        objective=fmean(one.objective for one in results.values()),
        headline=f"Forecast {len(results):,} of the {len(outcomes):,} series in {quote(by)}.",
        feasible=not broken,
        broken=broken,
        solution={"by": by, "meters": {name: one.solution for name, one in results.items()}},
        tables=_tables(by, results),
        notes=notes,
        construction_seconds=sum(one.construction_seconds for one in results.values()),
        generations=sum(one.generations for one in results.values()),
        offspring=sum(one.offspring for one in results.values()),
        evaluations=sum(one.evaluations for one in results.values()),
        moves=sum(one.moves for one in results.values()),
        priced_moves=sum(one.priced_moves or 0 for one in results.values()),
    )


def _tables(by: str, results: Mapping[str, Result]) -> list[Table]:
    """The forecasts, the days, and each meter's errors over its whole holdout."""
    rows: dict[str, list[dict[str, Value]]] = defaultdict(list)
    for name, result in results.items():
        for table in result.tables:
            if not table.title.startswith("Inputs"):
                kept = table.rows[-1:] if table.title.startswith("Blind") else table.rows
                rows[table.title] += [
                    {"": name, **dict(zip(table.columns, row, strict=True))} for row in kept
                ]
    tables = []
    for title, own in rows.items():
        # A meter that reaches zero has other measures of error.
        columns = list(dict.fromkeys(column for row in own for column in row))
        cells = [[row.get(column) for column in columns] for row in own]
        tables.append(Table(title, [by, *columns[1:]], cells))
    return tables


def _notes(results: Mapping[str, Result]) -> list[str]:
    """Each note once, with the meters that it is about unless that is all."""
    about = defaultdict(list)
    for name, result in results.items():
        for note in result.notes:
            about[note].append(name)
    return [
        note if len(names) == len(results) else f"{listing(names)}: {note}"
        for note, names in about.items()
    ]
