"""Rewrites a code object so that its subscripts, operators, attributes and calls go through hooks.

No protocol sees `distance[tour]` on a plain array, and the source is often not there to be read.
So each such instruction becomes `(operands...) @ hook`, which needs only instructions that mean
the same from CPython 3.11 to 3.14.
"""

from __future__ import annotations

import dis
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise
from types import CodeType
from typing import Any

_NULL_ON_TOP = sys.version_info >= (3, 13)  # of the two slots that a call's function takes
_JUMPS = frozenset(dis.hasjrel)
_SUBSCRIPTS = {
    "BINARY_SUBSCR": ("[]", 2),
    "BINARY_SLICE": ("[:]", 3),
    "STORE_SUBSCR": ("store []", 3),
    "STORE_SLICE": ("store [:]", 4),
    "DELETE_SUBSCR": ("del []", 2),
}
_READERS = {"UNARY_NEGATIVE", "UNARY_INVERT", "UNARY_NOT", "TO_BOOL"}
_READERS |= {"UNPACK_SEQUENCE", "UNPACK_EX", "GET_YIELD_FROM_ITER"}
# A jump, by contrast, may count on `in` to have given a true bool.
_TAKE_ANY_VALUE = (
    "YIELD",
    "LIST_",
    "BINARY_",
    "STORE_",
    "RETURN_",
    "LOAD_",
    "BUILD_",
    "PRECALL",
    "CALL",
)


class _Hook:
    __slots__ = ("function",)

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def __rmatmul__(self, operands: tuple[Any, ...]) -> Any:
        return self.function(*operands)


@dataclass
class _Step:
    """An instruction. `target` is the old offset that it jumps to."""

    name: str
    arg: int = 0
    caches: int = 0
    target: int | None = None
    prefixes: int = 0

    def units(self) -> int:
        self.prefixes = max(self.prefixes, (self.arg.bit_length() - 1) // 8)
        return self.prefixes + 1 + self.caches

    def encoded(self) -> bytes:
        *high, low = self.arg.to_bytes(self.prefixes + 1)
        prefixes = [byte for part in high for byte in (dis.EXTENDED_ARG, part)]
        return bytes([*prefixes, dis.opmap[self.name], low]) + bytes(2 * self.caches)


def _decoded(code: CodeType) -> Iterator[tuple[int, dis.Instruction, _Step]]:
    """Each instruction, after the offset at which its prefixes start."""
    listed, start = list(dis.get_instructions(code)), 0
    ends = [*(one.offset for one in listed[1:]), len(code.co_code)]
    for one, end in zip(listed, ends, strict=True):
        if one.opname != "EXTENDED_ARG":
            target = one.argval if one.opcode in _JUMPS else None
            yield start, one, _Step(one.opname, one.arg or 0, (end - one.offset) // 2 - 1, target)
            start = end


_MATMUL = next(s for *_, s in _decoded(compile("a @ b", "", "eval")) if s.name == "BINARY_OP")
_TO_BOOL = [s for *_, s in _decoded(compile("not a", "", "eval")) if s.name == "TO_BOOL"]
_AS_BOOL = 16  # from 3.13, the flag of a comparison that includes TO_BOOL


class _Rewriter:
    def __init__(self, code: CodeType, hooks: Mapping[str, Callable[..., Any]]) -> None:
        self.hooks = hooks
        self.constants = [
            rewritten(one, hooks) if isinstance(one, CodeType) else one for one in code.co_consts
        ]
        self._places: dict[object, int] = {}

    def load(self, key: object, value: object) -> _Step:
        if key not in self._places:
            self._places[key] = len(self.constants)
            self.constants.append(value)
        return _Step("LOAD_CONST", self._places[key])

    def apply(self, hook: str, count: int) -> list[_Step]:
        """Replaces so many values on top of the stack by what the hook makes of them."""
        return [_Step("BUILD_TUPLE", count), self.load((hook,), _Hook(self.hooks[hook])), _MATMUL]

    def filter(self, hook: str, depth: int) -> list[_Step]:
        swap = [_Step("SWAP", depth)] if depth > 1 else []
        return [*swap, *self.apply(hook, 1), *swap]

    def replace(self, one: dis.Instruction, step: _Step, following: str) -> list[_Step]:
        name, arg = step.name, step.arg
        null = [_Step("PUSH_NULL"), *([] if _NULL_ON_TOP else [_Step("SWAP", 2)])]
        if name == "BINARY_OP":
            return self.apply(one.argrepr, 2)
        if name in _SUBSCRIPTS:
            kept = name.startswith("BINARY")
            return self.apply(*_SUBSCRIPTS[name]) + ([] if kept else [_Step("POP_TOP")])
        if name in ("LOAD_ATTR", "LOAD_METHOD"):
            method = name == "LOAD_METHOD" or (sys.version_info >= (3, 12) and arg & 1)
            steps = [self.load(one.argval, one.argval), *self.apply(".", 2)]
            return steps + (null if method else [])
        if name == "LOAD_SUPER_ATTR" and arg & 1:
            return [_Step(name, arg - 1, step.caches), *null]
        if name == "STORE_ATTR":
            return [self.load(one.argval, one.argval), *self.apply("store .", 3), _Step("POP_TOP")]
        if name == "CONTAINS_OP" and following.startswith(_TAKE_ANY_VALUE):
            return self.apply("not in" if arg else "in", 2)
        if name == "COMPARE_OP" and _TO_BOOL and arg & _AS_BOOL:
            # Apart, a branch on the result can be told from those within a comparison of tuples.
            compare = _Step(name, arg - _AS_BOOL, step.caches)
            return [*self.filter("read", 2), *self.filter("read", 1), compare, *_TO_BOOL]
        if name in ("COMPARE_OP", "CONTAINS_OP"):
            return [*self.filter("read", 2), *self.filter("read", 1), step]
        if name == "IS_OP":
            return [*self.filter("is", 2), *self.filter("is", 1), step]
        if name.endswith("_NONE") and step.target is not None:
            return [*self.filter("is None", 1), step]
        if name in ("LIST_APPEND", "LIST_EXTEND") and arg == 1:  # a display, not a comprehension
            return self.apply(name.removeprefix("LIST_").lower(), 2)
        if "LIST_TO_TUPLE" in name or one.argrepr == "INTRINSIC_LIST_TO_TUPLE":
            return self.apply("tuple", 1)
        if name == "GET_ITER":
            return [*self.filter("for", 1), step]
        if name in _READERS:
            return [*self.filter("read", 1), step]
        if name == "LOAD_COMMON_CONSTANT" and one.argrepr.endswith(("all>", "any>")):
            # 3.14 inlines any() and all() as branches, if the name proves to be the built-in.
            return [self.load((None,), None)]
        return [step]


def _function_depth(steps: list[_Step], at: int) -> int | None:
    """How deep the function lies on the stack, if the instructions of a call start here."""
    parts = "KW_NAMES", "PRECALL"
    if at and steps[at - 1].name in parts:
        return None
    while steps[at].name in parts:
        at += 1
    name, arg = steps[at].name, steps[at].arg
    if name == "CALL_FUNCTION_EX":
        return 4 if sys.version_info >= (3, 14) else 2 + (arg & 1) + _NULL_ON_TOP
    return arg + 1 + _NULL_ON_TOP + (name == "CALL_KW") if name in ("CALL", "CALL_KW") else None


def rewritten(code: CodeType, hooks: Mapping[str, Callable[..., Any]]) -> CodeType:
    """A copy of the code, and of the code nested in it, with the same line numbers."""
    rewriter, decoded = _Rewriter(code, hooks), list(_decoded(code))
    old = [step for *_, step in decoded]
    steps: list[_Step] = []
    lines: list[int | None] = []
    firsts: dict[int, int] = {}
    for at, (offset, one, step) in enumerate(decoded):
        firsts[offset] = len(steps)
        if depth := _function_depth(old, at):
            steps += rewriter.filter("()", depth)
            if step.name == "CALL_FUNCTION_EX":
                steps += rewriter.filter("read", depth - 1 - _NULL_ON_TOP)
        steps += rewriter.replace(one, step, old[(at + 1) % len(old)].name)
        lines += [one.positions.lineno if one.positions else None] * (len(steps) - len(lines))
    firsts[len(code.co_code)] = len(steps)

    starts = _placed(steps, firsts)
    handlers = bytearray()
    for entry in dis.Bytecode(code).exception_entries:  # type: ignore[attr-defined]
        start, end, target = (starts[firsts[at]] for at in (entry.start, entry.end, entry.target))
        fields = start, end - start, target, entry.depth << 1 | entry.lasti
        first, *rest = (byte for field in fields for byte in _varint(field, big=True))
        handlers += bytes([first | 128, *rest])
    return code.replace(
        co_code=b"".join(step.encoded() for step in steps),
        co_consts=(*rewriter.constants, _MARK),
        co_stacksize=code.co_stacksize + 3,
        co_exceptiontable=bytes(handlers),
        co_linetable=_line_table(code.co_firstlineno, lines, starts),
    )


_MARK = object()


def is_rewritten(code: CodeType) -> bool:
    return bool(code.co_consts) and code.co_consts[-1] is _MARK


def _placed(steps: list[_Step], firsts: dict[int, int]) -> list[int]:
    """Aims the jumps, and gives each step's start. A jump that grows moves the others."""
    before: list[int] = []
    while (starts := [0, *accumulate(step.units() for step in steps)]) != before:
        for step, end in zip(steps, starts[1:], strict=True):
            if step.target is not None:
                step.arg = abs(starts[firsts[step.target]] - end)
        before = starts
    return starts


def _varint(number: int, big: bool) -> list[int]:
    chunks = [number >> shift & 63 for shift in range(0, number.bit_length() or 1, 6)]
    *first, last = chunks[::-1] if big else chunks
    return [*(chunk | 64 for chunk in first), last]


def _line_table(previous: int, lines: list[int | None], starts: list[int]) -> bytes:
    """In the form of CPython's that has lines without columns, up to eight units to an entry."""
    table = bytearray()
    for line, (start, end) in zip(lines, pairwise(starts), strict=True):
        for at in range(start, end, 8):
            change = (line or previous) - previous
            table.append(128 | 13 << 3 | min(end - at, 8) - 1)
            table += bytes(_varint(abs(change) << 1 | (change < 0), big=False))
            previous += change
    return bytes(table)
