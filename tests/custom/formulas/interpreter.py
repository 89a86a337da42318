"""Evaluates a `Graph` node by node, on several solutions at once, as its docstring defines it."""

import numpy as np
from scipy import special

from pyges.custom.formulas.graph import Op

_FUNCTIONS = {
    Op.ERF: special.erf,
    Op.LGAMMA: special.gammaln,
    Op.FLOAT32: lambda a: a.astype(np.float32),
}


def evaluate(graph, solutions):
    """The outputs for one flat solution, or a row of them for each of several."""
    flat = np.atleast_2d(solutions).astype(float)
    values = np.zeros((len(graph.ops), len(flat)))
    with np.errstate(all="ignore"):
        for node in np.flatnonzero(live(graph)):
            values[node] = _value(graph, node, values, flat)
    found = values[graph.outputs].T
    return found if np.ndim(solutions) == 2 else found[0]


def read_by(graph, node):
    op, (a, b, c) = graph.ops[node], graph.fields[node].tolist()
    if op in (Op.VARIABLE, Op.CONSTANT):
        return []
    if op == Op.SUM:
        return graph.operands[a:b].tolist()
    if op == Op.PICK:
        return [a, *graph.operands[b : b + c].tolist()]
    if op == Op.WHERE:
        return [a, b, c]
    return [a, b] if Op.MULTIPLY <= op <= Op.BITWISE_XOR else [a]


def live(graph):
    """Which nodes the outputs depend on. Each must come after those that it reads."""
    needed, pending = set(graph.outputs.tolist()), graph.outputs.tolist()
    while pending:
        node = pending.pop()
        read = set(read_by(graph, node))
        assert all(0 <= one < node for one in read)
        pending += read - needed
        needed |= read
    return np.isin(np.arange(len(graph.ops)), list(needed))


def _value(graph, node, values, flat):
    op, (a, b, c) = Op(graph.ops[node]), graph.fields[node].tolist()
    if op == Op.VARIABLE:
        return flat[:, a]
    if op == Op.CONSTANT:
        return graph.numbers[a]
    if op == Op.SUM:
        return (graph.weights[a:b, None] * values[graph.operands[a:b]]).sum(axis=0)
    if op in (Op.LOOKUP, Op.PICK):
        inside = (values[a] >= 0) & (values[a] < c)
        place = b + np.where(inside, values[a], 0).astype(int)
        if op == Op.LOOKUP:
            assert b + c <= len(graph.numbers)
            return np.where(inside, graph.numbers[place], np.nan)
        return np.where(inside, values[graph.operands[place], np.arange(len(flat))], np.nan)
    if op == Op.INDEX:
        place = np.where(values[a] < 0, values[a] + b, values[a])
        return np.where((place >= 0) & (place < b), place, np.nan)
    if op == Op.WHERE:
        return np.where(values[a] != 0, values[b], values[c])
    function = _FUNCTIONS.get(op) or getattr(np, op.name.lower())
    if Op.BITWISE_AND <= op <= Op.BITWISE_XOR:
        return function(values[a].astype(np.int64), values[b].astype(np.int64))
    return function(values[a], values[b]) if op <= Op.BITWISE_XOR else function(values[a])


def entries(value):
    """A cost or a violation as a flat array, in the order of a graph's outputs."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return np.concatenate([[], *map(entries, value)])
    return np.asarray(value, float).ravel()


def called(cost, violation, space, flat):
    """What the functions themselves give for a flat solution."""
    with np.errstate(all="ignore"):
        found = cost(space._shown(flat.copy()))
        if callable(violation):
            found = found, violation(space._shown(flat.copy()))
    return entries(found)
