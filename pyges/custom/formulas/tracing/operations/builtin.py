"""Python's built-in functions, and those of `math`."""

from __future__ import annotations

import math
import operator
import statistics
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations import scalars
from pyges.custom.formulas.tracing.operations.casting import PYTHON_NUMBERS, cast, is_label, lift
from pyges.custom.formulas.tracing.operations.counting import unique
from pyges.custom.formulas.tracing.operations.creating import item
from pyges.custom.formulas.tracing.operations.ordering import argsort
from pyges.custom.formulas.tracing.operations.piecewise import round_
from pyges.custom.formulas.tracing.operations.selections import shape_of
from pyges.custom.formulas.tracing.operations.tables import is_option, length_of, tabulate, unpacked
from pyges.custom.formulas.tracing.operations.ufuncs import SPELLINGS
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import (
    RULES,
    Listed,
    Selected,
    Symbolic,
    Traced,
    holds_traced,
    rule,
)

_MATH = """
    sqrt cbrt exp exp2 expm1 log1p log2 log10 sin cos tan sinh cosh tanh fabs fmod copysign
    degrees radians isnan isinf isfinite
"""
_ARCS = "asin acos atan atan2 asinh acosh atanh"


class Distinct:
    """A set of traced values, of which only the size can be had."""

    def __init__(self, items: Any) -> None:
        self.values = unique(items)

    def _refuse(self, *_: object) -> Any:
        refuse("this use of a set of traced values", "Use np.isin, or count with np.bincount.")

    __iter__ = __contains__ = __bool__ = __eq__ = __sub__ = __rsub__ = __getattr__ = _refuse
    __and__ = __rand__ = __or__ = __ror__ = __le__ = __ge__ = __lt__ = __gt__ = _refuse


RULES[set] = RULES[frozenset] = Distinct


def length(value: Any) -> Any:
    if isinstance(value, Distinct):
        value = value.values
    if isinstance(value, Listed):
        value = value.array
    if isinstance(value, Symbolic):
        return shape_of(value)[0] if value.ndim else length_of(lift(value))
    return len(value)


def contains(wanted: Any, items: Any) -> Any:
    """The operator `in`."""
    if isinstance(items, Distinct):
        items = items.values
    if is_option(items):
        return tabulate(operator.contains, items, wanted)
    if isinstance(items, Symbolic | np.ndarray) and holds_traced((wanted, items)):
        return item(np.equal(items, wanted).any())
    if isinstance(items, list | tuple) and holds_traced(items):
        return item(lift([one == wanted for one in items]).any())
    if isinstance(wanted, Symbolic):
        return tabulate(operator.contains, items, wanted)
    return wanted in items


def _number(kind: type, value: Any) -> Traced:
    return item(cast(lift(value), kind))


for _kind in PYTHON_NUMBERS:
    RULES[_kind] = partial(_number, _kind)


def _all_weak(items: Any) -> bool:
    return all(type(one) in PYTHON_NUMBERS or getattr(one, "weak", False) is True for one in items)


@rule(sum)
def _sum(items: Any, start: Any = 0) -> Any:
    wide = (np.dtype(bool), np.dtype(int), np.dtype(float))
    if isinstance(items, Symbolic) and items.dtype in wide and type(start) in (int, float):
        return start + items.sum(axis=0)
    items = [start, *items]
    numbers = all(isinstance(one, (*PYTHON_NUMBERS, np.generic, Traced)) for one in items)
    if numbers and type(start) in (int, float):
        parts = [lift(one) for one in items]
        if all(not part.ndim and part.dtype in wide for part in parts):
            ids = np.array([int(part.ids) for part in parts], np.int32)
            total = Traced(ids, np.result_type(*{part.dtype for part in parts})).sum()
            return item(total) if _all_weak(items) else total
    return reduce(operator.add, items)


@rule(math.fsum)
def _fsum(items: Any) -> Traced:
    return item(_vector(items).astype(float).sum())


@rule(math.prod)
def _prod(items: Any, *, start: Any = 1) -> Any:
    return (
        start * items.prod(0) if isinstance(items, Selected) else reduce(operator.mul, items, start)
    )


def _vector(items: Any) -> Any:
    vector = items if isinstance(items, Symbolic) else lift(items)
    if vector.ndim != 1:
        refuse("comparing lists or tuples of traced values", "Use np.argmin, np.min or np.sort.")
    return vector


def _extreme(ufunc: np.ufunc, *args: Any, key: Any = None, default: Any = None) -> Any:
    if key is None and (quick := scalars.extreme(ufunc, args)) is not None:
        return quick
    items = args[0] if len(args) == 1 else args
    if key is not None:
        keys = _vector([key(one) for one in items])
        place = keys.argmax() if ufunc is np.maximum else keys.argmin()
        return active().call(operator.getitem, list(items), place)
    vector, tape = _vector(items), active()
    if isinstance(vector, Selected):
        found = ufunc.reduce(vector)
        return found if default is None else np.where(length(vector) > 0, found, default)
    if vector.dtype.kind == "f" and not tape.bounds.finite(vector.ids).all():
        # Python keeps a NaN that comes first, and passes over any other.
        lenient = np.fmax if ufunc is np.maximum else np.fmin
        found = np.where(np.isnan(vector[0]), vector[0], lenient.reduce(vector))
    else:
        found = ufunc.reduce(vector)
    return item(found) if not isinstance(items, Symbolic) and _all_weak(items) else found


RULES[max], RULES[min] = partial(_extreme, np.maximum), partial(_extreme, np.minimum)
RULES[any] = lambda items: item(_vector(items).any())
RULES[all] = lambda items: item(_vector(items).all())
RULES[divmod] = lambda a, b: (a // b, a % b)
RULES[pow] = lambda a, b, modulus=None: a**b if modulus is None else tabulate(pow, a, b, modulus)
RULES[abs] = abs
RULES[statistics.mean] = RULES[statistics.fmean] = lambda items: item(_vector(items).mean())
RULES[statistics.median] = lambda items: item(np.median(items))
RULES[statistics.pstdev] = lambda items: item(_vector(items).std())
RULES[statistics.stdev] = lambda items: item(_vector(items).std(ddof=1))
RULES[statistics.pvariance] = lambda items: item(_vector(items).var())
RULES[statistics.variance] = lambda items: item(_vector(items).var(ddof=1))


@rule(sorted)
def _sorted(items: Any, *, key: Any = None, reverse: bool = False) -> list[Any]:
    items = list(items)[:: -1 if reverse else 1]
    order = argsort(_vector(items if key is None else [key(one) for one in items]))
    found = [active().call(operator.getitem, items, place) for place in order]
    return found[::-1] if reverse else found


@rule(round)
def _round(number: Any, ndigits: int | None = None) -> Any:
    return _number(int, round_(number)) if ndigits is None else round_(number, ndigits)


def _of_reals(function: Callable[..., Any], *args: Any) -> Traced:
    return item(function(*(cast(item(one), float) for one in args)))


def _to_whole(ufunc: np.ufunc, value: Any) -> Traced:
    return Traced(_of_reals(ufunc, value).ids, int, weak=True)


def _log(value: Any, base: Any = None) -> Any:
    return np.log(value) if base is None else np.log(value) / np.log(base)


_REAL_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in _MATH.split()},
    **{name: getattr(np, f"arc{name[1:]}") for name in _ARCS.split()},
    "erf": SPELLINGS["erf"],
    "erfc": SPELLINGS["erfc"],
    "lgamma": lambda value: Traced(active().node(Op.LGAMMA, value.ids), float),
    "pow": np.power,
    "log": _log,
    "hypot": lambda *sides: reduce(np.hypot, sides[1:], abs(sides[0])),
}
for _name, _function in _REAL_FUNCTIONS.items():
    RULES[getattr(math, _name)] = partial(_of_reals, _function)
for _name in ("floor", "ceil", "trunc"):
    RULES[getattr(math, _name)] = partial(_to_whole, getattr(np, _name))
for _name in ("factorial", "comb", "perm", "gcd", "lcm", "isqrt", "gamma"):
    RULES[getattr(math, _name)] = partial(tabulate, getattr(math, _name))
RULES[math.dist] = lambda p, q: item(np.linalg.norm(lift(unpacked(p)) - lift(unpacked(q))))


@rule(math.isclose)
def _isclose(a: Any, b: Any, *, rel_tol: float = 1e-9, abs_tol: float = 0.0) -> Traced:
    slack = np.maximum(rel_tol * np.maximum(abs(a), abs(b)), abs_tol)
    return item((a == b) | (abs(a - b) <= slack) & np.isfinite(a - b))


def is_instance(value: Any, kinds: Any) -> Any:
    """A traced value passes for what it stands for."""
    if isinstance(value, Listed):
        return issubclass(list, kinds)
    if not isinstance(value, Symbolic):
        return isinstance(value, kinds)
    if value.ndim:
        return issubclass(np.ndarray, kinds)
    if is_label(value):
        return tabulate(isinstance, value, kinds)
    one = value.dtype.type(1)
    return isinstance(one.item() if lift(value).weak else one, kinds)
