"""Reading an experiment's folder, even while runs are being added to it."""

from __future__ import annotations

import os
from pathlib import Path

from pyges.errors import InputError
from pyges.experiments.experiment import Experiment
from pyges.experiments.journal import read_journal
from pyges.experiments.layout import JOURNAL, MANIFEST
from pyges.experiments.records import Failure, Instance, Run, Variant
from pyges.experiments.stored import check_format, entry, from_data
from pyges.strict_json import read_json
from pyges.tables.place import naming


def load(folder: str | os.PathLike[str]) -> Experiment:
    """Read the experiment in a folder, finished or not. This needs no Dask.

    Raises:
        InputError: The folder holds no experiment, or a damaged one, or a newer pyges wrote it.
    """
    folder = Path(folder)
    if not os.path.isfile(folder / MANIFEST):  # noqa: PTH113, since Path.is_file may raise
        raise InputError(f"{folder}: this is not an experiment's folder, as it has no {MANIFEST}")
    # The journal comes first, because the manifest knows of everything before the journal does.
    outcomes = read_journal(folder / JOURNAL)
    stored = read_json(folder / MANIFEST)
    with naming(folder / MANIFEST):
        check_format(stored)
        instances = [from_data(Instance, one) for one in entry(stored, "instances", list)]
        variants = [from_data(Variant, one) for one in entry(stored, "variants", list)]
        runs_each = entry(stored, "runs_each", int)
        rows = {instance.name: row for row, instance in enumerate(instances)}
        columns = {variant.name: column for column, variant in enumerate(variants)}
        # A spec may have dropped runs that only ever failed.
        keys = [k for k in outcomes if k[0] in rows and k[1] in columns and k[2] <= runs_each]
        keys.sort(key=lambda key: (rows[key[0]], columns[key[1]], key[2]))
        ordered = [outcomes[key] for key in keys]
        return Experiment(
            name=entry(stored, "name", str),
            folder=folder,
            spec=entry(stored, "spec", dict),
            instances=instances,
            variants=variants,
            runs_each=runs_each,
            runs=[outcome for outcome in ordered if isinstance(outcome, Run)],
            failures=[outcome for outcome in ordered if isinstance(outcome, Failure)],
            environment=_texts(entry(stored, "environment", dict)),
            workers=[_texts(worker) for worker in entry(stored, "workers", list)],
        )


def _texts(data: object) -> dict[str, str]:
    if not isinstance(data, dict):
        raise InputError('expected objects in "workers"')
    return {name: entry(data, name, str) for name in data}
