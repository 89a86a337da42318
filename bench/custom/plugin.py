"""The example plug-in beside OR-Tools, and beside annealing by hand."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

import pyges
from bench import harness
from bench.custom.problems import distances, tour_length

SECONDS, CITIES = harness.time_limit(10), harness.scaled(1000, 20)
RACED_MOVES = harness.scaled(50_000_000, 100_000)


def against_routing(workers: int) -> None:
    """Tours of 1,000 random cities after 10 s on one thread, beside guided local search."""
    with _installed() as site:
        rows = harness.run_all(_compare, [(site, s) for s in harness.few(range(3))], workers)
    harness.print_table(["seed", "plug-in", "OR-Tools", "shorter by", "moves/s"], rows)


def against_a_loop(_workers: int) -> None:
    """The preset `annealing` beside the same loop by hand. The target is two thirds of its rate."""
    with _installed() as site:
        program = Path(site, "by_hand")
        flags = sysconfig.get_config_var("CFLAGS").split()  # those that built the plug-in
        folders = pyges.get_include(), harness.ROOT / "examples" / "tsp" / "pyges_tsp"
        source = Path(__file__).with_name("annealing_by_hand.cpp")
        command = [os.environ.get("CXX", "c++"), "-std=c++20", *flags, "-O3", source, "-o", program]
        subprocess.run([*command, *(f"-I{folder}" for folder in folders)], check=True)
        sizes = harness.few((100, 1000, 10_000), 1)
        rows = harness.run_all(_race, [(site, cities) for cities in sizes], 1)
    columns = ["million moves a second", "by hand", "share", "length", "by hand"]
    harness.print_table(["cities", *columns], rows)


@contextmanager
def _installed() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        source = shutil.copytree(harness.ROOT / "examples" / "tsp", Path(folder, "source"))
        install = [sys.executable, "-m", "pip", "install", "-q", "--no-build-isolation"]
        subprocess.run([*install, "--no-deps", "--target", folder, source], check=True)
        yield folder


def _race(site: str, cities: int) -> list[str]:
    """Both draw as many moves, between the same temperatures, from the cities in their order."""
    sys.path.append(site)
    from pyges_tsp import tsp

    points = np.random.default_rng(0).random((cities, 2)) * 1000
    hottest = 1000 / cities**0.5  # about the distance to a near city
    cooling = {"preset": "annealing", "hottest": hottest, "coldest": hottest / 100, "seed": 1}
    result = pyges.solve(tsp(points), moves=RACED_MOVES, start=np.arange(cities), **cooling)
    numbers = [result.moves, hottest, hottest / 100, *points.ravel().tolist()]
    given = " ".join(map(str, numbers))
    printed = subprocess.check_output([Path(site, "by_hand")], input=given, text=True)
    seconds, length = map(float, printed.split())
    rates = [result.moves / time / 1e6 for time in (result.seconds, seconds)]
    figures = *(f"{rate:.1f}" for rate in rates), f"{rates[0] / rates[1]:.2f}"
    return [f"{cities:,}", *figures, f"{result.objective:.0f}", f"{length:.0f}"]


def _compare(site: str, seed: int) -> list[str]:
    sys.path.append(site)
    from pyges_tsp import tsp

    points = np.random.default_rng(seed).random((CITIES, 2)) * 1000
    result = pyges.solve(tsp(points), time=SECONDS, seed=seed, threads=1)
    ours, theirs = map(tour_length(points), (result.solution, _routed(points)))
    figures = f"{ours:.0f}", f"{theirs:.0f}", f"{1 - ours / theirs:.1%}"
    return [str(seed), *figures, f"{result.moves / result.seconds:,.0f}"]


def _routed(points: np.ndarray) -> np.ndarray:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    manager = pywrapcp.RoutingIndexManager(len(points), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    matrix = (1000 * distances(points)).round().astype(int).tolist()
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(matrix))
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.local_search_metaheuristic = guided
    settings.time_limit.FromMilliseconds(round(1000 * SECONDS))
    solution = model.SolveWithParameters(settings)
    tour, index = [], model.Start(0)
    while not model.IsEnd(index):
        tour.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    return np.array(tour)
