"""The list of runs in the order that they ended: a line of JSON for each, only ever added to."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from pathlib import Path

from pyges.errors import InputError
from pyges.experiments.records import Failure, Key, Run
from pyges.experiments.stored import FORMAT, check_format, from_data, to_data
from pyges.tables.atomic import reporting_failure
from pyges.tables.place import naming


def read_journal(path: Path) -> dict[Key, Run | Failure]:
    """How each run last ended."""
    outcomes: dict[Key, Run | Failure] = {}
    for number, line in enumerate(_whole_lines(path), start=1):
        with naming(f"{path}, line {number}"):
            try:
                data = json.loads(line)
            except (ValueError, RecursionError):
                raise InputError("the line is damaged; delete it to repeat its run") from None
            check_format(data)
            outcome = from_data(Failure, data) if "message" in data else from_data(Run, data)
        outcomes[outcome.key] = outcome
    return outcomes


def mend_journal(path: Path) -> None:
    """Cut off the part of a line that a kill left, so that the next one starts afresh."""
    with reporting_failure(path), path.open("ab") as file:
        file.truncate(sum(map(len, _whole_lines(path))))


def add_to_journal(path: Path, outcome: Run | Failure) -> None:
    line = json.dumps({"format": FORMAT} | to_data(outcome)) + "\n"
    with reporting_failure(path), path.open("ab") as file:
        file.write(line.encode())
        file.flush()
        os.fsync(file.fileno())


def _whole_lines(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            for line in file:
                if not line.endswith(b"\n"):
                    return  # torn by a kill, or still being written
                yield line
    except FileNotFoundError:
        return
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
