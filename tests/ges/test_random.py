from collections import Counter

import numpy as np
import pytest
from scipy import stats

from pyges.ges.random import Random, stream


def test_normal_steps_are_normal_tails_included():
    random = Random(1)
    draws = np.array([random.normal() for _ in range(200_000)])
    assert stats.kstest(draws, "norm").pvalue > 0.01
    assert np.sum(abs(draws) > 3.7) == pytest.approx(200_000 * 2 * stats.norm.sf(3.7), rel=0.5)


def test_other_gives_everything_but_the_taken_value():
    random = Random(4)
    assert {random.other(4, 2) for _ in range(200)} == {0, 1, 3}
    assert random.other(1, 0) == 0


def test_shuffle_gives_every_order_equally_often():
    random, counts = Random(5), Counter()
    for _ in range(6000):
        items = [0, 1, 2]
        random.shuffle(items)
        counts[tuple(items)] += 1
    assert len(counts) == 6
    assert stats.chisquare(list(counts.values())).pvalue > 0.01


def test_neighbouring_streams_are_unrelated():
    first = [stream(1, g, i).uniform() for g in range(100) for i in range(100)]
    assert len(set(first)) == len(first)
    assert stats.kstest(first, "uniform").pvalue > 0.01
    assert abs(np.corrcoef(first[:-1], first[1:])[0, 1]) < 0.04
