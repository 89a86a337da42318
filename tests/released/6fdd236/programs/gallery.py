import numpy as np
import pyges

random = np.random.default_rng(0)

NURSES, DAYS = 8, 14


def discomfort(x):
    roster = x.reshape(NURSES, DAYS)
    changes = (roster[:, 1:] != roster[:, :-1]).sum()
    return changes + 10 * (roster != "off").sum(axis=1).var()


def broken_rules(x):
    day, night = (x.reshape(NURSES, DAYS) == shift for shift in ("day", "night"))
    cover = abs(day.sum(axis=0) - 3).sum() + abs(night.sum(axis=0) - 2).sum()
    return cover + (night[:, :-1] & day[:, 1:]).sum()


shifts = pyges.Choice(["day", "night", "off"], NURSES * DAYS)
result = pyges.minimize(discomfort, shifts, violation=broken_rules, evaluations=10_000, seed=1)
assert result.feasible
print(result.solution.reshape(NURSES, DAYS))

returns = random.normal(0.01, 0.05, (120, 20)) + random.normal(0, 0.02, (120, 1))


def sharpe_ratio(x):
    monthly = returns[:, x["held"] == 1] @ x["weights"]
    return monthly.mean() / monthly.std()


holdings = pyges.Mixed(held=pyges.Binary(20, total=5), weights=pyges.Real(0.05, 0.4, 5, total=1))
result = pyges.maximize(sharpe_ratio, holdings, evaluations=5000, seed=1)
print(result.solution["held"].nonzero()[0], result.solution["weights"].round(2))

points, demand = random.random((25, 2)), random.integers(1, 10, 24)
distance = np.linalg.norm(points[:, None] - points, axis=2)
routes = pyges.Partition(24, 4)


def mileage(x):
    return distance[[-1, *x], [*x, -1]].sum()  # the −1 between routes is the depot


def overload(x):
    return sum(max(demand[stops].sum() - 40, 0) for stops in routes.split(x))


result = pyges.minimize(mileage, routes, violation=overload, evaluations=10_000, seed=1)
assert result.feasible
print(routes.split(result.solution))

machine = [random.permutation(4) for _ in range(6)]
minutes = random.integers(5, 30, (6, 4))


def makespan(order):
    step, job_end, machine_end = [0] * 6, [0] * 6, [0] * 4
    for job in order:
        used = machine[job][step[job]]
        end = max(job_end[job], machine_end[used]) + minutes[job, step[job]]
        job_end[job] = machine_end[used] = end
        step[job] += 1
    return max(job_end)


print(pyges.minimize(makespan, pyges.Permutation(6, repeats=4), evaluations=5000, seed=1))

def yearly_cost(policy):
    reorder_at, quantity = policy["levels"]
    days, fee = {"road": (6, 40), "air": (2, 150)}[policy["freight"]]
    stock, arrival, cost = quantity, None, 0
    for day, sold in enumerate(np.random.default_rng().poisson(10, 365)):
        if day == arrival:
            stock, arrival = stock + quantity, None
        cost += 20 * max(sold - stock, 0) + 0.1 * stock
        stock = max(stock - sold, 0)
        if stock <= reorder_at and arrival is None:
            arrival, cost = day + days, cost + fee
    return cost


policy = pyges.Mixed(levels=pyges.Integer(10, 300, 2), freight=pyges.Choice(["road", "air"]))
result = pyges.minimize(
    yearly_cost, policy, noisy=True, workers=2, evaluations=400, checkpoint="policy.json"
)
print(result.solution, result.notes)
