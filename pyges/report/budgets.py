"""Whether an experiment's variants had like budgets, and what they used."""

from collections import defaultdict
from statistics import fmean

from pyges.experiments import Experiment, Run, Variant
from pyges.report.parts import TextTable
from pyges.report.tables import Entry, text_table
from pyges.tables.wording import listing, quote

_LIMITS = ("time", "time_factor", "generations", "evaluations", "moves", "stall")

MOST_ALIKE = 1.25
"""The ratio of two variants' priced moves up to which their results hardly differ for it."""

_MOST_NAMED = 4


def unlike_budgets(experiment: Experiment) -> list[str]:
    """A sentence if their limits differ, or if one limit has bought them unlike work."""
    by_limits = defaultdict(list)
    for variant in experiment.variants:
        by_limits[_limits(variant)].append(variant.name)
    if len(by_limits) > 1:
        told = [f"{limits} for {listing(names)}" for limits, names in by_limits.items()]
        more = "; and others" if len(told) > _MOST_NAMED else ""
        return [f"The variants had unlike budgets: {'; '.join(told[:_MOST_NAMED])}{more}."]

    for instance in experiment.instances:
        means, reasons = {}, set()
        for variant in experiment.variants:
            if runs := [*filter(_met_a_limit, experiment.select(instance.name, variant.name))]:
                means[variant.name] = fmean(run.priced_moves or 0 for run in runs)
                reasons |= {run.stopped_by for run in runs}
        is_fair = reasons <= {"time"} or reasons <= {"moves"}
        if not is_fair and max(means.values()) > MOST_ALIKE * min(means.values()):
            (least, few), *_, (most, many) = sorted(means.items(), key=lambda pair: pair[1])
            return [
                f"The variants had unlike budgets, though their limits were the same: on "
                f"{quote(instance.name)}, {quote(most)} priced {many:,.0f} moves in a run and "
                f"{quote(least)} {few:,.0f}. One limit, on moves or on time, is fair to all."
            ]
    return []


def effort(experiment: Experiment) -> TextTable:
    rows: list[list[Entry]] = []
    for variant in experiment.variants:
        if runs := [run for run in experiment.runs if run.preset == variant.name]:
            moves = [run.priced_moves for run in runs if run.priced_moves is not None]
            counts = [fmean(run.evaluations for run in runs), fmean(moves) if moves else None]
            whole = [None if count is None else float(round(count)) for count in counts]
            rows.append([variant.name, _limits(variant), fmean(r.seconds for r in runs), *whole])
    columns = ["Variant", "Limits", "Seconds", "Evaluations", "Moves priced"]
    return text_table("The mean run", columns, rows)


def _limits(variant: Variant) -> str:
    given = {name: variant.settings.get(name) for name in _LIMITS}
    told = [f"{name} = {value:,.15g}" for name, value in given.items() if _is_number(value)]
    return " and ".join(told) or "no limit of its own"


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)


def _met_a_limit(run: Run) -> bool:
    return run.stopped_by in _LIMITS and run.priced_moves is not None
