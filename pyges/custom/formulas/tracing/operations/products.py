"""Products of matrices. With a constant factor they are sums with its entries as weights."""

from __future__ import annotations

import math
from collections import Counter
from string import ascii_letters
from typing import Any

import numpy as np

from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing.operations.casting import (
    cast,
    is_label,
    is_sparse,
    lift,
    narrowed,
    plain,
)
from pyges.custom.formulas.tracing.operations.selections import whole
from pyges.custom.formulas.tracing.operations.tables import unpacked
from pyges.custom.formulas.tracing.recording.nodes import Ids
from pyges.custom.formulas.tracing.recording.tape import active, refuse
from pyges.custom.formulas.tracing.recording.values import Selected, Traced, holds_traced, rule


def _factor(value: Any) -> Any:
    if isinstance(value, Selected) or is_sparse(value):
        return value
    value = lift(unpacked(value)) if holds_traced(value) else plain(value)
    if is_label(value):
        refuse("a product of strings or objects", "Compare or look them up first.")
    return value


def _weigh(matrix: Any, value: Traced) -> Ids:
    """A constant matrix times a traced one."""
    tape, (height, width) = active(), (matrix.shape[0], value.shape[1])
    sound = value.dtype.kind != "f" or bool(tape.bounds.finite(value.ids).all())
    if is_sparse(matrix):
        entries = matrix.tocsr().tocoo()
        rows, columns, weights = entries.row, entries.col, entries.data
    else:
        tape.reserve((int(np.count_nonzero(matrix)) if sound else matrix.size) * width)
        rows, columns = np.nonzero(matrix if sound else np.ones(matrix.shape, bool))
        weights = matrix[rows, columns]
    tape.reserve(len(rows) * width)
    rows = (np.arange(width)[:, None] * height + rows).ravel()
    operands, weights = value.ids.T[:, columns].ravel(), np.tile(weights.astype(float), width)
    return tape.sums(width * height, rows, operands, weights, sound).reshape(width, height).T


def _matrices(a: Any, b: Any) -> Traced:
    tape, dtype = active(), np.result_type(a.dtype, b.dtype)
    if a.shape[1] != b.shape[0]:
        raise ValueError(f"shapes {a.shape} and {b.shape} do not match")
    if not isinstance(a, Traced):
        ids = _weigh(a, b)
    elif not isinstance(b, Traced):
        ids = _weigh(b.T, a.T).T
    else:
        terms = tape.multiply(a.ids[:, None], b.ids.T, whole=dtype.kind != "f")
        ids = tape.total(terms)
    ids = tape.node(Op.LESS, tape.zero, ids) if dtype.kind == "b" else narrowed(ids, dtype)
    return Traced(np.ascontiguousarray(ids), dtype)


@rule(np.matmul)
def matmul(a: Any, b: Any) -> Any:
    a, b = _factor(a), _factor(b)
    if isinstance(a, Selected) or isinstance(b, Selected) or (a.ndim > 2 and b.ndim > 2):
        a, b = (one if isinstance(one, Selected) else lift(one) for one in (a, b))
        if b.ndim == 1:
            terms, axis = a * b, -1
        else:
            terms, axis = a[..., None] * (b if a.ndim == 1 else b[..., None, :, :]), -2
        return terms.sum(axis, terms.dtype)
    if b.ndim > 2:
        found = dot(a, b)
        return found if a.ndim == 1 else np.moveaxis(found, 0, -2)
    return dot(a, b)


@rule(np.dot, "dot")
def dot(a: Any, b: Any) -> Any:
    a, b = _factor(a), _factor(b)
    if not (a.ndim and b.ndim):
        return np.multiply(a, b)
    if (isinstance(a, Selected) or isinstance(b, Selected)) and b.ndim <= 2:
        return matmul(a, b)
    a, b = (lift(one) if isinstance(one, Selected) else one for one in (a, b))
    b = np.moveaxis(b, -2, 0) if b.ndim > 2 else b
    left = a.reshape(math.prod(a.shape[:-1]), a.shape[-1])
    right = b.reshape(b.shape[0], math.prod(b.shape[1:]))
    return _matrices(left, right).reshape(a.shape[:-1] + b.shape[1:])


@rule(np.vdot)
def _vdot(a: Any, b: Any) -> Any:
    return dot(np.ravel(_factor(a)), np.ravel(_factor(b)))


@rule(np.inner)
def _inner(a: Any, b: Any) -> Any:
    a, b = _factor(a), _factor(b)
    return dot(a, np.swapaxes(b, -1, -2) if b.ndim > 1 and a.ndim else b)


@rule(np.outer)
def _outer(a: Any, b: Any) -> Any:
    return np.ravel(_factor(a))[:, None] * np.ravel(_factor(b))


@rule(np.kron)
def _kron(a: Any, b: Any) -> Any:
    ndim = max(np.ndim(a), np.ndim(b))
    a, b = (lift(one)[(None,) * (ndim - np.ndim(one))] for one in (a, b))
    product = a[(slice(None), None) * ndim] * b[(None, slice(None)) * ndim]
    return product.reshape(np.multiply(a.shape, b.shape))


@rule(np.tensordot)
def _tensordot(a: Any, b: Any, axes: Any = 2) -> Any:
    a, b = (lift(one) if holds_traced(one) else plain(one) for one in (a, b))
    if isinstance(axes, int | np.integer):
        axes = range(-axes, 0), range(axes)
    left, right = (np.ravel(side).tolist() for side in axes)
    count = len(left)
    a, b = np.moveaxis(a, left, range(-count, 0)), np.moveaxis(b, right, range(count))
    inner = math.prod(b.shape[:count])
    return dot(a.reshape(*a.shape[: a.ndim - count], inner), b.reshape(inner, -1)).reshape(
        a.shape[: a.ndim - count] + b.shape[count:]
    )


@rule(np.convolve)
def _convolve(a: Any, v: Any, mode: str = "full") -> Any:
    a, v = sorted((lift(a), lift(v)), key=len, reverse=True)
    width = len(v)
    edges = {"full": (width - 1,) * 2, "same": (width // 2, (width - 1) // 2), "valid": (0, 0)}
    return dot(np.lib.stride_tricks.sliding_window_view(np.pad(a, edges[mode]), width), v[::-1])


@rule(np.correlate)
def _correlate(a: Any, v: Any, mode: str = "valid") -> Any:
    a, v = lift(a), lift(v)
    return _convolve(a, v[::-1], mode) if len(a) >= len(v) else _convolve(v, a[::-1], mode)[::-1]


@rule(np.einsum)
def _einsum(subscripts: str, *operands: Any, optimize: Any = False) -> Any:
    """Contracts two operands at a time. `optimize` changes only the order, which is chosen here."""
    arrays = [lift(one) if holds_traced(one) else plain(one) for one in operands]
    dtype = np.result_type(*(one.dtype for one in arrays))
    given, arrow, result = subscripts.replace(" ", "").partition("->")
    spare = "".join(letter for letter in ascii_letters if letter not in subscripts)
    pairs = list(zip(given.split(","), arrays, strict=True))
    extra = [one.ndim - len(name) + 3 if "..." in name else 0 for name, one in pairs]
    dots = spare[: max(extra)]
    if not arrow:
        result = "..." + "".join(
            sorted(k for k, n in Counter(given).items() if n == 1 and k != ",")
        )
    result = result.replace("...", dots)
    terms = []
    for (name, one), count in zip(pairs, extra, strict=True):
        name = name.replace("...", dots[len(dots) - count :])
        letters = "".join(dict.fromkeys(name))
        diagonal = np.einsum(f"{name}->{letters}", one.ids if isinstance(one, Traced) else one)
        one = Traced(diagonal, one.dtype) if isinstance(one, Traced) else diagonal
        terms.append((letters, one.astype(dtype)))

    shapes = [np.broadcast_to(0.0, one.shape) for _, one in terms]
    spelt = ",".join(name for name, _ in terms) + "->" + result
    for step in np.einsum_path(spelt, *shapes, optimize=("greedy", 10**9))[0][1:]:
        name, one = terms.pop(max(step))
        for place in sorted(step)[-2::-1]:
            other = terms.pop(place)
            needed = result + "".join(letters for letters, _ in terms)
            name, one = _contract((name, one), other, needed)
        terms.append((name, one))
    ((name, one),) = terms
    total = whole(one).sum(tuple(k for k, c in enumerate(name) if c not in result), dtype)
    left = [c for c in name if c in result]
    return cast(total, dtype).transpose([left.index(c) for c in result])


def _contract(first: tuple[str, Any], second: tuple[str, Any], needed: str) -> tuple[str, Any]:
    (p, a), (q, b) = first, second
    shared = [c for c in p if c in q]
    if all(c not in needed and a.shape[p.index(c)] == b.shape[q.index(c)] for c in shared):
        axes = [p.index(c) for c in shared], [q.index(c) for c in shared]
        return "".join(c for c in p + q if c not in shared), np.tensordot(a, b, axes)
    letters = "".join(dict.fromkeys(p + q))
    a, b = (
        one.transpose([name.index(c) for c in letters if c in name])[
            tuple(slice(None) if c in name else None for c in letters)
        ]
        for name, one in (first, second)
    )
    summed = tuple(k for k, c in enumerate(letters) if c not in needed)
    return "".join(c for c in letters if c in needed), (a * b).sum(summed, a.dtype)
