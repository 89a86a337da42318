"""Traced graphs against NumPy."""

import importlib.util

import numpy as np
import pytest

from pyges import Binary, Choice, Integer, Objective, Permutation
from pyges.custom.formulas.graph import Op
from pyges.custom.formulas.tracing import Untraceable, trace
from tests.custom.formulas.grammar import random_formula, source
from tests.custom.formulas.interpreter import called, evaluate, live
from tests.custom.formulas.spellings import CASES, LABELS, ORDER, ROWS, A, D, F, W


def agree(cost, violation, space, count=12, note=""):
    generator = np.random.default_rng(0)
    solutions = np.array([space._sample(generator) for _ in range(count)])
    expected = [called(cost, violation, space, x) for x in solutions]
    found = evaluate(trace(cost, violation, space), solutions)
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-9, err_msg=note)


def ops_of(cost, space):
    graph = trace(cost, None, space)
    return [Op(op) for op in graph.ops[live(graph)] if op > Op.CONSTANT]


def load(data, name):
    spec = importlib.util.spec_from_file_location(name, data.parent / "tools" / f"{name}.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("name", CASES)
def test_a_spelling_means_what_it_does_in_numpy(name):
    agree(*CASES[name])


def test_random_formulas_mean_what_they_do_in_numpy():
    for seed in range(200):
        agree(*random_formula(seed), count=6, note=f"{seed}: {source(seed)[:2]}")


def test_the_shared_families_are_traced_unchanged(data):
    families = {}
    for _, case in load(data, "formulas").shared_cases():
        families.setdefault(case.family, case)
    shop = families.pop("job-shop")
    with pytest.raises(Untraceable, match=r"job_end\[job\] = machine_end"):
        trace(shop.cost, None, shop.space)
    for case in families.values():
        agree(case.cost, case.violation, case.space, count=2)


def test_a_shared_roster_is_traced_unchanged(data):
    ward = load(data, "rosters").Ward((data / "rosters" / "Instance2.txt").read_text())
    agree(
        lambda x: ward.cost(x.reshape(ward.shape)),
        lambda x: ward.rules(x.reshape(ward.shape)),
        Choice(ward.kinds, ward.shape[0] * ward.shape[1]),
    )


def test_zero_weights_leave_no_terms():
    graph = trace(lambda x: 0, lambda x: (2 * A) @ x, Binary(6))
    assert len(graph.operands) == np.count_nonzero(A)


@pytest.mark.parametrize(
    "cost",
    [
        lambda p: (F * D[p][:, p]).sum(),
        lambda p: (F * D[:, p][p]).sum(),
        lambda p: sum(D[p[i - 1]][p[i]] for i in range(6)),
        lambda p: sum(ROWS[p[i - 1]][p[i]] for i in range(6)),
    ],
)
def test_two_subscripts_are_one_look_up_in_one_table(cost):
    assert set(ops_of(cost, ORDER)) == {Op.SUM, Op.LOOKUP}
    assert len(trace(cost, None, ORDER).numbers) < 3 * D.size


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("list_legs", {"links"}),
        ("list_from_depot", {"links"}),
        ("list_round_trip", {"links", "lists", "graph"}),
        ("list_generator", {"lists"}),
        ("sum_if", {"labels"}),
    ],
)
def test_a_usual_spelling_finds_its_quick_form(name, forms):
    both, _, space = CASES[name]
    problem = Objective(lambda x: both(x)[0], space, compile=True)
    problem.native()
    assert set(problem._compiler._compiled.formulas[0].forms()) == forms


def test_a_scatter_in_a_loop_is_a_sum_of_tests():
    def cost(x):
        load = np.zeros(3)
        for job in range(6):
            load[x[job]] += W[job]
        return load @ [1, 2, 3]

    assert set(ops_of(cost, LABELS)) == {Op.SUM, Op.EQUAL}


def test_a_helper_compiled_by_numba_is_traced_from_its_python():
    helper = pytest.importorskip("numba").njit(lambda tour, table: table[tour[0], tour[1]])
    assert evaluate(trace(lambda t: helper(t, D), None, ORDER), np.arange(6)) == D[0, 1]


def test_a_large_cut_takes_one_node_for_each_edge():
    u, v, weight = np.random.default_rng(0).integers(1, 10_000, (3, 100_000))
    graph = trace(lambda side: -(weight @ (side[u] != side[v])), None, Binary(10_000))
    assert len(graph.ops) < 110_010


def test_a_long_function_keeps_its_jumps_and_handlers():
    body = "".join(f"   total += D[x[{i % 6}], i] * {i}.5\n" for i in range(300))
    text = f"def f(x):\n total = 0\n for i in range(7):\n  try:\n   W[i]\n{body}"
    names = {"D": D, "W": W}
    exec(text + "  except IndexError:\n   total += 1\n return total", names)
    agree(names["f"], None, Permutation(6), count=2)


def test_a_table_that_changes_between_look_ups_is_stored_again():
    def cost(x):
        table, listed = np.arange(3), [1, 2, 3]
        first = table[x].sum() + listed[x[0]]
        table += 5
        listed[1] = 9
        return first + 100 * (table[x].sum() + listed[x[0]])

    agree(cost, None, Integer(0, 2, 4))


@pytest.mark.parametrize("size", [*range(1, 19), 31, 33, 100])
def test_a_sort_of_any_length_orders_ties_and_nan_as_numpy_does(size):
    def ordered(x):
        return 0, [np.sort(np.sqrt(x)), np.argsort(np.sqrt(x), kind="stable")]

    space, generator = Integer(-1, 5, size), np.random.default_rng(size)
    graph = trace(ordered, True, space)
    for x in (space._sample(generator) for _ in range(5)):
        np.testing.assert_array_equal(evaluate(graph, x), called(ordered, True, space, x))
