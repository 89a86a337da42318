import ctypes
from collections import OrderedDict
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

import pyges
from pyges.custom import constraints
from pyges.custom.evaluation import Functions

pytestmark = pytest.mark.native

SPACE = pyges.Binary((3, 4))
NOISE = np.random.default_rng(0).normal(size=(7, 9))


def ones(x):
    return x.sum(axis=(-2, -1))


def rules(x):
    """For one solution or a batch. No solution keeps them all, and many tie for the least total."""
    return {"most": x.sum(axis=-1) - 1, "least": 1 - x.sum(axis=-2), "corner": x[..., 0, 0] > 0}


@pytest.mark.parametrize(
    "answer",
    [
        2,
        -1.5,
        np.True_,
        np.int64(3),
        Fraction(1, 4),
        [],
        [1, -2, 0.1, np.int64(2), True],
        ([1, -2], [3, 4]),
        NOISE,
        NOISE.T,
        NOISE.astype(">f8"),
        NOISE.astype(np.float32),
        (NOISE * 9).astype(np.int64),
        {},
        {"a": NOISE, 7: NOISE > 0, "b": np.empty((0, 3)), "c": 0.1, "d": [0.3, -1]},
        OrderedDict(a=NOISE[:, ::2], b=-np.inf),
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_the_total_is_the_sum_of_the_entries_above_zero(answer):
    problem = pyges.Objective(ones, SPACE, violation=lambda x: answer)
    [found] = problem.native().evaluate([np.zeros(12)])
    total = constraints.total(answer)
    assert (0 if found.feasible else found.cost) == total
    assert total == pytest.approx(np.maximum(constraints.entries(answer), 0).sum())
    assert pyges.check(problem, np.zeros((3, 4))).broken == constraints.broken(answer)


def test_broken_names_the_rule_and_the_place():
    assert constraints.broken({"hours": [0, 4], "leave": np.eye(2)[::-1] > 0, "cost": 0.5}) == [
        f"{entry}, and must be 0 or less."
        for entry in ("hours[1] is 4", "leave[0, 1] is 1", "leave[1, 0] is 1", "cost is 0.5")
    ]
    assert constraints.broken([0, 2]) == ["violation[1] is 2, and must be 0 or less."]


def test_of_thousands_of_entries_each_rule_shows_its_worst():
    *named, rest = constraints.broken({"many": np.arange(5000), "few": [1]})
    assert [one.split(",")[0] for one in named[-2:]] == ["many[4999] is 4999", "few[0] is 1"]
    assert (len(named), rest) == (20, "4,980 more entries are above 0.")


@pytest.mark.parametrize("paired", [False, True])
@pytest.mark.parametrize("batch", [False, True])
@pytest.mark.parametrize(
    "options", [{}, {"preset": "paper"}, {"restart": 1}, {"noisy": True}, {"workers": 3}], ids=str
)
def test_a_result_names_what_it_breaks_with_no_further_call(options, batch, paired):
    calls = []

    def cost(x):
        calls.append(len(x) if batch else 1)
        return (ones(x), rules(x)) if paired else ones(x)

    given = {"violation": paired or rules, "batch": batch, "evaluations": 900, "seed": 1}
    with ThreadPoolExecutor(3) as pool:
        given |= {"workers": pool} if "workers" in options else options
        result = pyges.minimize(cost, SPACE, **given)
    assert result.broken == constraints.broken(rules(result.solution)) != []
    assert sum(calls) == result.evaluations


def test_an_answer_is_kept_even_if_its_array_is_used_again():
    space, reused = pyges.Mixed(bits=pyges.Binary(5), size=pyges.Real(-1, 1, 1)), np.zeros(5)

    def violation(x):
        return np.add(x["bits"], 1, out=reused)

    result = pyges.minimize(lambda x: 0, space, violation=violation, evaluations=300, seed=1)
    assert result.broken == constraints.broken(np.ones(5))


def test_a_finished_checkpoint_names_what_it_breaks(tmp_path):
    options = {"violation": rules, "evaluations": 200, "seed": 1, "checkpoint": tmp_path / "c.json"}
    first, again = (pyges.minimize(ones, SPACE, **options) for _ in range(2))
    assert again.broken == first.broken == constraints.broken(rules(first.solution))


@pytest.mark.parametrize("together", [False, True])
def test_an_optimizer_is_told_named_violations(together):
    optimizer = pyges.Optimizer(SPACE, evaluations=200, seed=1)
    while points := optimizer.ask(4):
        grids = np.array(points)
        optimizer.tell(points, ones(grids), rules(grids) if together else list(map(rules, points)))
    result = optimizer.result()
    assert result.broken == constraints.broken(rules(result.solution))


def test_the_own_functions_answer_for_one_solution():
    flat = np.arange(12) % 2
    expected = constraints.broken(rules(flat.reshape(3, 4)))
    for batch in (False, True):
        for given in ((ones, rules), (lambda x: (ones(x), rules(x)), True)):
            cost, answer = Functions(*given, SPACE, batch, None).answer(flat)
            assert (cost, constraints.broken(answer)) == ([6], expected)
    in_c = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.POINTER(ctypes.c_int64), ctypes.c_int64)
    assert Functions(in_c(lambda x, n: sum(x[:n])), None, SPACE, False, None).answer(flat) == (
        [6],
        None,
    )
    mixed = pyges.Mixed(kind=pyges.Choice([5, 7]), size=pyges.Real(0, 1, 1))
    functions = Functions(lambda x: x["kind"] + x["size"][0], None, mixed, False, None)
    assert functions.answer(np.array([1, 0.5])) == ([7.5], None)


@pytest.mark.parametrize(
    ("cost", "violation", "batch", "message"),
    [
        (ones, lambda x: {"a": 1, "b": np.array([1, np.nan])}, False, "the violation is NaN"),
        (ones, lambda x: x * np.nan, True, "the violation is NaN"),
        (ones, lambda x: None, False, "the violation is None, but must be a number, an array or"),
        (ones, lambda x: [1, [2]], False, r"the violation is \[1, \[2\]\]"),
        (ones, lambda x: {"a": {"b": 1}}, False, "the violation's 'a' is {'b': 1}"),
        (ones, lambda x: {"a": x[0]}, True, r"'a' has the shape \(3, 4\) for a batch of 1"),
        (ones, True, False, r"must return the pair \(cost, violation\)"),
        (lambda x: (1, {"a": 0}), None, False, "say violation=True"),
        (ones, 3, False, "violation is 3, but must be a function"),
    ],
)
def test_a_bad_answer_gets_a_clear_error(cost, violation, batch, message):
    with pytest.raises(pyges.InputError, match=message):
        pyges.minimize(cost, SPACE, violation=violation, batch=batch, evaluations=5)


@pytest.mark.parametrize(
    ("violation", "noted"),
    [
        (lambda x: abs(x.sum() - 1.1), "The violation"),
        (lambda x: {"low": -x, "flow": [x[0] - 4, (x @ x - 2) ** 2]}, "flow[1]"),
        (lambda x: abs(x.sum() - 1.1) - 1e-4, None),
        (lambda x: max(0, 1.1 - x.sum()), None),
        (lambda x: max(0, ((x - 1) ** 2).sum() - 0.01), None),
        (lambda x: 1 + x @ x, None),
    ],
)
def test_an_equality_with_no_tolerance_gets_a_note(violation, noted):
    space = pyges.Real(-5, 5, 3)
    result = pyges.minimize(lambda x: x @ x, space, violation=violation, evaluations=3000, seed=1)
    found = [note.split(" came")[0] for note in result.notes if "tolerance" in note]
    assert found == ([noted] if noted else [])


def test_an_equality_may_be_written_as_two_inequalities():
    def cost(x):
        return x @ x, [x.sum() - 1.1, 1.1 - x.sum()]

    result = pyges.minimize(cost, pyges.Real(-5, 5, 3), violation=True, evaluations=3000, seed=1)
    assert "tolerance" in result.notes[0]
