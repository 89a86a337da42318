"""Where the branches of a generator expression lead."""

from __future__ import annotations

import dis
from types import CodeType

_JUMPS = frozenset(dis.hasjrel)
_SKIPPED = "NOP", "NOT_TAKEN", "EXTENDED_ARG"
_STORES = "STORE_DEREF", "STORE_GLOBAL"  # which is how `:=` reaches out of the expression


def ways_to_terms(code: CodeType) -> dict[int, bool]:
    """By offset, the answer that leads straight to the term, where the other skips that.

    An innermost loop with no branch in it counts too, and has True.
    """
    if code.co_name != "<genexpr>":
        return {}
    listed = [one for one in dis.get_instructions(code) if one.opname not in _SKIPPED]

    def target(at: int) -> int:
        return next(k for k, one in enumerate(listed) if one.offset >= listed[at].argval)

    def skips(at: int) -> bool:
        while listed[at].opname in ("JUMP_FORWARD", "JUMP_BACKWARD"):
            at = target(at)
        return listed[at].opname == "FOR_ITER"

    def yields(at: int) -> bool:
        stops = (
            o for o in listed[at:] if o.opcode in _JUMPS or o.opname in ("YIELD_VALUE", *_STORES)
        )
        return getattr(next(stops, None), "opname", None) == "YIELD_VALUE"

    ways = {}
    for at, one in enumerate(listed):
        if one.opname == "FOR_ITER" and yields(at + 1):
            ways[one.offset] = True
        elif one.opname.startswith("POP_JUMP") and one.opname.endswith(("_TRUE", "_FALSE")):
            jumps = one.opname.endswith("_TRUE")
            asker = listed[at - 1] if listed[at - 1].opname == "TO_BOOL" else one
            if skips(at + 1) and yields(target(at)):
                ways[asker.offset] = jumps
            elif skips(target(at)) and yields(at + 1):
                ways[asker.offset] = not jumps
    return ways
