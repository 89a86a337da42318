"""Checks every variant on every instance, and lays out the runs."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pyges.errors import InputError, OutputError
from pyges.experiments.planning.instances import Location, by_instance, find_instances, real
from pyges.experiments.planning.spec import MOST_RUNS, Spec
from pyges.experiments.records import Instance, Key, Variant
from pyges.experiments.sources.factory import find_factory
from pyges.experiments.sources.source import Source, examine
from pyges.solving.gather import gather
from pyges.solving.problem import Problem
from pyges.tables.place import naming
from pyges.tables.wording import quote
from pyges.validation import setting


@dataclass(frozen=True)
class Plan:
    """`settings` has the options of `solve`, by the names of the instance and the variant."""

    spec: Spec
    instances: list[Instance]
    sources: dict[str, Source]
    settings: dict[str, dict[str, dict[str, Any]]]
    warnings: list[str]

    def order(self) -> Iterator[Key]:
        """An instance at a time, so that a worker reads each once.

        The variants take turns, so that a change in a machine's speed affects them alike.
        """
        for instance in self.instances:
            for run in range(1, self.spec.runs + 1):
                for variant in self.spec.variants:
                    yield instance.name, variant.name, run

    def seed(self, key: Key) -> int:
        """It depends on names and not on positions, so a spec can grow without changing it."""
        digest = hashlib.sha256(json.dumps([self.spec.seed, *key]).encode()).digest()
        return int.from_bytes(digest[:6], "big")  # a spreadsheet keeps only 15 digits


def make_plan(spec: Spec) -> Plan:
    with naming(spec.place):
        factory = None if spec.problem is None else find_factory(spec.problem, spec.base)
        if spec.instances is not None:
            paths = find_instances(spec.instances, spec.base, spec.out)
        elif factory is not None:
            paths = {factory.function: Location(None, {})}
        else:
            raise InputError('expected instances, such as ["mines/*.dat"], or a problem')
        if (count := len(paths) * len(spec.variants) * spec.runs) > MOST_RUNS:
            raise InputError(f"it asks for {count:,} runs, but the limit is {MOST_RUNS:,}")
        if factory is not None and (extra := [k for one in paths.values() for k in one.options]):
            raise InputError(f"an instance cannot have {extra[0]}, since {factory} reads it")
        targets = by_instance("target", spec.target, paths, spec.base)
        best_known = by_instance("best_known", spec.best_known, paths, spec.base)

    plan = Plan(spec, [], {}, {}, [])
    for name, (path, options) in paths.items():
        _refuse_as_output(name, path, spec.out, whole_tree=factory is not None)
        check = partial(_check, spec, name, targets.get(name))
        source, checked = examine(path, options, factory, spec.base, check)
        plan.sources[name], plan.settings[name] = source, checked.settings
        plan.warnings.extend(f"{name}: {sentence}" for sentence in checked.warnings)
        plan.instances.append(
            Instance(
                name=name,
                kind=checked.kind,
                maximize=checked.maximize,
                target=targets.get(name),
                best_known=best_known.get(name),
                fingerprint=source.fingerprint,
            )
        )
    return plan


def _refuse_as_output(name: str, path: Path | None, out: Path, whole_tree: bool) -> None:
    """An instance's folder is all of its CSV files, or for a factory all that is under it."""
    if path is not None and (
        real(out) == real(path) or (whole_tree and real(out).is_relative_to(real(path)))
    ):
        raise OutputError(
            f"cannot write {out}: the runs would become part of the instance {quote(name)}; "
            "choose another folder"
        )


class _Checked(NamedTuple):
    """What is kept of a problem, so that only one is in memory at a time."""

    kind: str
    maximize: bool
    warnings: Sequence[str]
    settings: dict[str, dict[str, Any]]


def _check(spec: Spec, name: str, target: float | None, problem: Problem[Any]) -> _Checked:
    settings, warnings = {}, list(problem.warnings)
    for variant in spec.variants:
        with naming(f"{spec.place}: {quote(variant.name)} on {quote(name)}"):
            settings[variant.name] = _settings(variant, problem, target)
            notes = gather(problem, settings[variant.name], {})[1].notes
        warnings += [f"in {quote(variant.name)}, {note}" for note in notes]
    return _Checked(problem.kind, problem.maximize, warnings, settings)


def _settings(variant: Variant, problem: Problem[Any], target: float | None) -> dict[str, Any]:
    settings = variant.settings | {"threads": 1} | ({} if target is None else {"target": target})
    if (factor := settings.pop("time_factor", None)) is not None:
        if (scale := problem.time_scale()) is None:
            raise InputError("this problem has no size for time_factor to scale; give time instead")
        seconds = max(scale * setting.real("time_factor", factor, 1e-6, 1e9) / 1000, 0.001)
        settings["time"] = min(seconds, setting.real("time", settings.get("time", seconds)))
    return settings
