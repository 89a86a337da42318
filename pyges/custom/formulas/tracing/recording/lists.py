"""Sums over single lists of a partition, and their merging into one over the whole solution.

Where the cost adds up the same terms for every list, it does not matter which list a term is in.
The length of all routes is then a plain sum over neighbours, which has a quick delta.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.recording.builder import Builder
from pyges.custom.formulas.tracing.recording.nodes import Ids


class ListMask(NamedTuple):
    """It holds in list `number` where `rest` does. Those of a `family` differ only in the list.

    Attributes:
        family: The partition, and how many more places than items each list has.
        filled: If an empty list has a place too, the places that are in other lists.
    """

    ids: Ids
    family: tuple[object, int]
    number: int
    lists: int
    rest: Ids | None
    filled: Ids | None


class ListSums:
    """What has been summed over single lists.

    Attributes:
        masks: By the bytes of their nodes.
    """

    def __init__(self, builder: Builder) -> None:
        self.masks: dict[bytes, ListMask] = {}
        self._builder = builder
        self._sums: dict[int, tuple[ListMask, Ids]] = {}
        self._lengths: dict[int, ListMask] = {}

    def note(self, total: Ids, truths: Ids, terms: Ids) -> None:
        """Takes in a sum of the terms whose truth is 1."""
        if self.masks and truths.ndim == 1 and (mask := self.masks.get(truths.tobytes())):
            self._sums[int(total)] = mask, terms.copy()

    def note_count(self, count: Ids, truths: Ids) -> None:
        if self.masks and (mask := self.masks.get(truths.tobytes())) and not mask.family[1]:
            self._lengths[int(count)] = mask

    def guarded(self, condition: Ids, term: Ids) -> Ids:
        """The term where the condition holds, and otherwise 0.

        If that only skips an empty list, the sums over that list stay such, and can be merged.
        """
        builder, own = self._builder, self._not_empty(int(condition))
        if own is None or not self._sums:
            return builder.node(Op.WHERE, condition, term, builder.zero)
        weights, kept = self._terms(int(term)), {}
        for node in sorted(weights.keys() & self._sums.keys()):
            mask, terms = self._sums[node]
            if (mask.family[0], mask.number) == (own.family[0], own.number):
                terms = terms if mask.filled is None else builder.gate(mask.filled, terms)
                total = int(builder.total(builder.gate(mask.ids, terms)))
                self._sums[total], kept[total] = (mask, terms), weights.pop(node)
        if weights:
            kept[int(builder.node(Op.WHERE, condition, self._total(weights), builder.zero))] = 1
        return self._total(kept)

    def _not_empty(self, condition: int) -> ListMask | None:
        """The list, if the condition says that it has an item."""
        builder = self._builder
        op, (a, b, _) = builder.ops.data[condition], builder.fields.data[condition].tolist()
        if op == Op.NOT_EQUAL and b == builder.zero:
            return self._lengths.get(a)
        is_positive = (op, a) in ((Op.LESS, builder.zero), (Op.LESS_EQUAL, builder.one))
        return self._lengths.get(b) if is_positive else None

    def _total(self, weights: dict[int, float]) -> Ids:
        return self._builder.total(np.array([*weights], np.int32), [*weights.values()])

    def merged(self, cost: Ids) -> Ids:
        if not self._sums:
            return cost
        builder, weights = self._builder, self._terms(int(cost))
        groups: list[dict[int, int]] = []  # each has the node of a sum by the number of its list
        for node in sorted(weights.keys() & self._sums.keys()):
            number = self._sums[node][0].number
            for group in groups:
                other = next(iter(group.values()))
                if (
                    number not in group
                    and weights[other] == weights[node]
                    and self._alike(other, node)
                ):
                    group[number] = node
                    break
            else:
                groups.append({number: node})
        for group in groups:
            mask, terms = self._sums[first := next(iter(group.values()))]
            if len(group) == mask.lists:
                weight = weights[first]
                for node in group.values():
                    del weights[node]
                terms = terms if mask.rest is None else builder.gate(mask.rest, terms)
                total = int(builder.total(terms))
                weights[total] = weights.get(total, 0) + weight
        return self._total(weights)

    def _alike(self, a: int, b: int) -> bool:
        (one, terms), (other, others_terms) = self._sums[a], self._sums[b]
        return one.family == other.family and self._builder.same(terms, others_terms)

    def _terms(self, node: int) -> dict[int, float]:
        """The node as a weighted sum, opened as far as the sums over lists."""
        builder, first = self._builder, min(self._sums)
        weights: dict[int, float] = defaultdict(float, {node: 1.0})
        pending = [-node]  # the latest first, so that each has its whole weight when it is opened
        while pending:
            node = -heapq.heappop(pending)
            if node < first or node in self._sums or builder.ops.data[node] != Op.SUM:
                continue
            weight, terms = weights.pop(node), slice(*builder.fields.data[node, :2])
            operands = builder.operands.data[terms].tolist()
            for operand, factor in zip(operands, builder.weights.data[terms], strict=True):
                if operand not in weights:
                    heapq.heappush(pending, -operand)
                weights[operand] += weight * factor
        return weights
