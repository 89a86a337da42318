"""What all benchmarks share: budgets, data, workers, memory and tables.

`python -m bench --quick` runs every benchmark on a tiny budget. Its figures mean nothing: it only
shows that the benchmarks still work. So that each then takes a few seconds at most, pass whatever
makes it long through one of three functions. In a full run they return their first argument.

    time=time_limit(10)            a tenth of a second
    for seed in few(range(10))     the first two
    jobs = scaled(3000, 50)        the second argument

They work at the top of a module and in worker processes too. Write files under `OUT`, which keeps
a quick run's apart from those of a full one.
"""

import multiprocessing
import os
import platform
import re
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any, TypeVar

import pyges
from pyges.solving.problem import Problem

T = TypeVar("T")

QUICK = bool(os.environ.get("PYGES_BENCH_QUICK"))
ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "bench" / "out" / ("quick" if QUICK else "")


class MissingDataError(Exception):
    """The public benchmark data is not where it was looked for."""


@dataclass
class Choices:
    """What the command line has chosen, in place of a benchmark's own seconds, seeds and cases."""

    seconds: float | None = None
    seeds: int | None = None
    only: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()


CHOSEN = Choices()


def scaled(full: T, quick: T) -> T:
    return quick if QUICK else full


def time_limit(seconds: float) -> float:
    return scaled(seconds, min(seconds, 0.1))


def few(cases: Iterable[T], count: int = 2) -> list[T]:
    return list(cases)[: scaled(None, count)]


def data(part: str) -> Path:
    folder = Path(os.environ.get("PYGES_DATA", ROOT.parent / "shared" / "data")) / part
    if not folder.exists():
        raise MissingDataError(f"there is no {folder}; set PYGES_DATA")
    return folder


def machine() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    processor = found[1] if found else platform.processor()
    return f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}"


def run_all(
    function: Callable[..., T], cases: Iterable[Sequence[Any]], workers: int, alone: bool = False
) -> list[T]:
    """Call the function on each case's arguments, in processes that start afresh.

    With `alone`, each call has a process to itself, and so pays for its own imports.
    """
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context, max_tasks_per_child=1 if alone else None) as pool:
        futures = [pool.submit(function, *case) for case in cases]
        return [future.result() for future in futures]


def megabytes(field: str = "VmHWM") -> float:
    """This process's peak memory on Linux, or with "VmRSS" its present memory."""
    found = re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(found[1]) / 1024 if found else float("nan")


def search_seconds(result: pyges.Result) -> float:
    return result.seconds - result.construction_seconds


def compare_backends(problem: Problem[Any], preset: str, generations: int) -> list[str]:
    """Offspring a second, native and reference, on the same seed and generations; and the ratio."""

    def rate(backend: str) -> float:
        options = {"generations": scaled(generations, 2), "seed": 1, "threads": 1}
        result = pyges.solve(problem, preset=preset, backend=backend, **options)
        return result.offspring / search_seconds(result)

    native, reference = median(rate("native") for _ in range(5)), rate("reference")
    return [f"{native:,.0f}", f"{reference:,.1f}", f"{native / reference:,.0f}"]


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
