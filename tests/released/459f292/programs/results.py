import pyges
from pyges.mining import example_mine

result = pyges.solve(example_mine(), generations=5, seed=1)
print(result)  # the objective, broken limits, notes and seed
result.save("plan.json")
assert pyges.load("plan.json").solution == result.solution

assessment = pyges.check(example_mine(), "plan.json")
assert assessment.objective == result.objective
