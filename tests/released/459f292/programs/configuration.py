import pyges
from pyges.mining import example_mine

result = pyges.solve(example_mine(), preset="ges2", generations=200, nap=5, seed=1)
again = pyges.solve(example_mine(), config=result.config)
assert again.solution == result.solution
