"""Calls of NumPy's, SciPy's and Python's functions that have a traced argument."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from types import FunctionType, MethodType
from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.errors import Refusal, Untraceable
from pyges.custom.formulas.tracing.operations.casting import cast, is_sparse, lift
from pyges.custom.formulas.tracing.operations.partitions import split
from pyges.custom.formulas.tracing.operations.tables import tabulate
from pyges.custom.formulas.tracing.operations.writing import setitem
from pyges.custom.formulas.tracing.recording.shadows import seen, shadow
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import RULES, Symbolic
from pyges.custom.formulas.tracing.running.functions import copied
from pyges.custom.spaces import Partition

_OPERATIONS = lift.__module__.rpartition(".")[0]
_UNSET = np._NoValue


def _is_own(function: Any) -> bool:
    return isinstance(function, FunctionType) and str(function.__module__).startswith(_OPERATIONS)


def is_pandas(value: object) -> bool:
    return type(value).__module__.startswith("pandas") and hasattr(value, "to_numpy")


def name_of(function: Any) -> str:
    name = str(getattr(function, "__name__", type(function).__name__)).strip("_")
    in_numpy = getattr(np, name, None) is function
    return f"np.{name}" if in_numpy else f"`{name}`"


def call_traced(function: Any, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    """An error becomes a refusal, since the real call may not raise it and must not catch it."""
    try:
        options = {key: value for key, value in options.items() if value is not _UNSET}
        if (stand_in := _rule_for(function)) is None:
            return _follow(function, args, options)
        if isinstance(function, np.ufunc) and len(args) > function.nin:
            args, options["out"] = args[: function.nin], args[function.nin]
        out = options.pop("out", None)
        out = out[0] if isinstance(out, tuple) else out
        where = options.pop("where", True) if isinstance(function, np.ufunc) else True
        found = stand_in(*args, **options)
        if out is None:
            if where is not True:
                refuse("`where` without `out`, which leaves entries unset", "Give out= too.")
            return found
        setitem(out, ..., found if where is True else np.where(where, found, out))
        return seen(out)
    except Exception as error:
        shared = _is_own(function) and callable(args[0])  # one rule serves many methods
        refuse(f"{name_of(args[0] if shared else function)} with these arguments ({error})")


def _rule_for(function: Any) -> Callable[..., Any] | None:
    owner, name = getattr(function, "__self__", None), getattr(function, "__name__", "")
    if (
        isinstance(function, Hashable)
        and not isinstance(function, MethodType)
        and function in RULES
    ):
        return RULES[function]
    if _is_own(function):  # the rule of a traced value's method
        return function  # type: ignore[no-any-return]
    if isinstance(function, np.ufunc):
        return partial(RULES[np.ufunc], function)
    if isinstance(owner, np.ufunc):
        return partial(RULES[f"ufunc.{name}"], owner)
    if isinstance(owner, np.ndarray | np.generic) and name in RULES:
        return partial(RULES[name], shadow(owner) if name in ("fill", "put") else owner)  # type: ignore[arg-type]
    if is_sparse(owner) and name in ("dot", "multiply"):
        return partial(
            np.multiply if name == "multiply" else RULES[np.dot],
            lift(owner) if name == "multiply" else owner,
        )
    if is_pandas(owner) and name == "dot":
        return partial(RULES[np.dot], owner)
    if isinstance(owner, dict) and name == "get":
        return partial(tabulate, function)
    if isinstance(owner, list | tuple) and name in ("count", "index"):
        return partial(_search, name, owner)
    if isinstance(function, type) and issubclass(function, np.number | np.bool_):
        return lambda value: cast(lift(value), function).copy()
    if isinstance(function, np.vectorize):
        return partial(_vectorized, function)
    if isinstance(owner, Partition) and name == "split":
        return partial(split, owner)
    if str(getattr(function, "__module__", "")).startswith("scipy."):
        return RULES.get(f"scipy.{name}")
    return None


def _search(name: str, items: Any, wanted: Any) -> Any:
    hits = lift([one == wanted for one in items])
    return (hits.sum() if name == "count" else hits.argmax()).item()


def _vectorized(function: Any, *args: Any) -> Any:
    if function.signature or function.excluded:
        refuse("np.vectorize with a signature or with excluded arguments")
    arrays = np.broadcast_arrays(*map(lift, args))
    items = zip(*(array.ravel() for array in arrays), strict=True)
    found = [lift(active().call(function.pyfunc, *given)) for given in items]
    dtype = function.otypes[0] if function.otypes else found[0].dtype
    return lift(found).astype(dtype).reshape(arrays[0].shape)


def _follow(function: Any, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    """With no rule for a function, its own code is traced, if that is in Python."""
    inner = getattr(function, "_implementation", None) or getattr(function, "__wrapped__", function)
    inner = function if isinstance(function, FunctionType | MethodType) else inner
    try:
        if isinstance(inner, MethodType) and isinstance(inner.__func__, FunctionType):
            return copied(inner.__func__)(inner.__self__, *args, **options)
        if isinstance(inner, FunctionType):
            return copied(inner)(*args, **options)
        if hasattr(function, "_implementation"):
            refuse(name_of(function))
        return function(*args, **options)
    except Refusal as refusal:
        if refusal.kind is Untraceable and not _calls_back(function, args):
            refusal.what = f"{name_of(function)} of a value that depends on the solution"
        raise


def _calls_back(function: Any, args: tuple[Any, ...]) -> bool:
    """Whether a refusal may come from the user's own code, and so keeps its wording."""
    wraps = hasattr(function, "cache_info")
    return wraps or any(callable(one) and not isinstance(one, Symbolic) for one in args)
