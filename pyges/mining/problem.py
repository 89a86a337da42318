"""An open-pit mine to be planned for a shift (the paper's section 3 plans one hour)."""

from __future__ import annotations

import copy
import hashlib
import json
import math
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from pyges.mining.data.mine import MineData
from pyges.mining.data.plan import NOWHERE, Plan, RunningPlan
from pyges.mining.files.plan import enter_table
from pyges.mining.search import backends, bound, finish, presets, replan
from pyges.mining.search.grasp import Grasp
from pyges.mining.search.trade_off import TrucksAgainstGoals
from pyges.mining.solution import assess, plain, summary
from pyges.mining.solution.builder import PlanBuilder
from pyges.solving.problem import Problem

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pyges.ges.components import Evaluation
    from pyges.results.assessment import Assessment
    from pyges.solving.proof import Prover
    from pyges.solving.restarts import Search
    from pyges.tables.writing.table import Table


class Mine(MineData, Problem[Plan]):
    """Pits, shovels and trucks, with goals for production and for the blend of the ore.

    Give arrays or lists; one number stands for every pit, shovel or truck. They are copied and
    checked, and `InputError` names the first value that is wrong.

    Args:
        ore: The goal for ore, in tonnes an hour.
        trip_minutes: The minutes that one round trip takes, by pit or by pit and truck.
        shovel_maximum: For each shovel, the most tonnes that it can load in an hour.
        capacity: For each truck, the tonnes of one trip.
        waste: The goal for waste, in tonnes an hour. By default none is mined.
        blend: For each grade, the goal for the blended ore, as fractions.
        grades: By pit and grade, as fractions. A waste pit's may be NaN.
        is_ore: For each pit, whether it holds ore rather than waste.
        available: For each pit, the tonnes that the whole plan can take. By default, any amount.
        shovel_minimum: For each shovel, the fewest tonnes an hour that it may load if it works.
        utilisation: For each truck, the usable share of its time.
        truck_weight: For each truck, what using it adds to the objective.
        compatible: By truck and shovel, whether the truck can load there.
        hours: The length of the plan.
        room: For each pit, how many shovels it holds. By default one, or all that are fixed there.
        fixed_at: For each shovel, the name or position of a pit that it cannot leave, or None.
        allowed: By shovel and pit, whether the shovel may work there.
        move_cost: For each shovel, what it costs to bring it to another pit when re-planning.
        pit_in_service: For each pit, whether it can be worked. Likewise for shovels and trucks.
        grade_units: For each grade, the unit to show it in: "%", "g/t" or "ppm".
    """

    kind = "mining"

    def __repr__(self) -> str:
        return (
            f"<Mine {self.name!r}: pits {len(self.pit_names)} ({self.is_ore.sum()} of ore), "
            f"shovels {len(self.shovel_names)}, trucks {len(self.truck_names)}, "
            f"grades {len(self.grade_names)}{'' if self.hours == 1 else f', hours {self.hours:g}'}>"
        )

    def fingerprint(self) -> str:
        labels = [self.pit_names, self.shovel_names, self.truck_names, self.grade_names]
        digest = hashlib.sha256(json.dumps([self.kind, labels]).encode())
        for values in (
            [self.ore, self.waste, *self.blend],
            self.is_ore,
            self.available,
            self.trip_minutes,
            self.grades,
            self.shovel_minimum,
            self.shovel_maximum,
            self.capacity,
            self.utilisation,
            self.truck_weight,
            self.compatible,
        ):
            digest.update(np.ascontiguousarray(values, dtype="<f8").data)
        # These count only where they are used, so a mine without them keeps its fingerprint.
        for name, default in (
            ("hours", 1),
            ("room", 1),
            ("fixed_at", NOWHERE),
            ("allowed", True),
            ("move_cost", 0),
            ("pit_in_service", True),
            ("shovel_in_service", True),
            ("truck_in_service", True),
        ):
            if np.any(getattr(self, name) != default):
                digest.update(name.encode() + np.asarray(getattr(self, name), "<f8").tobytes())
        return digest.hexdigest()

    def constructive(self) -> Grasp:
        return Grasp(self)

    def native(self) -> backends.NativeMine:
        return backends.NativeMine(self)

    def search(self, search: Search[Plan], start: Plan | None) -> Plan:
        options = search.options
        if options.preset != "default":
            presets.require_papers_problem(self, f"the preset {options.preset!r} covers")
        if options.preset != "default" or not isinstance(options.backend, backends.NativeMine):
            return super().search(search, start)
        limit = options.stop.time or math.inf
        search.reserved_seconds = min(finish.TIME_SHARE * (options.stop.time or 0), 0.5)
        plan = super().search(search, start)
        if start is not None:
            plan = finish.nearer(self, plan, start)
        seconds = max(limit - search.seconds, search.reserved_seconds / 2)
        return finish.easiest(self, options.backend, plan, seconds, options.seed)

    def prover(self) -> Prover[Plan]:
        from pyges.mining.search.proof import prove

        return partial(prove, self)

    def trade_off(self) -> TrucksAgainstGoals:
        return TrucksAgainstGoals(self, Mine.search)

    def conclude(self, solution: Plan, evaluation: Evaluation) -> Assessment:
        return assess.conclude(self, solution)

    def from_data(self, data: object) -> Plan:
        plain.enter_data(builder := PlanBuilder(self), data)
        return builder.plan()

    def read_solution(self, path: Path) -> Plan:
        enter_table(builder := PlanBuilder(self), path)
        return builder.plan()

    def replan(self, stored: object, tables: Sequence[Table]) -> tuple[Mine, Plan]:
        builder = PlanBuilder(self, strict=False)
        if isinstance(stored, Path):
            enter_table(builder, stored)
        else:
            plain.enter_data(builder, stored)
        running = RunningPlan(builder.hauls(), builder.plan())
        revised = copy.copy(self)
        revised.running = running
        revised.notes = [*self.notes, *replan.what_is_lost(self, running)]
        return revised, replan.fitted(self, running)

    # Each of these functions takes the mine first, and so serves as a method.
    describe = summary.describe
    bound = bound.lower_bound
    presets = presets.presets
    reference = backends.reference
    assess = assess.assess
    to_data = plain.to_data
