"""A search's state as JSON, in today's format and in the earlier one."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from pyges.ges.backend import Fields

FORMAT = 2

MOST_LISTED = 100
"""A longer column is compressed. The cache alone may hold a million entries."""

_DTYPES = {"real": "<f8", "whole": "<i8"}


def to_json(state: Fields) -> dict[str, Any]:
    """Each column becomes a number, a list, or a text such as "real:eJxjYA…"."""
    return {
        name: to_json(field) if isinstance(field, dict) else _written(np.asarray(field))
        for name, field in state.items()
    }


def from_json(state: Mapping[str, Any]) -> Fields:
    """The reverse of `to_json`."""
    return {
        name: from_json(field) if isinstance(field, dict) else _column(field)
        for name, field in state.items()
    }


def from_format_1(stored: Mapping[str, Any]) -> dict[str, Any]:
    """The `state` that format 2 would hold for such a checkpoint: its record, but no search.

    Format 1 is a row of words with no names. It begins with the record, which is all that another
    release can make sense of.
    """
    whole = _unpacked(stored["state"], "whole")
    real = whole.view(np.float64)
    offspring, evaluations, moves, generations = whole[1:5].tolist()
    # The words 5 and 6 served restarts. Then come the best solution's length and its words.
    at = 8 + int(whole[7])
    best, stalled_at = (
        {"cost": real[i].item(), "objective": real[i + 1].item(), "feasible": int(whole[i + 2])}
        for i in (at, at + 3)
    )
    stalled, rows, width = whole[at + 6 : at + 9].tolist()
    end = at + 8 + rows * (1 + width)
    history = real[at + 8 : end].reshape(rows, 1 + width)[:, 1:]
    record = {
        "seconds": real[0].item(),
        "generations": generations,
        "offspring": offspring,
        "evaluations": evaluations,
        "moves": moves,
        "best": {
            "solution": {"length": len(stored["best"]), "items": stored["best"]},
            "evaluation": best,
        },
        "stalled": stalled,
        "stalled_at": stalled_at,
        "history": {
            "rows": {
                "length": rows,
                "items": {"length": [width] * rows, "items": history.ravel().tolist()},
            },
            "stride": int(whole[end]),
        },
    }
    return {"record": record}


def _written(column: np.ndarray[Any, Any]) -> object:
    if len(column) <= MOST_LISTED:
        return column.item() if len(column) == 1 else column.tolist()
    kind = "real" if column.dtype.kind == "f" else "whole"
    packed = zlib.compress(column.astype(_DTYPES[kind]).tobytes(), 1)
    return f"{kind}:{base64.b64encode(packed).decode()}"


def _column(written: Any) -> np.ndarray[Any, Any]:
    if isinstance(written, str):
        kind, text = written.split(":")
        return _unpacked(text, kind)
    column = np.atleast_1d(written)
    return column.astype(np.float64 if column.dtype.kind == "f" else np.int64)


def _unpacked(text: str, kind: str) -> np.ndarray[Any, Any]:
    stored = np.frombuffer(zlib.decompress(base64.b64decode(text)), _DTYPES[kind])
    return stored.astype(stored.dtype.newbyteorder("="))
