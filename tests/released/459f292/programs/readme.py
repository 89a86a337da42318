import pyges
from pyges.mining import example_mine

mine = example_mine()  # or pyges.read("mine.xlsx")
result = pyges.solve(mine, time=1, seed=1)
print(result)
result.save("plan.json")
