import numpy as np
import pytest

import pyges
from tests.shops import KINDS, random_shop

# Only the short ones are marked `native`, since the sanitizers slow a search many times over.


def unrelated(jobs, machines, decimals=0, longest=99):
    rng = np.random.default_rng(1)

    def times(*shape):
        return rng.uniform(1, longest, shape).round(decimals)

    return pyges.Shop(
        times(jobs, machines),
        setup=times(machines, jobs, jobs),
        initial_setup=times(jobs, machines),
    )


@pytest.mark.parametrize("decimals", [0, 2])
def test_it_beats_annealing_with_three_times_the_moves(decimals):
    shop = unrelated(60, 10, decimals)
    both = pyges.solve(shop, generations=10, seed=1)
    alone = pyges.solve(shop, generations=30, seed=1, local_search="annealing")
    assert both.config["local_search"] == "partitioning"
    assert both.objective < alone.objective
    assert pyges.check(shop, both.solution).objective == both.objective


@pytest.mark.native
@pytest.mark.parametrize("longest", [99, 5000, 10**7], ids=["one byte", "two bytes", "doubles"])
def test_it_assembles_a_schedule_with_setups_of_every_width(longest):
    shop = unrelated(30, 6, longest=longest)
    result = pyges.solve(shop, generations=5, steps=10_000, seed=1, threads=1)
    assert result.evaluations > 1 + result.offspring
    assert pyges.check(shop, result.solution).objective == result.objective


@pytest.mark.native
def test_threads_do_not_change_its_result():
    shop, options = unrelated(30, 6), {"generations": 8, "steps": 10_000, "seed": 1}
    one, three = (pyges.solve(shop, threads=n, **options) for n in (1, 3))
    assert one.solution == three.solution
    # Beyond those of the offspring and the first schedule, so that some were assembled.
    assert one.evaluations == three.evaluations > 1 + one.offspring


@pytest.mark.native
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_it_gives_a_whole_schedule_on_any_shop(seed, kind):
    shop = random_shop(seed, kind, longest=[60, 2, 500.5][seed % 3])
    options = {"generations": 6, "steps": 5000, "seed": 1, "threads": 1}
    result = pyges.solve(shop, local_search="partitioning", **options)
    judged = pyges.check(shop, result.solution)
    assert judged.feasible
    assert judged.objective == result.objective
    assert result.objective <= pyges.solve(shop, local_search="annealing", **options).objective


def test_it_keeps_to_a_limit_on_evaluations():
    for limit in range(5, 12):
        result = pyges.solve(unrelated(40, 10), evaluations=limit, steps=30_000, seed=1)
        assert result.evaluations == limit


@pytest.mark.parametrize(
    "shop",
    [
        unrelated(60, 2),
        random_shop(1, "none", jobs=30, machines=5),
        random_shop(1, "families", jobs=30, machines=5),
        pyges.Shop(np.arange(1, 31)[:, None] * np.ones(5), setup=np.arange(900).reshape(30, 30)),
    ],
    ids=["long sequences", "no setups", "families", "identical machines"],
)
def test_the_default_leaves_it_out_where_columns_are_too_many(shop):
    assert pyges.solve(shop, generations=0).config["local_search"] == "annealing"
