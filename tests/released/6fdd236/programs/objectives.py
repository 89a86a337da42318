import numpy as np
import pyges

points = np.random.default_rng(0).random((30, 2))
distance = np.linalg.norm(points[:, None] - points, axis=2)


def length(tour):
    return distance[tour, np.roll(tour, 1)].sum()


result = pyges.minimize(length, pyges.Permutation(30), time=0.5, seed=1)
print(result.objective, result.solution)

routes = pyges.Partition(29, 3)  # three vans leave from the last point


def longest_route(x):
    return max(distance[[-1, *stops], [*stops, -1]].sum() for stops in routes.split(x))


result = pyges.minimize(longest_route, routes, evaluations=5000, seed=1)
print(routes.split(result.solution))

prices = np.random.default_rng(0).random(80)
cheapest = pyges.minimize(prices.dot, pyges.Binary(80, total=7), evaluations=5000, seed=1)
assert cheapest.solution.sum() == 7

def price(x):
    waiting = x["order"] @ np.arange(7)
    return waiting + ((x["size"] - 1.5) ** 2).sum() + {"steel": 3, "wood": 1}[x["kind"]]


design = pyges.Mixed(
    order=pyges.Permutation(7), size=pyges.Real(0, 4, 2), kind=pyges.Choice(["steel", "wood"])
)
print(pyges.minimize(price, design, evaluations=2000, seed=1).solution)

values, weights = np.random.default_rng(0).integers(1, 100, (2, 50))
knapsack = pyges.Binary(50)


def excess(x):
    return x @ weights - 500


first = pyges.maximize(lambda x: x @ values, knapsack, violation=excess, evaluations=500)
more = pyges.maximize(lambda x: x @ values, knapsack, violation=excess, start=first, stall=20)
assert more.feasible and more.objective >= first.objective

noise = np.random.default_rng(0)
result = pyges.minimize(lambda x: x.sum() + noise.normal(), knapsack, noisy=True, evaluations=3000)
print(result.notes)

def lengths(tours):
    return distance[tours, np.roll(tours, 1, axis=1)].sum(axis=1)


pyges.minimize(lengths, pyges.Permutation(30), batch=True, time=0.2)

from numba import cfunc, types


@cfunc(types.float64(types.CPointer(types.int64), types.int64))
def compiled_length(tour, n):
    total = distance[tour[n - 1], tour[0]]
    for i in range(n - 1):
        total += distance[tour[i], tour[i + 1]]
    return total


pyges.minimize(compiled_length, pyges.Permutation(30), time=0.2)

def fragile(tour):
    if length(tour) < 8:
        raise RuntimeError("the simulator is down")
    return length(tour)


try:
    pyges.minimize(fragile, pyges.Permutation(30))
except RuntimeError as error:
    print(pyges.best_so_far(error))
