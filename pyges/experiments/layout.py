"""Where things are in an experiment's folder."""

import hashlib
import re
from pathlib import PurePosixPath

from pyges.experiments.records import Key

MANIFEST = "experiment.json"
JOURNAL = "journal.jsonl"
TABLE = "runs.csv"
RESULTS = "results"
LOCK = ".lock"

_PORTABLE = re.compile(r"[A-Za-z0-9][\w=+.-]{0,79}(?<!\.)", re.ASCII)


def result_path(key: Key) -> PurePosixPath:
    """A run's whole result, from the top of the folder."""
    instance, variant, run = key
    return PurePosixPath(RESULTS, _folder_name(instance), _folder_name(variant), f"{run}.json")


def _folder_name(name: str) -> str:
    """The name itself if any file system takes it, or else its letters and a digest."""
    if _PORTABLE.fullmatch(name):
        return name
    letters = re.sub(r"[^\w=]+", "-", name, flags=re.ASCII).strip("-")[:60]
    return f"{letters}~{hashlib.sha256(ascii(name).encode()).hexdigest()[:10]}"
