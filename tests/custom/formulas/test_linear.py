"""The bound of a linear formula, against brute force."""

import math
import time
from itertools import permutations, product

import numpy as np
import pytest

from pyges import Binary, Choice, Integer, Mixed, Partition, Permutation, Real
from pyges.custom.formulas.linear import Linear, LinearProver
from pyges.solving import highs

SPACES = [
    Binary(5),
    Binary(5, total=2),
    Integer([-3, 2, 4], [4, 3, 4]),
    Integer(0, 4, 3, total=5),
    Choice(["a", "b", "c"], 4),
    Permutation(2),
    Permutation(4),
    Permutation(3, repeats=[2, 1, 2]),
    Partition(3, 3),
    Partition(3, 1),
    Mixed(on=Binary(2, total=1), order=Permutation(3), level=Integer(-1, 2, 1)),
]


def sums(linear, x):
    at = x[linear.places]
    terms = linear.coefficients * np.where(np.isnan(linear.values), at, at == linear.values)
    return linear.constants + np.bincount(linear.rows, terms, len(linear.constants))


def judge_of(linear):
    def judge(x):
        cost, *constraints = sums(linear, x)
        return cost, all(one <= 0 for one in constraints)

    return judge


def prove(linear, space, start, maximize=False, judge=None, seconds=10, stopped=lambda: False):
    prover = LinearProver(linear, space._layouts(), maximize, judge or judge_of(linear))
    return prover(np.asarray(start, space.dtype), seconds, stopped)


def dense(matrix, constants):
    matrix = np.array(matrix, float)
    rows, places = matrix.nonzero()
    values = np.full(len(rows), np.nan)
    return Linear(rows, places, values, matrix[rows, places], np.array(constants, float))


def solutions(space):
    if isinstance(space, Mixed):
        return [sum(one, ()) for one in product(*map(solutions, space.parts.values()))]
    (layout,) = space._layouts()
    if isinstance(space, Permutation | Partition):
        return list(set(permutations(space._sample(np.random.default_rng(0)).tolist())))
    ranges = [
        range(int(low), int(high) + 1) for low, high in zip(layout.low, layout.high, strict=True)
    ]
    return [x for x in product(*ranges) if layout.total in (None, sum(x))]


@pytest.mark.parametrize("space", SPACES, ids=repr)
@pytest.mark.parametrize("seed", range(8))
def test_the_optimum_is_that_of_brute_force(space, seed):
    random, terms, maximize = np.random.default_rng(seed), 3 * seed, seed % 2 == 1
    unit = (1, 0.37, 2.0**-40)[seed % 3]
    linear = Linear(
        random.integers(3, size=terms),
        random.integers(space.size, size=terms),
        random.choice([np.nan, np.nan, np.nan, -1, 0, 0.5, 1, 2, 3], terms),
        unit * random.integers(-9, 10, terms).astype(float),
        unit * (random.integers(-6, 2, 3) + 0.5),
    )
    judge, everything = judge_of(linear), solutions(space)
    costs = [cost for cost, feasible in map(judge, np.array(everything)) if feasible]
    start = space._sample(random)
    proof = prove(linear, space, start, maximize)
    assert tuple(proof.solution) in everything
    assert proof.solution.dtype == space.dtype
    if costs:
        assert judge(proof.solution) == (proof.bound, True)
        assert proof.bound == pytest.approx(max(costs) if maximize else min(costs), abs=0, rel=1e-9)
        assert not proof.notes
    else:
        assert proof.notes == ["No solution can be feasible, as HiGHS has proved."]
        assert math.isfinite(proof.bound)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("whole", [0, 2])
def test_real_numbers_end_on_the_right_side_of_their_limits(seed, whole):
    random = np.random.default_rng(seed)
    space = Mixed(on=Binary(2), x=Real(0, 9, 4)) if whole else Real(0, 9, 6, total=3)
    linear = dense(random.uniform(0.1, 1, (4, 6)), [0, -2.1, -2.2, -2.3])
    proof = prove(linear, space, [0, 0, 9, 9, 9, 9] if whole else [0.5] * 6, maximize=True)
    space._checked("solution", space._shown(proof.solution))
    assert judge_of(linear)(proof.solution) == (proof.bound, True)


def test_a_label_of_a_wide_integer_needs_no_column_for_each_value():
    terms = [0, 0], [0, 0], [np.nan, 70_000], [1.0, -80_000], [0.0]
    proof = prove(Linear(*map(np.array, terms)), Integer(0, 100_000, 1), [5])
    assert (proof.solution.tolist(), proof.bound) == ([70_000], -10_000)


def test_a_label_of_a_real_number_keeps_the_bound_valid():
    terms = [0, 0], [0, 0], [np.nan, 0], [1.0, 5], [0.0]
    proof = prove(Linear(*map(np.array, terms)), Real(0, 1, 1), [0.25])
    assert (proof.solution.tolist(), proof.bound) == ([0.25], pytest.approx(0, abs=1e-5))


def test_an_entry_that_highs_would_drop_still_counts():
    linear = dense([[-1, 0], [1, -1e-10]], [0, 0])
    assert prove(linear, Real(0, [5, 1e10]), [0, 0]).bound <= -1


def test_a_solution_that_the_judge_refuses_is_not_taken():
    proof = prove(dense([[1, 1]], [0]), Binary(2), [1, 1], judge=lambda x: (x.sum(), x.any()))
    assert (proof.solution.tolist(), proof.bound) == ([1, 1], 0)


@pytest.mark.parametrize("limit", [-1, 1])
def test_a_bound_that_the_judge_disproves_is_left_out(limit):
    linear = dense([[1, 1], [-1, -1]], [0, 2 + limit])
    proof = prove(linear, Binary(2), [0, 0], judge=lambda x: (x.sum(), True))
    assert proof.bound == 0
    assert "left out" in proof.notes[0]


@pytest.mark.parametrize(
    ("linear", "space", "note"),
    [
        (dense([[-1, 0]], [0]), Real(0, 1e30, 2), "its status is"),
        (dense([[np.inf, 1]], [0]), Binary(2), "NaN or infinity"),
        (dense([[1, 1]], [0]), Permutation(5000), "too large"),
    ],
)
def test_what_highs_cannot_do_gets_a_note_and_a_plain_bound(linear, space, note):
    start = space._sample(np.random.default_rng(0))
    proof = prove(linear, space, start, judge=lambda x: (0, True))
    assert note in proof.notes[0]
    assert -math.inf < proof.bound <= 0
    assert (proof.solution == start).all()


@pytest.mark.parametrize("limits", [{"seconds": 0.2}, {"stopped": lambda: True}])
def test_a_proof_that_is_cut_short_claims_only_what_it_has(limits):
    weights = np.random.default_rng(0).integers(1, 1000, (30, 200))
    linear = dense([weights.sum(axis=0), *weights], [0, *(-weights.sum(axis=1) // 4)])
    began = time.perf_counter()
    proof = prove(linear, Binary(200), np.zeros(200), maximize=True, **limits)
    assert time.perf_counter() - began < 5
    objective, feasible = judge_of(linear)(proof.solution)
    assert feasible
    assert proof.bound > objective
    assert proof.bound % 1 == 0


@pytest.mark.parametrize(("found", "bound"), [(2.3, 3), (3 + 1e-7, 3), (3 - 1e-7, 3)])
def test_the_bound_of_a_whole_cost_is_rounded(monkeypatch, found, bound):
    monkeypatch.setattr(highs, "run", lambda *_, **__: highs.Answer(found, None, finished=False))
    assert prove(dense([[2, 3]], [0.5]), Binary(2), [1, 1]).bound == bound + 0.5


def test_a_gap_beside_a_huge_cost_is_closed_only_if_highs_has_finished(monkeypatch):
    linear = dense([[1e9, 0.25]], [0])
    for finished in (True, False):
        answer = highs.Answer(1e9, None, finished)
        monkeypatch.setattr(highs, "run", lambda *_, answer=answer, **__: answer)
        assert (prove(linear, Binary(2), [1, 1]).bound == 1e9 + 0.25) == finished


@pytest.mark.parametrize("small", [1e-8, 1e-9])
@pytest.mark.parametrize("seed", range(4))
def test_costs_far_below_the_largest_still_count(small, seed):
    values, weights = np.random.default_rng(seed).integers(10, 99, (2, 10))
    linear, space = dense([np.r_[1, small * values[1:]], weights], [0, -250]), Binary(10)
    judged = map(judge_of(linear), np.array(solutions(space)))
    best = max(cost for cost, feasible in judged if feasible)
    assert prove(linear, space, np.zeros(10), maximize=True).bound >= best * (1 - 2e-9)
