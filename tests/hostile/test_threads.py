"""Work in one Python thread does not disturb work in another."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import threadpool_info

import pyges
from pyges.forecasting import example_load
from pyges.mining import example_mine
from pyges.scheduling import example_shop

pytestmark = pytest.mark.native

LOAD = example_load().values[:300]
PATIENCE = 120  # seconds, so that a failure does not hang


def fit(**options):
    brief = {"generations": 2, "columns": 20, "steps": 20, "seed": 1, "threads": 1}
    return pyges.Forecaster(**brief | options).fit(LOAD).predict().tolist()


def blas_threads():
    return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}


def test_a_forecaster_that_ends_leaves_the_limit_on_blas_to_the_other():
    first_began, second_began, seen = threading.Event(), threading.Event(), []

    def hold_first(_):
        first_began.set()
        assert second_began.wait(PATIENCE)

    def outlast_first(_):
        second_began.set()
        first.result(PATIENCE)
        seen.append(blas_threads())

    if max(usual := blas_threads(), default=1) == 1:
        pytest.skip("BLAS has one thread already")
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(fit, callback=hold_first)
        assert first_began.wait(PATIENCE)
        second = fit(callback=outlast_first, seed=2)
        assert seen[0] == seen[-1] == {1}
        assert blas_threads() == usual
    assert (first.result(), second) == (fit(), fit(seed=2))


@pytest.mark.parametrize("example", [example_mine, example_shop])
def test_two_searches_of_one_problem_in_step_give_what_they_give_alone(example):
    problem, together = example(), threading.Barrier(2, timeout=PATIENCE)

    def search(seed, meet=together.wait):
        waiting = [meet]

        def callback(_):
            while waiting:
                waiting.pop()()

        options = {"generations": 4, "steps": 2000, "threads": 2, "callback": callback}
        result = pyges.solve(problem, seed=seed, **options)
        return result.solution, result.moves

    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(search, [1, 2]))
    assert results == [search(seed, meet=lambda: None) for seed in (1, 2)]
