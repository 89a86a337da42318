"""The factory of textbook.toml."""

from pathlib import Path

import pyges
from bench.compiled import cases


def instance(path: Path) -> pyges.Objective:
    case = cases.load(path.stem)
    return pyges.Objective(case.cost, case.space, violation=case.violation, compile=True)
