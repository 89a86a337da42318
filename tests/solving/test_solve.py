import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pyges
from pyges.mining import example_mine
from pyges.scheduling import example_shop
from tests.mines import random_mine

pytestmark = pytest.mark.native

MINE = example_mine()
SMALL = {"preset": "paper", "mu": 5, "lambda_": 20, "seed": 1}
FROM_NOTHING = SMALL | {"mu": 1, "lambda_": 60, "start": {"shovels": {}, "trips": {}}}
backends = pytest.mark.parametrize("backend", ["native", "reference"])


def same_search(one, other):
    return (one.solution, one.moves, one.history.mean.tolist()) == (
        other.solution,
        other.moves,
        other.history.mean.tolist(),
    )


@pytest.mark.parametrize(
    "options",
    [
        {"preset": "paper", "generations": 40},
        {"preset": "ges1-vnd", "generations": 5},
        {"generations": 6, "steps": 4000, "restart": 1},
        {"stall": 2, "steps": 4000},
    ],
)
def test_the_number_of_threads_does_not_change_the_result(options):
    one, *others = (pyges.solve(MINE, seed=7, threads=n, **options) for n in (1, 2, 5))
    assert all(same_search(one, other) for other in others)
    assert not same_search(one, pyges.solve(MINE, seed=8, threads=1, **options))


@pytest.mark.parametrize(
    "settings",
    [
        {"order_rate": 0.3},
        {"adapt": False},
        {"feasible_first": True},
        {"sigma_real": 0.1, "sigma_binomial": 0.2},
        {"insist": True, "neighborhoods": ["TT", "TO"]},
        {"nap": {"NT": 3, "SS": 1}},
        {"restart": 3},
        {"restart": 4, "stall": 9},
        {"mu": 2, "lambda_": 2, "generations": 2300},
    ],
)
def test_backends_agree_on_every_setting(settings):
    mine, options = random_mine(3, exact=True), SMALL | {"generations": 40} | settings
    native, reference = (pyges.solve(mine, backend=b, **options) for b in ("native", "reference"))
    assert (native.solution, native.moves) == (reference.solution, reference.moves)
    assert native.history.generation.tolist() == reference.history.generation.tolist()
    np.testing.assert_allclose(native.history.intensity, reference.history.intensity)


@backends
def test_generations_stop_the_search(backend):
    result = pyges.solve(MINE, generations=7, backend=backend, **SMALL)
    assert (result.stopped_by, result.generations, result.offspring) == ("generations", 7, 140)
    assert result.history.generation.tolist() == list(range(8))


@backends
def test_a_target_stops_the_search_as_soon_as_it_is_met(backend):
    options = FROM_NOTHING | {"backend": backend}
    target = pyges.solve(MINE, generations=30, **options).objective + 1e-6
    result = pyges.solve(MINE, target=target, **options)
    earlier = pyges.solve(MINE, generations=result.generations - 1, **options)
    assert result.stopped_by == "target"
    assert result.objective <= target
    assert earlier.objective > target or not earlier.feasible


@backends
@pytest.mark.parametrize("restart", [None, 3])
def test_a_stall_counts_from_the_last_improvement_over_all_restarts(backend, restart):
    def note(now):  # a slow generation has further reports, which already know its offspring
        seen.setdefault(now.generation, now.objective)

    seen = {}
    result = pyges.solve(
        MINE,
        stall=10,
        restart=restart,
        backend=backend,
        callback=note,
        **FROM_NOTHING,
    )
    assert result.stopped_by == "stall"
    # A restart may find the best between the reports of two generations.
    assert seen[result.generations - 9] == pytest.approx(result.objective)
    assert seen.get(result.generations - 11) != pytest.approx(result.objective)


@backends
def test_time_stops_the_search_within_a_generation(backend):
    options = {"preset": "ges2-vnd", "lambda_": 100_000, "kappa": 100_000, "backend": backend}
    result = pyges.solve(random_mine(1), time=0.02, seed=1, **options)
    assert (result.stopped_by, result.generations) == ("time", 0)
    assert 0 < result.construction_seconds < result.seconds


@backends
def test_a_callback_hears_of_every_generation_and_can_stop_the_search(backend):
    heard = []

    def callback(progress):
        heard.append(progress)
        return progress.generation == 5

    result = pyges.solve(MINE, generations=50, backend=backend, callback=callback, **SMALL)
    assert (result.stopped_by, result.generations) == ("callback", 5)
    assert {progress.generation for progress in heard} >= {1, 2, 3, 4, 5}
    assert (heard[-1].objective, heard[-1].fraction) == pytest.approx((result.objective, 0.1))


@pytest.mark.parametrize("threads", [1, 3])
def test_a_callback_can_stop_an_endless_local_search(threads):
    options = {"generations": 1, "steps": 10**14, "threads": threads, "seed": 1}
    result = pyges.solve(MINE, callback=lambda _: True, **options)
    assert (result.stopped_by, result.generations) == ("callback", 0)


@backends
def test_an_exception_in_a_callback_reaches_the_caller(backend):
    with pytest.raises(ZeroDivisionError):
        pyges.solve(MINE, generations=5, backend=backend, callback=lambda _: 1 / 0, **SMALL)


def test_an_exception_in_a_callback_ends_the_other_threads_too():
    with pytest.raises(ZeroDivisionError):
        pyges.solve(MINE, generations=1, steps=10**14, threads=3, callback=lambda _: 1 / 0)


@backends
def test_ctrl_c_keeps_the_best_so_far_and_restores_the_handler(backend):
    def press(progress):
        if progress.generation == 3:
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    result = pyges.solve(MINE, target=-1, backend=backend, callback=press, **SMALL)
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler
    assert result.stopped_by == "interrupt"
    assert result.solution == pyges.solve(MINE, generations=3, backend=backend, **SMALL).solution


@backends
def test_a_warm_start_is_never_made_worse(backend, tmp_path):
    good = pyges.solve(MINE, generations=2, steps=20_000, seed=1)
    good.save(tmp_path / "good.json")
    for start in (good, good.solution, tmp_path / "good.json"):
        options = SMALL | {"selection": "comma", "restart": 2, "backend": backend}
        result = pyges.solve(MINE, generations=6, start=start, **options)
        assert result.feasible
        assert result.objective <= good.objective


def test_restarts_add_up_their_counts_and_follow_one_another():
    result = pyges.solve(MINE, generations=300, restart=2, **SMALL)
    assert (result.generations, result.offspring) == (300, 6000)
    assert result.history.generation.tolist() == list(range(301))
    assert (np.diff(result.history.best) > 0).any()


@pytest.mark.parametrize("restart", [None, 200])
def test_a_long_history_is_thinned_but_keeps_both_ends(restart):
    result = pyges.solve(MINE, generations=9001, restart=restart, **SMALL | {"lambda_": 2})
    generations = result.history.generation
    assert 400 < len(generations) <= 1001
    assert (generations[0], generations[-1]) == (0, 9001)
    assert 0 < np.diff(generations).min() <= np.diff(generations).max() < 60


def test_a_fresh_seed_and_the_stored_configuration_repeat_the_search():
    first = pyges.solve(MINE, generations=2, steps=2000)
    assert same_search(first, pyges.solve(MINE, config=first.config))
    assert pyges.solve(MINE, generations=0).seed != first.seed


def test_searches_in_two_python_threads_do_not_disturb_each_other():
    def search(seed):
        return pyges.solve(MINE, generations=3, steps=5000, seed=seed)

    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(search, [1, 2]))
    assert all(same_search(result, search(result.seed)) for result in together)


def run_python(code, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=os.environ | environment, text=True)


def test_the_portable_code_searches_as_the_vector_code_does():
    code = (
        "import pyges; from tests.mines import random_mine; "
        "mine = random_mine(3, exact=True); "
        "print(pyges.solve(mine, preset='ges2', generations=30, seed=1).solution)"
    )
    assert run_python(code, PYGES_SIMD="off") == run_python(code)


def test_prove_is_refused_where_there_is_no_exact_method():
    with pytest.raises(pyges.InputError, match="prove needs compile=True"):
        pyges.minimize(sum, pyges.Binary(4), generations=1, prove=1)
    with pytest.raises(pyges.InputError, match="this problem has no exact method"):
        pyges.solve(example_shop(), generations=1, prove=1)
