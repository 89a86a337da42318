"""Adds nodes to a graph, an array of them at a time."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.errors import Refusal, TooLarge, Untraceable
from pyges.custom.formulas.tracing.recording.bounds import Bounds
from pyges.custom.formulas.tracing.recording.nodes import MOST_NODES, Array, Ids, Nodes
from pyges.custom.spaces import Space

_FEW = 64


class Builder(Nodes):
    """A graph that starts with the variables of a space."""

    def __init__(self, space: Space) -> None:
        super().__init__()
        self.refusal: Refusal | None = None
        self._constants: dict[float, int] = {}
        self._tables: dict[bytes, int] = {}
        self.node(Op.VARIABLE, np.arange(space.size))
        self.bounds = Bounds(self, space)
        self.zero, self.one = self.constant(0), self.constant(1)

    def refuse(self, what: str, advice: str, kind: type[Untraceable] = Untraceable) -> NoReturn:
        """Ends the trace. The refusal is kept, since a bare `except` may swallow it."""
        self.refusal = self.refusal or Refusal(what, advice, kind)
        raise self.refusal

    def reserve(self, count: int) -> None:
        """Refuses a step of so many nodes or operands, if they would not fit."""
        if (total := self.ops.size + self.operands.size + count) > MOST_NODES:
            self.refuse(
                f"a formula of {total:,} nodes and operands or more; the most is {MOST_NODES:,}",
                "Sum over a list of the pairs that matter, or use a sparse matrix. Or put the "
                "function under numba.njit, which is not traced but evaluated in full.",
                TooLarge,
            )

    def node(self, op: Op, *fields: Any) -> Ids:
        """Nodes with these fields, which are broadcast together."""
        shape = np.broadcast(*fields).shape
        if not shape:
            return np.array(self.single(op, *map(int, fields)), np.int32)
        self.reserve(count := math.prod(shape))
        start = self.open(op, count)
        rows = self.fields.data[start : start + count].reshape(*shape, 3)
        for k, field in enumerate(fields):
            rows[..., k] = field
        return np.arange(start, start + count, dtype=np.int32).reshape(shape)

    def single(self, op: Op, a: int, b: int = 0, c: int = 0) -> int:
        self.reserve(1)
        node = self.open(op, 1)
        self.fields.data[node] = a, b, c
        return node

    def constant(self, values: Any) -> Ids:
        values = np.asarray(values)
        if not values.ndim:
            return np.array(self.single_constant(float(values)), np.int32)
        self.reserve(values.size)
        distinct, places = np.unique(values.ravel(), return_inverse=True)
        if len(distinct) <= _FEW:
            ids = np.array([self.single_constant(float(one)) for one in distinct], np.int32)
        else:
            ids = self.node(Op.CONSTANT, self.numbers.extend(distinct) + np.arange(len(distinct)))
            ids[distinct == 0] = self.zero
        return ids[places].reshape(values.shape)

    def single_constant(self, value: float) -> int:
        if (found := self._constants.get(value)) is None:
            place = self.numbers.grow(1)
            self.numbers.data[place] = value
            found = self._constants[value] = self.single(Op.CONSTANT, place)
        return found

    def table(self, values: Array) -> int:
        """Where these numbers start among the graph's, in C order. Equal tables are stored once."""
        flat = np.ascontiguousarray(values, np.float64).ravel()
        key = hashlib.sha256(flat.data).digest()
        if key not in self._tables:
            self._tables[key] = self.numbers.extend(flat)
        return self._tables[key]

    def list_operands(self, operands: Array, weights: Any = 1.0) -> int:
        self.reserve(len(operands))
        start = self.operands.extend(operands)
        self.weights.grow(len(operands))
        self.weights.data[start : self.weights.size] = weights
        return start

    def sums(self, count: int, rows: Array, operands: Ids, weights: Array, whole: bool) -> Ids:
        """So many sums. Each term has its row, and the rows are in order.

        A weight of 0 drops its term only if that is whole or finite, since 0 times NaN is NaN.
        """
        dropped = weights == 0
        if not whole and dropped.any():
            dropped[dropped] = self.bounds.finite(operands[dropped])
        dropped |= (operands == self.zero) & np.isfinite(weights)
        if dropped.any():
            rows, operands, weights = rows[~dropped], operands[~dropped], weights[~dropped]
        counts = np.bincount(rows, minlength=count)
        ids = np.full(count, self.zero, np.int32)
        alone = (counts == 1)[rows] & (weights == 1)
        if alone.any():
            ids[rows[alone]], counts[rows[alone]] = operands[alone], 0
            operands, weights = operands[~alone], weights[~alone]
        used = counts > 0
        ends = self.list_operands(operands, weights) + np.cumsum(counts[used])
        ids[used] = self.node(Op.SUM, ends - counts[used], ends)
        return ids

    def total(self, ids: Ids, weights: Any = 1.0, whole: bool = False) -> Ids:
        """The weighted sums along the last axis."""
        *shape, width = full = np.broadcast(ids, weights).shape
        self.reserve(math.prod(full))
        count = math.prod(shape)
        rows = np.repeat(np.arange(count, dtype=np.int32), width)
        weights = np.broadcast_to(np.asarray(weights, float), full).ravel()
        operands = np.broadcast_to(ids, full).ravel()
        return self.sums(count, rows, operands, weights, whole).reshape(shape)

    def linear(self, *terms: tuple[Ids, Any], whole: bool = False) -> Ids:
        """The elementwise sum of nodes times weights."""
        shape = np.broadcast(*(part for term in terms for part in term)).shape
        if not shape:
            plain = [(int(ids), float(weight)) for ids, weight in terms]
            return np.array(self.single_sum(plain, whole), np.int32)
        self.reserve(math.prod(shape) * len(terms))
        ids, weights = np.empty((*shape, len(terms)), np.int32), np.empty((*shape, len(terms)))
        for k, term in enumerate(terms):
            ids[..., k], weights[..., k] = term
        return self.total(ids, weights, whole)

    def single_sum(self, terms: Sequence[tuple[int, float]], whole: bool) -> int:
        """Loops in Python come here for every term, so it makes no arrays that it can avoid."""
        zero = int(self.zero)
        terms = [
            (one, weight)
            for one, weight in terms
            if (one != zero or not math.isfinite(weight))
            and (weight or not (whole or self.bounds.is_finite(one)))
        ]
        if not terms or (len(terms) == 1 and terms[0][1] == 1):
            return terms[0][0] if terms else zero
        start = self.operands.grow(len(terms))
        self.weights.grow(len(terms))
        for place, term in enumerate(terms, start):
            self.operands.data[place], self.weights.data[place] = term
        return self.single(Op.SUM, start, start + len(terms))

    def multiply(self, a: Ids, b: Ids, whole: bool = False) -> Ids:
        """Products, of which those with a constant are sums of one term."""
        left, right = self.are(Op.CONSTANT, a), self.are(Op.CONSTANT, b)
        if not (left.any() or right.any()):
            return self.node(Op.MULTIPLY, a, b)
        if right.all() or left.all():
            a, b = (a, b) if right.all() else (b, a)
            return self.linear((a, self.values(b)), whole=whole)
        self.reserve(np.broadcast(a, b).size)
        a, b, scaled = np.where(left, b, a), np.where(left, a, b), left | right
        ids = np.empty(a.shape, np.int32)
        ids[scaled] = self.linear((a[scaled], self.values(b[scaled])), whole=whole)
        ids[~scaled] = self.node(Op.MULTIPLY, a[~scaled], b[~scaled])
        return ids

    def negate(self, truths: Ids) -> Ids:
        return self.linear((self.one, 1), (truths, -1))

    def gate(self, truths: Ids, ids: Ids) -> Ids:
        """Each node where its truth is 1, and otherwise 0, even if the node is NaN."""
        if self.bounds.finite(ids).all():
            return self.multiply(truths, ids, whole=True)
        return self.node(Op.WHERE, truths, ids, self.zero)

    def tree(self, join: Callable[[Ids, Ids], Ids], ids: Ids) -> Ids:
        """Joins the nodes along the last axis in a balanced tree."""
        self.reserve(ids.size)
        while (width := ids.shape[-1]) > 1:
            joined = join(ids[..., : width - 1 : 2], ids[..., 1::2])
            ids = np.concatenate([joined, ids[..., width - width % 2 :]], axis=-1)
        return ids[..., 0].copy()

    def chain(self, op: Op, ids: Ids) -> Ids:
        """Accumulates along the first axis: each node joins the one before with the next item."""
        count = ids[1:].size
        self.reserve(3 * count)
        found = np.array(ids, order="C")
        start = self.open(op, count, found.copy())
        found[1:] = np.arange(start, start + count).reshape(ids[1:].shape)
        pairs: Array = np.stack([found[:-1].ravel(), ids[1:].ravel()], axis=1)
        if op == Op.SUM:
            pairs = self.list_operands(pairs.ravel()) + 2 * np.arange(count)[:, None] + [0, 2]
        self.fields.data[start : start + count, :2] = pairs
        return found
