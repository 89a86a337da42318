"""What a violation may answer: a number, an array, or a dict of them. An entry holds at 0 or less.

csrc/spaces/constraints.hpp sums the usual answers to the same totals, and leaves the rest to this.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyges.errors import InputError

Floats: TypeAlias = NDArray[np.float64]

MOST_NAMED = 20
"""The broken entries that get a sentence each, which fill a screen."""

UNNAMED = None
"""The key of an answer that is no dict."""

_REAL_KINDS = "biuf"
_FEW = 50  # entries, which Python adds more quickly than NumPy starts to


class Batch(NamedTuple):
    """The answers for several solutions."""

    totals: Floats
    answer: Callable[[int], object]


def rules(answer: object) -> dict[Any, Floats]:
    """A copy of each array, by its name. The copy is itself an answer with the same meaning."""
    given = answer if isinstance(answer, Mapping) else {UNNAMED: answer}
    return {name: _floats(name, value) for name, value in given.items()}


def entries(answer: object) -> Floats:
    """All the entries: rule by rule, and each array in C order."""
    return np.concatenate([np.empty(0), *(one.ravel() for one in rules(answer).values())])


def total(answer: object) -> float:
    """The sum of the entries above 0; NaN if any is."""
    if type(answer) is np.ndarray and answer.size <= _FEW and answer.dtype.kind in _REAL_KINDS:
        found = 0.0
        for entry in answer.ravel().tolist():
            found += 0 if entry < 0 else entry
        return found
    return float(_totals([one[None] for one in rules(answer).values()], 1)[0])


def batch(answer: object, rows: int) -> Batch:
    """Read the answer for so many solutions, which lie along the first axis of every array."""
    if isinstance(answer, Batch):
        return answer
    named = rules(answer)
    for name, array in named.items():
        if array.shape[:1] != (rows,):
            raise InputError(
                f"{_subject(name)} has the shape {array.shape} for a batch of {rows}, but its "
                "first axis must be the solutions"
            )
    totals = _totals(list(named.values()), rows)
    return Batch(totals, lambda row: {name: array[row] for name, array in named.items()})


def single(answer: object) -> Batch:
    """Read the answer for one solution."""
    return Batch(np.array([total(answer)]), lambda row: answer)


def joined(batches: Sequence[Batch]) -> Batch:
    rows = [(one, row) for one in batches for row in range(len(one.totals))]
    totals = np.concatenate([np.empty(0), *(one.totals for one in batches)])
    return Batch(totals, lambda row: rows[row][0].answer(rows[row][1]))


def broken(answer: object) -> list[str]:
    """A sentence for each entry above 0; or if they are many, for the worst of each rule."""
    named = rules(answer)
    found: list[tuple[int, int, int]] = []
    count = 0
    for rule, array in enumerate(named.values()):
        flat = array.ravel()
        places = np.flatnonzero(~(flat <= 0))
        worst = places[np.argsort(-flat[places], kind="stable")[:MOST_NAMED]]
        found += [(rank, rule, place) for rank, place in enumerate(worst.tolist())]
        count += len(places)
    items, sentences = list(named.items()), []
    for rule, place in sorted(one[1:] for one in sorted(found)[:MOST_NAMED]):
        name, array = items[rule]
        amount = f"{array.flat[place]:.12g}"
        sentences.append(f"{label(name, array.shape, place)} is {amount}, and must be 0 or less.")
    if more := count - len(sentences):
        sentences.append(f"{more:,} more {'entry is' if more == 1 else 'entries are'} above 0.")
    return sentences


def label(name: object, shape: tuple[int, ...], place: int) -> str:
    """What to call an entry at the start of a sentence."""
    if not shape:
        return "The violation" if name is UNNAMED else str(name)
    index = [int(one) for one in np.unravel_index(place, shape)]
    return f"{'violation' if name is UNNAMED else name}{index}"


def as_reals(answer: object) -> NDArray[Any] | None:
    """None unless it is a real number, a boolean, or an array of those."""
    try:
        array = np.asarray(answer)
    except (TypeError, ValueError):
        return None
    return array if array.dtype.kind in _REAL_KINDS else None


def _floats(name: object, value: Any) -> Floats:
    if (array := as_reals(value)) is not None:
        return array.astype(np.float64)
    if hasattr(value, "__float__") and not isinstance(value, np.ndarray | np.generic):
        with suppress(TypeError, ValueError, OverflowError):
            return np.array(float(value))  # such as a Fraction
    kinds = "a number, an array or a dict of them" if name is UNNAMED else "a number or an array"
    raise InputError(f"{_subject(name)} is {reprlib.repr(value)}, but must be {kinds}")


def _subject(name: object) -> str:
    return "the violation" if name is UNNAMED else f"the violation's {reprlib.repr(name)}"


def _totals(arrays: list[Floats], rows: int) -> Floats:
    """It adds one entry after another, as C++ does, so that workers do not change a result."""
    totals = np.zeros(rows)
    for array in arrays:
        if array.size:
            above = np.maximum(array, 0).reshape(rows, -1)
            totals += above[:, 0] if array.size == rows else above.cumsum(axis=1)[:, -1]
    return totals
