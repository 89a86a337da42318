"""Jobs for parallel machines, with setups, dates and calendars (from the paper's section 5)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyges.ges.components import Evaluation
from pyges.ges.config import Config
from pyges.results.assessment import Assessment
from pyges.scheduling.data.shop import Schedule, ShopData
from pyges.scheduling.files import schedule as stored_schedule
from pyges.scheduling.search import backends, bound, presets, strategy
from pyges.scheduling.solution import plain, replanning, timetable
from pyges.solving.problem import Problem
from pyges.tables.wording import counted, listing
from pyges.tables.writing.table import Table


class Shop(ShopData, Problem[Schedule]):
    """Jobs to share among machines and put in order, so that they end on time and early.

    Give arrays or lists. They are copied and checked, and `InputError` names the first value that
    is wrong. A machine, job or family is given by its name or its position. A point in time is a
    number from 0, or a date if `start_time` is given.

    Args:
        processing: By job and machine, the time that the job takes. None, NaN or infinity means
            that the machine cannot run it. With `machines`, one time for each job will do.
        setup: By previous and next family, the time between two jobs: one matrix for all machines,
            or one for each. The diagonal counts only with `families`.
        families: For each job, its family. Without them, each job is a family of its own.
        initial_setup: By family and machine, the time before a machine's first job; or one number.
        due: By job, when it should end, or None. A date with no time means the end of that day.
        release: By job, when it may start. Its setup may be done before that.
        weight: By job, what each unit of its tardiness counts for.
        objective: "makespan", "tardiness", "late_jobs", "flow_time" or "setup"; or several, in
            order of priority. By default tardiness if there are due dates, makespan, and setup.
        machines: How many machines there are, or their names.
        speed: By machine, what its processing times are divided by.
        locked: By job, the machine that it must run on, or None; or a mapping from jobs.
        available: By machine, the time from which it is free.
        last_family: By machine, the family that it ran last, which sets its initial setups.
        downtime: Breaks, each (machine, from, to), or (machine, days, from, to) for every week.
            None stands for all machines.
        shifts: Working hours, each such as (machine, "Mon-Fri", "06:00", "22:00").
        start_time: The date and time that 0 stands for.
        unit: "seconds", "minutes", "hours" or "days". With `start_time` the default is minutes.
        freeze: In re-planning, jobs begun before this stay as they are, and others start after it.
        details: Columns of your own for the timetable, by header.
        family_names: The families, in the order of the matrices.
    """

    def __repr__(self) -> str:
        families = f", families {len(self.family_names)}" if self.family_names else ""
        return (
            f"<Shop {self.name!r}: jobs {len(self.job_names)}, "
            f"machines {len(self.machine_names)}{families}>"
        )

    def describe(self) -> str:
        parts = [
            f"{counted(len(self.job_names), 'job')} on "
            f"{counted(len(self.machine_names), 'machine')} ({listing(self.machine_names)})"
        ]
        features = {
            "setups": self.has_setups,
            "due dates": self.has_due_dates,
            "releases": self.release.any(),
            "weights": self.has_due_dates and (self.weight != 1).any(),
            counted(len(self.locked), "locked job"): self.locked,
            "machines that are busy at first": self.available.any(),
            "breaks": any(map(len, self.breaks)),
        }
        if present := [name for name, is_there in features.items() if is_there]:
            *first, last = present
            parts.append(f"with {', '.join(first)} and {last}" if first else f"with {last}")
        if self.axis.unit:
            since = f" from {self.axis.shown(0)}" if self.axis.start else ""
            parts.append(f"in {self.axis.unit}{since}")
        return f"{', '.join(parts)}. The objective is {', then '.join(self.objective)}"

    def fingerprint(self) -> str:
        return self._fingerprint

    def time_scale(self) -> float:
        """The n × m / 2 of the paper's section 5.3.1."""
        return self.processing.size / 2

    def plain_mutation(self) -> Mapping[str, Any]:
        moves = presets.DATED_MOVES if presets.beyond_the_paper(self) else None
        return {**super().plain_mutation(), "neighborhoods": moves}

    def configured(self, config: Config) -> Shop:
        if presets.is_papers(config):
            presets.require_papers_problem(self, "the paper's presets and moves cover")
        return self

    def conclude(self, solution: Schedule, evaluation: Evaluation) -> Assessment:
        found = self.assess(solution)
        return replace(found, notes=[*found.notes, *replanning.moves(self, solution)])

    def judge(self, stored: object) -> Assessment:
        """Strictly. Jobs that had begun keep their starts, if there is a freeze."""
        schedule = self.stored_solution(stored)
        shop = plain.frozen_as(self, stored, schedule)
        if shop.freeze is not None and isinstance(stored, Path):
            entries = stored_schedule.read_entries(self, stored)
            shop = replanning.remembering(self, replanning.old_plan(self, entries))
        return shop.assess(schedule)

    def replan(self, stored: object, tables: Sequence[Table]) -> tuple[Shop, Schedule]:
        if isinstance(stored, Path):
            entries = stored_schedule.read_entries(self, stored)
        else:
            entries = plain.entries(self, stored, tables)
        shop = replanning.remembering(self, replanning.old_plan(self, entries))
        shop.notes = (*self.notes, *replanning.differences(shop, entries))
        return shop, replanning.completed(shop)

    # Each of these functions takes the shop first, and so serves as a method.
    bound = bound.lower_bound
    presets = presets.presets
    constructive = strategy.constructive
    search = strategy.search
    native = backends.native
    reference = backends.reference
    assess = timetable.assess
    to_data = plain.to_data
    from_data = plain.from_data
    read_solution = stored_schedule.read_schedule
