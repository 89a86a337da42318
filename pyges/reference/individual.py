"""Equation 3, and Algorithms 2 to 4: an individual, and how it mutates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from pyges.ges.components import Evaluation
from pyges.ges.config import Config
from pyges.ges.random import Random, fraction
from pyges.reference.components import Neighborhood
from pyges.reference.quantiles import MOST_TRIALS, binomial_quantile, normal_quantile

S = TypeVar("S")

SIGMA_STEP = 0.001
LARGEST_SIGMA = 3.0
MOST_ROUNDS = 20


@dataclass
class Genome:
    probabilities: list[float]  # P
    strengths: list[int]  # A
    order: list[int]
    sigma_real: float
    sigma_binomial: float

    def copy(self) -> Genome:
        lists = self.probabilities[:], self.strengths[:], self.order[:]
        return Genome(*lists, self.sigma_real, self.sigma_binomial)


@dataclass
class Individual(Generic[S]):
    solution: S
    genome: Genome
    evaluation: Evaluation
    changed: bool = False


def build_mutation_vectors(naps: Sequence[int], config: Config, random: Random) -> Genome:
    """Algorithm 2. Without adaptation, everyone has the middle of each range for good."""
    probabilities, strengths = [], []
    for nap in naps:
        probabilities.append(random.uniform() if config.adapt else 0.5)
        strengths.append(1 + random.below(nap) if config.adapt else (1 + nap) // 2)
    sigma_real = random.uniform() if config.sigma_real is None else config.sigma_real
    sigma_binomial = random.uniform() if config.sigma_binomial is None else config.sigma_binomial
    order = list(range(len(naps)))
    random.shuffle(order)
    return Genome(probabilities, strengths, order, sigma_real, sigma_binomial)


def update_parameters(genome: Genome, naps: Sequence[int], config: Config, random: Random) -> None:
    """Algorithm 3."""
    if not config.adapt:
        return
    bits = random.bits()
    if config.sigma_real is None:
        genome.sigma_real += SIGMA_STEP * normal_quantile(bits)
        genome.sigma_real = min(max(genome.sigma_real, 0.0), LARGEST_SIGMA)
    if config.sigma_binomial is None:
        genome.sigma_binomial += SIGMA_STEP * normal_quantile(bits >> 16)
        genome.sigma_binomial = min(max(genome.sigma_binomial, 0.0), 1.0)
    success = int(1024 * genome.sigma_binomial + 0.5) / 1024
    for k, nap in enumerate(naps):
        word = random.bits()
        sign = -1 if word >> 63 else 1
        probability = genome.probabilities[k] + genome.sigma_real * normal_quantile(word)
        strength = genome.strengths[k] + sign * binomial_quantile(10, success, word >> 16)
        genome.probabilities[k] = min(max(probability, 0.0), 1.0)
        genome.strengths[k] = min(max(strength, 1), nap)


def update_order(genome: Genome, config: Config, random: Random) -> None:
    """The order is either drawn anew, or inherited and now and then changed by a swap."""
    order, size = genome.order, len(genome.order)
    if config.order_rate is None:
        for k in range(size):
            at = random.below(k + 1)
            order[k], order[at] = order[at], k
    elif size > 1 and random.uniform() < config.order_rate:
        first = random.below(size)
        second = random.other(size, first)
        order[first], order[second] = order[second], order[first]


def arvns(
    child: Individual[S],
    neighborhoods: Sequence[Neighborhood[S]],
    hit_rates: Sequence[float],
    config: Config,
    random: Random,
) -> int:
    """Algorithm 4. Gives the number of moves drawn."""
    genome, drawn = child.genome, 0
    for round_ in range(MOST_ROUNDS if config.insist else 1):
        # From the second round on every neighbourhood has a chance, since all of P may be zero.
        least = 1 / len(genome.order) if round_ and genome.order else 0
        bursts = []
        for k in genome.order:
            word = random.bits()
            if fraction(word) < max(genome.probabilities[k], least):
                draws = genome.strengths[k]
                drawn += draws
                bursts += [k] * (_hits(draws, hit_rates[k], word, random) if hit_rates else draws)
        for k in bursts:
            move = neighborhoods[k].draw(child.solution, random)
            if move.can_be_applied(child.solution):
                move.apply(child.solution)
                child.changed = True
        if child.changed:
            break
    return drawn


def _hits(draws: int, rate: float, word: int, random: Random) -> int:
    """Of so many draws from a neighbourhood, those that are not known to miss."""
    count = 0
    while draws > MOST_TRIALS:
        count += binomial_quantile(MOST_TRIALS, rate, random.bits())
        draws -= MOST_TRIALS
    return count + binomial_quantile(draws, rate, word)
