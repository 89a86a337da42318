"""A shop with full setup matrices as a CP-SAT model: one circuit for each machine."""

from itertools import permutations

from ortools.sat.python import cp_model

from pyges import Shop


def solve_cpsat(shop: Shop, seconds: float) -> int | None:
    """The best makespan found in so many seconds of solving; building the model is free."""
    processing = shop.processing.astype(int).tolist()
    jobs, idle = range(len(processing)), len(processing)
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, sum(map(max, processing)) + idle * int(shop.setup.max()), "")
    placements = []
    for machine, setup in enumerate(shop.setup.tolist()):
        runs = [model.new_bool_var("") for _ in jobs]
        steps = {pair: model.new_bool_var("") for pair in permutations([*jobs, idle], 2)}
        skips = [(job, job, ~runs[job]) for job in jobs] + [(idle, idle, model.new_bool_var(""))]
        model.add_circuit(skips + [(a, b, step) for (a, b), step in steps.items()])
        terms = [(runs[job], processing[job][machine]) for job in jobs]
        terms += [(steps[a, b], setup[a][b]) for a, b in permutations(jobs, 2)]
        model.add(cp_model.LinearExpr.weighted_sum(*zip(*terms, strict=True)) <= makespan)
        placements.append(runs)
    for choices in zip(*placements, strict=True):
        model.add_exactly_one(choices)
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    # Presolve alone outlasts these time limits.
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None
