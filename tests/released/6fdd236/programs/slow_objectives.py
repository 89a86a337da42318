import time

import pyges


def simulate(x):
    time.sleep(0.01)
    return ((x - 1) ** 2).sum()


space = pyges.Real(-3, 3, 4)
result = pyges.minimize(simulate, space, workers=2, evaluations=60, seed=1)

result = pyges.minimize(simulate, space, evaluations=60, seed=1, checkpoint="search.json")

optimizer = pyges.Optimizer(space, evaluations=100, seed=1)
while points := optimizer.ask(8):
    optimizer.tell(points, [((x - 1) ** 2).sum() for x in points])
print(optimizer.result())
