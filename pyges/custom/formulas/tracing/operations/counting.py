"""Counts of labels, and which labels occur."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import cast, is_label, lift
from pyges.custom.formulas.tracing.operations.reductions import masked_total
from pyges.custom.formulas.tracing.operations.selections import across, aligned
from pyges.custom.formulas.tracing.operations.tables import possibilities, tabulate
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced, holds_traced, rule


@rule(np.bincount)
def bincount(x: Any, weights: Any = None, minlength: int = 0) -> Any:
    """If a label may reach past `minlength`, the bins from there on are a selection."""
    tape = active()
    dtype = int if weights is None else float
    (labels, values), (mask,), _ = aligned([x, 1 if weights is None else weights])
    amounts = np.broadcast_to(cast(values, dtype).ids, labels.shape)
    if mask is None and tape.are(Op.CONSTANT, labels.ids).all():
        rows = tape.values(labels.ids).astype(int)
        order, count = np.argsort(rows, kind="stable"), len(np.bincount(rows, None, minlength))
        return Traced(
            tape.sums(count, rows[order], amounts[order], np.ones(len(rows)), True), dtype
        )

    high = tape.bounds.span(labels.ids)[1]
    if not math.isfinite(high):
        refuse("np.bincount of labels with no known bound", "Clip them, as in labels.clip(0, k).")
    count = max(minlength, math.floor(high) + 1)
    tape.reserve(2 * count * labels.size)
    hits = tape.node(Op.EQUAL, labels.ids, tape.constant(np.arange(count))[:, None])
    hits = hits if mask is None else tape.multiply(hits, mask)
    bins = Traced(masked_total(hits, amounts), dtype)
    items = tape.bounds.items(labels.ids) if mask is None else None
    if count == minlength or (items is not None and len(items) == labels.size):
        return bins
    top = (labels if mask is None else np.where(Traced(mask, bool), labels, -1)).max()
    reached = np.append(np.ones(minlength, bool), np.arange(minlength, count) <= top)
    return Selected(bins, [lift(reached).ids], minlength)


@rule(np.histogram)
def _histogram(a: Any, bins: Any = 10, range: Any = None, *, weights: Any = None) -> Any:
    if holds_traced([bins, range]) or (np.ndim(bins) == 0 and range is None):
        refuse("np.histogram with edges that depend on the solution", "Give it the edges.")
    edges, values = np.histogram_bin_edges([], bins, range), np.ravel(a)
    below = [values < edge for edge in edges[1:-1]] + [values <= edges[-1]]
    inside = [(values >= low) & under for low, under in zip(edges[:-1], below, strict=True)]
    amounts = 1 if weights is None else np.ravel(weights)
    return np.stack([np.where(one, amounts, 0).sum() for one in inside]), edges


@rule(np.unique)
def unique(ar: Any, *, return_counts: bool = False) -> Any:
    tape = active()
    (values,), (mask,), _ = aligned([np.ravel(ar if isinstance(ar, Selected) else lift(ar))])
    known = possibilities(values)
    if known is not None and len(known[0]) <= max(4 * values.size, 64):
        options, order = known[0], np.arange(len(known[0]))
        if is_label(values):
            order = np.argsort([str(tape.labels[int(place)]) for place in options])
        places = Traced(known[1], int)
        if not is_label(values) and np.array_equal(options, order):
            places = values
        found = Traced(tape.constant(options[order]), values.dtype)
        same = places == order[:, None]
        counts = (same if mask is None else same & Traced(mask, bool)).sum(axis=1)
        there = counts > 0
    else:
        found = lift(np.sort(lift(ar), axis=None))
        there = np.append(True, (found[1:] != found[:-1]) & (found[:-1] == found[:-1]))
        counts = (found == found[:, None]).sum(axis=1) if return_counts else None
    distinct = Selected(found, [there.ids])
    return (distinct, Selected(counts, [there.ids])) if return_counts else distinct


@rule(np.isin, getattr(np, "in1d", np.isin))
def _isin(
    element: Any, test_elements: Any, assume_unique: bool = False, invert: bool = False
) -> Any:
    def among(values: Any) -> Any:
        values = lift(values)
        if is_label(values) and not holds_traced(test_elements):
            wanted = np.ravel(test_elements).tolist()
            found = tabulate(wanted.__contains__, values)
            return cast(found, bool)
        tests = test_elements if isinstance(test_elements, Selected) else lift(test_elements)
        return (values[..., None] == tests.ravel()).any(axis=-1)

    found = across(among, element)
    return ~found if invert else found
