"""Times `paper` in any build of pyges: `python -I offspring.py MINE GENERATIONS SEED`."""

import json
import sys

import pyges

path, generations, seed = sys.argv[1:]
options = {"preset": "paper", "generations": int(generations), "seed": int(seed)}
one, two = (pyges.solve(pyges.read(path), threads=threads, **options) for threads in (1, 2))
alone, shared = (result.seconds - result.construction_seconds for result in (one, two))
figures = {"offspring": one.offspring / alone, "moves": one.moves / alone, "gain": alone / shared}
print(json.dumps(figures | {"same": one.solution == two.solution}))
