"""A plan as the tables that a dispatcher reads."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pyges.mining.outcome import grades, materials
from pyges.tables.table import Table, Value

if TYPE_CHECKING:
    from pyges.mining.outcome import Outcome, Term
    from pyges.mining.plan import Plan
    from pyges.mining.problem import Mine


def plan_table(mine: Mine, plan: Plan) -> Table:
    """The whole solution, with one row for each truck at each shovel."""
    rows: list[list[Value]] = []
    for shovel, truck in np.argwhere(plan.trips).tolist():
        trips = int(plan.trips[shovel, truck])
        rows.append(
            [
                mine.shovel_names[shovel],
                mine.pit_names[plan.pits[shovel]],
                mine.truck_names[truck],
                trips,
                _tidy(trips * mine.capacity[truck]),
            ]
        )
    return Table("Plan", ["Shovel", "Pit", "Truck", "Trips", "Tonnes"], rows)


def shovel_table(mine: Mine, outcome: Outcome) -> Table:
    rows: list[list[Value]] = []
    for shovel, name in enumerate(mine.shovel_names):
        if load := outcome.loads.get(shovel):
            pit, material = mine.pit_names[load.pit], "ore" if mine.is_ore[load.pit] else "waste"
            tonnes = map(_tidy, (load.tonnes, load.minimum, load.maximum))
            rows.append([name, pit, material, load.trips, *tonnes])
        else:
            rows.append([name, None, None, 0, 0.0, None, None])
    columns = ["Shovel", "Pit", "Material", "Trips", "Tonnes", "Minimum", "Maximum"]
    return Table("Shovels", columns, rows)


def truck_table(mine: Mine, outcome: Outcome) -> Table:
    rows: list[list[Value]] = []
    for truck, name in enumerate(mine.truck_names):
        trips, minutes = outcome.trips[truck], outcome.minutes[truck]
        tonnes, limit = trips * mine.capacity[truck], mine.utilisation[truck]
        rows.append([name, trips, *map(_tidy, (tonnes, minutes, 100 * minutes / 60, 100 * limit))])
    return Table("Trucks", ["Truck", "Trips", "Tonnes", "Minutes", "Use (%)", "Maximum (%)"], rows)


def production_table(mine: Mine, outcome: Outcome) -> Table:
    rows: list[list[Value]] = [
        [name, *map(_tidy, (tonnes, goal.goal, goal.minimum, goal.maximum))]
        for name, goal, tonnes in materials(mine, outcome)
    ]
    return Table("Production", ["Material", "Tonnes", "Goal", "Minimum", "Maximum"], rows)


def blend_table(mine: Mine, outcome: Outcome) -> Table:
    rows: list[list[Value]] = [
        [
            name,
            _tidy(100 * content / outcome.ore) if outcome.ore else None,
            *(_tidy(100 * share) for share in (goal.goal, goal.minimum, goal.maximum)),
        ]
        for name, goal, content in grades(mine, outcome)
    ]
    return Table("Blend", ["Grade", "Blend (%)", "Goal (%)", "Minimum (%)", "Maximum (%)"], rows)


def objective_table(terms: list[Term], objective: float) -> Table:
    rows: list[list[Value]] = [[term.name, _tidy(term.amount), _tidy(term.cost)] for term in terms]
    rows.append(["Total", None, _tidy(objective)])
    return Table("Objective", ["Part", "Amount", "Cost"], rows)


def _tidy(value: float) -> float:
    """A plain float without the noise of binary arithmetic, such as 47.910000000000004 or -0.0."""
    return round(float(value), 9) + 0.0
