"""What a library's function does besides giving a result: writing, and drawing at random."""

from __future__ import annotations

import bisect
import heapq
import random
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.errors import Impure
from pyges.custom.formulas.tracing.recording.journal import CONTAINERS
from pyges.custom.formulas.tracing.recording.shadows import note_write
from pyges.custom.formulas.tracing.recording.tape import active, refuse

GENERATOR_MAKERS = np.random.default_rng, np.random.RandomState, np.random.Generator, random.Random

_GENERATORS = np.random.Generator, np.random.RandomState, random.Random
_READING_METHODS = {"get", "items", "keys", "values", "index", "count", "copy", "__getitem__"}
_WRITING_METHODS = {"fill", "sort", "put", "partition", "resize", "__setitem__"}
_WRITE_THEIR_FIRST = [np.copyto, np.put, np.putmask, np.place, np.fill_diagonal, np.put_along_axis]
_WRITE_THEIR_FIRST += [heapq.heappush, heapq.heappop, heapq.heapify, bisect.insort]


def note_effects(function: Any, args: tuple[Any, ...], options: dict[str, Any]) -> None:
    tape = active()
    owner, name = getattr(function, "__self__", None), getattr(function, "__name__", "")
    drawn = isinstance(owner, _GENERATORS) and not any(owner is one for one in tape.seeded)
    if drawn or (name == "rvs" and options.get("random_state") is None):
        refuse(
            f"the random draw `{name}`",
            "Draw the numbers once, outside the function, or use noisy=True without compile.",
            Impure,
        )
    out = options.get("out")
    written = list(out) if isinstance(out, tuple) else [out]
    if isinstance(function, np.ufunc):
        written += args[function.nin :]
    if isinstance(owner, CONTAINERS) and name not in _READING_METHODS:
        written.append(owner)
    if isinstance(owner, np.ndarray) and name in _WRITING_METHODS:
        written.append(owner)
    if name in ("at", "shuffle") or any(function is one for one in _WRITE_THEIR_FIRST):
        written += args[:1]
    for one in written:
        note_change(one)


def note_change(container: object) -> None:
    if isinstance(container, np.ndarray):
        note_write(container)
    elif isinstance(container, CONTAINERS):
        active().journal.note_items(container)
        active().writes += isinstance(container, list)
