import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pyges
from pyges.scheduling import example_shop
from pyges.solving import fronts

pytestmark = pytest.mark.native

VALUE = np.random.default_rng(0).integers(1, 60, (3, 14))
WEIGHT = np.random.default_rng(1).integers(1, 60, 14)
SPACE = pyges.Binary(14)
EVERY = np.array(list(itertools.product((0, 1), repeat=14)))


def values(x):
    return x @ VALUE[0], x @ VALUE[1]


def excess(x):
    return x @ WEIGHT - WEIGHT.sum() // 2


def undominated(points):
    """Of points that are to be low, in rising order."""
    kept = []
    for point in sorted(set(map(tuple, np.asarray(points).tolist()))):
        if not any(all(a <= b for a, b in zip(one, point, strict=True)) for one in kept):
            kept.append(point)
    return kept


def check_true(front, cost, violation=None):
    np.testing.assert_array_equal(front.objectives, [cost(x) for x in front.solutions])
    assert violation is None or all(violation(x) <= 0 for x in front.solutions)
    points = np.where(front.maximize, -front.objectives, front.objectives)
    assert len(undominated(points)) == len(front)
    return undominated(points)


@pytest.mark.parametrize("flags", [[True, True], [True, False], [True, True, False]], ids=str)
@pytest.mark.parametrize("how", [{"evaluations": 30_000}, {"compile": True, "moves": 400_000}])
def test_a_knapsacks_front_is_that_of_brute_force(flags, how):
    def cost(x):
        return tuple(x @ row for row in VALUE[: len(flags)])

    front = pyges.pareto(cost, SPACE, violation=excess, maximize=flags, seed=1, **how)
    every = np.column_stack(cost(EVERY[excess(EVERY) <= 0])) * np.where(flags, -1, 1)
    assert check_true(front, cost, excess) == undominated(every)


@pytest.mark.parametrize("compile", [False, True])
def test_two_tours_have_the_front_of_brute_force(compile):
    both = np.random.default_rng(2).integers(1, 100, (2, 8, 8))

    def cost(x):
        return both[0][x, np.roll(x, 1)].sum(), both[1][x, np.roll(x, 1)].sum()

    front = pyges.pareto(cost, pyges.Permutation(8), compile=compile, evaluations=30_000, seed=1)
    every = [cost([0, *rest]) for rest in itertools.permutations(range(1, 8))]
    assert check_true(front, cost) == undominated(every)


def test_numba_gives_the_front_too():
    def looped(x):
        k = 0
        while k < 14 and x[k] == 0:
            k += 1
        return k, (x * WEIGHT).sum()

    front = pyges.pareto(looped, SPACE, maximize=True, compile=True, evaluations=60_000, seed=1)
    assert "Numba" in front.notes[0]
    assert front.objectives.tolist() == [[k, WEIGHT[k:].sum()] for k in range(15)]


def test_a_tiny_space_is_exhausted():
    front = pyges.pareto(lambda x: (x.sum(), -(x @ WEIGHT[:7])), pyges.Binary(7), seed=1)
    assert (front.stopped_by, front.evaluations, len(front)) == ("exhausted", 128, 8)


def hollow(x):
    distance = 1 + x[1:].sum()
    return x[0], distance - x[0] ** 2 / distance


@pytest.mark.parametrize("compile", [False, True])
def test_a_hollow_front_is_covered_evenly_within_its_size(compile):
    options = {"size": 21, "evaluations": 8000, "seed": 1, "compile": compile}
    front = pyges.pareto(hollow, pyges.Real(0, 1, 4), **options)
    check_true(front, hollow)
    first, second = front.objectives.T
    assert (len(front), first[0], first[-1]) == (21, 0, 1)
    assert np.diff(first).max() < 0.3
    np.testing.assert_allclose(second, 1 - first**2, atol=1e-3)
    assert 0.30 < front.hypervolume([1, 1]) < 1 / 3


@pytest.mark.parametrize("budget", [1, 2, 40, 3000])
def test_every_call_is_counted_and_nothing_undominated_is_lost(budget):
    def logged(x):
        seen.append(values(x))
        return seen[-1][0], -seen[-1][1]

    seen = []
    front = pyges.pareto(logged, SPACE, evaluations=budget, seed=1)
    assert len(seen) == front.evaluations == front.priced_moves == budget
    assert list(map(tuple, front.objectives.tolist())) == undominated(np.array(seen) * [1, -1])


def test_the_options_of_minimize_give_one_front():
    options = {"maximize": True, "evaluations": 15_000, "seed": 1}
    plain = pyges.pareto(values, SPACE, violation=excess, **options)
    with ThreadPoolExecutor(2) as pool:
        others = [
            pyges.pareto(lambda x: (values(x), excess(x)), SPACE, violation=True, **options),
            pyges.pareto(lambda x: x @ VALUE[:2].T, SPACE, violation=excess, batch=True, **options),
            pyges.pareto(lambda x: VALUE[:2] @ x, SPACE, violation=excess, preset="ils", **options),
            pyges.pareto(values, SPACE, violation=excess, workers=pool, **options),
        ]
    for other in others:
        np.testing.assert_array_equal(other.objectives, plain.objectives)


@pytest.mark.parametrize("compile", [False, True])
def test_a_mixed_space_gives_solutions_by_name(compile):
    def cost(x):
        return x["size"].sum() + x["kind"][0], (1 - x["size"]).sum() + x["order"][0]

    space = pyges.Mixed(
        size=pyges.Real(0, 1, 2), kind=pyges.Choice([5, 2, 7], 1), order=pyges.Permutation(3)
    )
    front = pyges.pareto(cost, space, evaluations=3000, size=5, seed=1, compile=compile)
    check_true(front, cost)
    assert {(x["kind"][0], x["order"][0]) for x in front.solutions} == {(2, 0)}


def test_a_seed_gives_one_front_on_any_number_of_threads():
    options = {"compile": True, "evaluations": 50_000, "seed": 3}
    one = pyges.pareto(hollow, pyges.Real(0, 1, 60), threads=1, **options)
    other = pyges.pareto(hollow, pyges.Real(0, 1, 60), compile=True, config=one.config, threads=3)
    np.testing.assert_array_equal(one.objectives, other.objectives)


@pytest.mark.parametrize("limit", [{"stall": 2}, {"generations": 30}, {"time": 0.2}], ids=str)
def test_any_criterion_ends_it(limit):
    front = pyges.pareto(values, pyges.Integer(0, 3, 14), maximize=[True, False], **limit)
    assert front.stopped_by in limit
    assert len(check_true(front, values)) > 5


def test_it_goes_on_from_a_front(tmp_path):
    options = {"violation": excess, "maximize": True}
    first = pyges.pareto(values, SPACE, evaluations=2000, seed=1, **options)
    first.save(path := tmp_path / "front.json")
    for start in (first, path):
        later = pyges.pareto(values, SPACE, evaluations=len(first) + 5, start=start, **options)
        assert later.hypervolume([0, 0]) >= first.hypervolume([0, 0]) > 0


def test_with_nothing_feasible_the_front_is_empty_and_says_why():
    front = pyges.pareto(values, SPACE, violation=lambda x: {"few": 15 - x.sum()}, evaluations=900)
    assert (front.solutions, front.objectives.shape, front.feasible) == ([], (0, 2), False)
    assert "no feasible solution.\nBroken: few is 1, and must be 0 or less." in str(front)


def test_an_infinite_objective_rules_a_solution_out():
    front = pyges.pareto(lambda x: (x.sum(), np.inf if x[0] else -x.sum()), SPACE, evaluations=3000)
    assert front.objectives[:, 0].tolist() == list(range(14))


@pytest.mark.parametrize("failing_call", [30, 900])
def test_a_failure_keeps_the_front_so_far(failing_call):
    def failing(x):
        seen.append(values(x))
        return 1 / 0 if len(seen) == failing_call else seen[-1]

    seen = []
    with pytest.raises(ZeroDivisionError) as caught:
        pyges.pareto(failing, SPACE, maximize=[True, False], evaluations=1000, seed=1)
    assert len(seen) == failing_call
    assert len(check_true(pyges.best_so_far(caught.value), values)) > 1


def test_a_front_that_there_is_no_time_to_confirm_is_cut_with_a_note(monkeypatch):
    def hollow(x):
        return x[0], 1 - x[0] ** 2

    monkeypatch.setattr(fronts, "JUDGING_SHARE", 0)
    front = pyges.pareto(hollow, pyges.Real(0, 1, 1), compile=True, time=60, moves=20_000, seed=1)
    assert len(check_true(front, hollow)) == fronts.FEWEST_JUDGED
    assert f"cut to {len(front)} solutions" in front.notes[-1]


def test_a_tiny_compiled_space_has_its_whole_front():
    front = pyges.pareto(
        lambda x: (x[0], 100 - x[0]), pyges.Integer(0, 100, 1), compile=True, moves=20_000, seed=1
    )
    assert front.objectives[:, 0].tolist() == list(range(101))


@pytest.mark.parametrize("preset", ["annealing", "gvns", "paper"])
def test_a_search_without_memory_leaves_a_tiny_spaces_second_phase_its_share(preset):
    def cost(x):
        return x @ VALUE[0, :10], -x @ VALUE[1, :10]

    front = pyges.pareto(cost, pyges.Binary(10), preset=preset, evaluations=3000, seed=1)
    assert check_true(front, cost) == undominated([cost(x) for x in EVERY[::16, :10]])


def too_heavy_in_numpy(x):
    over = np.where(x @ WEIGHT > 200, np.inf, 0)
    return x @ VALUE[0] + over, x @ VALUE[1] + over


def too_heavy_in_a_loop(x):
    k, load, first, second = 0, 0, 0.0, 0.0
    while k < len(x) and load <= 200:
        load += x[k] * WEIGHT[k]
        first, second, k = first + x[k] * VALUE[0, k], second + x[k] * VALUE[1, k], k + 1
    return (first, second) if load <= 200 else (np.inf, np.inf)


@pytest.mark.parametrize(
    ("cost", "compile"),
    [(too_heavy_in_numpy, False), (too_heavy_in_numpy, True), (too_heavy_in_a_loop, True)],
)
def test_an_infinity_on_the_good_side_rules_a_solution_out_too(cost, compile):
    front = pyges.pareto(cost, SPACE, maximize=True, compile=compile, moves=60_000, seed=1)
    light = EVERY[EVERY @ WEIGHT <= 200]
    assert check_true(front, cost) == undominated(-light @ VALUE[:2].T)
    assert front.stopped_by != "target"


def test_a_start_that_the_budget_cannot_evaluate_keeps_its_ends():
    def line(x):
        return x[0], 100 - x[0]

    space = pyges.Integer(0, 100, 1)
    front = pyges.pareto(line, space, start=pyges.pareto(line, space, moves=500), moves=11)
    assert front.objectives[[0, -1], 0].tolist() == [0, 100]
    assert "only 10 of the start's 101" in front.notes[0]


def test_chains_that_a_short_run_goes_without_get_a_note():
    options = {"compile": True, "moves": 30_000, "seed": 1}
    assert any("too few" in note for note in pyges.pareto(values, SPACE, chains=2, **options).notes)
    assert not any("too few" in note for note in pyges.pareto(values, SPACE, **options).notes)


def test_a_callback_may_stop_it():
    front = pyges.pareto(hollow, pyges.Real(0, 1, 4), callback=lambda p: p.evaluations > 500)
    assert (front.stopped_by, front.feasible) == ("callback", True)


@pytest.mark.parametrize(
    ("cost", "options", "message"),
    [
        (sum, {}, "returned one number, but a front needs a tuple"),
        (np.sum, {"compile": True}, "returned one number, but a front needs a tuple"),
        (lambda x: (1, 2, 3)[: 2 + x[0]], {}, "must return as many for each"),
        (lambda x: (1, "two"), {}, "must return a number"),
        (lambda x: (1, np.nan), {}, "the cost is NaN"),
        (values, {"maximize": [True]}, "2 objectives, but maximize has 1"),
        (values, {"maximize": [1, "no"]}, r"maximize\[0\]"),
        (values, {"names": ["a", "b", "c"]}, "2 objectives, but names has 3"),
        (values, {"size": 0}, "size"),
        (values, {"noisy": True}, "leave out noisy"),
        (values, {"target": 1}, "takes no target"),
        (values, {"prove": 1}, "takes no prove"),
        (values, {"checkpoint": "a.json"}, "takes no checkpoint"),
    ],
)
def test_what_it_cannot_take_is_refused(cost, options, message):
    with pytest.raises(pyges.InputError, match=message):
        pyges.pareto(cost, SPACE, evaluations=200, seed=1, **options)


def test_other_problems_are_refused():
    with pytest.raises(pyges.InputError, match="a function with its space, or a mine"):
        pyges.pareto(example_shop())
    with pytest.raises(pyges.InputError, match="maximize is for a function"):
        pyges.pareto(pyges.mining.example_mine(), maximize=True)
    with pytest.raises(pyges.InputError, match="space"):
        pyges.pareto(values)
