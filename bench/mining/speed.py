"""How fast the search runs, and what it takes of time and memory."""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

import pyges
from bench.harness import (
    compare_backends,
    data,
    few,
    megabytes,
    print_table,
    run_all,
    scaled,
    time_limit,
)
from bench.mining.generate import generate, generate_shift
from pyges.mining import example_mine


def _large_mine() -> pyges.Mine:
    return generate(*scaled((200, 40, 300), (20, 6, 20)), haul=1.1, seed=1, grades=10)


def _large_shift() -> pyges.Mine:
    sizes = scaled((200, 40, 300), (20, 6, 20))
    return generate_shift(*sizes, hours=12, haul=1.1, seed=1, grades=10)


def paper_speed(workers: int) -> None:
    """`paper`'s first 800 generations, by the median of 9 seeds, beside any other build."""
    # The builds take turns, since a machine's speed drifts.
    builds = [sys.executable, *filter(None, [os.environ.get("PYGES_OTHER_PYTHON")])]
    script, folder = Path(__file__).with_name("offspring.py"), data("mining")

    def measure(python: str, name: str, seed: int) -> dict[str, float]:
        arguments = folder / f"{name}.dat", str(scaled(800, 5)), str(seed)
        return json.loads(subprocess.check_output([python, "-I", script, *arguments]))

    def row(name: str) -> list[str]:
        turns = [[measure(python, name, seed) for python in builds] for seed in few(range(9), 1)]
        ours, *others = (
            {figure: median(run[figure] for run in runs) for figure in runs[0]}
            for runs in zip(*turns, strict=True)
        )
        rate = ours["offspring"]
        return [
            *(name, f"{rate:,.0f}", f"{ours['gain']:.2f}"),
            "yes" if all(turn[0]["same"] for turn in turns) else "NO",
            *(f"{one['offspring']:,.0f} (× {rate / one['offspring']:.2f})" for one in others),
        ]

    columns = ["mine", "offspring/s", "gain on two threads", "same result"]
    columns += ["the other build"] * (len(builds) - 1)
    print_table(columns, map(row, few(["opm1", "opm4", "opm8"], 1)))


def against_reference(workers: int) -> None:
    """`paper` on the bundled mine for 100 generations, in offspring a second."""
    print_table(["native", "reference", "ratio"], [compare_backends(example_mine(), "paper", 100)])


def _watch_large_mine(seconds: float) -> list[str]:
    first_feasible, memory = [], {}

    def watch(progress: pyges.Progress) -> None:
        if progress.feasible and not first_feasible:
            first_feasible.append(progress.seconds)
        memory[int(3 * progress.seconds / seconds)] = megabytes("VmRSS")

    result = pyges.solve(_large_shift(), time=seconds, seed=1, threads=1, callback=watch)
    return [
        f"{seconds} s",
        f"{first_feasible[0]:.2f} s" if first_feasible else "never",
        f"{result.objective:.2f}",
        ", ".join(f"{memory[third]:.0f}" for third in range(3) if third in memory),
        f"{megabytes():.0f}",
    ]


def scale(workers: int) -> None:
    """200 pits, 40 shovels, 300 trucks and 10 grades over 12 hours, on one thread."""
    columns = ["limit", "first feasible plan", "objective", "MB after each third", "peak MB"]
    print_table(columns, run_all(_watch_large_mine, [(time_limit(5),), (time_limit(20),)], workers))


def overruns(workers: int) -> None:
    """The largest overrun of limits of 0.1 s and 1 s, construction included, in seconds."""
    settings = [("default", "native"), ("ges2-vnd", "native"), ("ges2-vnd", "reference")]

    def overrun(mine: pyges.Mine, preset: str, backend: str) -> str:
        excess = [
            pyges.solve(mine, time=limit, preset=preset, backend=backend, seed=1).seconds - limit
            for limit in few((0.1, 1), 1)
        ]
        return f"{max(excess):.3f}"

    largest = generate(*scaled((5000, 500, 5000), (20, 6, 20)), haul=1.1, seed=1, grades=200)
    print_table(["mine", "default, native"], [[largest.name, overrun(largest, *settings[0])]])
    print_table(
        ["mine", *(f"{preset}, {backend}" for preset, backend in settings)],
        (
            [m.name, *(overrun(m, *one) for one in settings)]
            for m in (example_mine(), _large_mine())
        ),
    )


def start_up(workers: int) -> None:
    """The seconds that `pyges solve opm1.dat --time 1` takes beyond its limit, in 15 runs."""
    mine, script = data("mining") / "opm1.dat", Path(sys.executable).with_name("pyges")
    commands = {
        "pyges solve opm1.dat --time 1": ([script, "solve", mine, "--time", "1"], 1),
        "import pyges": ([sys.executable, "-c", "import pyges"], 0),
        "import numpy": ([sys.executable, "-c", "import numpy"], 0),
    }
    with TemporaryDirectory() as cache:
        # An installed package has its bytecode, so a first run that is not counted writes that.
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}

        def beyond(command: list[str | Path], limit: float) -> float:
            began = perf_counter()
            subprocess.run(command, env=environment, cwd=cache, capture_output=True, check=True)
            return perf_counter() - began - limit

        runs = [[beyond(*one) for one in commands.values()] for _ in few(range(16))][1:]
    print_table(
        ["command", "least", "median", "most"],
        (
            [f"`{name}`", *(f"{pick(times):.3f}" for pick in (min, median, max))]
            for name, times in zip(commands, zip(*runs, strict=True), strict=True)
        ),
    )
