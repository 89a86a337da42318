import math

import numpy as np
import pytest

from pyges import InputError
from pyges.analysis import improvement, normalize, summarize

# The paper's Table 4: the mean and best of GGVNS, those of GES, then imp^b and imp^d.
TABLE_4 = [
    (230.12, 230.12, 228.50, 228.12, 0.87, 0.70),
    (256.56, 256.37, 256.43, 256.37, 0.00, 0.05),
    (164064.68, 164039.12, 164044.68, 164031.28, 0.00, 0.01),
    (164153.92, 164099.66, 164097.61, 164057.04, 0.03, 0.03),
    (228.09, 228.09, 227.21, 226.66, 0.63, 0.39),
    (237.97, 236.58, 237.07, 236.58, 0.00, 0.38),
    (164021.89, 164021.38, 164020.24, 164018.22, 0.00, 0.00),
    (164027.29, 164023.73, 164022.38, 164020.26, 0.00, 0.00),
]


@pytest.mark.parametrize("row", TABLE_4)
def test_improvements_are_the_papers(row):
    old_mean, old_best, mean, best, imp_b, imp_d = row
    assert round(improvement(best, old_best), 2) == imp_b
    assert round(improvement(mean, old_mean), 2) == imp_d


def test_an_improvement_is_positive_whatever_the_sense_and_sign():
    assert improvement(110, 100, maximize=True) == 10
    assert improvement(-110, -100) == 10
    assert improvement(0, 0) == 0
    assert math.isnan(improvement(1, 0))
    assert math.isnan(improvement(-math.inf, 1))


def test_a_summary_counts_invalid_runs_and_leaves_them_out():
    values = [2, 4, 9, None, -math.inf]
    assert summarize(values) == (5, 3, 2, 5, 4, 9, pytest.approx(math.sqrt(13)))
    assert summarize(values, maximize=True)[2:6] == (9, 5, 4, 2)


def test_too_few_runs_give_nan_and_equal_ones_no_spread():
    assert math.isnan(summarize([1]).std)
    assert math.isnan(summarize([math.nan]).best)
    assert summarize([164020.26] * 30)[3:] == (164020.26, 164020.26, 164020.26, 0)


def test_normalizing_ignores_a_constant_and_rounding():
    values = [1, 3, 2, 164001, 164003, math.inf, 0.3, 0.1 + 0.2, math.nan]
    expected = [0, 1, 0.5, 0, 1, math.nan, 0, 0, math.nan]
    np.testing.assert_equal(normalize(values, "aaabbbccd"), expected)
    assert normalize([1, 3], "aa", maximize=True).tolist() == [1, 0]


@pytest.mark.parametrize(("values", "blocks"), [(["x"], "a"), ([[1]], "a"), ([1], "ab"), ([1], 1)])
def test_misshapen_input_is_refused(values, blocks):
    with pytest.raises(InputError):
        normalize(values, blocks)
