"""Compiles the functions, and holds the result."""

from __future__ import annotations

import ctypes
import warnings

import numpy as np

from pyges.custom.formulas.jit.errors import Unjittable, refusal
from pyges.custom.formulas.jit.given import Function, parts_of
from pyges.custom.spaces import Space
from pyges.custom.spaces.space import Array

_PROTOTYPE = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)


class Jitted:
    """`double f(int64_t *words, int64_t n, double *violation)`, valid while this object lives.

    It returns the cost, writes the total violation, and may alter the words. Both numbers are NaN
    if the user's code raises an exception. It needs no GIL, and threads may call it at once.
    Indices are checked, except in what the user has jitted.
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
                for _, part, first in parts_of(self._space)
            ]
        )
        return self._call(words.ctypes.data, len(words), ctypes.byref(total)), total.value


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
    except Exception as error:  # Numba's own refusals have no common class
        raise Unjittable(refusal(error)) from error
    return Jitted(compiled.address, space, entry.raised, (compiled, entry))
