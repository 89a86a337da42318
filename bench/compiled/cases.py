"""The problems, by name. The public ones are written by the tools that lie beside the data."""

import csv
import importlib
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

import pyges
from bench import harness
from bench.compiled import invented
from bench.compiled.invented import Case


def tool_path(name: str) -> Path:
    path = harness.data("").resolve().parent / "tools" / f"{name}.py"
    if not path.exists():
        raise harness.MissingDataError(f"there is no {path} beside the folder in PYGES_DATA")
    return path


def tool(name: str) -> ModuleType:
    # The tools import one another by their bare names.
    if (folder := str(tool_path(name).parent)) not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


def public() -> dict[str, str]:
    """The family of each of the twenty instances."""
    tool_path("formulas")
    return {name: row["family"] for name, row in _listing("open").items()}


def made_up() -> dict[str, str]:
    """The same for the invented ones, each of which is a family of its own."""
    return {name: name for name in invented.GENERATORS}


def best_rosters() -> dict[str, int]:
    tool_path("rosters")
    return {name: int(row["best_known"]) for name, row in _listing("rosters").items()}


def ward(name: str) -> Any:
    return tool("rosters").Ward((harness.data("rosters") / f"{name}.txt").read_text())


def load(name: str) -> Any:
    """An object with a `cost`, a `violation` and a `space`."""
    if name in invented.GENERATORS:
        return invented.generate(name)
    if name == invented.LARGE_CUT:
        return invented.large_cut(*harness.scaled((100_000, 1_000_000), (1000, 10_000)))
    if name.startswith("Instance"):
        one = ward(name)
        return Case(name, one.cost, one.rules, pyges.Choice(one.kinds, one.shape))
    row = _listing("open")[name]
    text = (harness.data("open") / row["family"] / f"{name}.txt").read_text()
    return getattr(tool("formulas"), row["family"].replace("-", "_"))(text, int(row["best_known"]))


def _listing(part: str) -> dict[str, dict[str, str]]:
    lines = (harness.data(part) / "best-known.csv").read_text().splitlines()
    return {row["instance"]: row for row in csv.DictReader(lines)}
