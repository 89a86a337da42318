"""The rules that a mine's data must keep. The native code relies on them."""

from __future__ import annotations

from collections.abc import Sequence, Sized
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyges.errors import InputError
from pyges.mining.goal import Goal
from pyges.tables.labels import tidy
from pyges.tables.wording import quote

LARGEST = 1e9
COUNTS = {"pit": (1, 5000), "shovel": (1, 500), "truck": (1, 5000), "grade": (0, 200)}


class Range(NamedTuple):
    """What a number stands for, and the values that it may take."""

    what: str
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.what} from {self.low:,.10g} to {self.high:,.10g}"


TONNES = Range("tonnes", 0, LARGEST)
WEIGHT = Range("a weight", 0, LARGEST)
CAPACITY = Range("tonnes a trip", 0.01, 100_000)
MINUTES = Range("minutes a trip", 0.1, 100_000)
SHARE = Range("a share of the hour (75% is 0.75)", 0, 1)
GRADE = Range("a grade as a fraction (62% is 0.62)", 0, 1)


class ArgumentError(InputError):
    """One value breaks a rule. A reader turns `argument` and `index` into a line or a cell."""

    def __init__(self, argument: str, index: tuple[int, ...], expected: str, found: str) -> None:
        super().__init__(argument, index, expected, found)
        self.argument, self.index, self.expected, self.found = argument, index, expected, found

    def __str__(self) -> str:
        subscript = str(list(self.index)) if self.index else ""
        return f"{self.argument}{subscript}: expected {self.expected}, found {self.found}"


def check_count(thing: str, count: int, place: str) -> None:
    """Refuse too few or too many pits, shovels, trucks or grades."""
    fewest, most = COUNTS[thing]
    if not fewest <= count <= most:
        raise InputError(f"{place}: expected {fewest} to {most:,} {thing}s, found {count:,}")


def count(thing: str, **arguments: object) -> int:
    """How many there are of a thing: the length of the first argument that is not a scalar."""
    for argument, value in arguments.items():
        if (length := _length(value)) is not None:
            check_count(thing, length, argument)
            return length
    return COUNTS[thing][0]


def names(thing: str, given: Sequence[str] | None, size: int) -> tuple[str, ...]:
    """Distinct names; "Pit 1", "Pit 2" and so on if none are given."""
    argument = f"{thing}_names"
    if given is None:
        return tuple(f"{thing.title()} {number}" for number in range(1, size + 1))
    if _length(given) != size:
        raise InputError(f"{argument}: expected a list of {size} names")
    seen: dict[str, None] = {}
    for index, name in enumerate(given):
        text = tidy(str(name))
        if name is None or not text:
            raise ArgumentError(argument, (index,), f"the name of a {thing}", repr(name))
        if text in seen:
            raise ArgumentError(
                argument, (index,), f"a name that no other {thing} has", quote(text)
            )
        seen[text] = None
    return tuple(seen)


def numbers(argument: str, given: ArrayLike, allowed: Range, *shape: int) -> NDArray[np.float64]:
    """A read-only copy in the given shape, with every number in its range."""
    array = _array(argument, given, shape)
    _require_range(argument, array, allowed)
    return _frozen(array)


def flags(argument: str, given: ArrayLike, *shape: int) -> NDArray[np.bool_]:
    """A read-only copy in the given shape, as booleans."""
    array = _array(argument, given, shape)
    _require(argument, array, (array == 0) | (array == 1), "0 or 1")
    return _frozen(array.astype(np.bool_))


def grades(given: ArrayLike | None, is_ore: NDArray[np.bool_], size: int) -> NDArray[np.float64]:
    """Grades by pit. A waste pit's may be missing (NaN or None), and are then zero."""
    if given is None and size:
        raise InputError("grades: expected the grades of each pit, since `blend` has goals")
    array = _array("grades", 0 if given is None else given, (len(is_ore), size))
    array[np.isnan(array) & ~is_ore[:, np.newaxis]] = 0
    _require_range("grades", array, GRADE)
    return _frozen(array)


def goal(argument: str, given: Sequence[float], allowed: Range, *index: int) -> Goal:
    """A goal of floats that lies within its own limits."""
    try:
        checked = Goal(*(float(value) + 0.0 for value in Goal(*given)))
    except (TypeError, ValueError, OverflowError):
        expected = "Goal(minimum, goal, maximum), with two weights if wanted"
        raise ArgumentError(argument, index, expected, quote(str(given))) from None

    def refuse(part: int, expected: str) -> ArgumentError:
        return ArgumentError(argument, (*index, part), expected, f"{checked[part]:.10g}")

    for part, span in enumerate((allowed, allowed, allowed, WEIGHT, WEIGHT)):
        if not span.low <= checked[part] <= span.high:
            raise refuse(part, str(span))
    if checked.minimum > checked.maximum:
        raise refuse(0, "a minimum that is not above its maximum")
    if not checked.minimum <= checked.goal <= checked.maximum:
        raise refuse(1, "a goal between its minimum and its maximum")
    return checked


def blend(given: Sequence[Sequence[float]], size: int) -> tuple[Goal, ...]:
    """One goal for each grade."""
    if _length(given) != size:
        raise InputError(f"blend: expected a list of {size} goals, one for each grade")
    return tuple(goal("blend", each, GRADE, index) for index, each in enumerate(given))


def check_shovel_ranges(minimum: NDArray[np.float64], maximum: NDArray[np.float64]) -> None:
    """Refuse a shovel whose minimum is above its maximum."""
    expected = "a minimum that is not above its maximum"
    _require("shovel_minimum", minimum, minimum <= maximum, expected)


def _length(value: object) -> int | None:
    is_scalar = isinstance(value, str) or getattr(value, "ndim", None) == 0
    return len(value) if isinstance(value, Sized) and not is_scalar else None


def _array(argument: str, given: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.float64]:
    # Only scalars are spread: a row that NumPy would broadcast may have been meant as a column.
    try:
        found = np.shape(given)
        if found in (shape, ()) and not np.iscomplexobj(given):
            array = np.array(np.broadcast_to(given, shape), dtype=np.float64, order="C")
            return array + 0.0  # turns -0.0 into 0.0, which has other bytes in the fingerprint
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{argument}: expected real numbers in the shape {shape}") from None
    raise InputError(
        f"{argument}: expected one real number or the shape {shape}, found the shape {found}"
    )


def _require_range(argument: str, array: NDArray[np.float64], allowed: Range) -> None:
    _require(argument, array, (allowed.low <= array) & (array <= allowed.high), str(allowed))


def _require(
    argument: str, array: NDArray[np.float64], good: NDArray[np.bool_], expected: str
) -> None:
    if not good.all():
        index = tuple(int(i) for i in np.unravel_index(good.argmin(), good.shape))
        raise ArgumentError(argument, index, expected, f"{array[index]:.10g}")


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array
