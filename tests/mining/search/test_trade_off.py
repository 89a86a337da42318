import itertools
import math

import numpy as np
import pytest

import pyges
from pyges.mining import example_mine, example_shift
from tests.mines import changed, least_cost, tiny_mine

pytestmark = pytest.mark.native


def true_front(mine):
    trucks, front = np.flatnonzero(mine.truck_in_service), []
    for size in range(len(trucks) + 1):
        fleets = (
            np.isin(range(len(mine.capacity)), one) for one in itertools.combinations(trucks, size)
        )
        least = min(
            least_cost(changed(mine, truck_weight=0, truck_in_service=fleet)) for fleet in fleets
        )
        if least < (front[-1][1] - 1e-6 if front else math.inf):
            front.append([size, least])
    return np.reshape(front, (-1, 2))


@pytest.mark.parametrize("seed", range(8))
def test_a_tiny_mines_front_is_that_of_brute_force(seed):
    front = pyges.pareto(tiny_mine(seed), generations=60, seed=1)
    np.testing.assert_allclose(front.objectives, true_front(tiny_mine(seed)), atol=1e-6)
    assert front.feasible or front.broken


@pytest.mark.parametrize("mine", [example_mine(), example_shift()], ids=str)
def test_each_plan_is_what_the_front_says(mine):
    front = pyges.pareto(mine, moves=150_000, seed=1)
    assert len(front) > 2
    unweighted = changed(mine, truck_weight=0)
    for plan, (trucks, distance) in zip(front.solutions, front.objectives, strict=True):
        found = pyges.check(unweighted, plan)
        assert (found.feasible, found.objective) == (True, pytest.approx(distance))
        assert f"with {trucks:.0f} of" in found.headline
    assert (np.diff(front.objectives, axis=0) * [1, -1] > 0).all()


def test_a_mine_that_no_plan_suits_has_an_empty_front():
    mine = changed(example_mine(), ore=pyges.Goal(10**6, 10**6, 10**7))
    front = pyges.pareto(mine, generations=3, seed=1)
    assert not front.solutions
    assert "ore" in front.broken[0].lower()
