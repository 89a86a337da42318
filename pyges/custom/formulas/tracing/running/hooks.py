"""What rewritten code calls in place of its subscripts, operators and attributes."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.builtin import contains
from pyges.custom.formulas.tracing.operations.casting import is_sparse
from pyges.custom.formulas.tracing.operations.elementwise import operate
from pyges.custom.formulas.tracing.operations.lists import added_to_list, read_list
from pyges.custom.formulas.tracing.operations.partitions import Route
from pyges.custom.formulas.tracing.operations.reading import getitem
from pyges.custom.formulas.tracing.operations.tables import entry, is_option
from pyges.custom.formulas.tracing.operations.updating import in_place
from pyges.custom.formulas.tracing.operations.writing import setitem
from pyges.custom.formulas.tracing.recording.shadows import iterated, seen, seen_within
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import (
    BINARY,
    RULES,
    Listed,
    Symbolic,
    Traced,
    holds_traced,
    not_text,
)
from pyges.custom.formulas.tracing.running import displays, filters
from pyges.custom.formulas.tracing.running.calls import call, stand_in
from pyges.custom.formulas.tracing.running.effects import note_change
from pyges.custom.formulas.tracing.running.functions import HOOKS, copied, is_users
from pyges.custom.formulas.tracing.running.libraries import is_pandas

_NUMBERS = frozenset({int, float, np.int64, np.float64})
_OPERANDS = _NUMBERS | {Traced}
_SYMBOLS = "+ - * / // % ** @ & | ^ << >>"


def _guarded(what: str, function: Callable[..., Any], *args: Any) -> Any:
    """An error becomes a refusal, since the real call may not raise it and must not catch it."""
    try:
        return function(*args)
    except Exception as error:
        refuse(f"{what} ({error})")


def _read(value: Any) -> Any:
    return seen(not_text(value))


def _looped_over(value: Any) -> Any:
    return filters.items_of(value) if isinstance(value, Route) else iterated(not_text(value))


def _read_item(container: Any, index: Any) -> Any:
    container, kind = seen(container), type(index)
    if kind is int or (kind is tuple and set(map(type, index)) == {int}):  # as in most loops
        if type(container) in (np.ndarray, list, tuple):
            return container[index]
        if (
            type(container) is Traced
            and kind is int
            and container.ndim
            and 0 <= index < len(container)
        ):
            return Traced(container.ids[index], container.dtype)
    container, index = not_text(container), seen_within(not_text(index))
    if isinstance(container, Symbolic):
        return _guarded("this index", getitem, container, index)
    if isinstance(container, Listed):
        return container[index]
    if is_users(method := getattr(type(container), "__getitem__", None)):
        return copied(method)(container, index)  # type: ignore[arg-type]
    if hasattr(type(container), "__missing__"):
        note_change(container)
    if not holds_traced(index):
        return container[index]
    return _guarded("this index", _read_at_traced, container, index)


def _read_at_traced(container: Any, index: Any) -> Any:
    parts = index if isinstance(index, tuple) else (index,)
    if isinstance(container, np.ndarray):
        return getitem(container, index)
    if isinstance(container, list | tuple | range):
        return read_list(container, index)
    if isinstance(container, np.flatiter):
        return getitem(container.base.ravel(), index)
    if container is np.s_ or container is np.index_exp:
        return container[index]
    if container is np.r_ or container is np.c_:
        if any(isinstance(part, str) for part in parts):
            refuse("np.r_ or np.c_ with a directive", "Use np.concatenate or np.stack.")
        arrays = [np.r_[part] if isinstance(part, slice) else part for part in parts]
        return call(np.hstack if container is np.r_ else np.column_stack, arrays)
    if is_pandas(container) and container.ndim == 1 and call(np.asarray, index).dtype.kind == "b":
        return getitem(container.to_numpy(), index)
    if is_sparse(container):
        active().reserve(container.shape[0] * container.shape[1])
        if type(container).__name__.endswith("_matrix") and any(call(np.ndim, p) for p in parts):
            return np.atleast_2d(getitem(container.toarray(), index))
        return getitem(container.toarray(), index)
    if not isinstance(container, Mapping) and any(
        call(np.ndim, p) or type(p) is slice for p in parts
    ):
        refuse(f"indexing a {type(container).__name__}", "Index an array, such as its .to_numpy().")
    return entry(container, index)


def _write_item(container: Any, index: Any, value: Any) -> None:
    container, index = seen(container), seen_within(index)
    if isinstance(container, Symbolic | np.ndarray):
        value = seen_within(value)
        if holds_traced((container, index, value)):
            return _guarded("this assignment", setitem, container, index, value)  # type: ignore[no-any-return]
    elif is_users(method := getattr(type(container), "__setitem__", None)):
        return copied(method)(container, index, value)  # type: ignore[arg-type,no-any-return]
    elif holds_traced(index):
        index, value = slice(None), added_to_list(container, index, value)
    elif not isinstance(container, list | dict) and holds_traced(value):
        refuse(f"a write to a {type(container).__name__}", "Keep the values in a NumPy array.")
    note_change(container)
    container[index] = value
    return None


def _delete_item(container: Any, index: Any) -> None:
    note_change(container)
    del container[index]


def _read_attribute(owner: Any, name: str) -> Any:
    if is_option(owner):  # its own `size` or `max` is meant, and not an array's
        return RULES[getattr](owner, name)
    found = getattr(type(owner), name, None)
    if isinstance(found, cached_property) and name not in vars(owner) and is_users(found.func):
        active().journal.note_name(vars(owner), name)
        vars(owner)[name] = call(found.func, owner)
    if isinstance(found, property) and is_users(found.fget):
        return copied(found.fget)(owner)  # type: ignore[arg-type]
    return getattr(_read(owner), name)


def _write_attribute(owner: Any, name: str, value: Any) -> None:
    found = getattr(type(owner), name, None)
    if isinstance(found, property) and is_users(found.fset):
        copied(found.fset)(owner, value)  # type: ignore[arg-type]
        return
    if isinstance(owner := seen(owner), Symbolic):
        refuse(f"setting `.{name}` of a traced array", "Use .reshape() or .astype().")
    active().journal.note_attribute(owner, name)
    setattr(owner, name, value)


def _not_in(wanted: Any, items: Any) -> Any:
    found = contains(_read(wanted), _read(items))
    return found ^ True


def _compared_by_identity(value: Any) -> Any:
    if is_option(value) or (isinstance(value, Traced) and value.weak and value.dtype == bool):
        refuse("`is` on a value that depends on the solution", "Write == instead.")
    return value


def _compared_with_none(value: Any) -> Any:
    if is_option(value) and any(label is None for label in active().labels):
        refuse("a branch on whether an option is None", "Write np.where(option == None, a, b).")
    return value


def _operator(symbol: str, name: str, ufunc: np.ufunc, writes: bool) -> Callable[..., Any]:
    method = f"__{'i' * writes}{name}__"
    native, what = getattr(operator, method), f"`{symbol}` on these operands"

    def hook(a: Any, b: Any) -> Any:
        if type(a) in _NUMBERS and type(b) in _NUMBERS:
            return native(a, b)
        if not writes and Traced in (type(a), type(b)) and {type(a), type(b)} <= _OPERANDS:
            return _guarded(what, operate, ufunc, a, b)
        a, b = seen(a), seen(b)
        a = np.array(a) if isinstance(b, Symbolic) and is_pandas(a) and not writes else a
        array = isinstance(a, Symbolic | np.ndarray)
        if (array or isinstance(a, np.generic) or is_sparse(a)) and holds_traced((a, b)):
            return _guarded(what, in_place if writes and array else operate, ufunc, a, b)
        own: Any = getattr(type(a), method, None)
        if is_users(own) and (found := copied(own)(a, b)) is not NotImplemented:
            return found
        if writes:
            note_change(a)
        return _guarded(what, native, a, b) if isinstance(b, Symbolic) else native(a, b)

    return hook


def install() -> None:
    for symbol, (name, ufunc) in zip(_SYMBOLS.split(), BINARY.items(), strict=True):
        HOOKS[symbol] = _operator(symbol, name, ufunc, writes=False)
        HOOKS[f"{symbol}="] = _operator(symbol, name, ufunc, writes=True)
    HOOKS.update(
        {
            "()": stand_in,
            "read": _read,
            "for": _looped_over,
            "append": displays.append,
            "extend": displays.extend,
            "tuple": tuple,
            "in": lambda wanted, items: contains(_read(wanted), _read(items)),
            "not in": _not_in,
            "is": _compared_by_identity,
            "is None": _compared_with_none,
            ".": _read_attribute,
            ".=": _write_attribute,
            "[]": _read_item,
            "[]=": _write_item,
            "[:]": lambda container, *ends: _read_item(container, slice(*ends)),
            "del []": _delete_item,
            # An instruction that stores has the value first.
            "store .": lambda value, owner, name: _write_attribute(owner, name, value),
            "store []": lambda value, container, index: _write_item(container, index, value),
            "store [:]": lambda value, items, *ends: _write_item(items, slice(*ends), value),
        }
    )
