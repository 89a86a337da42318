import math

import numpy as np
import pytest
from scipy import stats

from pyges.analysis import anova


def test_one_way_agrees_with_scipy():
    samples = [[6, 8, 4, 5, 3, 4], [8, 12, 9, 11, 6], [13, 9, 11, 8, 7, 12]]
    found = anova(np.concatenate(samples), "a" * 6 + "b" * 5 + "c" * 6)
    assert (found.f, found.p) == pytest.approx(tuple(stats.f_oneway(*samples)))
    assert (found.df, found.df_residual) == (2, 14)
    assert found.effects["a"].mean == pytest.approx(5)


def test_two_groups_in_blocks_give_the_paired_t_test():
    first, second = [10, 205, 3001, 47], [12, 206, 3005, 48]
    found = anova(first + second, "aaaabbbb", "wxyzwxyz")
    paired = stats.ttest_rel(first, second)
    assert (found.f, found.p) == pytest.approx((paired.statistic**2, paired.pvalue))


def test_an_unbalanced_design_agrees_with_plain_least_squares():
    random = np.random.default_rng(1)
    group, block = random.integers(3, size=40), random.integers(4, size=40)
    y = group + 10 * block + random.normal(size=40)
    full = np.column_stack([np.eye(3)[group], np.eye(4)[block][:, 1:]])
    fit, [residual], *_ = np.linalg.lstsq(full, y, rcond=None)
    [without] = np.linalg.lstsq(np.eye(4)[block], y, rcond=None)[1]
    row = np.array([0, 1, 0, 0.25, 0.25, 0.25])
    error = math.sqrt(residual / 34 * row @ np.linalg.inv(full.T @ full) @ row)

    found = anova([*y, math.nan], [*group, 0], [*block, 9])
    assert found.f == pytest.approx((without - residual) / 2 / (residual / 34))
    assert found.effects[1] == pytest.approx(
        (row @ fit, *stats.t.interval(0.95, 34, row @ fit, error))
    )


def test_no_variance_is_no_difference_or_a_certain_one():
    same = anova([0.1] * 3 + [164000.7] * 3, "ababab", "xxxyyy")
    assert (same.f, same.p) == (0, 1)
    apart = anova([0.1, 0.1, 0.1, 0.7, 0.7, 0.7], "aaabbb")
    assert (apart.f, apart.p) == (math.inf, 0)


@pytest.mark.parametrize(
    ("values", "groups"), [([1, 2], "aa"), ([1, 2], "ab"), ([1], "a"), ([math.nan], "a"), ([], "")]
)
def test_too_little_data_gives_no_p_value(values, groups):
    found = anova(values, groups)
    assert math.isnan(found.p)
    assert list(found.effects) == sorted(set(groups))


def test_groups_that_share_no_block_are_not_compared():
    found = anova([1, 2, 11, 12], "aabb", "xxyy")
    assert found.df == 0
    assert math.isnan(found.effects["a"].mean)
