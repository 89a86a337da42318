import importlib
from pathlib import Path

import numpy as np
import pytest

import pyges
from tests.plugins import install_plugin
from tests.test_docs import ROOT, blocks


@pytest.fixture(scope="module")
def plugin(tmp_path_factory):
    """The example, built against the installed pyges."""
    site = install_plugin(ROOT / "examples" / "tsp", tmp_path_factory.mktemp("plugin"))
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        yield importlib.import_module("pyges_tsp")


def test_the_headers_are_where_get_include_says():
    assert (Path(pyges.get_include()) / "ges" / "solver.hpp").is_file()


@pytest.mark.parametrize("cities", [4, 5, 50])
def test_the_examples_deltas_are_right(plugin, cities):
    tested = pyges.check_moves(plugin.tsp(np.random.default_rng(1).random((cities, 2))), 500)
    assert min(tested["2-opt"], tested["or-opt"]) > 50
    deltas = ["2-opt: CostedMove", "2-opt: ReversibleMove", "or-opt: CostedMove"]
    assert tested.hooks == ["equality_comparable", *deltas]


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_the_example_tours_a_circle(plugin, preset):
    angles = np.random.default_rng(0).permutation(100) * np.pi / 50
    problem = plugin.tsp(np.column_stack([np.cos(angles), np.sin(angles)]))
    result = pyges.solve(problem, generations=1500, seed=1, preset=preset)
    assert result.objective == pytest.approx(200 * np.sin(np.pi / 100))
    assert pyges.solve(problem, start=result, generations=0).objective == result.objective


@pytest.mark.parametrize("preset", ["annealing", "late-acceptance", "ils", "gvns"])
def test_the_textbook_searches_tour_it_too(plugin, preset):
    angles = np.random.default_rng(0).permutation(60) * np.pi / 30
    problem = plugin.tsp(np.column_stack([np.cos(angles), np.sin(angles)]))
    result = pyges.solve(problem, moves=500_000, seed=1, preset=preset)
    assert result.objective == pytest.approx(120 * np.sin(np.pi / 60))
    assert result.priced_moves == 500_000


def test_a_bad_start_never_reaches_the_plugin(plugin):
    with pytest.raises(pyges.InputError, match=r"start\[2\]"):
        pyges.solve(plugin.tsp(np.eye(3, 2)), start=[0, 1, 99])


def test_only_a_solver_will_do():
    with pytest.raises(pyges.InputError, match="built against this version"):
        pyges.Plugin(object(), pyges.Binary(3))


def test_the_tutorial_runs_and_quotes_the_example(plugin):
    page = ROOT / "docs" / "plug-ins.md"
    exec("\n".join(blocks(page, "python")), {})
    header = (ROOT / "examples" / "tsp" / "pyges_tsp" / "tsp.hpp").read_text("utf-8")
    assert [block in header for block in blocks(page, "cpp")] == [True, True]


@pytest.mark.parametrize("stop", [{"generations": 1501}, {"evaluations": 300_007}], ids=repr)
def test_a_long_walk_keeps_its_budget_exactly_and_gives_a_true_length(plugin, stop):
    points = np.random.default_rng(2).random((200, 2))
    result = pyges.solve(plugin.tsp(points), seed=1, **stop)
    assert {name: getattr(result, name) for name in stop} == stop
    assert result.offspring // result.config["lambda_"] == result.generations
    assert result.moves >= result.offspring > result.evaluations
    legs = points[result.solution] - points[np.roll(result.solution, 1)]
    assert result.objective == pytest.approx(np.hypot(*legs.T).sum())
    assert result.objective < 12  # a random tour is over eight times as long
