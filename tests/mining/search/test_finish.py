import math
from collections import Counter

import numpy as np
import pytest

import pyges
from pyges.ges.random import Random
from pyges.mining import Goal, Mine
from pyges.mining.data.plan import Plan
from tests.mines import real_mine

pytestmark = pytest.mark.native


def pits_served(solution):
    return Counter(truck for trips in solution["trips"].values() for truck in trips)


@pytest.mark.parametrize("seed", range(5))
def test_each_truck_keeps_to_one_pit_where_that_costs_nothing(seed):
    mine = Mine(
        ore=Goal(goal=2000),
        hours=8,
        trip_minutes=[12, 15, 20],
        shovel_maximum=[1000, 800, 600],
        capacity=[50] * 12,
    )
    served = pits_served(pyges.solve(mine, generations=2, seed=seed).solution)
    assert list(served.values()) == [1] * 10


def test_trucks_of_two_sizes_trade_equal_tonnes_to_keep_to_one_pit():
    mine = Mine(
        ore=Goal(goal=400),
        blend=[Goal(goal=0.5)],
        grades=[[0.4], [0.6]],
        trip_minutes=[15, 15],
        shovel_maximum=[500] * 2,
        capacity=[50, 100],
        utilisation=[1, 0.5],
    )
    mixed = Plan(np.array([0, 1]), np.array([[2, 1], [2, 1]]))
    plan = mine.native().dispatch(mixed, None, 2000, math.inf, 1)
    assert sorted(plan.trips.tolist()) == [[0, 2], [4, 0]]


@pytest.mark.parametrize("seed", range(30))
def test_dispatching_makes_no_plan_worse(seed):
    mine, random = real_mine(seed), Random(seed)
    plan = mine.constructive().construct(1, random)
    before, after = (
        mine.assess(one) for one in (plan, mine.native().dispatch(plan, None, 2000, math.inf, seed))
    )
    assert after.objective <= before.objective + 1e-8
    assert after.feasible or not before.feasible


@pytest.mark.parametrize("running", [False, True])
def test_the_deltas_and_caches_of_dispatching_agree_with_full_evaluation(running):
    tested = Counter()
    for seed in range(60):
        mine, random = real_mine(seed), Random(seed)
        plan, other = (mine.constructive().construct(1, random) for _ in range(2))
        tested.update(mine.native().check_dispatch(plan, other if running else None, 200, seed))
    assert len(tested) == 5
    assert min(tested.values()) >= 100, tested
