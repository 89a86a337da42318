"""Copies of functions that run rewritten code, on the same globals and closures."""

from __future__ import annotations

import dis
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Any

from pyges.custom.formulas.tracing.errors import is_library
from pyges.custom.formulas.tracing.recording.tape import active
from pyges.custom.formulas.tracing.running.bytecode import is_rewritten, rewritten

HOOKS: dict[str, Callable[..., Any]] = {}
"""What rewritten code calls. `hooks` fills it."""


def is_users(function: object) -> bool:
    """Whether it is written in Python, and not part of a library that the rules cover."""
    if not isinstance(function, FunctionType):
        return False
    return not is_library(function.__globals__, function.__code__.co_filename)


def copied(function: FunctionType, hooks: Mapping[str, Callable[..., Any]] = HOOKS) -> FunctionType:
    tape, code = active(), function.__code__
    if is_rewritten(code):
        return function
    if id(function) not in tape.copies:
        if id(code) not in tape.copies:
            tape.copies[id(code)] = code, rewritten(code, hooks)
        copy = FunctionType(
            tape.copies[id(code)][1],
            function.__globals__,
            function.__name__,
            function.__defaults__,
            function.__closure__,
        )
        copy.__kwdefaults__ = function.__kwdefaults__
        tape.copies[id(function)] = function, copy
        if is_users(function):
            _note_variables(function)
    found: FunctionType = tape.copies[id(function)][1]
    return found


def _note_variables(function: FunctionType) -> None:
    """Tells the journal which globals and cells the function reads, and which it may rebind."""
    journal, namespace = active().journal, function.__globals__
    active().catches |= _catches(function.__code__)
    cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
    journal.sources.append(function)
    for one in _instructions(function.__code__):
        if one.opname == "LOAD_GLOBAL":
            journal.sources.append(namespace.get(one.argval))
        elif one.opname in ("STORE_GLOBAL", "DELETE_GLOBAL"):
            journal.note_name(namespace, one.argval)
        elif one.opname in ("STORE_DEREF", "DELETE_DEREF") and one.argval in cells:
            journal.note_attribute(cells[one.argval], "cell_contents")
    journal.settle()


def _catches(code: CodeType) -> bool:
    """An `except` tests the exception's type, or drops it at once. A `finally` does neither."""
    names = [one.opname for one in _instructions(code)]
    tests = not {"CHECK_EXC_MATCH", "CHECK_EG_MATCH"}.isdisjoint(names)
    return tests or ("PUSH_EXC_INFO", "POP_TOP") in pairwise(names)


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for one in code.co_consts:
        if isinstance(one, CodeType):
            yield from _instructions(one)
