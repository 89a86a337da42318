"""A ward of nurses as a CP-SAT model, with a Boolean for each nurse, day and kind of shift."""

import os
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

WORKERS = 8  # with fewer, CP-SAT leaves out searches that these rosters need
SATURDAY, WEEK = 5, 7


def solve(ward: Any, seconds: float, seed: int) -> tuple[np.ndarray, int] | None:
    """The best roster and its cost in the model. From here on, the process keeps to one core."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    model = cp_model.CpModel()
    on = np.empty((*ward.shape, len(ward.kinds)), object)
    on.flat = [model.new_bool_var("") for _ in range(on.size)]
    for nurse, own in enumerate(on):
        _add_shifts(model, ward, nurse, own)
        _add_runs(model, ward, nurse, list(own[:, 0]))
    model.minimize(_weighted(on, ward.wishes) + _cover_cost(model, ward, on))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = WORKERS
    solver.parameters.random_seed = seed
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return np.vectorize(solver.value)(on).argmax(axis=2), round(solver.objective_value)


def _weighted(variables: np.ndarray, weights: Any) -> cp_model.LinearExpr:
    weights = np.broadcast_to(weights, variables.shape).ravel().tolist()
    return cp_model.LinearExpr.weighted_sum(variables.ravel().tolist(), weights)


def _add_shifts(model: cp_model.CpModel, ward: Any, nurse: int, on: np.ndarray) -> None:
    """One kind a day, leave, rotation, the counts of each kind, and the hours."""
    for day, kinds in enumerate(on):
        model.add_exactly_one(kinds)
        if ward.leave[nurse, day]:
            model.add(kinds[0] == 1)
    for kind in ward.kinds:
        model.add(_weighted(on[:, kind], 1) <= int(ward.most[nurse, kind]))
        if (banned := ward.banned[kind] > 0).any():
            for day in range(len(on) - 1):
                model.add_at_most_one(on[day, kind], *on[day + 1, banned])
    minutes = _weighted(on, np.rint(60 * ward.hours).astype(int))
    least, most = (round(60 * hours[nurse]) for hours in (ward.least_hours, ward.most_hours))
    model.add_linear_constraint(minutes, least, most)


def _add_runs(model: cp_model.CpModel, ward: Any, nurse: int, rests: list[Any]) -> None:
    """Weekends, and the lengths of runs of work and of rest."""
    days, works = len(rests), [~rest for rest in rests]
    weekends = []
    for saturday in range(SATURDAY, days, WEEK):
        weekends.append(model.new_bool_var(""))
        for day in works[saturday : saturday + 2]:
            model.add_implication(day, weekends[-1])
    model.add(sum(weekends) <= int(ward.weekends[nurse]))
    longest = ward.longest_run[nurse]
    for first in range(days - longest):
        model.add_bool_or(rests[first : first + longest + 1])
    for inside, outside, least in (
        (works, rests, ward.shortest_run[nurse]),
        (rests, works, ward.shortest_rest[nurse]),
    ):
        for length in range(1, least):
            for first in range(1, days - length):
                end = first + length
                model.add_bool_or(inside[first - 1], *outside[first:end], inside[end])


def _cover_cost(model: cp_model.CpModel, ward: Any, on: np.ndarray) -> Any:
    cost = 0
    for day, kind in np.argwhere(ward.under + ward.over).tolist():
        need = int(ward.need[day, kind])
        lack, excess = model.new_int_var(0, need, ""), model.new_int_var(0, len(on), "")
        model.add(_weighted(on[:, day, kind], 1) + lack - excess == need)
        cost += int(ward.under[day, kind]) * lack + int(ward.over[day, kind]) * excess
    return cost
