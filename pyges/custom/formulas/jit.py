"""A cost and violation that cannot be traced, compiled by Numba into one C function.

Numba is an extra and takes long to import, so only `jitted` and what it calls import it.
"""

from __future__ import annotations

import ctypes
import dis
import inspect
import math
import operator
import re
import sys
import textwrap
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from types import CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pyges.custom.spaces import Choice, Mixed, Space
from pyges.custom.spaces.space import Array
from pyges.errors import InputError

Function: TypeAlias = Callable[..., Any]

_PROTOTYPE = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)

# Python never calls the copies, and wrappers for it would take time to compile.
_OPTIONS = {
    "boundscheck": True,
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}

# Numba has its own versions of what these hold, and finds them by identity.
_LIBRARIES = frozenset({*sys.stdlib_module_names, "numba", "numpy", "scipy"}) - {"__main__"}

_LONGEST_REASON = 200  # characters: Numba's names for types can fill a screen


class Unjittable(InputError):  # noqa: N818
    """Numba is missing, or cannot compile a function."""


class Jitted:
    """`double f(int64_t *words, int64_t n, double *violation)`, valid while this object lives.

    It returns the cost, writes the total violation, and may alter the words. Both numbers are NaN
    if the user's code raises an exception. It needs no GIL, and threads may call it at once.
    Indices are checked, except in `array.flat[i]` and in what the user has jitted.
    """

    def __init__(self, address: int, space: Space, raised: Array, kept: object) -> None:
        self.address, self._space, self._raised, self._kept = address, space, raised, kept
        self._call = _PROTOTYPE(address)

    @property
    def has_raised(self) -> bool:
        """Whether a call has met an exception. Numba does not free what that call allocated."""
        return bool(self._raised[0])

    def values(self, flat: Array) -> tuple[float, float]:
        """The cost and total violation of a flat array such as `space._sample` gives."""
        flat, total = np.asarray(flat).reshape(self._space.size), ctypes.c_double()
        words = np.concatenate(
            [
                flat[first : first + part.size].astype(part.dtype).view(np.int64)
                for _, part, first in _parts(self._space)
            ]
        )
        return self._call(words.ctypes.data, len(words), ctypes.byref(total)), total.value


def is_jitted(function: object) -> bool:
    """Whether it is a function under `numba.njit`, which it cannot be before Numba is imported."""
    module = sys.modules.get("numba.core.dispatcher")
    return module is not None and isinstance(function, module.Dispatcher)


def jitted(cost: Function, violation: Function | bool | None, space: Space) -> Jitted:
    """Compile the functions, with their data as it is now. With `True`, the cost gives the pair.

    Raises:
        Unjittable: Its message is a sentence or two for the user.
    """
    try:
        import numba
    except ImportError as error:
        if error.name != "numba":
            raise Unjittable(f"Numba might compile it, but cannot be imported: {error}.") from None
        raise Unjittable("Numba might compile it: pip install 'pyges[numba]'.") from None
    if numba.config.DISABLE_JIT:
        raise Unjittable("Numba might compile it, but NUMBA_DISABLE_JIT is set.")

    functions = [cost, violation] if callable(violation) else [cost]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", numba.NumbaWarning)
            entry = _Entry(space, functions, gives_pair=violation is True)
            compiled = entry.compile()
    except Unjittable:
        raise
    except Exception as error:  # Numba's own refusals have no common class
        raise Unjittable(_refusal(error)) from error
    return Jitted(compiled.address, space, entry.raised, (compiled, entry))


def _refusal(error: Exception) -> str:
    """The user's line and the reason, out of a message that goes on for pages."""
    text = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    # The innermost place comes first, and may lie in Numba itself.
    places = re.findall(r'File "(.+?)", line (\d+)', text)
    if (last := getattr(error, "loc", None)) and last.line:
        places.append((last.filename, last.line))
    own = (one for one in places if "numba" not in Path(one[0]).parts and one[0] != _BOUND)
    place = next((f"line {line} of {Path(file).name}" for file, line in own), "it")
    return f"Numba cannot compile {place} either: {_reason(text) or type(error).__name__}."


def _reason(text: str) -> str:
    if "unsupported dtype for <BLAS" in text:
        return "its @ and dot take only floats"
    if call := re.search(r">>> (.*)", text):
        reason = f"it has no {call[1]}"
    else:
        lines = (line.strip() for line in text.splitlines())
        preambles = "Failed in", "- Resolution failure"
        reason = next((one for one in lines if one and not one.startswith(preambles)), "")
    reason = re.sub(r"Module\((\w+)\)", r"\1", reason.partition(". Raised from")[0])
    return textwrap.shorten(reason, _LONGEST_REASON, placeholder=" and so on").rstrip(".:")


def _parts(space: Space) -> Iterator[tuple[str, Space, int]]:
    """Each part's name, space and first place. Only those of a `Mixed` have names."""
    first = 0
    for name, part in (space.parts if isinstance(space, Mixed) else {"": space}).items():
        yield name, part, first
        first += part.size


# The user's functions and data, in the forms that Numba takes.

_BOUND = "<bound arguments>"


class _StandIn(ModuleType):
    """An object or a dict as a module, whose attributes Numba reads while it compiles."""

    def __init__(self, owner: Any, copies: _Copies) -> None:
        super().__init__(type(owner).__name__)
        self.__owner, self.__copies = owner, copies

    def __repr__(self) -> str:
        return self.__name__

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        # Numba asks several times, and a method or a property would be a new object each time.
        vars(self)[name] = value = self.__copies.of(getattr(self.__owner, name))
        return value

    def __getitem__(self, key: str) -> Any:
        return self.__copies.of(self.__owner[key])


@cache
def _allow_keys() -> None:
    """Teach Numba `stand_in["key"]`."""
    from numba import extending, types

    def item(owner: Any, key: Any) -> Function | None:
        stand_in = getattr(owner, "pymod", None)
        if not isinstance(stand_in, _StandIn) or not isinstance(key, types.StringLiteral):
            return None
        value = stand_in[key.literal_value]
        return lambda owner, key: value

    extending.overload(operator.getitem, strict=False, prefer_literal=True)(item)


class _Copies:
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
        if isinstance(value, Mapping) and all(isinstance(key, str) for key in value):
            _allow_keys()
            return _StandIn(value, self)
        if isinstance(value, partial):
            return self._bound(value)
        if isinstance(value, MethodType):
            return value if _in_library(value.__func__) else self._bound(value)
        if isinstance(value, FunctionType):
            return value if _in_library(value) or _has_type(value) else self._function(value)
        if isinstance(value, ModuleType):
            return value if _in_library(value) else _StandIn(value, self)
        if _has_type(value) or (callable(value) and _in_library(value)):
            return value
        return _StandIn(value, self)

    def _list(self, items: list[Any]) -> Any:
        """An array if it can be one, and otherwise a tuple, as for lists of different lengths."""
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
        import numba

        cells = tuple(CellType() for _ in function.__closure__ or ())
        seen = {"__name__": function.__module__}
        copy = FunctionType(function.__code__, seen, function.__name__, None, cells)
        copy.__defaults__ = self.of(function.__defaults__)
        copy.__kwdefaults__ = function.__kwdefaults__
        if outermost:
            compiled = numba.njit(copy, pipeline_class=_without_keys(), **_OPTIONS)
        else:
            compiled = numba.njit(copy, **_OPTIONS)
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
        return self._function(eval(compile(source, _BOUND, "eval"), seen))


@cache
def _without_keys() -> Any:
    """Numba's compiler, except that a dict which is only returned becomes a tuple of its values.

    The total needs no names, and a real dict takes seconds to compile and is slow to fill.
    """
    from numba.core import compiler, compiler_machinery, untyped_passes

    @compiler_machinery.register_pass(mutates_CFG=False, analysis_only=False)
    class DropKeys(compiler_machinery.FunctionPass):  # type: ignore[misc]
        _name = "pyges_drop_keys"

        def __init__(self) -> None:
            super().__init__()

        def run_pass(self, state: Any) -> bool:
            _drop_keys(state.func_ir)
            return True

    class Compiler(compiler.CompilerBase):  # type: ignore[misc]
        def define_pipelines(self) -> list[Any]:
            passes = compiler.DefaultPassBuilder.define_nopython_pipeline(self.state)
            passes.add_pass_after(DropKeys, untyped_passes.IRProcessing)
            passes.finalize()
            return [passes]

    return Compiler


def _drop_keys(function: Any) -> None:
    from numba.core import ir, ir_utils

    statements = [one for block in function.blocks.values() for one in block.body]

    def operation(statement: Any) -> str | None:
        is_assignment = isinstance(statement, ir.Assign)
        return getattr(statement.value, "op", "copy") if is_assignment else None

    def is_only_returned(made: Any) -> bool:
        uses = [one for one in statements if one is not made and made.target in one.list_vars()]
        return all(
            isinstance(one, ir.Return)
            or (
                operation(one) in ("copy", "cast", "build_tuple")
                and one.target != made.target
                and is_only_returned(one)
            )
            for one in uses
        )

    dicts = [one for one in statements if operation(one) == "build_map"]
    # Of two dicts in two branches, the tuples might not have one type.
    if len(dicts) == 1 and is_only_returned(only := dicts[0]):
        only.value = ir.Expr.build_tuple([value for _, value in only.value.items], only.loc)
        function._definitions = ir_utils.build_definitions(function.blocks)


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
    from numba.core.registry import cpu_target

    try:
        cpu_target.typing_context.resolve_value_type(value)
    except Exception:  # which one depends on the value, and on Numba's version
        return False
    return True


# The C function. It is written in LLVM's instructions, and calls the user's by their addresses.
# In Python, each view, copy and sum would be a compilation, and the user's code optimised twice.


class _View(NamedTuple):
    """A part of the words as the user sees it."""

    name: str
    first: int
    shape: tuple[int, ...]
    dtype: Any
    options: Array | None  # what the words stand for, if not for themselves


def _view(name: str, part: Space, first: int) -> _View:
    shape = tuple(getattr(part, "shape", (part.size,)))
    if not isinstance(part, Choice):
        return _View(name, first, shape, np.dtype(part.dtype), None)
    are_numbers = all(isinstance(one, int | float) for one in part.options)
    if not are_numbers or (options := np.array(part.options)).dtype == object:
        raise Unjittable(
            f"Numba cannot compile it either: the options of {part!r} are not numbers."
        )
    are_places = options.dtype == np.int64 and (options == np.arange(len(options))).all()
    shape = part.shape
    return _View(name, first, shape, options.dtype, None if are_places else options)


class _Entry:
    def __init__(self, space: Space, functions: list[Function], gives_pair: bool) -> None:
        from numba import from_dtype, types
        from numba.core.registry import cpu_target

        cpu_target.target_context.refresh()
        self._size, self._gives_pair = space.size, gives_pair
        self._views = [_view(*part) for part in _parts(space)]
        self._types = [
            types.Array(from_dtype(dtype), len(shape), "C") if shape else from_dtype(dtype)
            for _, _, shape, dtype, _ in self._views
        ]
        self._is_mixed, self._argument = isinstance(space, Mixed), self._types[0]
        if self._is_mixed:
            # To the machine such a dict is a tuple, so it costs nothing to make or to read.
            keys = (types.literal(view.name) for view in self._views)
            self._argument = types.LiteralStrKeyDict(dict(zip(keys, self._types, strict=True)))
        self._copies = _Copies()
        self._functions = [self._compiled(function) for function in functions]
        self.raised = np.zeros(1, np.uint8)

    def _compiled(self, function: Function) -> Any:
        from numba import typeof
        from numba.core.registry import cpu_target

        copy = self._copies.of_objective(function)
        found = typeof(copy).get_call_type(cpu_target.typing_context, (self._argument,), {})
        if found is None or copy.overloads[found.args].objectmode:
            raise Unjittable(f"Numba has no native {copy.__name__} that takes {self._argument}.")
        return copy.overloads[found.args]

    def compile(self) -> Any:
        from numba import cfunc, extending, types

        words, total = types.CPointer(types.int64), types.CPointer(types.float64)
        signature = types.float64(words, total)
        body = extending.intrinsic(lambda typing, words, total: (signature, self._write))
        entry = cfunc(types.float64(words, types.int64, total))
        return entry(lambda words, n, total: body(words, total))

    def _write(self, context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        from numba import types
        from numba.core import cgutils

        self._context, self._builder = context, builder
        words, self._total = arguments
        self._cost = cgutils.alloca_once(builder, self._double(0).type)
        builder.store(self._double(0), self._total)
        for view in self._views:
            self._put_options(view, words)
        if len(self._functions) == 1:
            self._call(
                self._functions[0], words, self._take_pair if self._gives_pair else self._take_cost
            )
        else:
            # What the cost does to its solution must not show in the violation's.
            size = context.get_constant(types.intp, self._size * np.int64().itemsize)
            memory = context.nrt.allocate(builder, size)
            cgutils.raw_memcpy(builder, memory, words, size, 1)
            self._call(self._functions[0], builder.bitcast(memory, words.type), self._take_cost)
            context.nrt.free(builder, memory)
            self._call(self._functions[1], words, self._add_violation)
        return builder.load(self._cost)

    def _double(self, value: float) -> Any:
        from numba import types

        return self._context.get_constant(types.float64, value)

    def _pointer(self, address: int, to: Any) -> Any:
        from numba import types

        constant = self._context.get_constant(types.uintp, address)
        return self._builder.inttoptr(constant, to.as_pointer())

    def _items(self, view: _View, words: Any) -> Any:
        """A pointer to the part's first item, in its own type."""
        from numba import from_dtype
        from numba.core import cgutils

        item = self._context.get_data_type(from_dtype(view.dtype))
        return self._builder.bitcast(
            cgutils.gep(self._builder, words, view.first), item.as_pointer()
        )

    def _put_options(self, view: _View, words: Any) -> None:
        """In place: no option is wider than a word, so none overwrites a word yet to be read."""
        from numba.core import cgutils

        if view.options is None:
            return
        builder, items = self._builder, self._items(view, words)
        places = cgutils.gep(builder, words, view.first)
        options = self._pointer(view.options.ctypes.data, items.type.pointee)
        with cgutils.for_range(builder, cgutils.intp_t(math.prod(view.shape))) as loop:
            place = builder.load(builder.gep(places, [loop.index]))
            option = builder.load(builder.gep(options, [place]))
            builder.store(option, builder.gep(items, [loop.index]))

    def _part(self, view: _View, kind: Any, words: Any) -> Any:
        from numba.core import cgutils

        context, builder, items = self._context, self._builder, self._items(view, words)
        if not view.shape:
            return context.unpack_value(builder, kind, items)
        array, width = context.make_array(kind)(context, builder), view.dtype.itemsize
        strides = [width * math.prod(view.shape[k + 1 :]) for k in range(len(view.shape))]
        shape, steps = ([*map(cgutils.intp_t, numbers)] for numbers in (view.shape, strides))
        context.populate_array(
            array, data=items, shape=shape, strides=steps, itemsize=width, meminfo=None
        )
        return array._getvalue()

    def _call(self, function: Any, words: Any, take: Callable[[Any, Any], None]) -> None:
        """Call one of the user's functions, and `take` its answer unless it raises."""
        context, builder, convention = self._context, self._builder, self._context.call_conv
        parts = [self._part(*pair, words) for pair in zip(self._views, self._types, strict=True)]
        solution = (
            context.make_tuple(builder, self._argument, parts) if self._is_mixed else parts[0]
        )
        kind, (wanted, *defaults) = function.signature.return_type, function.signature.args
        arguments = [context.cast(builder, solution, self._argument, wanted)]
        arguments += [context.get_constant_null(one) for one in defaults]
        address = function.library.get_pointer_to_function(function.fndesc.llvm_func_name)
        callee = builder.bitcast(
            self._pointer(address, self._double(0).type),
            convention.get_function_type(kind, function.signature.args).as_pointer(),
        )
        status, answer = convention.call_function(
            builder, callee, kind, function.signature.args, arguments
        )
        with builder.if_else(status.is_error, likely=False) as (raised, returned):
            with raised:
                self._fail()
            with returned:
                take(kind, answer)
                context.nrt.decref(builder, kind, answer)

    def _fail(self) -> None:
        from numba.core import cgutils

        self._builder.store(
            cgutils.int8_t(1), self._pointer(self.raised.ctypes.data, cgutils.int8_t)
        )
        for number in (self._cost, self._total):
            self._builder.store(self._double(math.nan), number)

    def _take_cost(self, kind: Any, value: Any) -> None:
        from numba import types

        if not _is_real(kind):
            raise Unjittable(f"Numba finds that the cost gives {kind}, which is not one number.")
        self._builder.store(
            self._context.cast(self._builder, value, kind, types.float64), self._cost
        )

    def _take_pair(self, kind: Any, value: Any) -> None:
        from numba import types

        if not isinstance(kind, types.BaseTuple) or len(kind) != 2:
            raise Unjittable(f"Numba finds that the cost gives {kind}, not a cost and a violation.")
        self._take_cost(kind[0], self._builder.extract_value(value, 0))
        self._add_violation(kind[1], self._builder.extract_value(value, 1))

    def _add_violation(self, kind: Any, value: Any) -> None:
        from numba import types
        from numba.core import cgutils

        context, builder = self._context, self._builder
        if _is_real(kind):
            entry, zero = context.cast(builder, value, kind, types.float64), self._double(0)
            excess = builder.select(builder.fcmp_ordered("<=", entry, zero), zero, entry)
            builder.store(builder.fadd(builder.load(self._total), excess), self._total)
        elif isinstance(kind, types.BaseTuple | types.LiteralStrKeyDict | types.LiteralList):
            for k, item in enumerate(kind.types):
                self._add_violation(item, builder.extract_value(value, k))
        elif isinstance(kind, types.Array):
            array = context.make_array(kind)(context, builder, value)
            shape = cgutils.unpack_tuple(builder, array.shape)
            with cgutils.loop_nest(builder, shape, cgutils.intp_t) as index:
                at = cgutils.get_item_pointer(context, builder, kind, array, index)
                self._add_violation(kind.dtype, context.unpack_value(builder, kind.dtype, at))
        elif isinstance(kind, types.List):
            from numba.cpython.listobj import ListInstance

            items = ListInstance(context, builder, kind, value)
            with cgutils.for_range(builder, items.size) as loop:
                self._add_violation(kind.dtype, items.getitem(loop.index))
        elif isinstance(kind, types.DictType):
            listed = types.List(kind.value_type)
            values = context.compile_internal(builder, _values, listed(kind), [value])
            self._add_violation(listed, values)
            context.nrt.decref(builder, listed, values)
        else:
            raise Unjittable(f"Numba finds that the violation holds {kind}, which is not a number.")


def _values(rules: Any) -> list[Any]:
    return list(rules.values())


def _is_real(kind: Any) -> bool:
    from numba import types

    return isinstance(kind, types.Boolean | types.Integer | types.Float)
