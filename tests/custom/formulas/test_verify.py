"""The checks that come before a compiled search."""

import itertools
import time
from functools import partial

import numpy as np
import pytest

from pyges import Binary, Choice, InputError, Integer, Mixed, Partition, Permutation, Real
from pyges.custom.formulas.tracing import Untraceable, trace
from pyges.custom.formulas.verify import require_pure, verify
from tests.custom.formulas.interpreter import called, evaluate

SPACES = [
    Binary(40),
    Binary(40, total=7),
    Integer(-3, np.arange(9), total=5),
    Real(-1, 2, 9, total=1.5),
    Permutation(5, repeats=2),
    Partition(6, 3),
    Mixed(a=Real(0, 1, 3), b=Choice("a b c".split(), 4), c=Permutation(4)),  # noqa: SIM905
]


def total(x):
    return np.array([x.sum()], float)


@pytest.mark.parametrize("space", SPACES, ids=repr)
def test_only_solutions_of_the_space_are_tried_and_the_same_each_time(space):
    runs = [[], []]
    for tried in runs:
        verify(lambda x, tried=tried: tried.append(x) or total(x), total, space)
    for x in runs[0]:
        assert x.dtype == space.dtype
        space._checked("x", space._shown(x))
    assert all(np.array_equal(*pair) for pair in zip(*runs, strict=False))


def test_a_random_function_is_refused():
    generator = np.random.default_rng(0)
    with pytest.raises(InputError, match="noisy=True without compile"):
        require_pure(lambda x: total(x) + 1e-6 * generator.random(), Binary(9))


def test_a_function_with_state_is_refused():
    count = itertools.count()
    with pytest.raises(InputError, match="entry 0 of the violation"):
        require_pure(lambda x: np.array([x.sum(), next(count) > 1]), Binary(9))


def test_a_function_may_change_its_argument_or_give_nan():
    def spoil(x):
        x += 1
        return np.array([x.sum(), np.nan])

    require_pure(spoil, Binary(9))
    verify(spoil, spoil, Binary(9))


@pytest.mark.parametrize(
    "wrong",
    [
        lambda x: total(x) + 1e-5,
        lambda x: total(x) + (not x.any()),
        lambda x: total(x) + (0 < x.sum() < 30),
        lambda x: total(x) * np.nan,
        lambda x: np.zeros(2),
    ],
)
def test_a_compiled_form_that_differs_is_refused(wrong):
    with pytest.raises(Untraceable, match="compiled form"):
        verify(total, wrong, Binary(100))


@pytest.mark.parametrize(
    ("cost", "space"),
    [
        (lambda x: x.sum() - 1, Real(0, 1, 50, total=1)),
        (lambda x: (x * 1e9).sum() - 1e9, Real(0, 1, 50, total=1)),
        (lambda x: 5 * (x.sum() > 1), Real(0, 1, 50, total=1)),
        (lambda x: np.sin(x.astype(np.float32)).cumsum()[-1], Real(-1, 1, 50)),
        (lambda x: np.sin(x.astype(np.float32)).sum() * np.float64(0.1), Real(-1, 1, 50)),
        (
            lambda x: (np.linspace(0, 1, 50, dtype=np.float32) * (x > 0)).sum() + 0.1 * x[0],
            Binary(50),
        ),
    ],
)
def test_rounding_raises_no_alarm(cost, space):
    graph = trace(cost, None, space)
    verify(partial(called, cost, None, space), partial(evaluate, graph), space)


def test_a_solution_on_which_the_function_raises_is_skipped():
    verify(lambda x: np.array([x[x > 0].min()]), lambda x: np.array([x.max()]), Binary(9))


def test_a_slow_function_is_called_less():
    calls = []
    verify(lambda x: calls.append(time.sleep(0.01)) or total(x), total, Binary(9))
    assert len(calls) == 3
