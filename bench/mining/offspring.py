"""Times `paper` in any build of pyges: `python -I offspring.py MINE GENERATIONS SEED`."""

import json
import sys

import pyges

mine, generations, seed = pyges.read(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])


def run(generations: int, threads: int) -> tuple[pyges.Result, float]:
    result = pyges.solve(mine, preset="paper", generations=generations, threads=threads, seed=seed)
    return result, result.seconds - result.construction_seconds


# The first search imports what it needs, and each works out a bound and judges its result.
fixed = min(run(0, 1)[1] for _ in range(2))
(one, alone), (two, shared) = run(generations, 1), run(generations, 2)
alone, shared = alone - fixed, shared - fixed
figures = {"offspring": one.offspring / alone, "gain": alone / shared}
print(json.dumps(figures | {"same": one.solution == two.solution}))
