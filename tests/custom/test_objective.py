import os
import signal
import traceback
from itertools import count, pairwise

import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

SPACES = [
    pyges.Permutation(12),
    pyges.Partition(9, 3),
    pyges.Binary(20),
    pyges.Integer([-3, 0, 5, 7, -100], [3, 1, 5, 1000, 100]),
    pyges.Real(-2, [1, 2, 3, -2]),
]
every_space = pytest.mark.parametrize("space", SPACES, ids=repr)
every_preset = pytest.mark.parametrize("preset", ["default", "paper"])
either_way = pytest.mark.parametrize("batch", [False, True])


def wavy(x):
    return np.sin(x * np.arange(1, x.shape[-1] + 1)).sum(axis=-1)


def circle(n):
    angles = np.random.default_rng(0).permutation(n) * 2 * np.pi / n
    points = np.exp(1j * angles)
    distance = abs(points[:, None] - points)
    return lambda x: distance[x, np.roll(x, 1, axis=-1)].sum(axis=-1), 2 * n * np.sin(np.pi / n)


@every_space
@every_preset
@either_way
def test_every_call_gets_a_member_of_the_space_and_is_counted(space, preset, batch):
    seen = []

    def cost(x):
        assert x.dtype == space.dtype
        seen.extend(np.atleast_2d(x))
        return wavy(x)

    result = pyges.minimize(cost, space, batch=batch, preset=preset, evaluations=777, seed=1)
    for x in seen:
        space._checked("x", x)
    assert len(seen) == result.evaluations == 777
    assert result.stopped_by == "evaluations"
    assert result.objective == wavy(result.solution) == min(map(wavy, seen))
    assert result.history.best[-1] == result.objective


@every_space
def test_each_neighbourhood_changes_solutions_and_stays_in_the_space(space):
    for name in pyges.minimize(wavy, space, generations=0).history.neighborhoods:
        seen = []
        options = {"neighborhoods": [name], "evaluations": 200, "seed": 1}
        result = pyges.minimize(lambda x, seen=seen: seen.append(x) or 0, space, **options)
        # Swaps alone soon leave numbers with unlike bounds nothing to trade.
        assert len(seen) == 200 or (len(seen) > 1 and result.stopped_by == "stall")
        # Every offspring ties with its parent and replaces it, so a repeat is a wasted evaluation.
        assert not any(np.array_equal(a, b) for a, b in pairwise(seen)), name
        for x in seen:
            space._checked(name, x)


@every_preset
def test_moves_that_cancel_out_cost_no_evaluation(preset):
    seen = []

    def cost(x):
        seen.append(int(x[0]))
        return x[0]

    options = {"mu": 1, "generations": 3, "start": [0], "seed": 1, "preset": preset, "heat": 0}
    result = pyges.minimize(cost, pyges.Binary(1), **options)
    assert seen == [0] + [1] * (result.evaluations - 1)


@either_way
def test_points_on_a_circle_are_toured_in_order(batch):
    length, shortest = circle(30)
    options = {"target": shortest + 1e-9, "evaluations": 200_000, "seed": 1}
    result = pyges.minimize(length, pyges.Permutation(30), batch=batch, **options)
    assert result.stopped_by == "target"


def test_an_easy_target_is_met_early_in_a_large_budget():
    length, shortest = circle(30)
    options = {"target": shortest + 1e-9, "evaluations": 2_000_000, "seed": 1}
    result = pyges.minimize(length, pyges.Permutation(30), **options)
    assert result.stopped_by == "target"
    assert result.evaluations < 50_000


@pytest.mark.parametrize(
    ("space", "goal"),
    [
        (pyges.Binary(40), np.arange(40) % 2),
        (pyges.Integer(-1000, 1000, 6), [-1000, 3, 999, 0, 17, 1000]),
        (pyges.Real(-5, 5, 5), [-5, 0.1, np.pi, 2, 5]),
        (pyges.Partition(5, 3), [4, -1, -1, 0, 3, 1, 2]),
    ],
    ids=repr,
)
def test_a_hidden_array_is_found_with_a_target_alone(space, goal):
    result = pyges.minimize(lambda x: ((x - goal) ** 2).sum(), space, target=1e-16, seed=1)
    assert result.solution == pytest.approx(goal, abs=1e-8)


def test_steps_learn_the_shape_of_a_slanted_valley():
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(6, 6)))[0]
    scales = np.logspace(0, 6, 6)
    space, options = pyges.Real(-5, 5, 6), {"evaluations": 20_000, "target": 1e-9, "seed": 1}
    assert pyges.minimize(lambda x: scales @ (turn @ x) ** 2, space, **options).objective < 1e-9


def test_real_steps_follow_a_constraint():
    result = pyges.maximize(
        np.sum, pyges.Real(-2, 2, 4), violation=lambda x: x @ x - 1, evaluations=8000, seed=1
    )
    assert result.objective == pytest.approx(2, abs=1e-3)


def test_the_genes_favour_the_neighbourhood_that_pays():
    length, _ = circle(150)
    history = pyges.minimize(length, pyges.Permutation(150), evaluations=30_000, seed=1).history
    mean = dict(zip(history.neighborhoods, history.probability.mean(axis=0), strict=True))
    assert mean["reverse"] > mean["swap"]


def test_maximize_keeps_the_users_sign_everywhere():
    told = []
    result = pyges.maximize(
        np.sum, pyges.Binary(300), target=300, seed=1, lambda_=20, callback=told.append
    )
    assert (result.objective, result.maximize, result.stopped_by) == (300, True, "target")
    assert 0 < result.history.best[0] < result.history.best[-1] == 300
    assert all(progress.objective > 0 for progress in told)


@every_preset
@either_way
def test_feasible_ranks_first(preset, batch):
    weights = np.arange(1, 13)
    result = pyges.maximize(
        lambda x: 1e9 * (x @ weights),
        pyges.Binary(12),
        violation=lambda x: 1e-9 * (x @ weights - 7),
        batch=batch,
        preset=preset,
        evaluations=4000,
        seed=1,
    )
    assert (result.feasible, result.objective) == (True, 7e9)


def test_with_nothing_feasible_the_least_violation_is_reported():
    options = {"violation": lambda x: 2 + x.sum(), "generations": 5, "seed": 1}
    result = pyges.maximize(np.sum, pyges.Binary(8), **options)
    assert (result.feasible, result.objective) == (False, 0)
    assert result.broken == ["The violation is 2, and must be 0 or less."]


def test_an_infinite_cost_rules_a_solution_out():
    def cost(x):
        return np.inf if x[:3].any() else -x.sum()

    assert pyges.minimize(cost, pyges.Binary(9), generations=20, seed=1).objective == -6


@every_space
@either_way
def test_keeping_or_altering_the_argument_changes_nothing(space, batch):
    kept = []

    def vandal(x):
        value = wavy(x)
        x[...] = 99
        kept.append(x)
        return value

    options = {"batch": batch, "evaluations": 600, "seed": 1}
    clean = pyges.minimize(wavy, space, violation=lambda x: x[..., 0] - 50, **options)
    result = pyges.minimize(vandal, space, violation=lambda x: x[..., 0] - 50, **options)
    assert np.array_equal(result.solution, clean.solution)
    assert all((x == 99).all() for x in kept)


@every_space
def test_a_start_is_never_lost_however_it_is_given(space, tmp_path):
    good = pyges.minimize(wavy, space, evaluations=3000, seed=1)
    good.save(tmp_path / "good.json")
    for start in (good, good.solution, good.solution.tolist(), tmp_path / "good.json"):
        assert pyges.minimize(wavy, space, start=start, evaluations=9).objective <= good.objective
    assert pyges.Objective(wavy, space).assess(good.solution).objective == good.objective


def test_the_best_of_a_constructors_solutions_starts_the_walk():
    def constructor(gamma, random):
        gammas.append(gamma)
        return [round(100 * gamma)]

    gammas = []
    options = {"constructor": constructor, "generations": 0, "seed": 1}
    result = pyges.minimize(np.sum, pyges.Integer(0, 100, 1), **options)
    assert len(gammas) > 1
    assert result.objective == round(100 * min(gammas))


@pytest.mark.parametrize(
    "space",
    [pyges.Permutation(1), pyges.Partition(1, 1), pyges.Integer(4, 4, 3), pyges.Real(1, 1, 2)],
    ids=repr,
)
@every_preset
def test_a_space_of_one_solution_does_not_wait_for_ever(space, preset):
    assert pyges.minimize(wavy, space, evaluations=10**9, preset=preset, lambda_=5, mu=1).feasible


@every_preset
@either_way
@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt, StopIteration])
def test_an_exception_arrives_unchanged_with_the_best_so_far(preset, batch, kind):
    error, values = kind("boom"), []

    def failing(x):
        if len(values) > 300:
            raise error
        values.extend(np.atleast_1d(wavy(x)))
        return wavy(x)

    with pytest.raises(kind) as caught:
        pyges.minimize(failing, SPACES[0], batch=batch, preset=preset, seed=1)
    assert caught.value is error
    assert traceback.extract_tb(caught.tb)[-1].name == "failing"
    best = pyges.best_so_far(error)
    assert (best.objective, best.stopped_by) == (min(values), "error")
    assert wavy(best.solution) == best.objective


@pytest.mark.parametrize("good_calls", [0, 5])
def test_an_exception_in_the_first_population(good_calls):
    calls = count()
    with pytest.raises(ZeroDivisionError) as caught:
        pyges.minimize(lambda x: 1 / (good_calls - next(calls)), SPACES[0], preset="paper")
    best = pyges.best_so_far(caught.value)
    assert best.objective == 0.2 if good_calls else best is None


def test_a_callbacks_exception_keeps_the_best_too():
    with pytest.raises(ZeroDivisionError) as caught:
        pyges.minimize(wavy, SPACES[0], callback=lambda progress: 1 / 0)
    assert pyges.best_so_far(caught.value).generations <= 1


@every_preset
@either_way
def test_ctrl_c_ends_the_search_with_a_result(preset, batch):
    calls = count()

    def cost(x):
        if next(calls) == 3:
            os.kill(os.getpid(), signal.SIGINT)
        return wavy(x)

    result = pyges.minimize(cost, SPACES[0], batch=batch, preset=preset, time=1000)
    assert result.stopped_by == "interrupt"


@pytest.mark.parametrize(
    ("cost", "options", "message"),
    [
        (lambda x: np.nan, {}, r"the cost is NaN for the solution \[\d, \d, \d\]"),
        (np.sum, {"violation": lambda x: np.nan}, "the violation is NaN"),
        (lambda x: None, {}, "the cost returned None, but must return a number"),
        (lambda x: "1", {}, "the cost returned '1'"),
        (lambda x: 1j, {}, "the cost returned 1j"),
        (lambda x: x, {}, r"the cost returned the shape \(3,\)"),
        (lambda x: x[:, 0] * np.nan, {"batch": True}, "the cost is NaN"),
        (lambda x: x, {"compile": True}, r"the cost returned the shape \(3,\)"),
        (lambda x: x.T, {"batch": True}, r"the shape \(3, 1\) for a batch of shape \(1, 3\)"),
        (np.sum, {"batch": True}, "must return a number for each row"),
        (lambda x: [0], {"batch": True}, r"the shape \(1,\) for a batch"),
        (7, {}, "cost is 7, but must be a function"),
        (np.sum, {"constructor": lambda *_: [0, 0, 1]}, r"constructor's solution\[1\]: expected"),
        (np.sum, {"backend": "reference"}, "covers only the paper's"),
        (np.sum, {"evaluations": 0}, "evaluations is 0"),
    ],
)
def test_a_bad_function_gets_a_clear_error(cost, options, message):
    with pytest.raises(pyges.InputError, match=message):
        pyges.minimize(cost, pyges.Permutation(3), generations=2, **options)


@pytest.mark.parametrize("wrap", [int, np.float32, np.int8, np.array, lambda v: np.array([v])])
def test_any_kind_of_number_will_do(wrap):
    result = pyges.minimize(lambda x: wrap(-x.sum()), pyges.Binary(4), generations=2, seed=1)
    assert result.objective == -4


def test_a_population_replaces_the_walk():
    result = pyges.minimize(wavy, SPACES[0], mu=5, lambda_=10, generations=3)
    assert (result.config["brood"], result.config["heat"], result.offspring) == (None, 0, 30)


@every_space
def test_a_results_configuration_repeats_it(space, tmp_path):
    result = pyges.maximize(wavy, space, evaluations=500)
    result.save(tmp_path / "result.json")
    result.save(tmp_path / "result.csv")
    stored = pyges.load(tmp_path / "result.json")
    again = pyges.maximize(wavy, space, config=stored.config)
    assert again.solution.tolist() == stored.solution
    assert (stored.maximize, stored.evaluations) == (True, 500)


def test_a_search_may_run_inside_a_cost():
    def cost(x):
        return x.sum() + pyges.minimize(np.sum, pyges.Binary(2), target=0).objective

    assert pyges.minimize(cost, pyges.Binary(4), target=0, seed=1).objective == 0


def test_too_large_a_population_is_refused_before_it_is_built():
    with pytest.raises(pyges.InputError, match="lower mu and lambda"):
        pyges.minimize(np.sum, pyges.Binary(100_000), mu=100_000)
