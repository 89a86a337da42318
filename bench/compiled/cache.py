"""The peers' runs, which do not change with pyges and so are made only once.

Delete the folder to make them again.
"""

import hashlib
import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from bench import harness

FOLDER = harness.OUT / "compiled"


def run_all(
    function: Callable[..., Any], cases: Sequence[Sequence[Any]], source: Path, workers: int
) -> list[Any]:
    """Like the harness's. A result is kept for its arguments, the peer's source and the machine."""
    digest = hashlib.sha256(source.read_bytes() + harness.machine().encode()).hexdigest()[:8]
    paths = [FOLDER / f"{source.stem}-{digest}" / f"{_label(case)}.json" for case in cases]
    pairs = zip(paths, cases, strict=True)
    harness.run_all(_keep, [(p, function, case) for p, case in pairs if not p.exists()], workers)
    return [json.loads(path.read_text()) for path in paths]


def _label(case: Sequence[Any]) -> str:
    return "-".join(one if isinstance(one, str) else f"{one:g}" for one in case)


def _keep(path: Path, function: Callable[..., Any], case: Sequence[Any]) -> None:
    """Each run is written as it ends, so that an interrupted benchmark loses only one."""
    text = json.dumps(function(*case))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".part")
    draft.write_text(text)
    draft.replace(path)
