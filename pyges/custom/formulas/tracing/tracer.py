"""Calls a function once on a traced solution, and collects the graph."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Graph
from pyges.custom.formulas.tracing.errors import Refusal, Untraceable
from pyges.custom.formulas.tracing.operations.casting import is_label, lift, numbers_of
from pyges.custom.formulas.tracing.operations.reading import getitem
from pyges.custom.formulas.tracing.operations.selections import cut
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import ACTIVE, Tape, active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced
from pyges.custom.formulas.tracing.running import hooks
from pyges.custom.formulas.tracing.running.calls import call
from pyges.custom.function import MOST_OBJECTIVES
from pyges.custom.spaces import Choice, Mixed, Space
from pyges.custom.spaces.space import ShapedSpace

NEWEST_PYTHON = (3, 14)
"""Bytecode changes with each version, and rewriting an unknown one could crash the interpreter."""

hooks.install()


def trace(
    cost: Callable[[Any], Any],
    violation: Callable[[Any], Any] | bool | None,
    space: Space,
    may_sprawl: bool = True,
) -> Graph:
    """The graph of a cost and its constraints.

    Args:
        violation: A function, or True if `cost` gives the pair of cost and violation.
        may_sprawl: Whether to go on with a simulation, rather than raise `Sprawling`.

    Raises:
        Untraceable: With the user's line, what could not be traced, and what to write instead.
    """
    if sys.version_info[:2] > NEWEST_PYTHON:
        raise Untraceable(
            f"cannot trace on a Python later than {'.'.join(map(str, NEWEST_PYTHON))}; use that "
            "one, or a later release of pyges."
        )
    tape = Tape(space, call, may_sprawl)
    tape.journal.sources += [cost, violation]
    token = ACTIVE.set(tape)
    try:
        with np.errstate(all="ignore"):
            tape.journal.settle()
            objectives, constraints = _outputs(cost, violation, space)
    except Refusal as refusal:
        raise refusal.explained() from None
    except Exception as error:
        if tape.refusal is None:
            # If it fails on a real solution too, the caller shows that error instead.
            failure = f"this function: on traced values it raised {error!r}"
            tape.refusal = Refusal(failure, "Write it with NumPy's arrays and functions.")
            tape.refusal.__traceback__ = error.__traceback__
        raise tape.refusal.explained() from error
    finally:
        ACTIVE.reset(token)
        tape.journal.undo()
    if tape.refusal is not None:
        raise tape.refusal.explained()
    graph = tape.graph(np.concatenate([*map(np.ravel, objectives), constraints]))
    return replace(graph, catches=tape.catches, objectives=len(objectives))


def _outputs(cost: Callable[[Any], Any], violation: Any, space: Space) -> tuple[list[Ids], Ids]:
    value, broken = call(cost, _shown(space, 0)), []
    if violation is True:
        value, broken = value
    first = _entries(value)
    if not 0 < len(first) <= MOST_OBJECTIVES:
        refuse(f"a cost of {len(first)} numbers", "Return one number.")
    if callable(violation):
        broken = call(violation, _shown(space, 0))
    return [active().lists.merged(one) for one in first], _entries(broken)


def _entries(value: Any) -> Ids:
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return np.concatenate([np.empty(0, np.int32), *map(_entries, value)])
    if isinstance(value, Selected) and value.least and value.ndim == 1:
        value = cut(value, value.least)  # a violation has the same length for every solution
    found = lift(value)
    if is_label(found):
        found = found.astype(float)
    return found.ids.flatten()


def _shown(space: Space, start: int) -> Any:
    """The traced twin of `space._shown`, for a space whose variables start here."""
    if isinstance(space, Mixed):
        return {name: _shown(part, span.start) for name, part, span in space._sections}
    ids = np.arange(start, start + space.size, dtype=np.int32)
    assert isinstance(space, ShapedSpace)
    shape = space.shape
    variables = Traced(ids.reshape(shape), space.dtype)
    if not isinstance(space, Choice):
        return variables
    options = space._array
    if is_label(options) and all(isinstance(option, Real) for option in space.options):
        options = options.astype(float)
    if np.array_equal(numbers_of(options), np.arange(len(options))) and options.dtype != bool:
        found = Traced(variables.ids, options.dtype)
    else:
        found = Traced(getitem(options, variables).ids, options.dtype)
    found.weak = not shape and not is_label(options)
    return found
