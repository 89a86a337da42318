"""The list of runs in the order that they ended: a line of JSON for each, only ever added to."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from pathlib import Path

from pyges.errors import InputError
from pyges.experiments.records import Failure, Run
from pyges.experiments.storage.stored import FORMAT, check_format, from_data, to_data
from pyges.tables.place import naming
from pyges.tables.writing.atomic import reporting_failure

_LINE_START = b'{"format": '


def read_journal(path: Path) -> dict[int, Run | Failure]:
    """How each try at a run ended, by the number of its line."""
    outcomes: dict[int, Run | Failure] = {}
    for number, line in enumerate(_whole_lines(path), start=1):
        if not line.strip():
            continue
        with naming(f"{path}, line {number}"):
            try:
                data = json.loads(line)
            except (ValueError, RecursionError):
                raise InputError("the line is damaged; delete it to repeat its run") from None
            check_format(data)
            failed = "message" in data
            outcomes[number] = from_data(Failure, data) if failed else from_data(Run, data)
    return outcomes


def repair_journal(path: Path) -> None:
    """Cut off the part of a line that a kill left, so that the next one starts afresh."""
    size, line = 0, b"\n"
    for line in _whole_lines(path):
        size += len(line)
    with reporting_failure(path), path.open("ab") as file:
        file.truncate(size)
        if not line.endswith(b"\n"):
            file.write(b"\n")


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
                if line.endswith(b"\n") or not _is_torn(line):
                    yield line
                if not line.endswith(b"\n"):
                    return  # whatever is written from now on is the rest of this line
    except FileNotFoundError:
        return
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _is_torn(last: bytes) -> bool:
    """Whether it is the start of a line that a kill or a power cut left, or is being written.

    An editor may also drop the last line's end, and that line is still whole.
    """
    last = last.rstrip(b"\0")
    if b"\r" in last.rstrip() or not _LINE_START.startswith(last[: len(_LINE_START)]):
        return False
    try:
        json.loads(last)
    except (ValueError, RecursionError):
        return True
    return False
