"""Checks that a function can be compiled at all, and that its compiled form agrees with it.

Both take a flat solution, and give the cost followed by the violation's entries.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from pyges.custom.formulas.tracing import Impure, Untraceable
from pyges.custom.spaces.space import Array, Layout, Space

Evaluation: TypeAlias = Callable[[Array], Array]

_SECONDS = 0.02  # compiling counts in the user's time
_LEAST, _MOST = 3, 40
_NEAR_ZERO = 1e-12  # what may be left of terms that cancel for every solution

_USUAL_CAUSES = """\
Leave compile out, or mend what usually causes this:
- ties in np.argsort: give it kind="stable";
- an `except` that gives a value: test for that case with np.where;
- decimals that are rounded or compared just on the edge: use whole numbers, such as cents;
- adding two of NumPy's booleans, which gives their `or`: use .astype(int);
- whole numbers past 2**53."""


def require_pure(called: Evaluation, space: Space) -> None:
    """Refuses a function that gives two answers for one solution.

    Raises:
        Impure: An `InputError`.
    """
    answers = list(_answers(called, space, _SECONDS / 3, _MOST // 4))
    if not answers:
        called(next(_solutions(space)))  # it raises for every solution, which its author should see
    for x, first in [*reversed(answers), *answers[:1]]:
        again = _attempt(called, x)
        if again is None or again.shape != first.shape:
            raise _impure("it answered once for a solution, and then otherwise")
        # A threaded BLAS, or memory aligned otherwise, may add in another order.
        if (place := _first_difference(first, again, 1e-13 * _size(first))) is not None:
            found = f"{float(first[place])!r} and then {float(again[place])!r}"
            raise _impure(f"for one solution, {_name(place)} was {found}")


def verify(
    called: Evaluation,
    compiled: Evaluation,
    space: Space,
    is_on_edge: Callable[[Array], bool] = lambda x: False,
) -> None:
    """Refuses a compiled form that differs from the function by more than rounding.

    Args:
        is_on_edge: Whether rounding could turn a comparison for a solution, which is then excused.

    Raises:
        Untraceable: With the entry that differs, and both of its values.
    """
    results = [
        (x, own, np.array(compiled(x.copy()), float))
        for x, own in _answers(called, space, _SECONDS, _MOST)
    ]
    for _, own, found in results:
        if own.shape != found.shape:
            raise Untraceable(
                f"cannot compile the function: it gave {own.size - 1} constraints for a solution, "
                f"and its compiled form {found.size - 1}. Give the same number for every solution."
            )
    if not results:
        return
    owns = np.array([own for _, own, _ in results])
    rounding = _rounding(owns)
    # The median, since one huge value at a corner must not excuse errors everywhere else.
    usual = np.median(_size(owns), axis=0)
    least = _NEAR_ZERO * max(1.0, float(np.median(usual)))
    excuses = len(results) // 2  # so that a formula that is always on an edge is checked too
    for x, own, found in results:
        slack = np.maximum(rounding * np.maximum(_size(own), usual), least)
        place = _first_difference(own, found, slack)
        if place is None or _is_rounding(called, space, x, own, found, slack):
            continue
        excuses -= 1
        if excuses < 0 or not is_on_edge(x):
            raise Untraceable(
                f"cannot compile the function: {_name(place)} is {float(own[place])!r}, but its "
                f"compiled form gives {float(found[place])!r}, for the solution "
                f"{np.array2string(x, threshold=20, separator=', ')}.\n{_USUAL_CAUSES}"
            )


def _rounding(owns: Array) -> Array:
    """For each entry, the share of its size that rounding may explain.

    NumPy rounds each partial sum of a float32 and the graph only the last, and a float32 may lie
    behind any entry that is not whole.
    """
    with np.errstate(all="ignore"):
        sizes = _size(owns)
        whole = (sizes % 1 == 0).all(axis=0)
        single = (sizes.astype(np.float32) == sizes).all(axis=0)
    single &= ((sizes * 64 % 1 > 0) | (sizes > 2**24)).any(axis=0)
    return np.select([single, whole], [1e-4, 1e-12], 2e-6)


def _is_rounding(
    called: Evaluation, space: Space, x: Array, own: Array, found: Array, slack: Array
) -> bool:
    """Whether the function itself moves as far when real variables move by a few roundings.

    It does where large terms cancel, or where a sum lies on the edge of a comparison.
    """
    layouts = space._layouts()
    real = np.concatenate([np.full(len(one.low), one.kind == "real") for one in layouts])
    if not real.any():
        return False
    generator, reach = np.random.default_rng(0), slack
    for steps in (1, -1, *generator.uniform(-1, 1, (6, len(x)))):
        near = _attempt(called, np.where(real, x * (1 + 1e-14 * steps), x))
        if near is not None and near.shape == own.shape:
            with np.errstate(all="ignore"):
                reach = np.maximum(reach, 2 * _size(near - own))
    return _first_difference(own, found, reach) is None


def _impure(evidence: str) -> Impure:
    return Impure(
        f"cannot compile a function that is random or has state: {evidence}. "
        "If it is noisy by nature, use noisy=True without compile."
    )


def _name(place: int) -> str:
    return f"entry {place - 1} of the violation" if place else "the cost"


def _size(values: Array) -> Array:
    return np.where(np.isfinite(values), np.abs(values), 0)


def _first_difference(a: Array, b: Array, slack: Array) -> int | None:
    with np.errstate(all="ignore"):
        alike = (a == b) | (np.abs(a - b) <= slack) | (np.isnan(a) & np.isnan(b))
    return None if alike.all() else int(alike.argmin())


def _attempt(called: Evaluation, x: Array) -> Array | None:
    try:
        with np.errstate(all="ignore"):
            return np.array(called(x.copy()), float)
    except Exception:
        return None


def _answers(
    called: Evaluation, space: Space, seconds: float, most: int
) -> Iterator[tuple[Array, Array]]:
    """Solutions on which the function does not raise, with its answers, while time allows."""
    end, answered = time.perf_counter() + seconds, 0
    for _, x in zip(range(most), _solutions(space), strict=False):
        if (answer := _attempt(called, x)) is not None:
            answered += 1
            yield x, answer
        if answered >= _LEAST and time.perf_counter() > end:
            return


def _solutions(space: Space) -> Iterator[Array]:
    """Random solutions, and by turns those that random ones never resemble."""
    generator, layouts = np.random.default_rng(0), space._layouts()
    ends = np.cumsum([len(one.low) for one in layouts])[:-1]
    yield space._sample(generator)
    for upward, spared in [(0, 0.1), (1, 0), (0, 0), (1, 0.1), (0, 0.02), (0, 0.5), (1, 0.5)]:
        yield (x := space._sample(generator))
        parts = zip(layouts, np.split(x, ends), strict=True)
        pushed = [_pushed(*part, bool(upward), spared, generator) for part in parts]
        yield np.concatenate(pushed).astype(space.dtype)
    while True:
        yield space._sample(generator)


def _pushed(
    layout: Layout, x: Array, upward: bool, spared: float, generator: np.random.Generator
) -> Array:
    """A part with all but a share of its variables at a bound, or in order."""
    x, moved = x.copy(), generator.random(len(x)) >= spared
    if layout.kind in ("permutation", "partition"):
        x[moved] = np.sort(x[moved])[:: -1 if upward else 1]
        return x
    low, high = np.array(layout.low)[moved], np.array(layout.high)[moved]
    if layout.total is None:
        x[moved] = high if upward else low
        return x
    # What the moved variables hold is poured into the first of them, or the last.
    order = slice(None, None, -1 if upward else 1)
    room = (high - low)[order]
    left = (x[moved] - low).sum() - (np.cumsum(room) - room)
    x[moved] = np.minimum(low + np.clip(left, 0, room)[order], high)
    return x
