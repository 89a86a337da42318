"""Compiles the functions, and holds the result."""

from __future__ import annotations

import gc
import reprlib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from pyges.custom.formulas.jit.errors import Unjittable, refusal
from pyges.custom.formulas.jit.given import Function
from pyges.custom.spaces import Space
from pyges.custom.spaces.space import Array


class Jitted:
    """`double f(int64_t *words, int64_t n, double *violation)`, valid while this object lives.

    It returns the cost, writes the total violation, and may alter the words. Both numbers are NaN
    if the user's code raises an exception. A tuple is written after the violation.
    It needs no GIL, and threads may call it at once.
    Indices are checked, except in what the user has jitted.
    """

    def __init__(self, address: int, objectives: int, raised: Array, kept: object) -> None:
        self.address, self.objectives = address, objectives
        self._raised, self._kept = raised, kept

    @property
    def has_raised(self) -> bool:
        """Whether a call has met an exception. Numba does not free what that call allocated."""
        return bool(self._raised[0])


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Numba's import makes so many objects that collecting garbage takes a fifth of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting()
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

    from pyges.custom.formulas.jit.entry import Entry

    functions = [cost, violation] if callable(violation) else [cost]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", numba.NumbaWarning)
            entry = Entry(space, functions, gives_pair=violation is True)
            compiled = entry.compile()
    except Unjittable:
        raise
    except numba.core.errors.NumbaError as error:
        raise Unjittable(refusal(error)) from error
    except Exception as error:  # what Numba does not foresee fails anywhere in it
        raise Unjittable(
            f"Numba cannot compile it either, and failed with {reprlib.repr(error)}. It takes "
            "numbers, arrays and plain functions, but no properties or **keywords."
        ) from error
    return Jitted(compiled.address, entry.objectives, entry.raised, (compiled, entry))
