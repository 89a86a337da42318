"""Small seeded shops with every kind of setup."""

import numpy as np

from pyges import Shop

KINDS = ["none", "initial only", "shared", "full", "shared families", "families"]


def random_shop(seed, kind, *, jobs=None, machines=None, longest=60):
    """Some pairs are forbidden. Times have two decimals if `longest` is not whole."""
    rng = np.random.default_rng(seed)
    jobs = jobs or int(rng.integers(1, 12))
    machines = machines or int(rng.integers(1, 7))

    def times(*shape):
        return rng.uniform(0, longest, shape).round(0 if isinstance(longest, int) else 2)

    processing = times(jobs, machines)
    forbidden = rng.random((jobs, machines)) < 0.2
    forbidden[np.arange(jobs), rng.integers(machines, size=jobs)] = False
    processing[forbidden] = np.nan
    if kind in ("none", "initial only"):
        return Shop(processing, initial_setup=None if kind == "none" else times(jobs, machines))

    count = min(3, jobs) if "families" in kind else jobs
    return Shop(
        processing,
        setup=times(count, count) if "shared" in kind else times(machines, count, count),
        families=np.arange(jobs) % count if "families" in kind else None,
        initial_setup=times(count, machines) if seed % 2 else None,
    )
