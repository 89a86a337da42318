"""A formula as a graph of single numbers. csrc/formulas/graph.hpp is its twin."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from pyges.custom.weighing import Weighing

Op = IntEnum(
    "Op",
    """
    VARIABLE CONSTANT SUM LOOKUP PICK INDEX WHERE
    MULTIPLY DIVIDE FLOOR_DIVIDE REMAINDER FMOD POWER MINIMUM MAXIMUM ARCTAN2 HYPOT
    LESS LESS_EQUAL EQUAL NOT_EQUAL BITWISE_AND BITWISE_OR BITWISE_XOR
    ABSOLUTE SIGN FLOOR CEIL RINT TRUNC SQRT CBRT EXP EXPM1 LOG LOG1P LOG2 LOG10
    SIN COS TAN ARCSIN ARCCOS ARCTAN SINH COSH TANH ERF LGAMMA FLOAT32
    """,
    start=0,
)
"""What a node computes from its fields a, b and c. Every value is a double, and true is 1.

- VARIABLE: the solution's number at place a, in the space's flat array.
- CONSTANT: `numbers[a]`.
- SUM: the sum of `weights[k]` times the node `operands[k]`, for k from a up to b.
- LOOKUP: `numbers[b + i]`, where i is node a's value. NaN unless 0 <= i < c.
- PICK: likewise the node `operands[b + i]`.
- INDEX: node a's value as an index into b items: a negative one has b added. NaN if out of range.
- WHERE: node b if node a is not 0, and otherwise node c.
- MULTIPLY to BITWISE_XOR: NumPy's function of that name, of the nodes a and b.
- The rest: that of node a. FLOAT32 rounds to single precision.
"""


@dataclass(frozen=True)
class Graph:
    """Each node comes after those that it reads, and the first are the variables in their order.

    Attributes:
        fields: A row of a, b and c for each node. Those that it does not use are 0.
        weights: One for each of the `operands`.
        outputs: The node of each objective, and then of each constraint, which holds at 0 or less.
        objectives: How many there are. The engine takes a graph of one.
        catches: Whether the function has an `except`, which the graph leaves out.
    """

    ops: NDArray[np.uint8]
    fields: NDArray[np.int32]
    operands: NDArray[np.int32]
    weights: NDArray[np.float64]
    numbers: NDArray[np.float64]
    outputs: NDArray[np.int32]
    catches: bool = False
    objectives: int = 1

    def weighed(self, weighing: Weighing) -> Graph:
        """The graph of one cost, which has a further constraint for each ceiling."""
        ops: list[Op] = []
        fields: list[tuple[int, int, int]] = []
        terms: list[tuple[int, float]] = []

        def node(op: Op, a: int, b: int = 0, c: int = 0) -> int:
            ops.append(op)
            fields.append((a, b, c))
            return len(self.ops) + len(ops) - 1

        def total(own: list[tuple[int, float]]) -> int:
            terms.extend(own)
            end = len(self.operands) + len(terms)
            return node(Op.SUM, end - len(own), end)

        entries = list(zip(self.outputs.tolist(), weighing.signs, strict=False))
        pairs = zip(entries, weighing.weights, strict=False)
        one = node(Op.CONSTANT, len(self.numbers))
        cost = total([(entry, sign * weight) for (entry, sign), weight in pairs if weight])
        if weighing.finite:
            infinity = node(Op.CONSTANT, len(self.numbers) + 1)
            for entry, _ in entries:
                is_infinite = node(Op.EQUAL, node(Op.ABSOLUTE, entry), infinity)
                cost = node(Op.WHERE, is_infinite, infinity, cost)
        limits = [
            total([(entry, fine * sign), (one, -fine * ceiling)])
            for (entry, sign), ceiling, fine in zip(
                entries, weighing.ceilings, weighing.fines, strict=False
            )
            if ceiling < np.inf
        ]
        operands, weights = zip(*terms, strict=True)
        return Graph(
            np.append(self.ops, ops).astype(np.uint8),
            np.vstack([self.fields, fields]).astype(np.int32),
            np.append(self.operands, operands).astype(np.int32),
            np.append(self.weights, weights),
            np.append(self.numbers, [1.0, np.inf]),
            np.array([cost, *self.outputs[self.objectives :], *limits], np.int32),
            self.catches,
        )

    def unconstrained(self) -> Graph:
        return replace(self, outputs=self.outputs[: self.objectives])
