"""Whether a spec may add runs to those that a folder holds."""

from __future__ import annotations

from collections.abc import Iterator

import pyges
from pyges.errors import InputError
from pyges.experiments.planning.plan import Plan
from pyges.experiments.storage.experiment import Experiment
from pyges.tables.wording import quote

_MOST_LISTED = 8


def refuse_changes(old: Experiment, plan: Plan) -> None:
    """Anything may change that no finished run depends on."""
    if not old.runs:
        return
    # Told alone, since no edit of the spec can undo it.
    if (version := old.environment.get("pyges")) != pyges.__version__:
        advice = "Choose another folder to make every run anew"
        if len(old.runs) < old.planned:
            advice += ", or finish this one with the pyges that began it"
        raise InputError(
            f"{old.folder}: pyges was version {version}, and is {pyges.__version__}, so new runs "
            f"could not be compared with those that it holds. {advice}. `pyges report` still reads "
            f"this folder, with {len(old.runs):,} of its {old.planned:,} runs finished."
        )
    if changes := list(_changes(old, plan)):
        if len(changes) > _MOST_LISTED:
            changes[_MOST_LISTED:] = [f"and {len(changes) - _MOST_LISTED:,} more"]
        raise InputError(
            f"{old.folder}: it holds runs of a different experiment. Undo these changes, or "
            "choose another folder:" + "".join(f"\n  {change}" for change in changes)
        )


def _changes(old: Experiment, plan: Plan) -> Iterator[str]:
    if any(run.seed != plan.seed(run.key) for run in old.runs):
        yield "the seed has changed"
    if (last := max(run.run for run in old.runs)) > plan.spec.runs:
        yield f"runs is {plan.spec.runs}, but run {last} is finished"

    instances = {instance.name: instance for instance in plan.instances}
    used = {run.instance for run in old.runs}
    for was in (instance for instance in old.instances if instance.name in used):
        name = f"the instance {quote(was.name)}"
        if (now := instances.get(was.name)) is None:
            yield f"{name} is no longer in the spec"
        elif now.fingerprint != was.fingerprint:
            factory = plan.sources[was.name].factory
            yield f"{name}{f' or the source of {factory}' if factory else ''} has changed"
        elif now.target != was.target:
            yield _change(f"the target of {name}", was.target, now.target)

    variants = {variant.name: variant.settings for variant in plan.spec.variants}
    used = {run.preset for run in old.runs}
    for variant in (variant for variant in old.variants if variant.name in used):
        name = f"the variant {quote(variant.name)}"
        if (settings := variants.get(variant.name)) is None:
            yield f"{name} is no longer in the spec"
            continue
        for key in variant.settings | settings:
            if variant.settings.get(key) != settings.get(key):
                yield _change(f"{key} of {name}", variant.settings.get(key), settings.get(key))


def _change(what: str, *values: object) -> str:
    was, now = ("not set" if value is None else repr(value) for value in values)
    return f"{what} was {was}, and is {now}"
