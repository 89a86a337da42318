"""The arrays of a graph that is still growing."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from pyges.custom.formulas.graph import Graph, Op

MOST_NODES = 30_000_000
"""The most nodes and operands that a graph may have together."""

Array: TypeAlias = NDArray[Any]
Ids: TypeAlias = NDArray[np.int32]


class Column:
    """An array with room at its end."""

    def __init__(self, dtype: DTypeLike, *width: int) -> None:
        self.data: Array = np.zeros((1024, *width), dtype)
        self.size = 0

    def grow(self, count: int) -> int:
        """Adds so many zeros, and gives the place of the first."""
        start = self.size
        self.size += count
        if self.size > len(self.data):
            larger = np.zeros((2 * self.size, *self.data.shape[1:]), self.data.dtype)
            larger[:start] = self.data[:start]
            self.data = larger
        return start

    def extend(self, values: Array) -> int:
        start = self.grow(len(values))
        self.data[start : self.size] = values
        return start

    def filled(self) -> Array:
        return self.data[: self.size].copy()


class Batch(NamedTuple):
    """Nodes that were added at once. They read none of each other, unless they are a chain.

    Attributes:
        chain: The nodes that a chain accumulates, along their first axis.
    """

    op: Op
    start: int
    end: int
    chain: Ids | None = None


class Nodes:
    """The columns of a `Graph`."""

    def __init__(self) -> None:
        self.ops = Column(np.uint8)
        self.fields = Column(np.int32, 3)
        self.operands = Column(np.int32)
        self.weights = Column(np.float64)
        self.numbers = Column(np.float64)
        self.batches: list[Batch] = []

    def open(self, op: Op, count: int, chain: Ids | None = None) -> int:
        """Adds nodes whose fields the caller fills, and gives the first."""
        start = self.ops.grow(count)
        self.fields.grow(count)
        self.ops.data[start if count == 1 else slice(start, start + count)] = int(op)
        if count:
            self.batches.append(Batch(op, start, start + count, chain))
        return start

    def are(self, op: Op, ids: Ids) -> Array:
        found: Array = self.ops.data[ids] == int(op)
        return found

    def values(self, constants: Ids) -> Array:
        found: Array = self.numbers.data[self.fields.data[constants, 0]]
        return found

    def value_of(self, node: int) -> float | None:
        """None unless it is a constant."""
        if self.ops.data.item(node) != Op.CONSTANT:
            return None
        return float(self.numbers.data.item(self.fields.data.item(node, 0)))

    def graph(self, outputs: Ids) -> Graph:
        columns = self.ops, self.fields, self.operands, self.weights, self.numbers
        ops, fields, operands, weights, numbers = (column.filled() for column in columns)
        return Graph(ops, fields, operands, weights, numbers, outputs.astype(np.int32))

    def same(self, a: Ids, b: Ids) -> bool:
        """Whether two arrays of nodes were computed alike, as `x == 1` is when written twice."""
        pending = [(a.ravel(), b.ravel())] if a.shape == b.shape else None
        while pending:
            a, b = pending.pop()
            pairs = np.unique((a.astype(np.int64) << 32 | b)[a != b])
            a, b = (pairs >> 32).astype(np.int32), pairs.astype(np.int32)
            ops = self.ops.data[a]
            if (ops != self.ops.data[b]).any():
                return False
            for op in np.unique(ops):
                read = self._read_alike(Op(op), a[ops == op], b[ops == op])
                if read is None:
                    return False
                pending.append(read)
        return pending is not None

    def _read_alike(self, op: Op, a: Ids, b: Ids) -> tuple[Ids, Ids] | None:
        """The operands that must match in their turn, or None if the nodes differ themselves."""
        one, other = self.fields.data[a], self.fields.data[b]
        if op == Op.VARIABLE:
            return None
        if op == Op.CONSTANT:
            return (a[:0], b[:0]) if np.array_equal(self.values(a), self.values(b)) else None
        if op in (Op.LOOKUP, Op.INDEX):
            return (one[:, 0], other[:, 0]) if np.array_equal(one[:, 1:], other[:, 1:]) else None
        if op not in (Op.SUM, Op.PICK):
            return one.ravel(), other.ravel()
        counts = [f[:, 1] - f[:, 0] if op == Op.SUM else f[:, 2] for f in (one, other)]
        if not np.array_equal(counts[0], counts[1]):
            return None
        left, right = (spans(f[:, int(op == Op.PICK)], counts[0]) for f in (one, other))
        if not np.array_equal(self.weights.data[left], self.weights.data[right]):
            return None
        a, b = self.operands.data[left], self.operands.data[right]
        return (a, b) if op == Op.SUM else (np.append(a, one[:, 0]), np.append(b, other[:, 0]))


def spans(starts: Array, counts: Array) -> Array:
    """The ranges of these starts and lengths, one after another."""
    found: Array = np.repeat(starts - (np.cumsum(counts) - counts), counts)
    return found + np.arange(len(found))
