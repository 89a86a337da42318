"""`compile=True`, as a user meets it."""

import itertools
import pickle
import re
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import pyges
from pyges import Binary, Choice, InputError, Integer, Mixed, Objective, Permutation, Real

native = pytest.mark.native

_draw = np.random.default_rng(8)
N = 40
ANGLES = _draw.permutation(N) * 2 * np.pi / N
POINTS = 100 * np.c_[np.cos(ANGLES), np.sin(ANGLES)]
DISTANCE = np.linalg.norm(POINTS[:, None] - POINTS, axis=2)
SHORTEST = N * 200 * np.sin(np.pi / N)
VALUE, WEIGHT = _draw.integers(10, 99, N), _draw.integers(10, 99, (3, N))
TOURS, ITEMS = Permutation(N), Binary(N)


def length(tour):
    return DISTANCE[tour, np.roll(tour, 1)].sum()


def worth(taken):
    return VALUE @ taken


def excess(taken):
    return {"room": WEIGHT @ taken - 600}


def knapsack(**options):
    options = {"evaluations": 30_000, "seed": 1} | options
    return pyges.maximize(worth, ITEMS, violation=excess, compile=True, **options)


def shortest(**options):
    options = {"evaluations": 40_000, "seed": 1} | options
    return pyges.minimize(length, TOURS, compile=True, **options)


def searched(result):
    return result.solution.tolist(), result.offspring, result.evaluations, result.generations


@native
def test_a_traced_function_is_searched_in_chains_and_hardly_called():
    calls = []

    def counted(tour):
        calls.append(1)
        return length(tour)

    result = pyges.minimize(counted, TOURS, compile=True, evaluations=60_000, seed=1)
    assert result.objective == length(result.solution) == pytest.approx(SHORTEST)
    assert (result.evaluations, result.stopped_by) == (60_000, "evaluations")
    assert result.config["algorithm"] == "chains"
    assert "traced" in result.notes[0]
    assert "neighbours in a sequence" in result.notes[0]
    assert len(calls) < 200


def test_the_bound_of_a_linear_formula_proves_the_optimum():
    result = knapsack(evaluations=300_000, prove=20)
    assert result.feasible
    assert result.bound == result.objective == worth(result.solution)
    assert knapsack(evaluations=300_000).objective >= 0.99 * result.bound


@pytest.mark.parametrize(
    "violation",
    [
        lambda x: np.maximum(WEIGHT @ x - 600, 0).sum(),
        lambda x: (WEIGHT @ x - 600).max(),
        lambda x: (WEIGHT @ x).max() / 600 - 1,
    ],
)
def test_constraints_that_are_written_as_one_are_still_linear(violation):
    options = {"compile": True, "evaluations": 1000, "seed": 1, "prove": 20}
    result = pyges.maximize(worth, ITEMS, violation=violation, **options)
    assert result.bound == result.objective == knapsack(prove=20).bound


def test_prove_is_refused_for_a_formula_that_is_not_linear():
    with pytest.raises(InputError, match="prove"):
        shortest(prove=1)


@native
@pytest.mark.parametrize("settings", [{}, {"chains": 3}, {"chains": 2, "deltas": False}])
def test_a_seed_gives_one_result_on_any_number_of_threads(settings):
    one, three = (searched(knapsack(threads=count, **settings)) for count in (1, 3))
    assert one == three
    assert one[2] == 30_000


@native
def test_against_the_clock_each_thread_has_a_chain():
    result = knapsack(evaluations=None, time=0.2, threads=2)
    assert (result.config["chains"], result.stopped_by) == (2, "time")
    assert result.objective == worth(result.solution)


def test_a_results_config_repeats_it():
    result = knapsack(threads=1)
    again = pyges.maximize(worth, ITEMS, violation=excess, compile=True, config=result.config)
    assert searched(again) == searched(result)
    assert again.notes == result.notes


@pytest.mark.parametrize(
    "settings",
    [
        {"algorithm": "walk"},
        {"preset": "paper"},
        {"adapt": False},
        {"memory": False},
        {"weights": False},
        {"hottest": 30, "coldest": 2},
        {"hottest": 30},
        {"neighborhoods": ["flip"]},
        {"restart": 5},
    ],
)
def test_other_settings_search_a_compiled_objective(settings):
    result = knapsack(**settings)
    assert result.feasible
    assert result.objective == worth(result.solution) > 0.8 * knapsack().objective
    assert searched(result) != searched(knapsack())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"noisy": True}, "either noisy or compile"),
        ({"batch": True}, "either batch or compile"),
        ({"workers": 2}, "either workers or compile"),
        ({"hottest": 1, "coldest": 2}, "at most hottest"),
    ],
)
def test_what_cannot_go_with_compile_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        shortest(**options)


def test_chains_need_a_compiled_objective():
    with pytest.raises(InputError, match="compile=True"):
        pyges.minimize(length, TOURS, algorithm="chains", evaluations=10)


def test_a_random_function_is_refused():
    with pytest.raises(InputError, match="noisy=True"):
        pyges.minimize(lambda x: x.sum() + _draw.random(), ITEMS, compile=True)


def branching(x):
    if x[0] > x[1]:
        return length(x)
    return 2 * length(x)


def test_what_cannot_be_traced_goes_to_numba():
    result = pyges.minimize(branching, TOURS, compile=True, evaluations=30_000, seed=1)
    assert result.objective == branching(result.solution) < 1.5 * SHORTEST
    assert "Numba" in result.notes[0]


def test_without_numba_the_error_shows_the_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    with pytest.raises(InputError, match=r"(?s)if x\[0\] > x\[1\].*np\.where.*pyges\[numba\]"):
        pyges.minimize(branching, TOURS, compile=True)


def test_data_that_has_changed_since_the_last_search_is_compiled_again():
    prices = np.arange(N) - 10.0
    problem = Objective(lambda x: prices @ x, ITEMS, compile=True)
    assert pyges.solve(problem, evaluations=20_000, seed=1).solution.sum() in (10, 11)
    prices -= 10.5
    assert pyges.solve(problem, evaluations=20_000, seed=1).solution.sum() == 21


def test_a_compiled_objective_can_be_pickled_and_checked():
    problem = Objective(worth, ITEMS, violation=excess, maximize=True, compile=True)
    result = pyges.solve(problem, evaluations=20_000, seed=1)
    again = pyges.solve(pickle.loads(pickle.dumps(problem)), evaluations=20_000, seed=1)
    assert searched(again) == searched(result)
    assert pyges.check(problem, result).objective == result.objective
    assert pyges.check(problem, np.ones(N)).broken[0].startswith("room[0] is")


def test_an_infeasible_result_names_what_it_breaks():
    def rules(x):
        return {"enough": 3 - x[:5].sum(), "few": x[:5].sum() - 2}

    result = pyges.minimize(worth, ITEMS, violation=rules, compile=True, evaluations=20_000, seed=1)
    assert not result.feasible
    assert result.broken in ([f"{name} is 1, and must be 0 or less."] for name in ("enough", "few"))


@pytest.mark.parametrize("seed", range(4))
def test_a_sum_of_decimals_at_its_limit_is_judged_by_the_function(seed):
    tenths = np.random.default_rng(seed).integers(1, 9, 16) / 10

    def over(x):
        return (tenths * x).sum() - 3.3

    every = np.array(list(itertools.product((0, 1), repeat=16)))
    best = max(x @ VALUE[:16] for x in every[abs(every @ tenths - 3.2) < 0.15] if over(x) <= 0)
    options = {"violation": over, "compile": True, "evaluations": 300_000, "seed": 1}
    result = pyges.maximize(lambda x: x @ VALUE[:16], Binary(16), **options)
    assert (result.feasible, result.objective) == (True, best)


@native
@pytest.mark.parametrize("deltas", [True, False])
def test_nan_at_a_feasible_solution_is_the_users_error(deltas):
    def cost(x):
        with np.errstate(invalid="ignore"):
            return np.sqrt(x.sum() - 3.5)

    with pytest.raises(InputError, match="the cost is NaN") as caught:
        pyges.minimize(cost, ITEMS, compile=True, evaluations=50_000, seed=1, deltas=deltas)
    assert pyges.best_so_far(caught.value).feasible
    options = {"compile": True, "evaluations": 50_000, "seed": 1, "deltas": deltas}
    result = pyges.minimize(cost, ITEMS, violation=lambda x: 4 - x.sum(), **options)
    assert result.objective == np.sqrt(0.5)


def test_infinite_costs_rule_solutions_out():
    table = np.where(DISTANCE > 190, np.inf, DISTANCE)
    options = {"compile": True, "evaluations": 300_000, "seed": 1}
    result = pyges.minimize(lambda x: table[x, np.roll(x, 1)].sum(), TOURS, **options)
    assert result.objective == pytest.approx(SHORTEST)


def test_a_good_start_is_polished_on_a_budget_that_could_not_build_it():
    n = 1000
    line = abs(np.arange(n)[:, None] - np.arange(n))
    start = list(range(n))
    for place in (10, 500, 900):
        start.insert(place + 8, start.pop(place))
    problem = Objective(lambda x: line[x[:-1], x[1:]].sum(), Permutation(n), compile=True)
    assert pyges.solve(problem, evaluations=300_000, seed=1, start=start).objective == n - 1
    assert pyges.solve(problem, evaluations=300_000, seed=1).objective > n


def test_a_stall_waits_for_the_cooling():
    result = shortest(evaluations=None, stall=1)
    assert (result.stopped_by, result.objective) == ("stall", pytest.approx(SHORTEST))


def test_a_target_ends_the_search_early():
    result = shortest(evaluations=10**7, target=1.01 * SHORTEST)
    assert result.stopped_by == "target"
    assert result.evaluations < 10**6


def test_a_search_with_no_move_to_make_ends():
    options = {"compile": True, "evaluations": 10**6, "algorithm": "chains"}
    result = pyges.minimize(worth, Binary(N, total=N), **options)
    assert (result.stopped_by, result.objective) == ("stall", VALUE.sum())


@native
def test_every_kind_of_part_is_searched():
    space = Mixed(
        shift=Choice(["off", "day", "night"], (3, 5)),
        share=Real(0, 1, N, total=4),
        count=Integer(0, 9, 4, total=18),
        order=Permutation(5),
    )

    def cost(x):
        shares = ((x["share"] - 0.1) ** 2).sum()
        counts = abs(x["count"] - [3, 4, 5, 6]).sum()
        return (x["shift"] != "day").sum() + shares + counts + abs(x["order"] - range(5)).sum()

    result = pyges.minimize(cost, space, compile=True, evaluations=100_000, seed=1)
    assert result.config["algorithm"] == "chains"
    assert result.objective == cost(result.solution) < 0.01
    assert result.solution["share"].sum() == pytest.approx(4)


@native
@pytest.mark.parametrize("search", [knapsack, shortest])
@pytest.mark.parametrize("settings", [{}, {"chains": 2}, {"deltas": False}])
def test_a_checkpoint_goes_on_as_if_it_had_never_stopped(search, settings, tmp_path):
    options = {"evaluations": 20_000, **settings}
    kept = {"checkpoint": tmp_path / "search.json", **options}
    for generation in (1, 30):
        stopped = search(callback=lambda now, last=generation: now.generation >= last, **kept)
        assert stopped.stopped_by == "callback"
    resumed = search(**kept)
    assert searched(resumed) == searched(search(**options))
    assert not any("checkpoint" in note for note in resumed.notes)


def test_a_stored_checkpoint_of_chains_goes_on(tmp_path):
    stored = Path(__file__).parents[2] / "stored" / "checkpoint-chains.json"
    result = knapsack(checkpoint=shutil.copy(stored, tmp_path), seed=None)
    assert (result.evaluations, result.seed, result.feasible) == (30_000, 1, True)
    assert not any("checkpoint" in note for note in result.notes)


TENTHS = _draw.integers(1, 30, N) / 10


@pytest.mark.parametrize(
    "violation",
    [
        lambda x: max(0, TENTHS @ x - 12.1),
        lambda x: abs(TENTHS @ x - 9.9),
        lambda x: TENTHS @ x > 12.1,
        lambda x: np.where(x[0], TENTHS @ x, 2 * TENTHS @ x) - 12.1,
    ],
)
@pytest.mark.parametrize("algorithm", ["chains", "walk"])
def test_rounding_deep_within_a_constraint_never_makes_a_result_infeasible(violation, algorithm):
    options = {"violation": violation, "compile": True, "algorithm": algorithm}
    options["evaluations"] = 100_000 if algorithm == "chains" else 5000
    for seed in range(4):
        result = pyges.maximize(lambda x: (TENTHS + VALUE / 1e3) @ x, ITEMS, seed=seed, **options)
        assert result.feasible
        assert TENTHS @ result.solution > 9.8


@pytest.mark.parametrize("seed", range(4))
def test_a_rule_or_a_penalty_that_is_only_true_or_false_is_no_trap(seed):
    options = {"compile": True, "evaluations": 300_000, "seed": seed}
    ruled = pyges.maximize(worth, ITEMS, violation=lambda x: worth(x) > 600, **options)
    assert (ruled.feasible, ruled.objective) == (True, 600)
    fined = pyges.maximize(lambda x: worth(x) - 1e4 * (worth(x) > 600), ITEMS, **options)
    assert fined.objective == 600


@pytest.mark.parametrize("huge", [1e9, 1e20, 1e100])
def test_huge_costs_that_stand_for_forbidden_do_not_hide_the_true_ones(huge):
    options = {"compile": True, "evaluations": 3_000_000, "seed": 1}
    table = np.where(DISTANCE > 150, huge, DISTANCE)
    tour = pyges.minimize(lambda x: table[x, np.roll(x, 1)].sum(), TOURS, **options)
    assert tour.objective == pytest.approx(SHORTEST)
    prices = np.where(np.arange(8) % 3 == 1, huge, DISTANCE[:, :8])
    labels = pyges.minimize(lambda x: prices[np.arange(N), x].sum(), Integer(0, 7, N), **options)
    assert labels.objective == pytest.approx(prices.min(axis=1).sum())


def test_an_impossible_problem_ends_with_the_least_violation():
    u, v = np.triu_indices(12, 1)
    options = {"compile": True, "evaluations": 100_000, "seed": 1}
    result = pyges.minimize(np.sum, Integer(0, 2, 12), violation=lambda x: x[u] == x[v], **options)
    assert np.bincount(result.solution).tolist() == [4, 4, 4]


@pytest.mark.parametrize("evaluations", range(20_030, 20_036))
def test_several_chains_spend_their_evaluations_exactly(evaluations):
    result = pyges.minimize(worth, ITEMS, compile=True, chains=4, evaluations=evaluations, seed=1)
    assert result.evaluations == evaluations


def test_a_proof_never_rests_on_data_that_has_changed(monkeypatch):
    monkeypatch.setattr("pyges.custom.formulas.compiler._QUICK", 0)
    prices = _draw.integers(1, 99, (N, 500))
    problem = Objective(lambda x: prices[np.arange(N), x].sum(), Integer(0, 499, N), compile=True)
    pyges.solve(problem, evaluations=100, seed=1)
    prices[5, 7] = -1000
    result = pyges.solve(problem, evaluations=100, seed=1, prove=20)
    assert any("earlier search" in note for note in result.notes)
    assert result.objective == result.bound == prices.min(axis=1).sum()


def test_a_function_that_always_raises_shows_its_own_error():
    with pytest.raises(KeyError, match="missing"):
        pyges.minimize(lambda x: {}["missing"] * x.sum(), ITEMS, compile=True)


def test_a_python_whose_bytecode_is_unknown_is_not_traced(monkeypatch):
    monkeypatch.setattr("pyges.custom.formulas.tracing.tracer.NEWEST_PYTHON", (3, 10))
    monkeypatch.setitem(sys.modules, "numba", None)
    with pytest.raises(InputError, match=r"later than 3\.10"):
        shortest()


def test_a_cooling_that_freezes_early_is_followed_by_another():
    u, v = np.triu(np.random.default_rng(3).random((N, N)) < 0.3, 1).nonzero()
    options = {"compile": True, "evaluations": 2_000_000, "seed": 1, "hottest": 2, "coldest": 1e-4}
    history = pyges.maximize(lambda x: (x[u] != x[v]).sum(), ITEMS, **options).history
    is_at_best = history.mean == history.best[-1]
    is_molten = history.mean < 0.95 * history.best[-1]
    assert is_molten[is_at_best.argmax() + len(is_at_best) // 3 :].any()
    assert is_at_best[-1]


def test_an_except_gets_a_note_and_no_proof():
    offers = [dict(enumerate(row)) for row in np.arange(1, 2001).reshape(4, 500).tolist()]
    del offers[3][123]

    def price(x):
        total = 0
        for offer, number in zip(offers, x, strict=True):
            try:  # noqa: SIM105
                total += offer[number]
            except KeyError:
                pass
        return total

    problem = Objective(price, Integer(0, 499, 4), compile=True)
    assert "`except`" in pyges.solve(problem, evaluations=100, seed=1).notes[1]
    with pytest.raises(InputError, match="prove cannot follow an `except`"):
        pyges.solve(problem, evaluations=100, prove=1)


def test_a_with_or_a_finally_is_no_except():
    def guarded(x):
        try:
            with np.errstate(all="ignore"):
                return worth(x)
        finally:
            pass

    result = pyges.minimize(guarded, ITEMS, compile=True, evaluations=100, prove=10)
    assert (result.bound, len(result.notes)) == (0, 1)


def test_prove_without_compile_says_to_compile():
    with pytest.raises(InputError, match="compile=True"):
        pyges.minimize(worth, ITEMS, prove=1)


def job_shop(jobs):
    draw = np.random.default_rng(1)
    machine = draw.permuted(np.tile(np.arange(jobs), (jobs, 1)), axis=1)
    minutes = draw.integers(1, 99, (jobs, jobs))

    def makespan(order):
        step, ready, free = np.zeros(jobs, np.int64), np.zeros(jobs), np.zeros(jobs)
        for job in order:
            used = machine[job, step[job]]
            ready[job] = free[used] = max(ready[job], free[used]) + minutes[job, step[job]]
            step[job] += 1
        return ready.max()

    space = Permutation(jobs, repeats=jobs)
    result = pyges.minimize(makespan, space, compile=True, evaluations=50, seed=1)
    assert result.objective == makespan(result.solution)
    return result.notes[0]


def test_a_long_simulation_on_arrays_goes_to_numba_if_that_is_there(monkeypatch):
    assert job_shop(5).startswith("The function was traced")
    assert job_shop(13).startswith("Numba compiled")
    monkeypatch.setitem(sys.modules, "numba", None)
    assert re.fullmatch(r"The function was traced.*pyges\[numba\].*", job_shop(13))


def test_a_rare_random_draw_is_not_given_to_numba():
    def cost(x):
        if worth(x) == VALUE[5:9].sum():
            return np.random.rand()
        return 1.0 * x.sum()

    with pytest.raises(InputError, match="draws random numbers with `rand`"):
        pyges.minimize(cost, ITEMS, compile=True)


def test_decimals_that_tie_with_their_limit_are_no_reason_to_refuse():
    tenths = np.random.default_rng(0).integers(1, 4, (6, 16)) / 10

    def overloads(x):
        return (tenths[:, ::-1] @ x[::-1] > 1.6).sum() - x.sum()

    result = pyges.minimize(overloads, Binary(16), compile=True, evaluations=20_000, seed=1)
    assert result.objective == overloads(result.solution) <= -10


def test_a_function_that_is_too_large_is_refused_before_it_is_called():
    calls = []

    def cost(x):
        calls.append(1)
        return np.outer(x, x).sum()

    with pytest.raises(InputError, match=r"(?s)30,000,000.*numba\.njit"):
        pyges.minimize(cost, Binary(6000), compile=True)
    assert not calls


def test_a_formula_that_is_slower_than_its_function_gets_a_note(monkeypatch):
    ticks = itertools.count()
    clock = SimpleNamespace(perf_counter=lambda: next(ticks) * 1e-15)  # by which calls take no time
    monkeypatch.setattr("pyges.custom.formulas.compiler.time", clock)
    monkeypatch.setattr("pyges.custom.formulas.compiler._LONG_ENOUGH", 0)
    assert "Try it without compile" in shortest().notes[1]
