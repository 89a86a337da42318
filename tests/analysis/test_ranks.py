import math

import numpy as np
import pytest
from scipy import stats

from pyges import InputError
from pyges.analysis import holm, rank_tests


def test_holm_steps_down():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.6, 0.9]).tolist() == [1, 1]


@pytest.mark.parametrize("count", [12, 80])
def test_p_values_agree_with_scipy(count):
    first, second = np.random.default_rng(1).normal([[0], [0.5]], size=(2, count))
    [test] = rank_tests({"a": first, "b": second})
    assert test.p == pytest.approx(stats.wilcoxon(first, second).pvalue)


def test_equal_ranks_get_an_exact_p_value():
    # Six wins and a loss of one size are a sign test.
    [test] = rank_tests({"a": [0] * 8, "b": [1, 1, 1, 1, 1, 1, -1, 0]})
    assert test[2:7] == (6, 1, 1, pytest.approx(5 / 7), 2 * (1 + 7) / 2**7)


def test_every_pair_is_tested_and_corrected():
    tests = rank_tests({"a": [1] * 6, "b": [2] * 6, "c": [2] * 6}, maximize=True)
    assert [(test.first, test.second, test.effect, test.adjusted_p) for test in tests] == [
        ("a", "b", -1, 3 / 32),
        ("a", "c", -1, 3 / 32),
        ("b", "c", 0, 1),
    ]
    assert rank_tests({"a": [1]}) == []


def test_an_invalid_run_loses_and_a_missing_one_is_left_out():
    first = np.ma.array([math.nan, -math.inf, 1, 0], mask=[0, 0, 0, 1])
    [test] = rank_tests({"a": first, "b": [1e9, math.nan, 500, 5]})
    assert test[2:6] == (1, 1, 1, pytest.approx(-1 / 3))


def test_samples_of_different_lengths_are_refused():
    with pytest.raises(InputError, match="'b' must have an entry for each of 2"):
        rank_tests({"a": [1, 2], "b": [1]})
