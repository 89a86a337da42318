"""A user's function of one array, made ready for csrc/spaces/function.hpp to call."""

from __future__ import annotations

import ctypes
import reprlib
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from pyges.custom.constraints import as_reals
from pyges.custom.spaces import Space
from pyges.custom.spaces.space import ArraySpace
from pyges.errors import InputError
from pyges.validation import setting

_C_FUNCTION = ctypes.CFUNCTYPE(None).__mro__[1]  # ctypes gives their common base no public name
_C_CALL = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_int64)
_C_WHOLES = (ctypes.c_int32, ctypes.c_uint32, ctypes.c_int64, ctypes.c_uint64)
_NUMBERS = frozenset([float, int, np.float64, np.int64])
_ON_COLUMNS = "; for several objectives, np.column_stack gives each solution its row"

MOST_OBJECTIVES = 32
"""In a tuple. More are likely to be the terms of a sum that was forgotten."""


class TupleCostError(InputError):
    """A cost gave several objectives. If that is its first answer, they are in order of priority.

    Attributes:
        objectives: How many it gave.
        calls: For how many solutions it was called.
    """

    def __init__(self, objectives: int, calls: int = 1) -> None:
        super().__init__(objectives, calls)
        self.objectives, self.calls = objectives, calls

    def __str__(self) -> str:
        return unlike_lengths(1, self.objectives)


class Function:
    """Either `address` points to C code, or it is 0 and `call` is for Python to run.

    Args:
        role: What the function is, for messages: "cost" or "violation".
        raw: Whether it takes the engine's arrays as they are, and not as the space shows them.
        paired: Whether it is a cost that gives the violation too.
    """

    def __init__(
        self,
        role: str,
        function: Any,
        space: Space,
        batch: bool,
        raw: bool = False,
        paired: bool = False,
    ) -> None:
        self.call, self._role, self._space = function, role, space
        self.paired = paired
        pointer = getattr(function, "ctypes", function)  # as a Numba cfunc has it
        self.address = self._address(pointer) if isinstance(pointer, _C_FUNCTION) else 0
        if not callable(function):
            setting.refuse(role, function, "a function")
        if self.address and batch:
            raise InputError(f"the {role} is a C function, which cannot take a batch")
        if self.address and paired:
            raise InputError("a C function gives one number, so violation cannot be True")
        self._shape = space.shape if isinstance(space, ArraySpace) and not raw else (space.size,)
        if not isinstance(space, ArraySpace) and not raw:
            if self.address:
                raise InputError(f"the {role} is a C function, which cannot take {space!r}")
            self.call = lambda words: function(space._from_engine(words))

    def answer(self, words: NDArray[Any]) -> object:
        """Call it as the engine would, on a copy of a solution or of a batch."""
        x = words.reshape(words.shape[:-1] + self._shape).copy()
        if not self.address:
            return self.call(x)
        return _C_CALL(self.address)(x.ctypes.data, x.size)

    def pair(self, answer: object) -> tuple[object, object]:
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise InputError(
                f"the cost returned {reprlib.repr(answer)}, but with violation=True it must "
                "return the pair (cost, violation)"
            )
        return answer[0], answer[1]

    def matrix(self, rows: int) -> NDArray[Any]:
        return np.empty((rows, *self._shape), self._space.dtype)

    def number(self, answer: object) -> float:
        """An answer that is no plain number may still be an array of one."""
        array = as_reals(answer)
        if isinstance(answer, tuple) and array is not None and _is_several(array.shape):
            raise TupleCostError(len(answer))
        if array is None or array.size != 1:
            is_pair = isinstance(answer, tuple) and len(answer) == 2 and not self.paired
            hint = "; for the pair of cost and violation, say violation=True" if is_pair else ""
            raise InputError(
                f"the cost returned {_shown(answer)}, but must return a number, or a tuple of "
                f"numbers for several objectives{hint}"
            )
        return float(array.item())

    def numbers(self, answer: object, rows: int) -> NDArray[np.float64]:
        array = as_reals(answer)
        if array is not None and array.shape[:1] == (rows,) and _is_several(array.shape[1:]):
            raise TupleCostError(array.shape[1], rows)
        if array is None or array.shape != (rows,):
            raise InputError(
                f"the cost returned {_shown(answer)} for a batch of shape "
                f"{(rows, *self._shape)}, but must return a number for each row, "
                f"in the shape {(rows,)}{_ON_COLUMNS * isinstance(answer, tuple)}"
            )
        return np.array(array, dtype=np.float64)

    def objectives(self, answer: Any) -> list[float]:
        """Those of a tuple, a list or an array; or the one of a number."""
        is_usual = type(answer) is tuple and 1 < len(answer) <= MOST_OBJECTIVES
        if is_usual and _NUMBERS.issuperset(map(type, answer)):
            return list(map(float, answer))
        array = as_reals(answer)
        if array is None or not _is_several(array.shape):
            return [self.number(answer)]
        values: list[float] = array.astype(np.float64).tolist()
        return values

    def rows_of_objectives(self, answer: object, rows: int) -> list[list[float]]:
        """The same for a batch."""
        array = as_reals(answer)
        if array is None or array.shape[:1] != (rows,) or not _is_several(array.shape[1:]):
            array = self.numbers(answer, rows)[:, None]
        values: list[list[float]] = array.astype(np.float64).tolist()
        return values

    def refuse_nan(self, role: str, solution: bytes) -> NoReturn:
        x = self._space._from_engine(np.frombuffer(solution, self._space.dtype))
        if isinstance(x, np.ndarray):
            x = np.array2string(x, threshold=50, separator=", ")
        raise InputError(
            f"the {role} is NaN for the solution {x}; to rule a solution out, "
            "give it a violation above 0 or an infinite cost"
        )

    def _address(self, pointer: Any) -> int:
        real = self._space.dtype is np.float64
        value, item = (ctypes.c_double, "double") if real else (ctypes.c_int64, "int64_t")
        first, *rest = pointer.argtypes or [None]
        address = ctypes.cast(pointer, ctypes.c_void_p).value
        if (
            not address
            or pointer.restype is not ctypes.c_double
            or first not in (ctypes.POINTER(value), ctypes.c_void_p)
            or rest not in ([], *([whole] for whole in _C_WHOLES))
        ):
            raise InputError(
                f"the {self._role} is a C function, and for {self._space!r} its restype and "
                f"argtypes must declare it as double f({item} *x, int64_t n)"
            )
        return address


def unlike_lengths(before: int, now: int) -> str:
    def told(count: int) -> str:
        return "one number" if count == 1 else f"{count} objectives"

    return (
        f"the cost returned {told(before)} for one solution and {told(now)} for another, but must "
        "return as many for each"
    )


def _is_several(shape: tuple[int, ...]) -> bool:
    return len(shape) == 1 and 1 < shape[0] <= MOST_OBJECTIVES


def _shown(answer: object) -> str:
    array = as_reals(answer)
    return reprlib.repr(answer) if array is None or not array.ndim else f"the shape {array.shape}"
