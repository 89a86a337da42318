"""Numba's compiler, with passes that mend the user's code before its types are inferred."""

from __future__ import annotations

import inspect
import operator
import random
from collections.abc import Hashable
from types import ModuleType
from typing import Any

import numpy as np
from numba.core import compiler, compiler_machinery, ir, ir_utils, untyped_passes

from pyges.custom.formulas.jit import everyday
from pyges.custom.formulas.jit.errors import PREFIX, Unjittable
from pyges.custom.formulas.jit.given import Function

_DTYPES = {int: np.int64, float: np.float64, bool: np.bool_}
_JOINS = np.concatenate, np.hstack, np.vstack, np.stack, np.column_stack
_MAKE_MASKS = {getattr(operator, name) for name in "lt le gt ge eq ne and_ or_ invert".split()}  # noqa: SIM905
_NO_LISTS = {np.sum, np.mean, np.std, np.var, np.min, np.max, np.ptp, np.median, np.prod, np.abs}
_NO_LISTS |= {np.argmin, np.argmax, np.cumsum, np.diff, np.sort, np.argsort, np.roll, np.unique}
_NO_LISTS |= {np.any, np.all, np.bincount, np.count_nonzero, np.maximum, np.minimum, np.clip}


class _Supplier:
    """Turns each use of what Numba lacks into a call of `everyday`."""

    def __init__(self, function: Any) -> None:
        self._function = function
        self._assignments = {
            one.target.name: one
            for block in function.blocks.values()
            for one in block.find_insts(ir.Assign)
        }
        function._definitions = ir_utils.build_definitions(function.blocks)

    def run(self) -> None:
        for block in self._function.blocks.values():
            self._scope, self._body = block.scope, []
            for statement in block.body:
                self._place = statement.loc
                if isinstance(statement, ir.Assign) and isinstance(statement.value, ir.Expr):
                    statement.value = self._mended(statement.value)
                self._body.append(statement)
            block.body = self._body
        self._function._definitions = ir_utils.build_definitions(self._function.blocks)

    def _mended(self, value: Any) -> Any:
        if value.op == "binop" and value.fn is operator.matmul:
            return self._call(everyday.product, value.lhs, value.rhs)
        if value.op == "getitem":
            return self._mended_subscript(value)
        if value.op == "getattr" and value.attr == "flat":
            value.attr = PREFIX + value.attr
        elif value.op == "call":
            self._mend_call(value)
        return value

    def _mended_subscript(self, value: Any) -> Any:
        index = self._definition(value.index)
        if self._known(value.value) is np.r_ and _operation(index) == "build_tuple":
            self._forget(value.value)
            parts = [self._variable(self._call(everyday.as_vector, one)) for one in index.items]
            return self._call(np.concatenate, self._tuple(parts))
        if _operation(index) in ("binop", "unary") and index.fn in _MAKE_MASKS:
            return self._call(everyday.selection, value.value, value.index)
        return value

    def _mend_call(self, call: Any) -> None:
        called, source = self._known(call.func), self._definition(call.func)
        if isinstance(getattr(called, "__self__", None), np.random.RandomState | random.Random):
            raise Unjittable(
                f"It draws random numbers with `{called.__name__}`, so Numba may not compile it "
                "either. Use noisy=True without compile."
            )
        method = source.attr if called is None and _operation(source) == "getattr" else None
        if method in ("astype", "sum") or getattr(called, "__module__", None) == "numpy":
            call.args = [*map(self._as_dtype, call.args)]
            call.kws = [(word, self._as_dtype(one)) for word, one in call.kws]
        if called in _NO_LISTS and call.args:
            call.args[0] = self._as_array(call.args[0])
        elif called in _JOINS and call.args:
            parts = self._definition(call.args[0])
            if _operation(parts) in ("build_list", "build_tuple"):
                self._join(call, parts)
        if _fits(everyday.METHODS.get(method or ""), call, source):
            source.attr = PREFIX + source.attr
        elif _fits(supplied := everyday.FUNCTIONS.get(called), call) and (
            call.kws or called not in everyday.BY_KEYWORD
        ):
            self._forget(call.func)
            call.func = self._constant(supplied)

    def _forget(self, variable: Any) -> None:
        """Numba refuses even the mention of a function that it lacks."""
        if variable.is_temp and (mention := self._assignments.get(variable.name)):
            mention.value = ir.Const(None, mention.loc)

    def _join(self, call: Any, parts: Any) -> None:
        """Numba joins only a tuple of arrays. A list in a variable may have grown since."""
        if parts.op == "build_list":
            if not call.args[0].is_temp or self._function._definitions[call.args[0].name] != [
                parts
            ]:
                return
            parts.op = "build_tuple"
        call.args[0] = self._tuple([*map(self._as_array, parts.items)])

    def _definition(self, variable: Any) -> Any:
        return ir_utils.guard(ir_utils.get_definition, self._function, variable)

    def _known(self, variable: Any) -> Any:
        """The global that a variable stands for, such as `np.maximum.accumulate`, or None."""
        source, found = self._definition(variable), None
        if isinstance(source, ir.Global | ir.FreeVar):
            found = source.value
        elif _operation(source) == "getattr":
            owner = self._known(source.value)
            if isinstance(owner, ModuleType | np.ufunc):
                found = getattr(owner, source.attr, None)
        return found if isinstance(found, Hashable) and not isinstance(found, tuple) else None

    def _as_dtype(self, variable: Any) -> Any:
        dtype = _DTYPES.get(self._known(variable))
        return variable if dtype is None else self._constant(dtype)

    def _as_array(self, variable: Any) -> Any:
        return self._variable(self._call(everyday.as_array, variable))

    def _call(self, function: Function, *args: Any) -> Any:
        return ir.Expr.call(self._constant(function), list(args), (), self._place)

    def _tuple(self, items: list[Any]) -> Any:
        return self._variable(ir.Expr.build_tuple(items, self._place))

    def _constant(self, value: Any) -> Any:
        return self._variable(ir.Global(value.__name__, value, self._place))

    def _variable(self, value: Any) -> Any:
        variable = self._scope.redefine("$supplied", self._place)
        self._body.append(ir.Assign(value, variable, self._place))
        return variable


def _operation(value: Any) -> str | None:
    return value.op if isinstance(value, ir.Expr) else None


def _fits(function: Function | None, call: Any, *owner: Any) -> bool:
    if function is None or call.vararg:
        return False
    try:
        inspect.signature(function).bind(*owner, *call.args, **dict(call.kws))
    except TypeError:
        return False
    return True


def _drop_keys(function: Any) -> None:
    """A dict that is only returned becomes a tuple of its values.

    The total needs no names, and a real dict takes seconds to compile and is slow to fill.
    """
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


def _pass(name: str, change: Function) -> Any:
    @compiler_machinery.register_pass(mutates_CFG=False, analysis_only=False)
    class Pass(compiler_machinery.FunctionPass):  # type: ignore[misc]
        _name = f"{PREFIX}{name}"

        def __init__(self) -> None:
            super().__init__()

        def run_pass(self, state: Any) -> bool:
            change(state.func_ir)
            return True

    return Pass


def _compiler(*added: tuple[Any, Any]) -> Any:
    """Each pass is given with the one of Numba's that it follows."""

    class Compiler(compiler.CompilerBase):  # type: ignore[misc]
        def define_pipelines(self) -> list[Any]:
            passes = compiler.DefaultPassBuilder.define_nopython_pipeline(self.state)
            for new, previous in added:
                passes.add_pass_after(new, previous)
            passes.finalize()
            return [passes]

    return Compiler


# By then the comprehensions and inner functions are part of the function.
_SUPPLY = _pass("supply", lambda code: _Supplier(code).run()), untyped_passes.InlineClosureLikes

HelperCompiler = _compiler(_SUPPLY)
ObjectiveCompiler = _compiler(
    _SUPPLY, (_pass("drop_keys", _drop_keys), untyped_passes.IRProcessing)
)
