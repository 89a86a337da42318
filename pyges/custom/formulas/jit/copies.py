"""The user's functions and data, in the forms that Numba takes."""

from __future__ import annotations

import dataclasses
import dis
import inspect
import sys
from functools import partial
from types import CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.core.registry import cpu_target

from pyges.custom.formulas.jit import everyday
from pyges.custom.formulas.jit.errors import BOUND
from pyges.custom.formulas.jit.generators import without_generators
from pyges.custom.formulas.jit.given import Function, is_jitted
from pyges.custom.formulas.jit.passes import HelperCompiler, ObjectiveCompiler
from pyges.custom.formulas.jit.stand_ins import StandIn
from pyges.custom.spaces import Partition

# Python never calls the copies, and wrappers for it would take time to compile.
_OPTIONS = {
    "boundscheck": True,
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}

# Numba has its own versions of what these hold, and finds them by identity.
_LIBRARIES = frozenset({*sys.stdlib_module_names, "numba", "numpy", "scipy"}) - {"__main__"}


class Copies:
    """Copies of functions that see copies of what they read. The originals stay as they are."""

    def __init__(self) -> None:
        self._made: dict[int, tuple[object, Any]] = {}  # with the original, which keeps its id

    def of_objective(self, function: Function) -> Any:
        """A function of the solution alone."""
        if is_jitted(function):
            return function
        if isinstance(function, FunctionType) and len(inspect.signature(function).parameters) == 1:
            return self._function(function, outermost=True)
        return self._bound(function, outermost=True)

    def of(self, value: Any) -> Any:
        if id(value) not in self._made:
            self._made[id(value)] = value, self._copy(value)
        return self._made[id(value)][1]

    def _copy(self, value: Any) -> Any:
        if isinstance(value, list | range | set | frozenset):
            return self._list(list(value))
        if isinstance(value, tuple):
            return getattr(type(value), "_make", tuple)(map(self.of, value))
        if isinstance(value, dict):
            return StandIn(value, self.of)
        if isinstance(value, partial):
            return self._bound(value)
        if isinstance(value, MethodType):
            if value.__func__ is Partition.split:
                return self.of(everyday.split)
            return value if _in_library(value.__func__) else self._bound(value)
        if isinstance(value, FunctionType):
            return value if _in_library(value) or _has_type(value) else self._function(value)
        if isinstance(value, ModuleType):
            return value if _in_library(value) else StandIn(value, self.of)
        if _has_type(value) or (callable(value) and _in_library(value)):
            return value
        return StandIn(value, self.of)

    def _list(self, items: list[Any]) -> Any:
        """An array if it can be one, and otherwise a tuple, as for lists of different lengths."""
        if (records := _records(items)) is not None:
            return records
        rows = [one for one in items if isinstance(one, list | tuple)]
        # In an array, the whole numbers of (node, node, weight) would cease to be indices.
        if any(isinstance(row, tuple) and len({*map(type, row)}) > 1 for row in rows):
            return tuple(map(self.of, items))
        try:
            array = np.array(items)
        except ValueError:
            if len(rows) == len(items) and all(np.isscalar(one) for row in rows for one in row):
                kind = np.array([one for row in rows for one in row]).dtype
                return tuple(np.array(row, kind) for row in rows)
        else:
            if array.dtype.kind in "biuf":
                return array
        return tuple(map(self.of, items))

    def _function(self, function: FunctionType, outermost: bool = False) -> Any:
        cells = tuple(CellType() for _ in function.__closure__ or ())
        seen = {"__name__": function.__module__}
        copy = FunctionType(
            without_generators(function.__code__), seen, function.__name__, None, cells
        )
        copy.__defaults__ = self.of(function.__defaults__)
        copy.__kwdefaults__ = function.__kwdefaults__
        pipeline = ObjectiveCompiler if outermost else HelperCompiler
        compiled = numba.njit(copy, pipeline_class=pipeline, **_OPTIONS)
        if not outermost:
            self._made[id(function)] = function, compiled  # now, since it may call itself
        for name in _names(function.__code__) & function.__globals__.keys():
            seen[name] = self.of(function.__globals__[name])
        for cell, original in zip(cells, function.__closure__ or (), strict=True):
            cell.cell_contents = self.of(original.cell_contents)
        return compiled

    def _bound(self, function: Any, outermost: bool = False) -> Any:
        """A method, a partial or a callable object as a plain function.

        The outermost takes only the solution, and its other arguments keep their defaults.
        """
        fixed: tuple[Any, ...] = ()
        named: dict[str, Any] = {}
        while not isinstance(function, FunctionType) and not is_jitted(function):
            if isinstance(function, partial):
                fixed, named = (*function.args, *fixed), function.keywords | named
                function = function.func
            elif isinstance(function, MethodType):
                fixed, function = (function.__self__, *fixed), function.__func__
            elif isinstance(type(function).__call__, FunctionType):
                function = function.__call__
            else:
                return self._function(_calling(function))
        seen: dict[str, Any] = {"__name__": __name__, "_function": function}
        plain = function.py_func if is_jitted(function) else function
        if outermost and plain is function:
            seen["_function"] = self._function(plain, outermost)
        taken: list[str] = []
        passed = []
        for k, one in enumerate(inspect.signature(plain).parameters.values()):
            seen[f"_{k}"] = fixed[k] if k < len(fixed) else named.get(one.name, one.default)
            is_free = k >= len(fixed) and one.name not in named and not (outermost and taken)
            if is_free:
                taken.append(one.name if one.default is one.empty else f"{one.name}=_{k}")
            passed.append(one.name if is_free else f"_{k}")
        # Numba takes neither **keywords nor a closure over arguments, so the call is written out.
        source = f"lambda {', '.join(taken)}: _function({', '.join(passed)})"
        return self._function(eval(compile(source, BOUND, "eval"), seen))


def _records(items: list[Any]) -> Any:
    """Dataclasses of numbers as one array, whose items have the same attributes."""
    if len(set(map(type, items))) != 1 or not dataclasses.is_dataclass(items[0]):
        return None
    names = [field.name for field in dataclasses.fields(items[0])]
    columns = {name: [getattr(one, name) for one in items] for name in names}
    numeric = {
        name: column
        for name, column in columns.items()
        if all(isinstance(one, int | float | np.number) for one in column)
    }
    others = (column for name, column in columns.items() if name not in numeric)
    if not numeric or not all(isinstance(one, str) for column in others for one in column):
        return None
    fields = [(name, np.array(column).dtype) for name, column in numeric.items()]
    return np.array(list(zip(*numeric.values(), strict=True)), fields)


def _calling(function: Function) -> Any:
    """A function in Python for one that is not, such as `np.sum`."""
    return lambda x: function(x)


def _names(code: CodeType) -> set[str]:
    """The globals that it reads, in its inner functions and comprehensions too."""
    own = {one.argval for one in dis.get_instructions(code) if one.opname == "LOAD_GLOBAL"}
    return own.union(*(_names(one) for one in code.co_consts if isinstance(one, CodeType)))


def _in_library(value: Any) -> bool:
    module = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", "")
    return (module or "").partition(".")[0] in _LIBRARIES


def _has_type(value: object) -> bool:
    try:
        cpu_target.typing_context.resolve_value_type(value)
    except Exception:  # which one depends on the value, and on Numba's version
        return False
    return True
