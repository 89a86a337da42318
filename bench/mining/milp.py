"""The natural mixed-integer programme of a mine, solved by HiGHS."""

from typing import NamedTuple

import highspy
import numpy as np

from pyges import Mine


class Answer(NamedTuple):
    objective: float  # infinite if no plan was found
    bound: float
    optimal: bool


def solve_milp(mine: Mine, seconds: float) -> Answer:
    """Binaries place shovels and use trucks; integers count each truck's trips to each pit."""
    model = highspy.Highs()
    model.silent()
    for option, value in {"time_limit": float(seconds), "threads": 1, "mip_rel_gap": 0.0}.items():
        model.setOptionValue(option, value)
    pits = range(len(mine.pit_names))
    shovels, trucks = range(len(mine.shovel_names)), range(len(mine.truck_names))
    usable = 60 * mine.utilisation
    most = np.floor(usable / mine.trip_minutes[:, None] + 1e-9)

    at = model.addBinaries(pits, shovels)
    used = model.addBinaries(trucks)
    trips = {(p, t): model.addIntegral(ub=most[p, t]) for p in pits for t in trucks}
    tonnes = [model.addVariable(ub=mine.available[p]) for p in pits]
    for s in shovels:
        model.addConstr(model.qsum(at[p, s] for p in pits) <= 1)
    for p in pits:
        model.addConstr(model.qsum(at[p, s] for s in shovels) <= 1)
        model.addConstr(tonnes[p] == model.qsum(mine.capacity[t] * trips[p, t] for t in trucks))
        model.addConstr(tonnes[p] >= model.qsum(mine.shovel_minimum[s] * at[p, s] for s in shovels))
        model.addConstr(tonnes[p] <= model.qsum(mine.shovel_maximum[s] * at[p, s] for s in shovels))
        for t in trucks:
            fitting = model.qsum(most[p, t] * at[p, s] for s in shovels if mine.compatible[t, s])
            model.addConstr(trips[p, t] <= fitting)
    for t in trucks:
        minutes = model.qsum(mine.trip_minutes[p] * trips[p, t] for p in pits)
        model.addConstr(minutes <= usable[t] * used[t])

    ore = model.qsum(tonnes[p] for p in pits if mine.is_ore[p])
    waste = model.qsum(tonnes[p] for p in pits if not mine.is_ore[p])
    goals = [(mine.ore, ore, 1), (mine.waste, waste, 1)]
    for g, goal in enumerate(mine.blend):
        content = model.qsum(mine.grades[p, g] * tonnes[p] for p in pits if mine.is_ore[p])
        goals.append((goal, content, ore))
    objective = model.qsum(mine.truck_weight[t] * used[t] for t in trucks)
    for goal, value, scale in goals:
        below, above = model.addVariable(), model.addVariable()
        model.addConstr(value + below - above == goal.goal * scale)
        model.addConstr(value >= goal.minimum * scale)
        model.addConstr(value <= goal.maximum * scale)
        objective += goal.weight_below * below + goal.weight_above * above

    model.minimize(objective)
    info = model.getInfo()
    optimal = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Answer(info.objective_function_value, info.mip_dual_bound, optimal)
