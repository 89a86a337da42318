"""Small seeded mines of every awkward shape."""

import numpy as np

from pyges import Goal, Mine


def random_mine(seed, *, pits=None, shovels=None, trucks=None, exact=False):
    """Any mix of materials, sizes and compatibility, with more shovels than pits now and then.

    With `exact`, every number is a short binary fraction, so no sum rounds and all ties are true.
    """
    rng = np.random.default_rng(seed)
    pits = pits or int(rng.integers(1, 9))
    shovels = shovels or int(rng.integers(1, 6))
    trucks = trucks or int(rng.integers(1, 21))
    grades = int(rng.integers(0, 4))

    def numbers(low, high, size, step):
        values = rng.uniform(low, high, size)
        return (values / step).round() * step if exact else values.round(3)

    total = 150 * trucks
    largest = numbers(0.8, 2, shovels, 1 / 8) * total
    return Mine(
        ore=Goal(total // 4, total, 2 * total, 8, 4),
        waste=Goal(0, total // 3, total, 2, 3),
        blend=[Goal(0.25, 0.375, 0.5, *rng.integers(1, 9, 2)) for _ in range(grades)],
        grades=numbers(0.2, 0.55, (pits, grades), 1 / 64),
        is_ore=rng.random(pits) < 0.7,
        available=numbers(0.3, 2, pits, 1 / 8) * total,
        trip_minutes=rng.integers(1, 3, pits) * 15 if exact else numbers(8, 25, pits, None),
        shovel_minimum=largest / 8,
        shovel_maximum=largest,
        capacity=rng.choice([30, 60, 90] if exact else [36.3, 50, 91], trucks),
        utilisation=rng.choice([0.75, 1], trucks),
        truck_weight=rng.integers(1, 4, trucks),
        compatible=rng.random((trucks, shovels)) < 0.75,
    )
