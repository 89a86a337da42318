"""The stand-ins that a traced function computes with. `operations` gives them their meaning."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import numpy as np

from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse

Function = TypeVar("Function", bound=Callable[..., Any])

TEXT = "<traced"
"""How a traced value starts when it is written as text."""

_PLAIN = frozenset({int, float, bool, str})

RULES: dict[object, Callable[..., Any]] = {}
"""What stands in for a function, or for the array method of a name, given traced arguments."""

BINARY = {
    "add": np.add, "sub": np.subtract, "mul": np.multiply, "truediv": np.divide,
    "floordiv": np.floor_divide, "mod": np.remainder, "pow": np.power, "matmul": np.matmul,
    "and": np.bitwise_and, "or": np.bitwise_or, "xor": np.bitwise_xor,
    "lshift": np.left_shift, "rshift": np.right_shift,
}  # fmt: skip
OTHERS = {
    "lt": np.less, "le": np.less_equal, "gt": np.greater, "ge": np.greater_equal,
    "eq": np.equal, "ne": np.not_equal,
    "neg": np.negative, "pos": np.positive, "abs": np.absolute, "invert": np.invert,
}  # fmt: skip


def rule(*functions: object) -> Callable[[Function], Function]:
    def register(stand_in: Function) -> Function:
        RULES.update(dict.fromkeys(functions, stand_in))
        return stand_in

    return register


class Symbolic:
    """A value that depends on the solution."""

    __array_priority__ = __pandas_priority__ = 10_000
    dtype: np.dtype[Any]

    if TYPE_CHECKING:  # `_define_operators` makes them

        def __add__(self, other: Any, /) -> Any: ...

        __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __mod__ = __add__
        __and__ = __or__ = __lt__ = __le__ = __gt__ = __ge__ = __add__

        def __eq__(self, other: object, /) -> Any: ...

        def __ne__(self, other: object, /) -> Any: ...

    def __repr__(self) -> str:
        return f"{TEXT} {self.dtype}>"

    def __format__(self, _: str) -> str:
        return repr(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Any, **options: Any) -> Any:
        function = ufunc if method == "__call__" else getattr(ufunc, method)
        return active().call(function, *args, **options)

    def __array_function__(self, function: Any, _: Any, args: Any, options: Any) -> Any:
        return active().call(function, *args, **options)

    def __getattr__(self, name: str) -> Any:
        if name in RULES:
            return partial(active().call, RULES[name], self)
        if f".{name}" in RULES:
            return RULES[f".{name}"](self)
        if name.startswith("_"):
            raise AttributeError(name)
        if self.dtype.kind in "OUS" and not self.ndim:
            return RULES[getattr](self, name)
        if name in ("append", "extend", "insert", "remove", "pop"):
            refuse(
                f"`.{name}` on a list that the solution picks",
                "Sum by label with np.bincount(labels, weights), or select with labels == k.",
            )
        if hasattr(np.ndarray, name) or hasattr(self.dtype.type, name):
            refuse(f"`.{name}` of a value that depends on the solution")
        raise AttributeError(name)

    def __getitem__(self, index: Any) -> Any:
        return RULES[operator.getitem](self, index)

    def __setitem__(self, index: Any, value: Any) -> None:
        RULES[operator.setitem](self, index, value)

    def __copy__(self) -> Any:
        return self.copy()

    def __deepcopy__(self, _: object) -> Any:
        return self.copy()

    def __bool__(self) -> bool:
        return bool(RULES["branch"](self, sys._getframe(1)))

    def __index__(self) -> NoReturn:
        refuse(
            "a count, a size or a place that depends on the solution",
            "Work on all the items, and pick with a mask, as in (w * (np.arange(n) < k)).sum().",
        )

    def __hash__(self) -> NoReturn:
        refuse(
            "a key of a dict or a set that depends on the solution",
            "Keep the values in an array and index that, or count with np.bincount.",
        )

    def _escape(self, *_: Any, **__: Any) -> NoReturn:
        refuse("code that needs the actual numbers of the solution")

    __array__ = __float__ = __int__ = __complex__ = __reduce_ex__ = _escape


def _define_operators() -> None:
    def define(name: str, method: Callable[..., Any]) -> None:
        setattr(Symbolic, f"__{name}__", method)

    for name, ufunc in (BINARY | OTHERS).items():
        define(name, lambda *args, ufunc=ufunc: RULES[operator.call](ufunc, *args))
    for name, ufunc in BINARY.items():
        define(f"r{name}", lambda a, b, ufunc=ufunc: RULES[operator.call](ufunc, b, a))
        define(f"i{name}", lambda a, b, ufunc=ufunc: RULES[operator.iadd](ufunc, a, b))


_define_operators()


class Traced(Symbolic):
    """An array of nodes. Views share their `ids`, and so alias as NumPy's do.

    Attributes:
        weak: Whether it stands for a number of Python's, which adapts to the other operand's type.
        source: For a number read at a traced place, that place and what has been added since.
    """

    source: tuple[Any, tuple[Any, ...], int, Any] | None = None

    def __init__(self, ids: Any, dtype: Any, weak: bool = False) -> None:
        self._ids: Ids = np.asarray(ids)
        self.dtype, self.weak = np.dtype(dtype), weak

    @property
    def ids(self) -> Ids:
        return self._ids

    @property
    def shape(self) -> tuple[int, ...]:
        return self.ids.shape

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def __len__(self) -> int:
        if not self.shape:
            return int(active().call(RULES["len of label"], self))
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))


class Selected(Symbolic):
    """An array whose length depends on the solution, such as `w[x == 1]`.

    Attributes:
        full: It with nothing left out.
        masks: For each axis, the nodes that say which places are there; None if all are.
        least: Set if only a tail may be missing, as of a `bincount`: the length that is sure.
        origin: The array and the index, if NumPy's would be a view: a slice with traced ends.
    """

    origin: tuple[Any, Any] | None = None

    def __init__(self, full: Traced, masks: list[Ids | None], least: int | None = None) -> None:
        self.full, self.masks, self.least = full, masks, least
        self.dtype, self.ndim = full.dtype, full.ndim

    @property
    def full(self) -> Traced:
        if self.origin and self._writes != active().writes:  # a view shows later writes
            self.full = active().call(operator.getitem, *self.origin).full
        return self._full

    @full.setter
    def full(self, value: Traced) -> None:
        self._full, self._writes = value, active().writes

    def __len__(self) -> int:
        return len(RULES["fixed length"](self))

    def __iter__(self) -> Iterator[Any]:
        fixed: Traced = RULES["fixed length"](self)
        return iter(fixed)


class Listed:
    """A list of Python's such as `[-1, *stops]`. It serves only where an array would do as well."""

    def __init__(self, array: Selected) -> None:
        self.array = array

    def __getitem__(self, index: Any) -> Any:
        found = self.array[index]
        return Listed(found) if isinstance(index, slice) else found

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        refuse(
            "this use of a list whose length depends on the solution",
            "Use it whole, as the index of an array or in np.array.",
        )

    __iter__ = __len__ = __eq__ = __array__ = __setitem__ = __getattr__ = _refuse
    __add__ = __radd__ = __mul__ = __rmul__ = _refuse


def not_text(value: Any) -> Any:
    """Text with a traced value in it may be printed, but what it says is not the solution."""
    if type(value) is str and TEXT in value:
        refuse("text that is made from the solution", "Work on the numbers, with NumPy.")
    return value


def holds_traced(value: Any) -> bool:
    """Whether this is a traced value, or a list or the like with one inside."""
    if isinstance(value, Symbolic):
        return True
    if isinstance(value, list | tuple):
        kinds = set(map(type, value))
        return Traced in kinds or (not kinds <= _PLAIN and any(map(holds_traced, value)))
    if isinstance(value, slice):
        return holds_traced((value.start, value.stop, value.step))
    return False
