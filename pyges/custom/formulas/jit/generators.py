"""Generator expressions as list comprehensions, since Numba compiles only those."""

from __future__ import annotations

import dis
import inspect
from types import CodeType


def without_generators(code: CodeType) -> CodeType:
    """The code, with each generator expression in it giving the list of its items.

    Instructions are replaced one for one, so that no jump or line number moves.
    """
    inner = (without_generators(c) if isinstance(c, CodeType) else c for c in code.co_consts)
    code = code.replace(co_consts=tuple(inner))
    if code.co_name != "<genexpr>":
        return code
    listed, units = list(dis.get_instructions(code)), bytearray(code.co_code)
    loops = [range(one.offset, one.argval) for one in listed if one.opname == "FOR_ITER"]

    def put(at: int, *names: str, arg: int = 0) -> None:
        for one, name in zip(listed[at:], names, strict=False):
            units[one.offset : one.offset + 2] = dis.opmap[name], arg

    for at, one in enumerate(listed):
        if one.opname == "RETURN_GENERATOR":
            put(at, "BUILD_LIST", "NOP")
        elif one.opname == "YIELD_VALUE":
            # The list lies under the iterator of each loop.
            put(at, "LIST_APPEND", "NOP", "NOP", arg=1 + sum(one.offset in loop for loop in loops))
        elif one.opname == "RETURN_VALUE":
            put(at - 1, "NOP")
        elif one.opname == "RETURN_CONST":
            put(at, "RETURN_VALUE")
    return code.replace(
        co_code=bytes(units),
        co_flags=code.co_flags & ~inspect.CO_GENERATOR,
        co_stacksize=code.co_stacksize + 1,
        co_name="<listcomp>",
        co_exceptiontable=b"",
    )
