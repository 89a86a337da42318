import pyges
from pyges.mining import example_mine

result = pyges.solve(example_mine(), time=0.5, seed=1)
print(result.headline)
print(result.solution["shovels"])

result = pyges.solve(example_mine(), time=0.5, seed=1, prove=1)
print(result.objective, result.bound)
