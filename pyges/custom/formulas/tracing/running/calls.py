"""Decides what runs when traced code calls something."""

from __future__ import annotations

import builtins
import functools
import itertools
import math
import operator
import re
import statistics
from collections.abc import Callable, Iterator, KeysView, ValuesView
from functools import partial
from types import GeneratorType, MethodType
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.builtin import is_instance, length
from pyges.custom.formulas.tracing.operations.tables import is_option, tabulate
from pyges.custom.formulas.tracing.recording.journal import CONTAINERS
from pyges.custom.formulas.tracing.recording.shadows import iterated, seen, seen_within
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Symbolic, Traced, holds_traced, not_text
from pyges.custom.formulas.tracing.running.effects import GENERATOR_MAKERS, note_effects
from pyges.custom.formulas.tracing.running.filters import terms
from pyges.custom.formulas.tracing.running.functions import HOOKS, copied, is_users
from pyges.custom.formulas.tracing.running.libraries import call_traced


def _ids(*functions: object) -> frozenset[int]:
    return frozenset(map(id, functions))


# These look at their caller's frame, or never at the values that they are given.
_UNTOUCHED = _ids(super, locals, globals, vars, dir, eval, exec, builtins.__build_class__)
_UNTOUCHED |= _ids(type, id, hasattr, callable, slice, range, dict, next, partial)
_ITERATING = _ids(zip, enumerate, list, tuple, reversed, iter)
_CALLING = _ids(map, filter, functools.reduce, itertools.accumulate, itertools.starmap)
_CALLING |= _ids(np.apply_along_axis, np.fromfunction)
_CONSUMING = _ids(sum, min, max, any, all, sorted, set, frozenset, np.fromiter, math.fsum)
_CONSUMING |= _ids(math.prod, statistics.mean, statistics.fmean)


def call(function: Any, /, *args: Any, **options: Any) -> Any:
    return stand_in(function)(*args, **options)


def stand_in(function: Any) -> Any:
    """What to call in a function's place. Anything that cannot be called is given back."""
    if is_option(function):
        return partial(_call_option, function)
    if not callable(function) or id(function) in _UNTOUCHED:
        return function
    if is_users(function):
        return copied(function)
    if isinstance(function, MethodType) and is_users(function.__func__):
        return MethodType(copied(function.__func__), function.__self__)  # type: ignore[arg-type]
    if isinstance(function, partial):
        if function.func is call or function.func is _call_library:
            return function
        return partial(stand_in(function.func), *function.args, **function.keywords)
    if special := _SPECIAL.get(id(function)):
        return special
    if isinstance(function, type):
        simple = function.__new__ is object.__new__ and not is_users(type(function).__call__)  # type: ignore[comparison-overlap]
        if simple and is_users(function.__init__):  # type: ignore[misc]
            return partial(_construct, function)
    elif is_users(method := type(function).__call__):
        return MethodType(copied(method), function)  # type: ignore[arg-type]
    return partial(_call_library, function)


def _call_option(option: Traced, /, *args: Any, **options: Any) -> Traced:
    """Every possible option is called, which is sound only if none of them writes."""
    journal = active().journal
    before = journal.changes
    found = tabulate(lambda function: call(function, *args, **options), option)
    if journal.changes != before:
        refuse(
            "changing an object that the solution picks",
            "Sum by label with np.bincount(labels, weights), or select with labels == k.",
        )
    return found


def _construct(kind: Any, /, *args: Any, **options: Any) -> Any:
    made = object.__new__(kind)
    copied(kind.__init__)(made, *args, **options)
    return made


def _call_library(function: Any, /, *args: Any, **options: Any) -> Any:
    key, owner = id(function), getattr(function, "__self__", None)
    name = getattr(function, "__name__", "")
    if key in _ITERATING or _reads_text(function, owner):
        args = tuple(map(not_text, args))
    if key in _ITERATING:
        return function(*map(iterated if function in (zip, enumerate) else seen, args), **options)
    if name == "__getitem__" and owner is not None:
        return HOOKS["[]"](owner, *args)
    if isinstance(owner, CONTAINERS) and name not in ("get", "count", "index"):
        note_effects(function, args, options)
        if name == "sort" and (holds_traced(owner) or options.get("key")):
            owner[:] = call(sorted, owner, **options)  # type: ignore[index]
            return None
        return function(*(map(seen, args) if name == "extend" else args), **options)
    if key in _CALLING:
        args = tuple(stand_in(one) if callable(one) else one for one in args)
    if function is sum and args and isinstance(args[0], GeneratorType):
        args = (terms(args[0]), *args[1:])
    if key in _CONSUMING and args and isinstance(args[0], Iterator | KeysView | ValuesView):
        args = (list(args[0]), *args[1:])
    args = tuple(map(seen_within, args))
    options = {word: seen_within(value) for word, value in options.items()}
    note_effects(function, args, options)

    traced = holds_traced(args) or holds_traced(list(options.values()))
    traced = traced or (isinstance(owner, list | tuple) and holds_traced(owner))
    if key in _CONSUMING and options.get("key"):
        items = list(args[0] if len(args) == 1 else args)
        keys = [call(options["key"], one) for one in items]
        known = dict(zip(map(id, items), keys, strict=True))
        args, options["key"] = (items,), lambda one: known[id(one)]
        traced = holds_traced(keys)
    if traced:
        if is_users(source := getattr(function, "py_func", None)):  # it is compiled by Numba
            return call(source, *args, **options)
        return call_traced(function, args, options)
    found = function(*args, **options)
    if any(function is maker for maker in GENERATOR_MAKERS) and _is_seeded(args, options):
        active().seeded.append(found)
    return found


def _reads_text(function: Any, owner: Any) -> bool:
    return isinstance(owner, re.Pattern | dict) or getattr(function, "__module__", "") == "re"


def _is_seeded(args: tuple[Any, ...], options: dict[str, Any]) -> bool:
    return any(isinstance(one, int | np.integer) for one in (*args, *options.values()))


def _get_attribute(owner: Any, name: str, *default: Any) -> Any:
    try:
        return HOOKS["."](owner, name)
    except AttributeError:
        if not default:
            raise
        return default[0]


def _is_scalar(value: Any) -> bool:
    return not value.ndim if isinstance(value, Symbolic) else np.isscalar(value)


_SPECIAL: dict[int, Callable[..., Any]] = {
    id(len): lambda value: length(not_text(value)),
    id(isinstance): is_instance,
    id(np.isscalar): _is_scalar,
    id(getattr): _get_attribute,
    id(setattr): lambda *args: HOOKS[".="](*args),
    id(operator.getitem): lambda *args: HOOKS["[]"](*args),
    id(operator.setitem): lambda *args: HOOKS["[]="](*args),
    id(print): lambda *args, **options: None,
}
