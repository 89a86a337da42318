"""The budget that is alike for every search."""

import numpy as np
import pytest

import pyges
from pyges.ges.parameters import TEXTBOOK
from pyges.mining import example_mine
from pyges.scheduling import example_shop
from tests.shops import dated_arguments, random_shop

pytestmark = pytest.mark.native


@pytest.mark.parametrize("preset", ["default", "paper", *TEXTBOOK])
@pytest.mark.parametrize("moves", [1, 2, 777])
def test_a_function_is_called_once_for_each_priced_move(preset, moves):
    def cost(x):
        calls.append(0)
        return np.sin(x).sum() + x[0]

    calls = []
    result = pyges.minimize(cost, pyges.Permutation(30), preset=preset, moves=moves, seed=1)
    assert (len(calls), result.priced_moves, result.stopped_by) == (moves, moves, "moves")


@pytest.mark.parametrize(
    ("problem", "preset"),
    [
        *((example_mine(), name) for name in ("default", "ges4", "ges2-vnd", "ggvns", *TEXTBOOK)),
        *((random_shop(1, "plain", jobs=30), name) for name in ("default", "ges2", "airp", "ils")),
        (pyges.Shop(**dated_arguments(1, jobs=40)), "default"),
    ],
    ids=str,
)
def test_local_searches_keep_to_the_budget_on_any_number_of_threads(problem, preset):
    one, three = (
        pyges.solve(problem, preset=preset, moves=50_000, seed=1, threads=threads)
        for threads in (1, 3)
    )
    assert one.stopped_by == "moves"
    assert 49_000 <= one.priced_moves <= 52_000
    assert (one.solution, one.priced_moves) == (three.solution, three.priced_moves)


def test_the_count_shows_what_evaluations_hide():
    result = pyges.solve(
        example_mine(), preset="ges2-vnd", evaluations=100, seed=1, mu=5, lambda_=9
    )
    assert result.evaluations == 100
    assert 10_000 < result.priced_moves < result.moves


def test_the_nearer_of_two_limits_stops_the_search():
    for limits in ({"moves": 90, "evaluations": 200}, {"evaluations": 90, "moves": 200}):
        result = pyges.minimize(sum, pyges.Real(0, 1, 5), **limits)
        assert (result.stopped_by, result.priced_moves) == (next(iter(limits)), 90)


def test_the_reference_counts_what_its_local_search_tries():
    options = {"preset": "ges2", "generations": 1, "seed": 1, "mu": 2, "lambda_": 3}
    native, reference = (
        pyges.solve(random_shop(1, "plain", jobs=8), backend=name, **options)
        for name in ("native", "reference")
    )
    assert (
        native.priced_moves - native.evaluations == reference.priced_moves - reference.evaluations
    )
    with pytest.raises(pyges.InputError, match="no limit on evaluations or moves"):
        pyges.solve(example_shop(), backend="reference", moves=5)


class Stay:
    def draw(self, solution, random):
        return self

    def apply(self, solution):
        solution.append(0)


@pytest.mark.parametrize("preset", ["default", "ils"])
def test_a_local_search_in_python_counts_its_own_moves(preset):
    def counting(solution, context):
        while not context.expired():
            context.count()
            tried.append(0)

    tried, parts = [], (len, lambda *_: [], [Stay()])
    result = pyges.solve(pyges.Components(*parts, local_search=counting), moves=500, preset=preset)
    assert result.priced_moves == result.evaluations + len(tried) == 500
    assert not result.notes
    silent = pyges.Components(*parts, local_search=lambda solution, context: None)
    assert "counted no moves" in pyges.solve(silent, moves=100, preset=preset).notes[0]


def test_a_progress_bar_follows_the_moves():
    shares = []
    pyges.solve(
        example_mine(), preset="ggvns", moves=50_000, callback=lambda p: shares.append(p.fraction)
    )
    assert shares == sorted(shares)
    assert shares[0] < 0.5 < shares[-1]


def test_a_checkpoint_keeps_a_budget_of_moves(tmp_path):
    options = {"moves": 300, "seed": 1, "checkpoint": tmp_path / "kept.json"}
    pyges.minimize(sum, pyges.Real(0, 1, 5), callback=lambda p: p.evaluations > 100, **options)
    assert pyges.minimize(sum, pyges.Real(0, 1, 5), **options).priced_moves == 300
