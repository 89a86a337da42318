"""What the tracer refuses, how it says so, and that it leaves the user's objects alone."""

import random
import subprocess
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest

from pyges import Binary, Choice, InputError, Partition
from pyges.custom.formulas.tracing import Impure, TooLarge, Untraceable, trace
from tests.custom.formulas.spellings import BITS, LABELS, ORDER, REALS, D, W

ROUTES = Partition(4, 3)
GENERATOR = np.random.default_rng(0)
calls = 0


def branch(x):
    if x[0] > 0:
        return 1
    return 0


def swallowed(x):
    try:
        return branch(x)
    except Exception:
        return 2


def swallowed_by_all(x):
    try:
        return branch(x)
    except:  # noqa: E722
        return 2


def swallowed_library_error(x):
    try:
        return x.sum(unknown=1)
    except TypeError:
        return 2


def grouped(x, start=()):
    groups = [list(start)[:k] for k in range(3)]
    for job, agent in enumerate(x):
        groups[agent].append(job)
    return max(map(len, groups))


def written_to_a_picked_row(x):
    rows = [np.zeros(2) for _ in range(3)]
    rows[x[0]][1] = 1
    return rows[0].sum()


def written_after_a_split(x):
    first, *_ = ROUTES.split(x)
    x[0] = 0
    return first.sum()


def written_through_a_list(x):
    first, *_ = ROUTES.split(x)
    first += 1
    return x.sum()


def test_the_error_shows_the_line_and_what_to_write():
    with pytest.raises(Untraceable) as caught:
        trace(lambda x: 1 + branch(x), None, BITS)
    what, place, line, advice = str(caught.value).splitlines()
    assert isinstance(caught.value, InputError)
    assert what.startswith("cannot trace a branch")
    assert place == f'  File "{__file__}", line {branch.__code__.co_firstlineno + 1}, in branch'
    assert line == "    if x[0] > 0:"
    assert "np.where" in advice


@pytest.mark.parametrize(
    ("cost", "space", "words"),
    [
        (swallowed, BITS, "a branch"),
        (swallowed_by_all, BITS, "a branch"),
        (swallowed_library_error, BITS, "unknown"),
        (lambda x: sum(range(x[0])), BITS, "a count"),
        (lambda x: len({x[0], x[1]}), BITS, "a key"),
        (lambda x: len(set(x) - {0}), BITS, "a set"),
        (lambda x: len([i for i in ROUTES.split(x)[0]]), ROUTES, "a loop over a list"),  # noqa: C416
        (lambda x: sum(i * k for k, i in enumerate(ROUTES.split(x)[0])), ROUTES, "a loop over"),
        (lambda x: sum(i for i in ROUTES.split(x)[0] if i > 1), ROUTES, "a loop over"),
        (lambda x: len([0, *ROUTES.split(x)[0]] * 2), ROUTES, "this use of a list"),
        (lambda x: len((0, *ROUTES.split(x)[0])), ROUTES, "this use of a list"),
        (lambda x: len(ROUTES.split(x + 1)), ROUTES, "anything but a solution"),
        (lambda x: ROUTES.split(x)[1][-1], ROUTES, "a single item"),
        (written_after_a_split, ROUTES, "has been written to"),
        (written_through_a_list, ROUTES, "a write to a list of a partition"),
        (lambda x: sum(1 for k in range(6) if x[k] and k > 2), BITS, "a branch"),
        (lambda x: sum(1 for k in range(6) if x[k] or k > 2), BITS, "a branch"),
        (lambda x: sum(1 for k in range(6) if (x[k], 1) == (1, k)), BITS, "a branch"),
        (lambda x: sum(1 if one else 2 for one in x), BITS, "a branch"),
        (lambda x: sum(k for one in x if one for k in range(3)), BITS, "a branch"),
        (lambda x: max(k for k in range(6) if x[k]), BITS, "a branch"),
        (lambda x: sum(queue.pop() for queue in [[1] * 6] for one in x if one), BITS, "writes"),
        (lambda x: "".join(map(str, x)).count("111111"), BITS, "text"),
        (lambda x: f"{x[0]}{x[1]}" == "11", BITS, "text"),
        (lambda x: np.diff(W[x == 1]).sum(), BITS, "whose length"),
        (lambda x: (W[x == 1] + W[x == 0]).sum(), BITS, "whose length"),
        (lambda x: np.linalg.det(D * x), REALS, "det"),
        (lambda x: np.fft.fft(x).real.sum(), REALS, "fft"),
        (lambda x: np.sqrt(x, where=x > 0).sum(), REALS, "`where` without `out`"),
        (lambda x: x.tobytes(), BITS, "tobytes"),
        (lambda x: len([0] * x[0]), BITS, "repeating a list"),
        (lambda x: np.tile(x, 20), BITS, "a cost of 120 numbers"),
        (lambda x: x is None, Choice([None, "a"]), "`is`"),
        (lambda x: 1 if x is None else 2, Choice([None, "a"]), "None"),
        (grouped, LABELS, "that the solution picks"),
        (lambda x: grouped(x, (1, 2)), LABELS, "that the solution picks"),
        (written_to_a_picked_row, LABELS, "a write to this view"),
    ],
)
def test_what_cannot_be_traced_is_refused(cost, space, words):
    with pytest.raises(Untraceable, match=words):
        trace(cost, None, space)


@pytest.mark.parametrize("draw", [np.random.rand, random.random, GENERATOR.normal])
def test_a_random_draw_is_refused(draw):
    with pytest.raises(Impure, match="noisy=True"):
        trace(lambda x: x.sum() + draw(), None, BITS)


@pytest.mark.parametrize(
    "write",
    ["own[0] = x[0]", "own[x] += 1", "own[1:] += 1", "own.fill(1)", "np.add(1, 1, out=own)"],
)
def test_a_write_to_the_users_array_is_refused_and_not_made(write):
    names = {"np": np, "data": SimpleNamespace(own=np.zeros(6))}
    exec(f"def cost(x):\n own = data.own\n {write}\n return 0", names)
    with pytest.raises(Impure, match="line 3"):
        trace(names["cost"], None, ORDER)
    assert not names["data"].own.any()


@pytest.mark.parametrize("last", [np.sum, branch])
def test_logs_and_counters_are_put_back(last):
    log, cache, state, best = [1], {}, SimpleNamespace(count=0), None

    def cost(x):
        global calls
        nonlocal best
        calls += 1
        state.count += 1
        best = state.last = cache["last"] = x
        log.append(x)
        return last(x)

    try:
        trace(cost, None, BITS)
    except Untraceable:
        assert last is branch
    assert (log, cache, vars(state), best, calls) == ([1], {}, {"count": 0}, None, 0)


@pytest.mark.parametrize(
    "cost",
    [
        lambda x: (x[:, None] == x).sum(),
        lambda x: np.outer(x, x).sum(),
        lambda x: np.argsort(x)[0],
        lambda x: np.sort(np.tile(x, 5))[0],
        lambda x: np.broadcast_to(x, (10**5, 10**5)).sum(),
        lambda x: np.broadcast_to(x, (10**5, 10**5)).max(),
        lambda x: x[x[:, None] + x].sum(),
    ],
)
def test_a_formula_past_the_size_is_refused_before_it_is_built(cost):
    with pytest.raises(TooLarge, match="30,000,000"):
        trace(cost, None, Binary(10**5))


def test_another_thread_sees_plain_numpy_and_can_trace_too():
    seen = []

    def elsewhere():
        seen.extend([type(np.zeros(2)), type(D[W % 6]), len(trace(np.sum, None, BITS).outputs)])

    thread = threading.Thread(target=elsewhere)

    def cost(x):
        thread.start()
        thread.join()
        return W[x].sum()

    trace(cost, None, ORDER)
    assert seen == [np.ndarray, np.ndarray, 1]


@pytest.mark.spawns
def test_neither_the_tracer_nor_scipy_is_imported_before_it_is_needed():
    program = (
        "import sys, pyges; tracing = 'pyges.custom.formulas.tracing'\n"
        "assert tracing not in sys.modules\n"
        "__import__(tracing); assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
