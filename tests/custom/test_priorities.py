"""A cost that is a tuple, compared from the left."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pyges
from pyges.ges.parameters import TEXTBOOK
from pyges.report import write_report

pytestmark = pytest.mark.native

A, B, C = np.random.default_rng(0).integers(-3, 4, (3, 15))
WEIGHT = np.random.default_rng(1).integers(1, 9, 15)
EVERY = np.array(list(itertools.product((0, 1), repeat=15)))
SPACE = pyges.Binary(15)


def cost(x):
    """No weighted sum of doubles could rank these: the first is tiny, and the second huge."""
    return abs(x @ A - 2) * 2.0**-40, abs(x @ B + 1) * 2.0**40, x @ C


def excess(x):
    return x @ WEIGHT - 25


def best(pick=min):
    return list(pick(zip(*cost(EVERY[excess(EVERY) <= 0]), strict=True)))


@pytest.mark.parametrize(
    "how",
    [{}, {"compile": True}, {"preset": "paper"}, *({"preset": name} for name in TEXTBOOK)],
    ids=str,
)
def test_the_tuple_is_compared_from_the_left(how):
    result = pyges.minimize(cost, SPACE, violation=excess, evaluations=40_000, seed=1, **how)
    assert result.feasible
    assert result.objectives == list(cost(result.solution)) == best()
    assert result.objective == result.objectives[0]


def test_the_highest_tuple_is_found_too():
    result = pyges.maximize(cost, SPACE, violation=excess, evaluations=24_000, seed=1)
    assert result.objectives == best(max)


def test_numba_takes_a_tuple():
    def looped(x):
        k = 0
        while k < 15 and x[k] == 0:
            k += 1
        return -min(k, 4), (x * C).sum()

    result = pyges.minimize(looped, SPACE, compile=True, evaluations=60_000, seed=1)
    assert "Numba" in result.notes[0]
    assert result.objectives == [-4, np.minimum(C[4:], 0).sum()]


def test_with_violation_true_the_tuple_comes_first():
    options = {"violation": True, "evaluations": 24_000, "seed": 1}
    assert pyges.minimize(lambda x: (cost(x), excess(x)), SPACE, **options).objectives == best()


def test_a_batch_has_a_row_for_each_solution():
    options = {"batch": True, "evaluations": 24_000, "seed": 1}
    rows = pyges.minimize(lambda x: np.column_stack(cost(x)), SPACE, violation=excess, **options)
    assert rows.objectives == best()
    with pytest.raises(pyges.InputError, match=r"np\.column_stack"):
        pyges.minimize(cost, SPACE, **options)


def test_workers_take_a_tuple():
    with ThreadPoolExecutor(2) as pool:
        result = pyges.minimize(cost, SPACE, workers=pool, evaluations=300, seed=1)
    assert (result.objectives, result.evaluations) == (list(cost(result.solution)), 300)


@pytest.mark.parametrize("budget", [2, 3, 500])
def test_every_call_is_counted_and_none_is_lost(budget):
    def logged(x):
        seen.append(cost(x))
        return seen[-1]

    seen = []
    result = pyges.minimize(logged, SPACE, evaluations=budget, seed=1)
    assert len(seen) == result.evaluations == budget
    assert result.objectives == list(min(seen[1:]))


def test_a_tiny_space_is_searched_once():
    result = pyges.minimize(lambda x: (x[0], -x.sum()), pyges.Binary(6), seed=1)
    assert (result.stopped_by, result.objectives, result.evaluations) == ("exhausted", [0, -5], 65)


def test_callbacks_and_the_history_show_the_first_objective():
    shown = []
    result = pyges.maximize(
        lambda x: (x @ A, 1000 + x @ B),
        SPACE,
        evaluations=3000,
        seed=1,
        callback=lambda progress: shown.append(progress.objective),
    )
    for values in (shown, result.history.best.tolist()):
        assert values == sorted(values)
        assert values[-1] == result.objective == np.maximum(A, 0).sum()


def test_a_target_is_for_the_first_objective():
    result = pyges.minimize(lambda x: (x.sum(), x @ A), SPACE, target=2, seed=1)
    assert (result.stopped_by, result.objective <= 2) == ("target", True)


def test_a_start_is_never_made_worse():
    start = pyges.minimize(cost, SPACE, evaluations=3000, seed=1)
    assert pyges.minimize(cost, SPACE, start=start, evaluations=9).objectives <= start.objectives


def test_an_infeasible_result_names_what_it_breaks():
    result = pyges.minimize(cost, SPACE, violation=lambda x: {"few": 17 - x.sum()}, evaluations=900)
    assert (result.feasible, result.broken) == (False, ["few is 2, and must be 0 or less."])


def test_the_whole_tuple_is_shown_stored_and_checked(tmp_path):
    problem = pyges.Objective(lambda x: (x.sum(), 0.5 + x[0]), SPACE)
    result = pyges.solve(problem, evaluations=900, seed=1)
    assert "in order of priority, are 0, 0.5." in str(result)
    result.save(tmp_path / "result.json")
    assert pyges.load(tmp_path / "result.json").objectives == [0, 0.5]
    assert pyges.check(problem, [1] * 15).objectives == [15, 1.5]
    write_report(result, tmp_path / "page.html")
    assert "are 0, 0.5." in (tmp_path / "page.html").read_text("utf-8")


def test_a_failure_in_a_later_run_keeps_the_best_so_far():
    def failing(x):
        seen.append(cost(x))
        return 1 / 0 if len(seen) == 700 else seen[-1]

    seen = []
    with pytest.raises(ZeroDivisionError) as caught:
        pyges.minimize(failing, SPACE, evaluations=1000, seed=1)
    assert pyges.best_so_far(caught.value).objectives == list(min(seen[1:-1]))


@pytest.mark.parametrize(("first", "later"), [((1, 2), (1, 2, 3)), ((1, 2), 1), (1, (1, 2))])
@pytest.mark.parametrize("calls", [1, 20])
def test_costs_of_unlike_lengths_are_refused(first, later, calls):
    answers = itertools.chain([first] * calls, itertools.repeat(later))
    with pytest.raises(pyges.InputError, match="must return as many for each"):
        pyges.minimize(lambda x: next(answers), SPACE, evaluations=100)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"noisy": True}, "a search with noisy cannot take"),
        ({"checkpoint": "kept.json"}, "a search with a checkpoint cannot take"),
        ({"compile": True, "prove": 1}, "prove cannot take"),
    ],
)
def test_a_search_that_cannot_take_a_tuple_says_so(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(pyges.InputError, match=message):
        pyges.minimize(cost, SPACE, evaluations=100, **options)


def test_an_optimizer_and_components_refuse_a_tuple():
    optimizer = pyges.Optimizer(SPACE)
    with pytest.raises(pyges.InputError, match="not a tuple"):
        optimizer.tell(optimizer.ask(1), [(1, 2)])
    moves = type("Moves", (), {"draw": lambda *_: None})()
    with pytest.raises(pyges.InputError, match="only minimize, maximize and pareto take a tuple"):
        pyges.solve(pyges.Components(lambda x: (1, 2), lambda *_: [], [moves]), evaluations=5)


@pytest.mark.parametrize("compile", [False, True])
def test_an_array_is_still_a_sum_that_was_forgotten(compile):
    with pytest.raises(pyges.InputError, match="must return a number"):
        pyges.minimize(lambda x: x * A, SPACE, evaluations=100, compile=compile)


def test_nan_in_any_entry_is_refused():
    with pytest.raises(pyges.InputError, match="the cost is NaN"):
        pyges.minimize(lambda x: (1, np.nan), SPACE, evaluations=100)


def test_a_batch_that_may_lack_its_sum_gets_a_note():
    result = pyges.minimize(lambda x: x**2, pyges.Real(-1, 1, 5), batch=True, evaluations=100)
    assert "sum them along axis 1" in result.notes[0]
