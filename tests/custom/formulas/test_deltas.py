"""What a chain believes of its solution, against NumPy, after moves made and taken back."""

import numpy as np
import pytest

from pyges import Binary, Choice, Integer, Mixed, Partition, Permutation, Real
from pyges._spaces import Formula
from pyges.custom.formulas.tracing import trace
from tests.custom.formulas.grammar import random_formula, source
from tests.custom.formulas.interpreter import called
from tests.custom.formulas.spellings import CASES

native = pytest.mark.native

N, K = 12, 4
_draw = np.random.default_rng(5)
D, F = _draw.integers(1, 50, (2, N, N))
SYMMETRIC, EDGES = D + D.T, np.triu(_draw.random((N, N)) < 0.4, 1)
U, V = EDGES.nonzero()
W, DECIMALS = _draw.integers(1, 9, N), _draw.random((N, N))
HOURS, PLACES = _draw.integers(1, 9, (K, N)), np.arange(N)
FORBIDDEN = np.where(_draw.random((N, N)) < 0.1, np.inf, D)
NO_LOOPS = np.where(np.eye(N), np.inf, D)
ORDER, LABELS, BITS, ROUTES = Permutation(N), Integer(0, K - 1, N), Binary(N), Partition(N - 1, K)
UNKNOWN = D.astype(float)  # for a site that the first solution leaves closed
UNKNOWN[2, BITS._sample(np.random.default_rng(1)).argmin()] = np.nan
EXTREMA = ["extrema", "graph"]


def tour(table):
    return lambda x: table[x, np.roll(x, -1)].sum()


def routes(x):
    path = np.r_[-1, x, -1]
    return D[path[:-1], path[1:]].sum()


def loads(x):
    return np.bincount(np.cumsum(x < 0), W[x], minlength=K)


def one_hot_assignment(x):
    at = np.eye(N)[x]
    return (F * (at @ D @ at.T)).sum()


def roster_rules(x):
    works = x > 0
    return {
        "three in a row": works[:, :-2] & works[:, 1:-1] & works[:, 2:],
        "lone rest": works[:, :-2] & ~works[:, 1:-1] & works[:, 2:],
        "all off": (~works).all(axis=0),
        "rotation": x[:, :-1] > x[:, 1:] + 1,
    }


# A cost, a violation, their space, and the forms that they must be found to have.
FORMS = {
    "tour": (tour(SYMMETRIC), None, ORDER, ["links"]),
    "one-way tour": (tour(D), None, ORDER, ["links"]),
    "backward tour": (lambda x: D[x, np.roll(x, 1)].sum(), None, ORDER, ["links"]),
    "tour of decimals": (tour(DECIMALS), None, ORDER, ["links"]),
    "tour with no loops": (tour(NO_LOOPS), None, ORDER, ["links"]),
    "tour with forbidden links": (tour(FORBIDDEN), None, ORDER, ["graph"]),
    "tour with repeats": (tour(D), None, Permutation(5, repeats=2), ["links"]),
    "tour of points": (
        lambda x: np.linalg.norm(np.diff(DECIMALS[x], axis=0), axis=1).sum(),
        None,
        ORDER,
        ["links"],
    ),
    "tour as a limit": (lambda x: W[x] @ PLACES, lambda x: tour(D)(x) - 250, ORDER, ["links"]),
    "assignment": (lambda x: (F * D[np.ix_(x, x)]).sum(), None, ORDER, ["places"]),
    "symmetric assignment": (lambda x: (F * SYMMETRIC[x][:, x]).sum(), None, ORDER, ["places"]),
    "one-hot assignment": (one_hot_assignment, None, ORDER, ["places"]),
    "ordering": (lambda x: np.triu(D[np.ix_(x, x)], 1).sum(), None, ORDER, ["places"]),
    "arrangement": (lambda x: abs(x[U[:9]] - x[V[:9]]).sum(), None, ORDER, []),
    "cut": (lambda x: -(W[U] @ (x[U] != x[V])), None, BITS, ["labels"]),
    "quadratic form": (lambda x: x @ (D - 25) @ x, None, Binary(N, total=5), ["labels"]),
    "spins": (lambda x: (2 * x - 1) @ DECIMALS @ (2 * x - 1), None, BITS, ["labels"]),
    "clashes": (lambda x: (x[U] == x[V]).sum(), None, LABELS, ["labels"]),
    "clashes counted twice": (
        lambda x: ((EDGES + EDGES.T) * (x[:, None] == x)).sum() // 2,
        None,
        LABELS,
        ["labels"],
    ),
    "halved clashes": (lambda x: (x[U] == x[V]).sum() // 2, None, LABELS, ["graph"]),
    "table of labels": (lambda x: D[x[U], x[V]].sum(), None, Integer(-2, 3, N), ["labels"]),
    "clashes as rules": (lambda x: W @ x, lambda x: x[U] == x[V], LABELS, []),
    "routes": (routes, lambda x: loads(x) - 16, ROUTES, ["links", "lists"]),
    "longest list": (lambda x: loads(x).max(), None, ROUTES, ["lists", "graph"]),
    "unlike lists": (lambda x: HOURS[np.cumsum(x < 0), x].sum(), None, ROUTES, ["lists"]),
    "stops of a list": (routes, lambda x: np.bincount(np.cumsum(x < 0), minlength=K) - 4, ROUTES,
                        ["links", "lists"]),
    "knapsack": (lambda x: -W @ x, lambda x: HOURS @ x - 25, BITS, []),
    "summed excesses": (lambda x: -W @ x, lambda x: np.maximum(HOURS @ x - 25, 0).sum(), BITS, []),
    "summed rules": (
        lambda x: (x * W[:6]).sum(),
        lambda x: sum(2 * rule.sum() for rule in roster_rules(x).values()),
        Choice(range(3), (3, 6)),
        [],
    ),
    "agents": (
        lambda x: HOURS[x, PLACES].sum(),
        lambda x: np.bincount(x, W, minlength=K) - 14,
        LABELS,
        [],
    ),
    "routes that skip empty lists": (
        lambda x: sum(D[[-1, *s], [*s, -1]].sum() for s in ROUTES.split(x) if len(s)),
        None,
        ROUTES,
        ["links"],
    ),
    "routes that pay for each van": (
        lambda x: sum(9 + D[np.r_[-1, s], np.r_[s, -1]].sum() + W[s].sum() * k
                      for k, s in enumerate(ROUTES.split(x)) if s.size > 0),
        None,
        ROUTES,
        ["links", "lists", "graph"],
    ),
    "nearest open": (lambda x: np.where(x, D, 99).min(axis=1).sum() + W @ x, None, BITS, EXTREMA),
    "nearest selected": (lambda x: D[:, x == 1].min(1).sum(), None, Binary(N, total=3), EXTREMA),
    "nearest named": (lambda x: DECIMALS[:, x].min(1).max(), None, Integer(-4, 7, 4), EXTREMA),
    "nearest of the first": (lambda x: D[x[:4]].min(0) @ W, None, ORDER, EXTREMA),
    "best cover": (lambda x: W @ x, lambda x: 2 - (EDGES * F * x).max(1)[:6], BITS, EXTREMA),
    "nearest or NaN": (lambda x: np.where(x, UNKNOWN, 99).min(1) @ W, None, BITS, EXTREMA),
    "roster": (lambda x: (x * W[:6]).sum(), roster_rules, Choice(range(3), (3, 6)), []),
    "wide numbers": (lambda x: W @ x, lambda x: 9e7 - HOURS @ x, Integer(0, 10**7, N), []),
    "mixed": (
        lambda x: tour(D)(x["order"]) + (x["size"] ** 2) @ x["on"] + x["on"] @ F @ x["on"],
        lambda x: x["size"].sum() - 3,
        Mixed(on=BITS, order=ORDER, size=Real(0, 1, N)),
        ["labels", "links", "graph"],
    ),
}  # fmt: skip


def compiled(cost, violation, space, general=False):
    return Formula(space._layouts(), space._count(), 1, trace(cost, violation, space), general)


def assert_follows_numpy(case, stints, deltas=True, general=False, note=""):
    """Gives the count of distinct solutions that it has checked."""
    cost, violation, space = case
    start = space._sample(np.random.default_rng(1))
    if np.isnan(called(cost, violation, space, start)).any():
        return 0
    words = np.ascontiguousarray(space._to_engine(start)).view(np.int64)
    rows = compiled(*case, general).wander(words, stints, deltas)
    rows = np.frombuffer(rows).reshape(stints, space.size + 2)
    for *flat, found_cost, found_violation in rows:
        own_cost, *rules = called(cost, violation, space, np.array(flat, space.dtype))
        expected = np.inf if np.isnan(own_cost) else own_cost, np.maximum(rules, 0).sum()
        found = found_cost, found_violation
        np.testing.assert_allclose(found, expected, rtol=1e-8, atol=1e-7, err_msg=note)
    return len(np.unique(rows[:, :-2], axis=0))


@pytest.mark.parametrize("name", FORMS)
def test_a_form_is_found_however_it_is_spelt(name):
    *case, forms = FORMS[name]
    assert compiled(*case).forms() == forms


@native
@pytest.mark.parametrize("name", FORMS)
def test_a_forms_deltas_agree_with_numpy(name):
    assert assert_follows_numpy(FORMS[name][:3], stints=120) > 20


@pytest.mark.parametrize("name", FORMS)
def test_the_general_graph_and_the_lanes_agree_with_numpy_too(name):
    case = FORMS[name][:3]
    assert not set(compiled(*case, general=True).forms()) - {"graph"}
    assert assert_follows_numpy(case, stints=120, general=True) > 20
    assert assert_follows_numpy(case, stints=60, deltas=False) > 10


@pytest.mark.parametrize("deltas", [True, False])
def test_every_spelling_agrees_with_numpy_after_moves(deltas):
    checked = [assert_follows_numpy(case, 25, deltas, note=name) for name, case in CASES.items()]
    assert np.median(checked) > 5


@pytest.mark.parametrize("first", [pytest.param(0, marks=native), *range(25, 300, 25)])
def test_random_formulas_agree_with_numpy_after_moves(first):
    checked = [
        assert_follows_numpy(random_formula(seed), 30, deltas, note=str(source(seed)[:2]))
        for seed in range(first, first + 25)
        for deltas in (True, False)
    ]
    assert np.median(checked) > 3
