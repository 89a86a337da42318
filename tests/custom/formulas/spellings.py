"""Many ways to write a formula. `CASES` maps a name to (cost, violation, space)."""

import functools
import heapq
import itertools
import math
import operator
import statistics
from collections import defaultdict, namedtuple
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy import sparse, special
from scipy.spatial.distance import cdist, pdist

from pyges import Binary, Choice, Integer, Mixed, Partition, Permutation, Real

N, K = 6, 3
_draw = np.random.default_rng(21)
D, F = _draw.integers(1, 30, (2, N, N))
W = _draw.integers(1, 9, N)
V = _draw.normal(size=N)
A = _draw.integers(0, 3, (K, N))
POINTS = _draw.random((N, 2))
U1, U2 = _draw.integers(N, size=(2, 9))
ROWS, WEIGHTS = D.tolist(), W.tolist()
PAIRS = {(i, j): ROWS[i][j] for i in range(N) for j in range(N) if i != j}
NESTED = {i: dict(enumerate(row)) for i, row in enumerate(ROWS)}
RAGGED = [[1], [2, 3], [4, 5, 6]]
DATA = {"tables": [D, F]}
FRAME = pd.DataFrame({"w": W, "v": V})
DEMAND = np.append(W[:5], 0)
STEPS = np.arange(N)
PAY = {"off": 0, "day": 2, "night": 3.5}
Truck = namedtuple("Truck", "size price")

BITS, ORDER, LABELS = Binary(N), Permutation(N), Integer(0, K - 1, N)
SIGNED, REALS, ROUTES = Integer(-4, 4, N), Real(-2, 2, N), Partition(5, 3)
SHIFTS = Choice(list(PAY), N)
TRUCKS = [Truck(1, 5.0), Truck(2, 7.5), Truck(4, 9.0)]

CASES = {}


def add(space, **formulas):
    """Each is an array. All its entries are compared, as the violation beside their sum."""
    for name, formula in formulas.items():
        assert name not in CASES
        CASES[name] = functools.partial(_with_total, formula), True, space


def _with_total(formula, x):
    found = formula(x)
    first = found[0] if isinstance(found, list | tuple) else found
    return np.sum(first), found


def case(space):
    def register(formula):
        add(space, **{formula.__name__: formula})
        return formula

    return register


# Where the data comes from


def leg(a, b):
    return D[a, b]


@dataclass(frozen=True, slots=True)
class Map:
    table: np.ndarray

    @property
    def doubled(self):
        return 2 * self.table

    def __getitem__(self, pair):
        return self.table[pair]

    def __call__(self, tour):
        return self.doubled[tour, np.roll(tour, -1)].sum()

    @staticmethod
    def first(tour):
        return W[tour[0]]


class Base:
    scale = W

    def cost(self, tour):
        return self.scale[tour] @ STEPS


class Derived(Base):
    def cost(self, tour):
        return super().cost(tour) + 1


class Plan:
    def __init__(self, tour):
        self.legs = D[tour[:-1], tour[1:]]

    @property
    def longest(self):
        return max(self.legs)


def _closure():
    table = D.copy()
    return lambda tour: table[tour[:-1], tour[1:]].sum()


def _decorated(function):
    @functools.wraps(function)
    def wrapper(*args, **options):
        return function(*args, **options)

    return wrapper


_sourceless = {"D": D}
exec("def f(t):\n import numpy\n return D[t, numpy.roll(t, 1)].sum()", _sourceless)

CASES |= {
    "closure": (_closure(), None, ORDER),
    "default": (lambda t, d=D, *, f=F: (f * d[t][:, t]).sum(), None, ORDER),
    "partial": (functools.partial(lambda d, t, k: k * d[t, t[::-1]].sum(), D, k=2), None, ORDER),
    "callable_object": (Map(D), None, ORDER),
    "inherited_method": (Derived().cost, None, ORDER),
    "decorated": (_decorated(lambda t: W[t] @ V), None, ORDER),
    "no_source": (_sourceless["f"], None, ORDER),
    "constant_cost": (lambda x: 3, lambda x: x.sum() - 2, BITS),
    "named": (lambda x: W @ x, lambda x: {"a": A @ x - 4, "b": [x[0], 2, x[1:3]], "c": 0}, BITS),
    "pair": (lambda x: (V @ x, {"grid": np.outer(x, W).T - 3}), True, REALS),
}
add(
    ORDER,
    helper=lambda t: sum(leg(a, b) for a, b in zip(t, np.roll(t, 1), strict=True)),
    dict_of_lists=lambda t: DATA["tables"][1][t, t[::-1]],
    nested_lists=lambda t: sum(ROWS[t[i - 1]][t[i]] for i in range(len(t))),
    chained_subscripts=lambda t: [D[a][b] for a, b in itertools.pairwise(t)],
    dict_of_pairs=lambda t: [PAIRS[a, b] for a, b in itertools.pairwise(t.tolist())],
    dict_of_dicts=lambda t: [NESTED[int(a)][int(b)] for a, b in itertools.pairwise(t)],
    dict_get=lambda t: [{0: 5, 2: 1.5}.get(a, -1) for a in t],
    list_literal=lambda t: [3, 1, 4, 1, 5, 9][t[0]],
    own_subscript=lambda t: Map(D)[t, t[::-1]] + Map.first(t),
    own_object=lambda t: Plan(t).longest,
    pandas_values=lambda t: FRAME["w"].values[t] * FRAME.v.to_numpy()[t] * FRAME["w"],
    pandas_cell=lambda t: FRAME.iloc[t[0], 0] + FRAME["v"][t[1]],
    mapped=lambda t: sum(map(leg, t, t[::-1])) + sum(map(WEIGHTS.__getitem__, t[:2])),
    reduced=lambda t: functools.reduce(lambda a, b: max(a, W[b]) + 1, t, 0),
    made_inside=lambda t: (np.arange(N) ** 2)[t] + np.eye(N)[t] @ W,
    columns_then_rows=lambda t: [D[:, t][t], D[np.ix_(t, t)], D[t[:, None], t], D.T[t, 2]],
    split_indices=lambda t: np.arange(N**3).reshape(N, N, N)[t[:2], :, t[2:4]],
    ellipsis=lambda t: np.stack([D, F])[..., t, None][0, 1:],
    take=lambda t: [D.take(t, axis=1), np.take(W, t + 3, mode="wrap"), D.flat[t * 2]],
    along_axis=lambda t: np.take_along_axis(D, t[:, None], 1),
    picks=lambda t: [t[t], (W * t)[t[::-1] - N], np.outer(t, t)[t, 1:3], np.outer(t, t)[t[0], t]],
    inverse=lambda t: abs(np.argsort(t)[U1] - t.argsort()[U2]),
    position=lambda t: [np.where(t == 2)[0][0], list(t).index(3), np.argmax(t == 1)],
    joined=lambda t: D[np.r_[0, t], np.append(t, 0)] + np.c_[t, W].sum(),
    tardiness=lambda t: np.maximum(np.cumsum(W[t]) - D[0][t], 0) @ V[t],
    points=lambda t: np.linalg.norm(np.diff(POINTS[t], axis=0, append=POINTS[t[:1]]), axis=1),
    hypot=lambda t: np.hypot(*(POINTS[t] - POINTS[np.roll(t, 1)]).T),
    math_dist=lambda t: [math.dist(POINTS[a], POINTS[b]) for a, b in itertools.pairwise(t)],
    queens=lambda t: [N - len(set(t + STEPS)), N - len(np.unique(t - STEPS))],
    list_as_index=lambda t: D[[0, *t], [*t.tolist(), 0]],
    named_tuples=lambda t: [TRUCKS[k % K].price + math.dist(TRUCKS[k % K], (0, 0)) for k in t],
    flat_places=lambda t: [*np.unravel_index(t, (2, K)), np.ravel_multi_index((t, W), (N, 9))],
    cached_helper=lambda t: functools.cache(leg)(t[2], t[3]),
    rolled_by_solution=lambda t: np.roll(W, t[0]),
    sparse_cell=lambda t: sparse.csr_array(D)[t[0], t[1]],
)

# Selections

add(
    BITS,
    masked_sum=lambda x: [W[x == 1].sum(), np.sum(V[x.astype(bool)]), sum(W[x > 0])],
    masked_square=lambda x: [D[x == 1][:, x == 0].sum(), D[np.ix_(x == 1, x == 1)].sum()],
    chosen=lambda x: D[np.ix_(np.flatnonzero(x), np.where(x)[0])].sum(),
    chosen_pairs=lambda x: np.triu(D[x == 1][:, x == 1], 1).sum(),
    nearest_open=lambda x: D[:, np.append(1, x[1:]) == 1].min(axis=1),
    nearest_or_far=lambda x: D[x == 1].min(axis=0, initial=99),
    lengths=lambda x: [len(x[x > 0]), W[x > 0].size, np.nonzero(x)[0].shape[0]],
    masked_products=lambda x: [W[x == 1] @ V[x == 1], (W[x == 1] * V[x == 1] + 1).sum()],
    masked_matrix=lambda x: [A[:, x == 1].any(axis=1), A[:, x == 1] @ W[x == 1]],
    masked_twice=lambda x: V[x == 1][V[x == 1] > 0].sum(),
    masked_grid=lambda x: D[np.outer(x, x) > 0].sum(),
    masked_running=lambda x: np.cumsum(W[x == 1]).sum(),
    masked_edges=lambda x: np.bincount(U1[x[U2] == 1], minlength=N),
    masked_truths=lambda x: [(W[x == 1] > 2).all(), W[x == 1].prod(), max(W[x == 1], default=0)],
    masked_and_joined=lambda x: np.append(W[x == 1], 0).max() + W.compress(x).sum(),
    pandas_mask=lambda x: FRAME.w[x == 1].sum() + FRAME.v @ x + FRAME.w.dot(x),
    masked_where=lambda x: [np.sum(V, where=x == 1), W.max(where=x == 1, initial=0)],
)
add(
    Binary(N, total=3),
    masked_spread=lambda x: [V[x == 1].mean(), V[x == 1].std(), np.ptp(W[x == 1])],
    fixed_count=lambda x: [D[i, j] for i, j in itertools.combinations(np.flatnonzero(x), 2)],
    fixed_count_gaps=lambda x: np.diff(np.flatnonzero(x == 1)),
)
add(
    LABELS,
    loads=lambda x: np.array([W[x == k].sum() for k in range(K)]) - 9,
    counts=lambda x: [np.bincount(x, minlength=K), np.bincount(x, V * x, K + 1)],
    counts_unsized=lambda x: [np.bincount(x).max(), np.bincount(x).min(), np.bincount(x, W).std()],
    counts_looked_up=lambda x: np.bincount(x)[x],
    counts_of_pairs=lambda x: np.bincount(x * 2 + W % 2, minlength=2 * K).reshape(K, 2),
    counts_by_constants=lambda x: np.bincount(U1, x[U2]),
    unique_counts=lambda x: (
        (np.unique(x, return_counts=True)[1] ** 2).sum() + W[np.unique(x)].sum()
    ),
    histogram=lambda x: np.histogram(x + V, [-1, 0, 1, 2.5], weights=W)[0],
    one_hot=lambda x: (np.eye(K)[x].T * A).sum(axis=1),
    ragged=lambda x: [RAGGED[k][-1] + len(RAGGED[k]) for k in x],
    chosen_by=lambda x: [np.choose(x, A), np.select([x == 0, x == 1], [W, V], -1)],
    members=lambda x: [np.isin(x, [0, 2]), np.isin(STEPS, x, invert=True), list(x).count(1)],
    membership=lambda x: [sum(k in {0, 2} for k in x), [k not in x for k in range(K)]],
    traced_slice=lambda x: [W[x[0] : x[0] + 3].sum(), V[: -x[1]].sum()],
    combinatorial=lambda x: [math.comb(4, x[0]), math.factorial(x[1]), np.gcd(x[2], 4)],
)
add(
    ROUTES,
    route_loads=lambda x: np.bincount(np.cumsum(x < 0), DEMAND[x], minlength=3) - 9,
    route_loads_unproved=lambda x: np.bincount(np.cumsum(DEMAND[x] == 0), DEMAND[x], minlength=3),
    route_ends=lambda x: np.bincount(np.cumsum(np.r_[-1, x] == -1) - 1, minlength=3),
    route_masks=lambda x: [DEMAND[x][np.cumsum(x < 0) == k].sum() for k in range(3)],
    route_items=lambda x: [W[x[x >= 0]] @ STEPS[:5], D[np.pad(x, 1, constant_values=-1), 0]],
)

# Writing


@case(LABELS)
def scatter_in_a_loop(x):
    load = np.zeros(K)
    for job, agent in enumerate(x):
        load[agent] += W[job]
        load[agent] = load[agent] - V[job]
    return load


@case(LABELS)
def scatter_in_a_list(x):
    load = [0] * K
    for job, agent in enumerate(x):
        load[agent] += V[job]
    return load, max(load)


@case(REALS)
def writes_ahead_of_a_loop(x):
    level = np.zeros(N)
    for i, value in enumerate(level[:-1]):
        level[i + 1] = value / 2 + x[i]
    return level, max(*level), np.float64(0) < x


@case(LABELS)
def scatter_at(x):
    load, top = np.zeros((K, 2), int), np.zeros(K)
    np.add.at(load, (x, W % 2), W)
    np.maximum.at(top, x, V)
    return load, top


@case(LABELS)
def last_write_wins(x):
    load, used = np.ones(K), np.zeros(K, bool)
    load[x] += W
    used[x] = True
    return load, used, ~used


@case(LABELS)
def one_hot_by_assignment(x):
    grid = np.zeros((N, K), int)
    grid[np.arange(N), x] = 1
    return W @ grid


@case(LABELS)
def rows_written_through(x):
    grid = np.zeros((K, N))
    row = grid[x[0]]
    grid[x[1]] += V
    grid[x[2]][x[3]] = 7
    row *= 2
    grid[0] = row[::-1]
    grid[x[4], 1:] = 1
    return grid, row


@case(LABELS)
def profile(x):
    used = np.zeros(8)
    for start, need in zip(x, W, strict=True):
        used[start : start + need % 3 + 1] += need
    return used


@case(LABELS)
def views_at_traced_places(x):
    grid, line = np.zeros((K, N)), np.ones(N)
    tail, column = line[x[0] :], grid[1:, x[1]]
    grid[x[0], :] += V
    grid[x[2], x[3] : x[3] + 2] -= 4
    grid[:, x[4]] *= 2
    column[0] = 8
    line[2] = 5
    tail *= 3
    line[: x[5]] = -1
    return grid, line, column, tail.sum()


@case(ORDER)
def inverse_by_assignment(t):
    place = np.empty(N, int)
    place[t] = np.arange(N)
    return place


@case(ORDER)
def flow_shop_in_loops(t):
    end = np.zeros((N + 1, K + 1))
    for i, job in enumerate(t, 1):
        for m in range(1, K + 1):
            end[i, m] = max(end[i - 1, m], end[i][m - 1]) + D[job, m]
    return end[-1, -1]


@case(REALS)
def masked_writes(x):
    y, z = x.copy(), V * 2
    y[y < 0] = 0
    z[x > 1] += 3
    z[x < 0] = W[x < 0]
    y[x > 0.5] *= x[x > 0.5]
    return y, z


@case(REALS)
def views_alias(x):
    grid = np.ones((2, N))
    row, flipped, apart = grid[0], grid.T[::-1], grid.copy()
    row += x
    flipped[0] = x[:2]
    same = x
    same[::2] *= 2
    before = x[0]
    x[0] = 5
    grid.ravel()[3] = 9
    return grid, row, flipped, apart, x, before, -row, row > 1, list(row)


@case(REALS)
def out_arguments(x):
    share, total = np.zeros(N), np.empty(N)
    np.divide(W, x, out=share, where=x > 0)
    np.cumsum(x, out=total)
    np.clip(total, -1, 1, out=total)
    square = np.outer(x, x)
    np.fill_diagonal(square, 0)
    whole = np.zeros(N, int)
    whole[:] = 3 * x
    return share, total, square, whole


@case(REALS)
def lists_and_dicts(x):
    terms, by_group = [], defaultdict(float)
    for i, value in enumerate(x):
        terms.append(value * i)
        by_group[i % 2] += value
    terms[0] += 1
    terms.sort()
    return terms, max(by_group.values()), heapq.nsmallest(1, WEIGHTS)


@case(REALS)
def control_flow(x):
    def pairs():
        yield from zip(x, W, strict=True)

    total = 0.0
    with np.errstate(all="ignore"):
        for value, weight in pairs():
            try:
                total += value * PAY[weight]
            except KeyError:
                total -= value if weight > 3 else 1
            finally:
                total *= 0.5
    first, *rest = x
    assert isinstance(x, np.ndarray), f"{x}"
    return total + first * len(rest)


@case(REALS)
def seeded_inside(x):
    return np.random.default_rng(3).normal(size=(4, N)) @ x


# NumPy's meaning

add(
    SIGNED,
    negative_indices=lambda x: W[x] + D[x, -x],
    whole_division=lambda x: [x // 3, x % 3, W // x, W % x, np.fmod(x, 3), *divmod(x, -2)],
    division_by_zero=lambda x: [W / x, x / x, x * 1.0 // 0, 0 * (1 / x)],
    booleans=lambda x: [(x > 0) + (x < 2), (x > 0) * (x < 2), (x > 0) ^ (W > 3), sum(x > 0)],
    boolean_products=lambda x: [(A > 0) @ (x > 0), np.diff(x > 0), np.cumsum(x > 0)],
    python_booleans=lambda x: bool(x[0]) + any(x > 3) + all(v > -4 for v in x),
    logic=lambda x: [np.logical_and(x, W), np.logical_not(x), np.logical_or.accumulate(x > 2)],
    bitwise=lambda x: [x & 3, x | W, x ^ 5, ~x, x << 2, x >> 1, np.bitwise_xor.reduce(x)],
    narrow=lambda x: [x.astype(np.uint8), x.astype(np.int8) * 100, -x.astype(np.uint16)],
    narrow_sums=lambda x: [(x * 30).astype(np.int8).sum(), (x * 30).sum(dtype=np.int8)],
    powers=lambda x: [x**2, x**3, 2.0**x, abs(x) ** 0.5, np.square(x), pow(x[0], 2)],
    ordering=lambda x: [np.sort(x), np.argsort(x, kind="stable"), x.argmax(), x.argmin()],
    built_in_ordering=lambda x: [sorted(x, reverse=True), min(range(N), key=lambda i: x[i])],
    middles=lambda x: [np.median(x), np.percentile(x, [10, 75]), statistics.median(x)],
    distinct=lambda x: [len(np.unique(x * 0.5)), len(set(x.tolist())), np.count_nonzero(x)],
)
add(
    REALS,
    nan=lambda x: [np.sqrt(x), np.log(x).max(), np.fmax(np.log(x), 0), np.nansum(np.sqrt(x))],
    nan_ordering=lambda x: [np.sort(np.sqrt(x)), np.sqrt(x).argmin(), max(np.sqrt(x))],
    nan_guards=lambda x: [np.nan_to_num(np.sqrt(x)), np.sqrt(x)[x > 0].sum(), np.isnan(np.log(x))],
    single=lambda x: [np.float32(x[0]) + np.float32(1), x.astype(np.float32) * 0.1],
    rounding=lambda x: [x.astype(int), np.round(x, 1), np.ceil(x), round(x[0]), int(x[1] * 3)],
    maths=lambda x: [math.sin(x[0]), math.log(3 + x[1], 2), math.floor(x[2]), math.fsum(x)],
    more_maths=lambda x: [math.erf(x[0]), math.hypot(*x), math.prod(x), math.atan2(x[0], x[1])],
    special=lambda x: [special.expit(x), special.erfc(x), special.gammaln(x + 3), special.entr(x)],
    soft=lambda x: [special.logsumexp(x), special.softmax(x), np.logaddexp(x, V)],
    hyperbolic=lambda x: [np.arcsinh(x), np.tanh(x), np.deg2rad(x), np.heaviside(x, 0.5)],
    rastrigin=lambda x: 10 * len(x) + np.sum(x**2 - 10 * np.cos(2 * np.pi * x)),
    rosenbrock=lambda x: sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2),
    quadratic=lambda x: [x @ D @ x, x.dot(x), W.dot(x), np.inner(A, x), np.vdot(x, V)],
    einsums=lambda x: [np.einsum("i,ij,j", x, D, x), np.einsum("...j,j->...", A, x)],
    more_einsums=lambda x: [np.einsum("ii->i", D * x), np.einsum("ij,j->ji", A, x)],
    tensors=lambda x: [np.tensordot(D, np.outer(x, V)), np.kron(x[:2], A), np.trace(D * x)],
    stacked_products=lambda x: [
        np.stack([D, F]) @ x,
        x @ np.stack([D, F]),
        (A * x) @ np.stack([D, F]),
    ],
    sparse_products=lambda x: [sparse.csr_array(A) @ x, x @ sparse.coo_matrix(D)],
    sparse_methods=lambda x: [sparse.csc_matrix(A).dot(x), sparse.csr_matrix(A) * x],
    filters=lambda x: [
        np.convolve(x, W[:4], "same"),
        np.convolve(V[:2], x),
        np.correlate(x, W[:2]),
    ],
    spreads=lambda x: [x.var(ddof=1), np.std(A * x, axis=0), np.average(A * x, 1, W), np.ptp(x)],
    norms=lambda x: [np.linalg.norm(x, k) for k in (None, 1, 3, np.inf)],
    distances=lambda x: [pdist(x.reshape(K, 2)), cdist(x.reshape(K, 2), POINTS).argmin(axis=0)],
    piecewise=lambda x: [np.interp(x, [-1, 0, 1.5], [3, 1, 2]), np.clip(x, -1, V + 1), x.clip(0)],
    bins=lambda x: [np.digitize(x, [-1, 0, 1]), W[np.searchsorted([-1, 0, 1], x)]],
    closeness=lambda x: [np.isclose(x, V, atol=0.5), np.allclose(x, V), np.array_equal(x, x)],
    ufunc_methods=lambda x: [np.subtract.outer(x, V), np.add.reduceat(x, [0, 4, 2]), x.cumprod()],
    kept_axes=lambda x: (A * x) / (A * x + 9).max(axis=1, keepdims=True),
    moves=lambda x: [np.tile(x, 2), x.repeat(W), np.flip(x), np.delete(x, 1), np.insert(x, 2, 7)],
    triangles=lambda x: [np.tril(D * x, -1), np.diag(x), np.diag(D * x), np.pad(x, 1, "edge")],
    pieces=lambda x: [*np.array_split(x, 4), sliding_window_view(x, 3).min(1), np.block([x, 1])],
    arrays=lambda x: [np.array([[x[0], 1], [2, x[1]]]), np.asarray(x, int), np.full(2, x[0])],
    likes=lambda x: [np.zeros_like(x) + np.ones_like(x), np.fromiter((v for v in x), float)],
    followed=lambda x: [np.polyval([1, 2, 3], x), np.sinc(x), np.ediff1d(x), np.gradient(x)],
    applied=lambda x: [np.apply_along_axis(max, 0, A * x), np.vectorize(lambda v: max(v, 0.0))(x)],
    operators=lambda x: functools.reduce(operator.add, itertools.accumulate(x)),
)

# Options

add(
    SHIFTS,
    strings=lambda x: [x == "night", x != "off", x[1:] == x[:-1], np.isin(x, ["day", "night"])],
    string_keys=lambda x: sum(PAY[shift] for shift in x),
    string_grid=lambda x: (x.reshape(2, K)[..., None] == np.array(["day", "late"])).sum(axis=0),
    string_methods=lambda x: [x[0].startswith("n"), len(x[1]), len(set(x)), W[x == "day"].sum()],
    strings_joined=lambda x: (
        np.concatenate([["off"], x]) == np.where(np.r_[W, 1] > 3, "day", "off")
    ),
)
add(Choice([2.5, 10, 40], N), sizes=lambda x: x @ W + (x == 10))
add(Choice([30, 10, 20], N), size_keys=lambda x: [{10: 1, 20: 4, 30: 5}[size] for size in x])
add(Choice([True, False], N), flags=lambda x: W[x].sum() + (~x).sum())
add(Choice([None, 1, 2], N), optional=lambda x: [x == None, x == 1])  # noqa: E711
add(Choice([(1, 2), (3, 5)], N), tuples=lambda x: np.array(list(x)).T @ W)
add(Choice(TRUCKS, N), objects=lambda x: sum(truck.price / truck[0] + truck.size for truck in x))


@case(
    Mixed(
        order=ORDER,
        on=Binary(N, total=2),
        level=Real(0, 1, N, total=2),
        truck=Choice(TRUCKS),
        mode=Choice(["slow", "fast"]),
        curve=Choice([np.sin, lambda v: v * v]),
        scale=Choice([1, 5]),
    )
)
def mixed(x):
    size, price = x["truck"]
    chosen = (W * x["on"])[x["order"]] * x["curve"](x["level"])
    return chosen * size + price * (x["mode"] == "fast") + x["scale"], x["truck"] == TRUCKS[1]


# The lists of a partition


def of_each_list(formula):
    return lambda x: [sum(found := [formula(stops) for stops in ROUTES.split(x)]), *found]


def round_trip(stops):
    path = np.concatenate(([5], stops, [2]))
    return D[path[:-1], path[1:]].sum() + 7 * (len(stops) > 0)


def listed_trip(stops):
    path = [5, *stops, 0]
    return D[path[:-1], path[1:]].sum() + W[path].sum() + W[path[1:-1]].sum() + len(path)


LISTS = {
    "list_load": lambda s: max(W[:5][s].sum() - 9, 0) + len(s) * s.size,
    "list_legs": lambda s: D[s[:-1], s[1:]].sum(),
    "list_from_depot": lambda s: D[[-1, *s], [*s, -1]].sum(),
    "list_joined": lambda s: D[np.r_[3, s], np.append(s, 4)].sum(),
    "list_arrivals": lambda s: np.cumsum(D[np.r_[5, s][:-1], s]) @ V[s],
    "list_departures": lambda s: F[s, np.append(s, 5)[1:]].sum(),
    "list_ends_dropped": lambda s: W[np.append(s[1:], 2)].sum() + W[[3, *s[:-1], 1, 0]].sum(),
    "list_pairs": lambda s: F[np.ix_(s, s)].sum() + W[s].max(initial=0),
    "list_generator": lambda s: sum(WEIGHTS[item] for item in s),
    "list_round_trip": round_trip,
    "list_display": listed_trip,
}
add(ROUTES, **{name: of_each_list(formula) for name, formula in LISTS.items()})
add(
    ROUTES,
    lists_weighted=lambda x: sum(k * D[s[:-1], s[1:]].sum() for k, s in enumerate(ROUTES.split(x))),
    lists_unalike=lambda x: sum(D[[k, *s], [*s, k]].sum() for k, s in enumerate(ROUTES.split(x))),
    lists_in_use=lambda x: sum(round_trip(s) for s in ROUTES.split(x) if len(s)),
    lists_some=lambda x: sum(round_trip(s) for s in ROUTES.split(x)[1:] * 2),
)

# Sums with a condition

EDGES = list(zip(U1.tolist(), U2.tolist(), strict=True))
add(
    LABELS,
    sum_if=lambda x: sum(1 for u, v in EDGES if x[u] == x[v]),
    sum_if_not=lambda x: sum(V[u] / x[u] for u in range(N) if not x[u] == 0),  # noqa: SIM201
    sum_if_last=lambda x: sum(D[u, v] for u in range(N) for v in range(N) if u < v and x[u] > x[v]),
    sum_if_in_range=lambda x: sum(W[4 * one] for one in x if one < 2),
    sum_if_within=lambda x: sum(sum(w for w, k in zip(W, x, strict=True) if k) for u in x if u),
)
