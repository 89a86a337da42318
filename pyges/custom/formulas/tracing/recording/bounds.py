"""The least and greatest value of each node, by interval arithmetic.

They give the length of a `bincount`, and show where an index, a divisor or a narrow integer needs
no guard. A node that may be NaN has no finite bounds.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.recording.nodes import Array, Batch, Column, Ids, Nodes, spans
from pyges.custom.spaces import Space

_COMPARISONS = Op.LESS, Op.LESS_EQUAL, Op.EQUAL, Op.NOT_EQUAL
_OF_TWO: dict[Op, Callable[[float, float], float]] = {
    Op.MULTIPLY: operator.mul,
    Op.MINIMUM: min,
    Op.MAXIMUM: max,
}
_RISING = {
    Op[name]: getattr(np, name.lower())
    for name in "SIGN FLOOR CEIL RINT TRUNC SQRT CBRT EXP EXPM1 LOG LOG1P LOG2 LOG10 TANH".split()  # noqa: SIM905
} | {Op.FLOAT32: np.float32}


class Bounds:
    """Works them out only when asked, as most formulas never need those of their large parts."""

    def __init__(self, nodes: Nodes, space: Space) -> None:
        self._nodes, self._done = nodes, 1
        self._known = Column(np.float64, 2)
        self._tables: dict[tuple[int, int], tuple[float, float]] = {}
        self._orders: list[tuple[int, Array]] = []
        sample = None
        for layout in space._layouts():
            start = self._known.extend(np.array([layout.low, layout.high], float).T)
            if layout.kind in ("permutation", "partition"):
                sample = space._sample(np.random.default_rng(0)) if sample is None else sample
                self._orders.append((start, np.sort(sample[start : self._known.size])))
            elif layout.kind == "binary" and layout.total is not None:
                ones = np.arange(len(layout.low))[::-1] < layout.total
                self._orders.append((start, ones.astype(float)))

    def of(self, ids: Ids) -> tuple[Array, Array]:
        self._reach(int(ids.max(initial=0) if ids.ndim else ids))
        return self._known.data[ids, 0], self._known.data[ids, 1]

    def single(self, node: int) -> tuple[float, float]:
        self._reach(node)
        return self._known.data.item(node, 0), self._known.data.item(node, 1)

    def is_finite(self, node: int) -> bool:
        return all(map(math.isfinite, self.single(node)))

    def _reach(self, last: int) -> None:
        while self._known.size <= last:
            batch = self._nodes.batches[self._done]
            self._done += 1
            alone = batch.end - batch.start == 1 and batch.chain is None
            if alone and (ends := self._of_one(batch.op, batch.start)):
                self._known.grow(1)
                self._known.data[batch.start] = ends
                continue
            with np.errstate(all="ignore"):
                low, high = self._chain(batch) if batch.chain is not None else self._batch(batch)
            self._known.grow(batch.end - batch.start)
            rows = self._known.data[batch.start : batch.end]
            rows[:, 0], rows[:, 1] = low, high
            rows[np.isnan(rows).any(axis=1)] = -np.inf, np.inf

    def _of_one(self, op: Op, node: int) -> tuple[float, float] | None:
        """For the usual steps of a loop in Python, on which NumPy is slow. None for the others."""
        nodes = self._nodes
        a, b, c = nodes.fields.data[node].tolist()
        if op in _COMPARISONS:
            return 0, 1
        if op == Op.CONSTANT:
            low = high = nodes.numbers.data.item(a)
        elif op == Op.LOOKUP:
            low, high = self._of_table(b, b + c)
        elif op == Op.SUM and b - a <= 2:
            low = high = 0
            for k in range(a, b):
                weight, ends = nodes.weights.data.item(k), self.single(nodes.operands.data.item(k))
                least, most = ends if weight > 0 else ends[::-1]
                low, high = low + weight * least, high + weight * most
        elif op in _OF_TWO and self.is_finite(a) and self.is_finite(b):
            corners = [_OF_TWO[op](x, y) for x in self.single(a) for y in self.single(b)]
            low, high = min(corners), max(corners)
        else:
            return None
        return (low, high) if low <= high else None

    def _of_table(self, start: int, end: int) -> tuple[float, float]:
        if (start, end) not in self._tables:
            table = self._nodes.numbers.data[start:end]
            self._tables[start, end] = float(table.min()), float(table.max())
        return self._tables[start, end]

    def span(self, ids: Ids) -> tuple[float, float]:
        """The bounds of all these nodes together."""
        if not ids.ndim:
            return self.single(int(ids))
        low, high = self.of(ids)
        return (float(low.min()), float(high.max())) if ids.size else (0.0, 0.0)

    def limit(self, ids: Ids, low: Any, high: Any) -> None:
        """Narrows bounds by what the caller knows, and intervals cannot show."""
        least, most = self.of(ids)
        self._known.data[ids, 0] = np.maximum(least, low)
        self._known.data[ids, 1] = np.minimum(most, high)

    def finite(self, ids: Ids) -> Array:
        low, high = self.of(ids)
        found: Array = np.isfinite(low) & np.isfinite(high)
        return found

    def items(self, ids: Ids) -> Array | None:
        """The sorted items of an order, if these are different variables of that one order."""
        for start, items in self._orders:
            inside = ids.size and start <= ids.min() and ids.max() < start + len(items)
            if inside and len(np.unique(ids)) == ids.size:
                return items
        return None

    def count(self, ids: Ids) -> tuple[float, float] | None:
        """The bounds of the sum of one test on an order's variables, such as `stops < 0`."""
        nodes = self._nodes
        fixed = nodes.are(Op.CONSTANT, ids)
        given, ids = nodes.values(ids[fixed]), ids[~fixed]
        if not ids.size or (given < 0).any() or np.ptp(nodes.ops.data[ids]):
            return None
        op = Op(nodes.ops.data[ids[0]])
        sides = list(nodes.fields.data[ids, :2].T) if op in _COMPARISONS else [ids]
        seen: list[Any] = [
            nodes.values(side[:1])
            if not np.ptp(side) and nodes.are(Op.CONSTANT, side[0])
            else self.items(side)
            for side in sides
        ]
        if any(one is None for one in seen) or sum(np.size(one) > 1 for one in seen) != 1:
            return None
        terms = np.sort(getattr(np, op.name.lower())(*seen) if len(seen) == 2 else seen[0])
        if terms[0] < 0:
            return None
        return given.sum() + terms[: ids.size].sum(), given.sum() + terms[-ids.size :].sum()

    def _chain(self, batch: Batch) -> tuple[Any, Any]:
        assert batch.chain is not None
        if batch.op == Op.MULTIPLY:
            low, high = self.of(batch.chain)
            most = np.multiply.accumulate(np.maximum(-low, high))[1:].ravel()
            return (0 if low.min() >= 0 else -most), most
        ufunc = np.add if batch.op == Op.SUM else getattr(np, batch.op.name.lower())
        low, high = (
            ufunc.accumulate(np.where(self.finite(batch.chain), ends, np.nan))[1:].ravel()
            for ends in self.of(batch.chain)
        )
        single = batch.op == Op.SUM and batch.chain.size == len(batch.chain)
        if single and (count := self.count(batch.chain.ravel())):
            high = np.minimum(high, count[1])
        return low, high

    def _batch(self, batch: Batch) -> tuple[Any, Any]:
        nodes, known, op = self._nodes, self._known.data, batch.op
        a, b, c = nodes.fields.data[batch.start : batch.end].T
        if op == Op.CONSTANT:
            return nodes.numbers.data[a], nodes.numbers.data[a]
        if op in _COMPARISONS:
            return 0, 1
        if op == Op.INDEX:
            return 0, b - 1
        if op == Op.SUM:
            terms = slice(a[0], b[-1])
            ends = known[nodes.operands.data[terms]] * nodes.weights.data[terms, None]
            low, high = np.minimum(*ends.T), np.maximum(*ends.T)
            return np.add.reduceat(low, a - a[0]), np.add.reduceat(high, a - a[0])
        if op == Op.LOOKUP:
            return self._of_table(int(b.min()), int((b + c).max()))
        if op == Op.PICK:
            starts, first = np.unique(b, return_index=True)
            ends = known[nodes.operands.data[spans(starts, c[first])]]
            return ends.min(), ends.max()
        if op == Op.WHERE:
            return np.minimum(known[b, 0], known[c, 0]), np.maximum(known[b, 1], known[c, 1])
        low, high = _arithmetic(op, known[a].T, known[b].T)
        sound = np.isfinite(known[a]).all(axis=1) & np.isfinite(known[b]).all(axis=1)
        return np.where(sound, low, np.nan), high


def _arithmetic(op: Op, a: Array, b: Array) -> tuple[Any, Any]:
    def corners(function: Callable[..., Array], sound: Any = True) -> tuple[Array, Array]:
        values = np.where(sound, function(a[:, None], b), np.nan)
        return values.min(axis=(0, 1)), values.max(axis=(0, 1))

    if op in _RISING:
        return _RISING[op](a[0]), _RISING[op](a[1])
    if op in (Op.MULTIPLY, Op.MINIMUM, Op.MAXIMUM):
        return corners(getattr(np, op.name.lower()))
    if op in (Op.DIVIDE, Op.FLOOR_DIVIDE):
        return corners(getattr(np, op.name.lower()), b[0] * b[1] > 0)
    size = np.maximum(-a[0], a[1])
    if op == Op.ABSOLUTE:
        return np.maximum(np.maximum(a[0], -a[1]), 0), size
    if op == Op.REMAINDER:
        return np.where(b[0] > 0, 0, np.nan), b[1]
    if op == Op.POWER:
        whole = (b[0] == b[1]) & (b[0] >= 0) & (b[0] % 1 == 0)
        low, high = corners(np.power, (a[0] > 0) | ((a[0] == 0) & (b[0] >= 0)) | whole)
        return np.where(a[0] < 0, np.minimum(low, 0), low), high
    if op == Op.HYPOT:
        return 0, np.hypot(size, np.maximum(-b[0], b[1]))
    if op in (Op.BITWISE_AND, Op.BITWISE_OR, Op.BITWISE_XOR):
        return np.where((a[0] >= 0) & (b[0] >= 0), 0, np.nan), a[1] + b[1]
    if op in (Op.SIN, Op.COS, Op.ERF):
        return -1, 1
    return np.nan, np.nan
