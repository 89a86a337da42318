import math

import numpy as np
import pytest

from pyges import InputError
from pyges.analysis import probability_faster, time_to_target


def test_a_censored_run_has_no_point_but_counts():
    times, shares = time_to_target([3, 9, 1, 2], [True, False, True, True])
    assert times.tolist() == [1, 2, 3]
    assert shares.tolist() == [0.125, 0.375, 0.625]
    assert [len(part) for part in time_to_target([], [])] == [0, 0]


def test_a_tie_counts_half():
    assert probability_faster([1, 2], [1, 1], [2, 3], [1, 1]) == (0.875, 0.875, 0.875)


def test_censoring_decides_only_the_pairs_that_it_can():
    # 1 beats both; 7 loses to 4 and is undecided against 5+; 6+ loses to 4 and is undecided too.
    chance = probability_faster([1, 7, 6], [1, 1, 0], [4, 5], [1, 0])
    assert chance == pytest.approx((3 / 6, 2 / 6, 4 / 6))
    assert probability_faster([5], [1], [5], [0]) == (1, 1, 1)
    assert probability_faster([0], [1], [math.nan], [0]) == (0.5, 0, 1)
    assert math.isnan(probability_faster([], [], [1], [1]).estimate)


def test_exponential_times_give_the_closed_form():
    random = np.random.default_rng(1)
    fast, slow = random.exponential(1, 20_000), random.exponential(3, 20_000)
    chance = probability_faster(fast.clip(max=9), fast < 9, slow.clip(max=9), slow < 9)
    assert chance.estimate == pytest.approx(1 / (1 + 1 / 3), abs=0.01)


def test_a_success_needs_a_time():
    with pytest.raises(InputError, match="finite"):
        time_to_target([math.nan], [True])
