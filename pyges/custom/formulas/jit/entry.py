"""The C function. It is written in LLVM's instructions, and calls the user's by their addresses.

In Python, each view, copy and sum would be a compilation, and the user's code optimised twice.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import cfunc, extending, from_dtype, typeof, types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.cpython.listobj import ListInstance

from pyges.custom.formulas.jit.copies import Copies
from pyges.custom.formulas.jit.errors import Unjittable
from pyges.custom.formulas.jit.given import Function, parts_of
from pyges.custom.function import MOST_OBJECTIVES
from pyges.custom.spaces import Choice, Mixed, Space
from pyges.custom.spaces.space import Array, ShapedSpace


class _View(NamedTuple):
    """A part of the words as the user sees it."""

    name: str
    first: int
    shape: tuple[int, ...]
    dtype: Any
    options: Array | None  # what the words stand for, if not for themselves


def _view(name: str, part: Space, first: int) -> _View:
    assert isinstance(part, ShapedSpace)
    shape = part.shape
    if not isinstance(part, Choice):
        return _View(name, first, shape, np.dtype(part.dtype), None)
    are_numbers = all(isinstance(one, int | float) for one in part.options)
    if not are_numbers or (options := np.array(part.options)).dtype == object:
        raise Unjittable(
            f"Numba cannot compile it either: the options of {part!r} are not numbers."
        )
    are_places = options.dtype == np.int64 and (options == np.arange(len(options))).all()
    return _View(name, first, shape, options.dtype, None if are_places else options)


class Entry:
    def __init__(self, space: Space, functions: list[Function], gives_pair: bool) -> None:
        cpu_target.target_context.refresh()
        self._size, self._gives_pair = space.size, gives_pair
        self._views = [_view(*part) for part in parts_of(space)]
        self._types = [
            types.Array(from_dtype(dtype), len(shape), "C") if shape else from_dtype(dtype)
            for _, _, shape, dtype, _ in self._views
        ]
        self._is_mixed, self._argument = isinstance(space, Mixed), self._types[0]
        if self._is_mixed:
            # To the machine such a dict is a tuple, so it costs nothing to make or to read.
            keys = (types.literal(view.name) for view in self._views)
            self._argument = types.LiteralStrKeyDict(dict(zip(keys, self._types, strict=True)))
        self._copies = Copies()
        self._functions = [self._compiled(function) for function in functions]
        self.objectives = 1  # that the cost gives, which `compile` finds out
        self.raised = np.zeros(1, np.uint8)

    def _compiled(self, function: Function) -> Any:
        copy = self._copies.of_objective(function)
        found = typeof(copy).get_call_type(cpu_target.typing_context, (self._argument,), {})
        if found is None or copy.overloads[found.args].objectmode:
            raise Unjittable(f"Numba has no native {copy.__name__} that takes {self._argument}.")
        return copy.overloads[found.args]

    def compile(self) -> Any:
        words, total = types.CPointer(types.int64), types.CPointer(types.float64)
        signature = types.float64(words, total)
        body = extending.intrinsic(lambda typing, words, total: (signature, self._write))
        entry = cfunc(types.float64(words, types.int64, total))
        return entry(lambda words, n, total: body(words, total))

    def _write(self, context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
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
        return self._context.get_constant(types.float64, value)

    def _pointer(self, address: int, to: Any) -> Any:
        constant = self._context.get_constant(types.uintp, address)
        return self._builder.inttoptr(constant, to.as_pointer())

    def _items(self, view: _View, words: Any) -> Any:
        """A pointer to the part's first item, in its own type."""
        item = self._context.get_data_type(from_dtype(view.dtype))
        return self._builder.bitcast(
            cgutils.gep(self._builder, words, view.first), item.as_pointer()
        )

    def _put_options(self, view: _View, words: Any) -> None:
        """In place: no option is wider than a word, so none overwrites a word yet to be read."""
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
        self._builder.store(
            cgutils.int8_t(1), self._pointer(self.raised.ctypes.data, cgutils.int8_t)
        )
        for number in (self._cost, self._total):
            self._builder.store(self._double(math.nan), number)

    def _take_cost(self, kind: Any, value: Any) -> None:
        """The entries of a tuple go after the violation, and the cost is then 0."""
        builder = self._builder
        is_several = isinstance(kind, types.BaseTuple) and 1 < len(kind) <= MOST_OBJECTIVES
        if not all(map(_is_real, kind.types if is_several else [kind])):
            raise Unjittable(
                f"Numba finds that the cost gives {kind}, which is not one number or a tuple."
            )
        if not is_several:
            builder.store(self._context.cast(builder, value, kind, types.float64), self._cost)
            return
        self.objectives = len(kind)
        builder.store(self._double(0), self._cost)
        for k, item in enumerate(kind.types):
            entry = self._context.cast(
                builder, builder.extract_value(value, k), item, types.float64
            )
            builder.store(entry, cgutils.gep(builder, self._total, 1 + k))

    def _take_pair(self, kind: Any, value: Any) -> None:
        if not isinstance(kind, types.BaseTuple) or len(kind) != 2:
            raise Unjittable(f"Numba finds that the cost gives {kind}, not a cost and a violation.")
        self._take_cost(kind[0], self._builder.extract_value(value, 0))
        self._add_violation(kind[1], self._builder.extract_value(value, 1))

    def _add_violation(self, kind: Any, value: Any) -> None:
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
    return isinstance(kind, types.Boolean | types.Integer | types.Float)
