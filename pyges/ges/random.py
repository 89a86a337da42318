"""The random source. csrc/ges/random.hpp is its twin, and the two must give the same numbers."""

from __future__ import annotations

import math
from collections.abc import MutableSequence, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

MASK = 2**64 - 1
STEP = 0xA0761D6478BD642F

# Layers of equal area under the normal density (Marsaglia and Tsang 2000).
LAYERS, TAIL, AREA = 256, 3.6541528853610088, 0.00492867323399


def _density(x: float) -> float:
    return math.exp(-0.5 * x * x)


def _ziggurat() -> list[float]:
    edges = [AREA / _density(TAIL), TAIL]
    while len(edges) < LAYERS:
        edges.append(math.sqrt(-2 * math.log(AREA / edges[-1] + _density(edges[-1]))))
    return [*edges, 0.0]


EDGES = _ziggurat()


def _mix(z: int) -> int:
    """SplitMix64's finaliser."""
    z &= MASK
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
    z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
    return z ^ z >> 31


def fraction(word: int) -> float:
    """In [0, 1), from the high bits."""
    return (word >> 11) * 2.0**-53


class Random:
    """Wang Yi's wyrand, with the few distributions that the search needs."""

    def __init__(self, seed: int) -> None:
        self._state = seed

    def bits(self) -> int:
        """A whole number of 64 random bits."""
        self._state = (self._state + STEP) & MASK
        product = self._state * (self._state ^ 0xE7037ED1A0B428DB)
        return (product ^ product >> 64) & MASK

    def below(self, n: int) -> int:
        """Uniform in [0, n), for n up to 2³¹."""
        return (self.bits() >> 32) * n >> 32

    def other(self, n: int, taken: int) -> int:
        """Uniform in [0, n), but never `taken`. Gives `taken` itself when there is no other."""
        return (taken + 1 + self.below(n - 1)) % n

    def uniform(self) -> float:
        """Uniform in [0, 1)."""
        return fraction(self.bits())

    def coin(self) -> bool:
        """True half of the time."""
        return self.bits() >> 63 == 1

    def normal(self) -> float:
        """Standard normal."""
        word = self.bits()
        layer = word % LAYERS
        x = (2 * fraction(word) - 1) * EDGES[layer]
        return x if abs(x) < EDGES[layer + 1] else Random(self.bits())._normal_at_edge(layer, x)

    def pick(self, items: Sequence[T]) -> T:
        """One of the items."""
        return items[self.below(len(items))]

    def shuffle(self, items: MutableSequence[Any]) -> None:
        """Put the items in random order."""
        for n in range(len(items), 1, -1):
            chosen = self.below(n)
            items[n - 1], items[chosen] = items[chosen], items[n - 1]

    def _normal_at_edge(self, layer: int, x: float) -> float:
        if layer == 0:
            return math.copysign(self._tail(), x)
        low, high = _density(EDGES[layer]), _density(EDGES[layer + 1])
        return x if low + self.uniform() * (high - low) < _density(x) else self.normal()

    def _tail(self) -> float:
        while True:
            x = -math.log(1 - self.uniform()) / TAIL
            if -2 * math.log(1 - self.uniform()) > x * x:
                return TAIL + x


def stream(seed: int, generation: int, index: int) -> Random:
    """An independent stream for each key."""
    return Random(_mix(_mix(_mix(seed + STEP) + generation) + index))
