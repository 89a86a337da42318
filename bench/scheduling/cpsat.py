"""A shop with full setup matrices as a CP-SAT model: one circuit for each machine."""

from itertools import pairwise, permutations

import numpy as np
from ortools.sat.python import cp_model

from pyges import Shop


def greedy(shop: Shop) -> tuple[list[list[int]], int]:
    """The sequences and makespan that come of always appending the job that can end soonest."""
    jobs, machines = shop.processing.shape
    sequences: list[list[int]] = [[] for _ in range(machines)]
    ends, left = shop.processing.astype(float), np.ones(jobs, bool)
    for _ in range(jobs):
        job, machine = divmod(int(np.where(left[:, None], ends, np.inf).argmin()), machines)
        sequences[machine].append(job)
        left[job], makespan = False, ends[job, machine]
        ends[:, machine] = makespan + shop.setup[machine, job] + shop.processing[:, machine]
    return sequences, round(makespan)


def solve_cpsat(shop: Shop, seconds: float) -> int | None:
    """The best makespan found in so many seconds of solving. The model and its hint are free.

    Without a hint, one thread finds no schedule at all in the paper's times.
    """
    processing = shop.processing.astype(int).tolist()
    jobs, idle = range(len(processing)), len(processing)
    model = cp_model.CpModel()
    sequences, hinted = greedy(shop)
    makespan = model.new_int_var(0, sum(map(max, processing)) + idle * int(shop.setup.max()), "")
    model.add_hint(makespan, hinted)
    placements = []
    for machine, setup in enumerate(shop.setup.tolist()):
        runs = [model.new_bool_var("") for _ in jobs]
        steps = {pair: model.new_bool_var("") for pair in permutations([*jobs, idle], 2)}
        unused = model.new_bool_var("")
        skips = [(job, job, ~runs[job]) for job in jobs] + [(idle, idle, unused)]
        model.add_circuit(skips + [(a, b, step) for (a, b), step in steps.items()])
        terms = [(runs[job], processing[job][machine]) for job in jobs]
        terms += [(steps[a, b], setup[a][b]) for a, b in permutations(jobs, 2)]
        model.add(cp_model.LinearExpr.weighted_sum(*zip(*terms, strict=True)) <= makespan)
        placements.append(runs)

        tour = [idle, *sequences[machine], idle]
        taken = set(pairwise(tour))
        model.add_hint(unused, not sequences[machine])
        for job, runs_here in enumerate(runs):
            model.add_hint(runs_here, job in tour)
        for pair, step in steps.items():
            model.add_hint(step, pair in taken)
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
