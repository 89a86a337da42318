"""Functions that Numba compiles, against the same functions in Python."""

import ctypes
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np
import pytest

from pyges import Binary, Choice, Integer, Mixed, Partition, Permutation, Real
from pyges._spaces import Formula
from pyges.custom.formulas import jit
from pyges.custom.formulas.jit import Unjittable, is_jitted

numba = pytest.importorskip("numba")

PRICES = [3, 1, 4]
NEIGHBOURS = [[1, 2], [], [0]]
EDGES = [(0, 1, 0.5), (1, 2, 1.5)]
DATA = {"weight": np.array([2.0, 7.0, 1.0]), "room": 4}
GRID = np.array([[5, 1, 7], [2, 8, 3], [9, 4, 6]])


@dataclass
class Item:
    name: str
    weight: int


ITEMS = [Item("a", 3), Item("b", 5)]


def jitted(cost, violation, space):
    """With `values`, which gives the cost and the total violation as the engine gets them."""
    compiled = jit.jitted(cost, violation, space)
    formula = Formula(space._layouts(), space._count(), 1, compiled.address)
    compiled.values = lambda flat: tuple(
        np.frombuffer(formula.outputs(space._to_engine(flat).view(np.int64)))
    )
    return compiled


def total(violation):
    if isinstance(violation, dict):
        return total(list(violation.values()))
    if isinstance(violation, list | tuple):
        return sum(map(total, violation))
    return np.maximum(violation, 0).sum()


def assert_agrees(cost, violation, space):
    compiled, random = jitted(cost, violation, space), np.random.default_rng(0)
    for _ in range(10):
        flat = space._sample(random)
        value, broken = cost(space._shown(flat.copy())), 0
        if violation is True:
            value, broken = value
        elif violation:
            broken = violation(space._shown(flat.copy()))
        assert compiled.values(flat) == pytest.approx((value, total(broken)))
    assert not compiled.has_raised


def price(item, factor=2):
    return factor * PRICES[item]


def test_a_job_shop_gives_the_same_on_several_threads():
    machine, minutes = np.array([[0, 1], [1, 0], [0, 1]]), np.array([[3, 2], [2, 4], [1, 5]])

    def makespan(order):
        step, job_end, machine_end = [0] * 3, [0] * 3, [0] * 2
        for job in order:
            used = machine[job, step[job]]
            end = max(job_end[job], machine_end[used]) + minutes[job, step[job]]
            job_end[job] = machine_end[used] = end
            step[job] += 1
        return max(job_end)

    space, random = Permutation(3, repeats=2), np.random.default_rng(0)
    orders, compiled = [space._sample(random) for _ in range(200)], jitted(makespan, None, space)
    # ctypes releases the GIL, so these calls overlap.
    kinds = ctypes.c_double, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p
    call = ctypes.CFUNCTYPE(*kinds)(compiled.address)

    def values(order):
        words, violation = order.copy(), ctypes.c_double(7)
        return call(words.ctypes.data, len(words), ctypes.byref(violation)), violation.value

    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(values, orders))
    assert found == [(makespan(order), 0) for order in orders]


def test_helpers_lists_and_dicts_are_read_and_left_as_they_were():
    def depth(k):
        if k <= 0:
            return 0
        return 1 + depth(k - 1)

    def cost(x, weight=DATA["weight"]):
        value = price(x[0]) + depth(x[1]) + DATA["weight"][x[2]] * DATA["room"] + weight[x[0]]
        for u, v, length in EDGES:
            value += length * (x[u] != x[v])
        return value + len(NEIGHBOURS[x[0]])

    assert_agrees(cost, None, Integer(0, 2, 3))
    assert type(PRICES) is list
    assert not any(map(is_jitted, (price, depth)))


class Shop:
    def __init__(self):
        self.prices, self.room = [3, 1, 4], 2

    def price(self, item, factor=1):
        return factor * self.prices[item]

    def __call__(self, x):
        return self.price(x[0]) + self.price(x[1], 3)

    def excess(self, x, *, spare):
        return x[0] + x[1] - self.room - spare


def test_methods_callable_objects_and_partials():
    shop = Shop()
    assert_agrees(shop, partial(shop.excess, spare=0.5), Integer(0, 2, 2))


@pytest.mark.parametrize(
    "violation",
    [
        lambda x: (x[0] > 0, x[::2], [x[1], x[2]]),
        lambda x: {"grid": x.reshape(2, 2).T, "first": x[0] - 0.5},
        lambda x: {"first": x[0], "last": x[-1]},
    ],
)
def test_the_forms_of_a_violation(violation):
    assert_agrees(lambda x: x[0], violation, Integer(-3, 3, 4))


def test_the_lists_of_a_partition_and_generator_expressions():
    space = Partition(2, 3)

    def cost(x):
        trips = sum(GRID[[-1, *stops], [*stops, -1]].sum() for stops in space.split(x))
        return trips + sum(PRICES[i] for stops in space.split(x) for i in stops if i)

    assert_agrees(cost, None, space)


def test_everyday_numpy_that_numba_lacks():
    def cost(x):
        ones = np.ones(3, dtype=int)
        return ones @ (GRID @ x) + GRID.min(axis=0).dot(x) + 100 * ITEMS[x[0]].weight

    assert_agrees(cost, None, Integer(0, 1, 3))


def test_dicts_with_whole_keys():
    miles, neighbours = {(-1, 0): 2.5, (0, 1): 4.0, (1, 0): 7.0}, {5: [1, 2], 7: [3]}
    compiled = jitted(lambda x: miles[x[0], x[1]] + neighbours[x[2]][0], None, Integer(-9, 9, 3))
    assert compiled.values(np.array([-1, 0, 7])) == (5.5, 0)
    assert compiled.values(np.array([1, 0, 5])) == (8, 0)
    for missing in [0, 0, 5], [0, 2, 5], [0, 1, 6]:
        assert np.isnan(compiled.values(np.array(missing))).all()


def test_a_wild_index_into_flat_gives_nan():
    compiled = jitted(lambda x: GRID.flat[x[0]], None, Integer(-(10**12), 10**12, 1))
    assert compiled.values(np.array([-2])) == (GRID.flat[-2], 0)
    assert np.isnan(compiled.values(np.array([10**12]))).all()


def test_a_pair_and_its_nan():
    compiled = jitted(lambda x: (x[0], (math.sqrt(x[1]), 1)), True, Real(-4, 4, 2))
    assert compiled.values(np.array([0.5, 4])) == (0.5, 3)
    assert compiled.values(np.array([0.5, -4])) == pytest.approx((0.5, math.nan), nan_ok=True)


def test_the_violation_does_not_see_what_the_cost_has_written():
    def cost(x):
        x[0] = 9
        return x[0] + x[1]

    assert_agrees(cost, lambda x: x[0], Choice([2.5, -1.0, 7.0], 2))


def test_a_mixed_space():
    space = Mixed(
        size=Real(0, 1, 2), on=Choice([True, False], 9), gear=Choice([5, 8]), order=Permutation(2)
    )
    assert_agrees(
        lambda x: x["size"][x["order"][0]] * x["gear"] + x["on"][8], lambda x: x["on"], space
    )


def test_a_grid_is_in_rows():
    space = Integer(0, 9, 6)
    vars(space)["shape"] = 2, 3
    assert jitted(lambda x: 10 * x[1, 0] + x[0, 2], None, space).values(np.arange(6)) == (32, 0)


def test_a_function_that_is_jitted_already():
    cost = numba.njit(lambda x, factor=3: factor * x[0])
    violation = numba.njit("int64(int64[:])")(lambda x: x[1])
    assert is_jitted(cost)
    assert_agrees(cost, violation, Integer(-3, 3, 2))


def test_exceptions_and_wild_indices_give_nan(capfd):
    table = np.arange(3)

    def cost(x):
        if x[0] == 1:
            raise ValueError("no")
        return table[x[1]] + [1, 2][x[2]] + table[x[3:]][0]

    compiled = jitted(cost, lambda x: 1, Integer(-(10**12), 10**12, 4))
    assert compiled.values(np.array([0, -1, 0, 1])) == (4, 1)
    assert not compiled.has_raised
    for flat in np.diag([1, 10**12, 10**12, 10**12]):
        assert np.isnan(compiled.values(flat)).all()
    assert compiled.has_raised
    assert capfd.readouterr() == ("", "")


def test_a_refusal_names_the_line_in_the_helper():
    def helper(x):
        return np.einsum("i->", x)

    line = helper.__code__.co_firstlineno + 1
    with pytest.raises(Unjittable, match=rf"^Numba .* line {line} of test_jit.py .*einsum.*\.$"):
        jitted(lambda x: helper(x), None, Binary(3))


@pytest.mark.parametrize(
    ("cost", "violation", "space", "message"),
    [
        (lambda x: x, None, Binary(2), "not one number"),
        (lambda x: x[0], True, Binary(2), "not a cost and a violation"),
        (lambda x: x[0], lambda x: None, Binary(2), "violation holds none"),
        (lambda x: 0, None, Choice(["a", "b"], 2), "are not numbers"),
    ],
)
def test_other_refusals(cost, violation, space, message):
    with pytest.raises(Unjittable, match=message):
        jitted(cost, violation, space)


def test_without_numba_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    with pytest.raises(Unjittable, match=r"pyges\[numba\]"):
        jitted(sum, None, Binary(2))


@pytest.mark.spawns
def test_asking_whether_a_function_is_jitted_does_not_import_numba():
    program = (
        "import sys; from pyges.custom.formulas.jit import is_jitted;"
        "sys.exit(is_jitted(sum) or 'numba' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
