"""The page of an experiment: the variants' scores first, then the evidence, then the set-up."""

from collections import Counter
from functools import partial

from pyges.drawing.frame import height_for
from pyges.errors import InputError
from pyges.experiments import Experiment
from pyges.plots import plot_boxes
from pyges.plots.scores import Scores
from pyges.report.budgets import effort, unlike_budgets
from pyges.report.objectives import ObjectiveTables
from pyges.report.parts import Cell, Page, Part, Picture, Section
from pyges.report.pictures import picture
from pyges.report.significance import significance
from pyges.report.tables import Entry, as_json, settings_table, text_table
from pyges.report.time_to_target import MOST_APART, chances, curves, time_to_target, timed_rows
from pyges.tables.wording import counted, listing

_MOST_DRAWN = 12  # instances


def experiment_page(experiment: Experiment) -> Page:
    scores = Scores(experiment)
    sections = _findings(scores) if scores.made.any() else []
    if experiment.failures:
        sections.append(Section("Failures", [_failures(experiment)]))
    infeasible, failed = int((scores.invalid & ~scores.failed).sum()), len(experiment.failures)
    each = counted(experiment.runs_each, "run")
    warnings, notes = [], []
    if left := experiment.planned - int(scores.made.sum()):
        warnings.append(
            f"Unfinished, with {counted(left, 'run')} still to make. Variants may not yet have "
            "met the same instances."
        )
    if infeasible:
        warnings.append(f"{counted(infeasible, 'run')} found no feasible solution.")
    if failed:
        warnings.append(f"{counted(failed, 'run')} failed.")
    warnings += unlike_budgets(experiment)
    if tuples := [name for name in scores.instances if _has_tuple(experiment, name)]:
        warnings.append(
            f"The cost is a tuple on {listing(tuples)}, and only its first entry is compared here. "
            "Each run's result has them all."
        )
    if scores.reached.any():
        notes.append("Runs stop at their target, so their times say more than their objectives.")
    return Page(
        title=experiment.name,
        subtitle=f"Experiment · {each} for each variant and instance",
        facts={
            "Instances": Cell(f"{len(scores.instances):,}"),
            "Variants": Cell(f"{len(scores.variants):,}"),
            "Runs finished": Cell(f"{len(experiment.runs):,} of {experiment.planned:,}"),
            "Infeasible": Cell(f"{infeasible:,}", "bad" if infeasible else ""),
            "Failed": Cell(f"{failed:,}", "bad" if failed else ""),
        },
        warnings=warnings,
        notes=notes,
        sections=[*sections, Section("Set-up", _set_up(experiment))],
    )


def _findings(scores: Scores) -> list[Section]:
    objectives = ObjectiveTables(scores)
    several = len(scores.instances) > 1
    first = objectives.overall() if several else objectives.details()
    tables: list[Part] = [objectives.references()]
    if several:
        gains = objectives.improvements() if len(scores.variants) > 1 else []
        tables = [objectives.means(), *gains, objectives.details(), *tables, *_instances(scores)]
    return [
        Section("Standings", [_boxes(scores), first]),
        *([Section("Time to target", time_to_target(scores))] if timed_rows(scores) else []),
        Section("Significance", significance(scores)),
        Section("Instances", tables),
        Section("Effort", [effort(scores.experiment)]),
    ]


def _boxes(scores: Scores, instance: str | None = None) -> Picture:
    draw = partial(plot_boxes, scores.experiment, instance=instance)
    height = height_for(len(scores.variants)) + 0.2
    caption = "A box holds the middle half of the feasible runs."
    if scores.invalid.any():
        caption += " Invalid runs failed or were infeasible."
    return picture("Objectives", caption, draw, height, wide=instance is None)


def _instances(scores: Scores) -> list[Part]:
    timed = timed_rows(scores)
    parts: list[Part] = []
    for row, name in enumerate(scores.instances[:_MOST_DRAWN]):
        own: list[Part] = [_boxes(scores, name)]
        if len(timed) > MOST_APART and row in timed:
            own += [curves(scores, [row], wide=False), *chances(scores, [row])]
        parts.append(Section(f"Plots of {name}", own))
    if len(scores.instances) > _MOST_DRAWN:
        parts.append(f"Only the first {_MOST_DRAWN} instances are drawn; pyges.plots draws any.")
    return parts


def _failures(experiment: Experiment) -> Part:
    counts = Counter((run.instance, run.preset, run.message) for run in experiment.failures)
    rows: list[list[Entry]] = [
        [instance, variant, count, message]
        for (instance, variant, message), count in counts.items()
    ]
    columns = ["Instance", "Variant", "Runs", "What went wrong"]
    return text_table("Failed runs", columns, rows, "Resuming the experiment tries them again.")


def _set_up(experiment: Experiment) -> list[Part]:
    variants: list[list[Entry]] = [
        [variant.name, as_json(variant.settings, 300)] for variant in experiment.variants
    ]
    workers = experiment.workers
    names = list(dict.fromkeys(name for worker in workers for name in worker))
    machines: list[list[Entry]] = [[worker.get(name) for name in names] for worker in workers]
    return [
        text_table("Variants' settings", ["Variant", "Settings"], variants, folded=True),
        settings_table("Spec", experiment.spec),
        settings_table("Versions and hardware", experiment.environment),
        *([text_table("Workers", names, machines, folded=True)] if workers else []),
    ]


def _has_tuple(experiment: Experiment, instance: str) -> bool:
    run = next((run for run in experiment.runs if run.instance == instance), None)
    try:
        return run is not None and bool(experiment.result(run).objectives)
    except InputError:  # the rest of the page needs only the journal
        return False
