import numpy as np
import pytest

import pyges
from pyges.ges.random import Random
from pyges.mining import example_mine
from tests.mines import random_mine, real_mine

pytestmark = pytest.mark.native


def constructed(mine, seed):
    random = Random(seed)
    return mine.constructive().construct(random.uniform(), random)


@pytest.mark.parametrize("seed", range(40))
def test_deltas_caches_and_reverses_agree_with_full_evaluation(seed):
    mine = random_mine(seed)
    # The checker raises at the first move that is wrong.
    counts = [mine.native().check_moves(constructed(mine, i), 15, i) for i in range(10)]
    assert sum(sum(count.values()) for count in counts) > 0


@pytest.mark.parametrize("seed", range(60))
def test_deltas_agree_with_full_evaluation_over_a_shift(seed):
    mine = real_mine(seed)
    counts = [mine.native().check_moves(constructed(mine, i), 25, i) for i in range(6)]
    assert sum(sum(count.values()) for count in counts) > 0 or not mine.shift.fits.any()


@pytest.mark.parametrize("seed", range(30))
def test_no_neighbourhood_puts_a_shovel_where_it_may_not_work(seed):
    mine = real_mine(seed)
    walk = {"mu": 2, "lambda_": 4, "selection": "comma", "local_search": "none", "nap": 5}
    everything = list(mine.native().neighborhoods)
    result = pyges.solve(mine, generations=100, seed=seed, neighborhoods=everything, **walk)
    plan = mine.from_data(result.solution)
    assert all(mine.shift.may_work[s, pit] for s, pit in enumerate(plan.pits) if pit >= 0)
    assert not [
        sentence for sentence in result.broken if "room" in sentence or "service" in sentence
    ]


def test_the_checker_reaches_every_neighbourhood():
    mine = example_mine()
    engine = mine.native()
    counts = [engine.check_moves(constructed(mine, seed), 10, seed) for seed in range(100)]
    for name in [*engine.neighborhoods, *engine.local_searches["annealing"], "change posts"]:
        assert sum(count[name] for count in counts) >= 20, name


@pytest.mark.parametrize("seed", range(30))
def test_each_neighbourhood_makes_the_same_moves_as_the_reference(seed):
    """With one parent, one offspring and comma selection, the history is a walk's costs."""
    mine = random_mine(seed)
    for name in mine.native().neighborhoods:
        walk = {"mu": 1, "lambda_": 1, "selection": "comma", "nap": 1, "neighborhoods": [name]}
        native, reference = (
            pyges.solve(mine, preset="paper", generations=60, seed=seed, backend=backend, **walk)
            for backend in ("native", "reference")
        )
        np.testing.assert_allclose(native.history.best, reference.history.best, rtol=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_grasp_keeps_the_limits_of_trucks_and_shovels(seed):
    mine = random_mine(seed)
    pits, trips = constructed(mine, seed)
    tonnes = trips @ mine.capacity
    working = tonnes > 0
    assert len(set(pits[pits >= 0])) == min(len(mine.pit_names), len(mine.shovel_names))
    assert not trips[~mine.compatible.T].any()
    assert (mine.trip_minutes[pits] @ trips <= 60 * mine.utilisation + 1e-9).all()
    assert (tonnes <= np.minimum(mine.shovel_maximum, mine.available[pits]) + 1e-9).all()
    assert (tonnes >= mine.shovel_minimum - 1e-9)[working].all()
