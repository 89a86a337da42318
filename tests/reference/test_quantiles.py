from collections import Counter

import numpy as np
import pytest
from scipy import stats

from pyges.ges.config import Config
from pyges.ges.random import Random
from pyges.reference.individual import Genome, update_parameters
from pyges.reference.quantiles import binomial_quantile, normal_quantile


def test_normal_quantiles_are_those_of_the_normal():
    expected = stats.norm.ppf((np.arange(1024) + 0.5) / 1024)
    np.testing.assert_allclose(list(map(normal_quantile, range(1024))), expected, atol=1e-5)


@pytest.mark.parametrize(("trials", "success"), [(0, 0.5), (10, 0), (10, 0.2), (16, 0.01), (16, 1)])
def test_binomial_quantiles_have_the_binomial_chances(trials, success):
    counts = Counter(binomial_quantile(trials, success, bits) for bits in range(2**15))
    chances = stats.binom.pmf(range(trials + 1), trials, success)
    np.testing.assert_allclose([counts[k] / 2**15 for k in range(trials + 1)], chances, atol=4e-5)


@pytest.mark.parametrize("success", [0.2, 0.7])
def test_a_genes_steps_are_normal_and_binomial_with_a_fair_sign_and_unrelated(success):
    genes = 20_000
    genome = Genome([0.5] * genes, [50] * genes, [], 0.1, success)
    config = Config(sigma_real=0.1, sigma_binomial=success)
    update_parameters(genome, [100] * genes, config, Random(2))
    counts = Counter(genome.strengths)
    for step in range(-10, 11):
        share = stats.binom.pmf(abs(step), 10, success) / (2 if step else 1)
        assert counts[50 + step] / genes == pytest.approx(share, abs=0.01)
    assert stats.kstest(genome.probabilities, "norm", (0.5, 0.1)).pvalue > 0.01
    assert abs(np.corrcoef(genome.probabilities, genome.strengths)[0, 1]) < 0.03
