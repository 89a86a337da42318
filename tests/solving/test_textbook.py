"""Annealing, late acceptance, ILS and GVNS, on every kind of problem."""

import itertools
from dataclasses import dataclass

import numpy as np
import pytest

import pyges
from pyges.ges.parameters import TEXTBOOK
from pyges.mining import example_mine, example_shift
from pyges.scheduling import example_shop
from tests.shops import random_shop

pytestmark = pytest.mark.native

every_preset = pytest.mark.parametrize("preset", TEXTBOOK)
descents = pytest.mark.parametrize("preset", ["ils", "gvns"])

DISTANCE = np.random.default_rng(0).integers(1, 100, (7, 7))
VALUE, WEIGHT = np.random.default_rng(1).integers(5, 50, (2, 12))
ROOM = WEIGHT.sum() // 3


def length(tour):
    return DISTANCE[tour, np.roll(tour, 1)].sum()


def excess(taken):
    return taken @ WEIGHT - ROOM


@dataclass
class Swap:
    i: int
    j: int

    def apply(self, tour):
        tour[self.i], tour[self.j] = tour[self.j], tour[self.i]


class PricedSwap(Swap):
    def cost(self, tour):
        self.apply(after := list(tour))
        return length(after) - length(tour)


@dataclass
class Swaps:
    kind: type = Swap

    def draw(self, tour, random):
        i = random.below(len(tour))
        return self.kind(i, random.other(len(tour), i))


class ListedSwaps(Swaps):
    def moves(self, tour):
        return (self.kind(*pair) for pair in itertools.combinations(range(len(tour)), 2))


def tours(neighborhood, **options):
    return pyges.Components(length, lambda gamma, random: list(range(7)), [neighborhood], **options)


def shortest():
    return min(length([0, *rest]) for rest in itertools.permutations(range(1, 7)))


@every_preset
@pytest.mark.parametrize("compile", [False, True])
def test_each_finds_the_shortest_tour(preset, compile):
    options = {"preset": preset, "moves": 6000, "seed": 1, "compile": compile}
    result = pyges.minimize(length, pyges.Permutation(7), **options)
    assert result.objective == length(result.solution) == shortest()
    assert (result.config["algorithm"], result.stopped_by) == (preset, "moves")


@every_preset
@pytest.mark.parametrize("how", [{}, {"compile": True}, {"batch": True}])
def test_each_fills_a_knapsack(preset, how):
    every = np.array(list(itertools.product((0, 1), repeat=12)))
    options = {"violation": excess, "preset": preset, "moves": 8000, "seed": 2}
    result = pyges.maximize(lambda x: x @ VALUE, pyges.Binary(12), **options, **how)
    assert result.feasible
    assert result.objective == result.solution @ VALUE == (every @ VALUE)[excess(every) <= 0].max()


@every_preset
@pytest.mark.parametrize(
    "neighborhood", [Swaps(), Swaps(PricedSwap), ListedSwaps(), ListedSwaps(PricedSwap)], ids=repr
)
def test_each_takes_components(preset, neighborhood):
    problem = tours(neighborhood, copy=list, branching=3)
    result = pyges.solve(problem, preset=preset, moves=5000, seed=1)
    assert result.objective == length(result.solution) == shortest()


@every_preset
@pytest.mark.parametrize("problem", [example_mine(), random_shop(1, "plain", jobs=20)], ids=str)
def test_each_improves_the_papers_problems_and_repeats_itself(preset, problem):
    first = pyges.solve(problem, preset=preset, generations=0, seed=1)
    result = pyges.solve(problem, preset=preset, moves=100_000, seed=1)
    assert result.feasible
    assert not first.feasible or result.objective < first.objective
    again = pyges.solve(problem, config=result.config, threads=3)
    assert (again.solution, again.notes) == (result.solution, result.notes)


@every_preset
@pytest.mark.parametrize("problem", [example_shift(), pyges.Shop([[1, 2], [3, 4]], due=[1, 2])])
def test_each_refuses_what_the_paper_does_not_cover(preset, problem):
    with pytest.raises(pyges.InputError, match="use the default preset"):
        pyges.solve(problem, preset=preset, generations=1)


SPACES = [
    pyges.Permutation(6, repeats=2),
    pyges.Partition(6, 3),
    pyges.Binary(9),
    pyges.Binary(9, total=4),
    pyges.Integer(-3, 40, 6),
    pyges.Integer(0, 9, 6, total=20),
    pyges.Integer(0, 10**6, 3),
    pyges.Choice([3, 1, 4], (3, 4)),
    pyges.Real(-1, 1, 3, total=1),
]


@descents
@pytest.mark.parametrize("space", SPACES, ids=repr)
@pytest.mark.parametrize("improvement", ["first", "best"])
def test_a_descent_stays_within_its_space(preset, space, improvement):
    def cost(x):
        space._checked("a neighbour", x)
        return np.sin(np.ravel(x) * np.arange(1, space.size + 1)).sum()

    options = {"improvement": improvement, "moves": 600, "seed": 1}
    result = pyges.minimize(cost, space, preset=preset, **options)
    assert result.objective < result.history.best[0]


def swaps(x):
    for i, j in itertools.combinations(range(len(x)), 2):
        y = list(x)
        y[i], y[j] = y[j], y[i]
        yield y


def insertions(x, lengths=(1,), turns=(1,)):
    for size, i, turn in itertools.product(lengths, range(len(x)), turns):
        rest, part = x[:i] + x[i + size :], x[i : i + size]
        for j in range(len(rest) + 1) if len(part) == size else ():
            if j != i:
                yield rest[:j] + part[::turn] + rest[j:]


def reversals(x):
    return (x[:i] + x[i:j][::-1] + x[j:] for i, j in itertools.combinations(range(len(x) + 1), 2))


def changes(x, amounts, low, high):
    near = ([*x[:i], x[i] + amount, *x[i + 1 :]] for i in range(len(x)) for amount in amounts)
    return (y for y in near if low <= min(y) and max(y) <= high)


@pytest.mark.parametrize(
    ("space", "name", "neighbours"),
    [
        (pyges.Permutation(6), "swap", swaps),
        (pyges.Permutation(6), "insert", insertions),
        (pyges.Permutation(6), "reverse", reversals),
        (pyges.Permutation(6), "shift", lambda x: insertions(x, (2, 3), (1, -1))),
        (pyges.Binary(6), "flip", lambda x: changes(x, (-1, 1), 0, 1)),
        (pyges.Binary(6), "swap", swaps),
        (pyges.Integer(0, 5, 4), "redraw", lambda x: changes(x, range(-5, 6), 0, 5)),
        (pyges.Integer(0, 5, 4), "step", lambda x: changes(x, (-4, -2, -1, 1, 2, 4), 0, 5)),
    ],
)
def test_a_space_lists_its_whole_neighbourhood(space, name, neighbours):
    seen = set()
    start = space._sample(np.random.default_rng(3)).tolist()
    options = {"preset": "ils", "neighborhoods": [name], "generations": 1, "start": start}
    pyges.minimize(lambda x: seen.add(tuple(x.tolist())) or 0, space, **options)
    assert seen == {tuple(start), *map(tuple, neighbours(start))}


@pytest.mark.parametrize("compile", [False, True])
@pytest.mark.parametrize("improvement", ["first", "best"])
def test_one_descent_ends_at_a_local_optimum(compile, improvement):
    distance = np.random.default_rng(2).integers(1, 1000, (25, 25))

    def cost(tour):
        return distance[tour, np.roll(tour, 1)].sum()

    options = {"preset": "ils", "generations": 1, "improvement": improvement, "compile": compile}
    result = pyges.minimize(cost, pyges.Permutation(25), seed=1, **options)
    tour = result.solution.tolist()
    near = [*swaps(tour), *insertions(tour), *reversals(tour)]
    assert min(map(cost, near)) >= result.objective


def test_best_improvement_makes_the_best_move():
    options = {"neighborhoods": ["flip"], "start": [0] * 12, "moves": 2 + 12 + 12}
    result = pyges.maximize(
        lambda x: x @ VALUE, pyges.Binary(12), preset="gvns", improvement="best", **options
    )
    assert result.objective == np.sort(VALUE)[-2:].sum()


def visited(**options):
    """The costs of a search on a line, whose every move is to a next number."""
    costs = []

    class Step:
        def draw(self, x, random):
            costs.append(x[0])
            self.by = 1 if random.coin() else -1
            return self

        def apply(self, x):
            x[0] = max(x[0] + self.by, 0)

    problem = pyges.Components(lambda x: x[0], lambda gamma, random: [30], [Step()], copy=list)
    pyges.solve(problem, seed=1, **options)
    return np.array(costs)


@pytest.mark.parametrize("temperature", [0.5, 2])
def test_annealing_accepts_a_rise_by_metropolis_rule(temperature):
    costs = visited(preset="annealing", hottest=temperature, coldest=temperature, moves=20_000)
    assert (np.diff(costs) > 0).mean() == pytest.approx(np.exp(-1 / temperature) / 2, rel=0.08)


@pytest.mark.parametrize("list_length", [1, 10])
def test_late_acceptance_goes_no_higher_than_it_was(list_length):
    costs = visited(preset="late-acceptance", list_length=list_length, moves=300, lambda_=1000)
    rises = np.flatnonzero(np.diff(costs) > 0)
    assert (len(rises) > 0) == (list_length > 1)
    assert all(costs[k + 1] <= costs[max(k + 1 - list_length, 0)] for k in rises)


@every_preset
def test_each_keeps_the_best_so_far_when_the_cost_fails(preset):
    def cost(tour):
        seen.append(length(tour))
        return 1 / 0 if len(seen) == 150 else seen[-1]

    seen = []
    with pytest.raises(ZeroDivisionError) as caught:
        pyges.minimize(cost, pyges.Permutation(7), preset=preset, moves=1000, seed=1)
    assert pyges.best_so_far(caught.value).objective == min(seen[:-1])


@every_preset
@pytest.mark.parametrize("compile", [False, True])
def test_each_stops_at_a_target_or_a_stall(preset, compile):
    problem = pyges.Objective(length, pyges.Permutation(7), compile=compile)
    met = pyges.solve(problem, preset=preset, target=shortest(), seed=1)
    assert (met.stopped_by, met.objective) == ("target", shortest())
    assert pyges.solve(problem, preset=preset, stall=3, seed=1).stopped_by == "stall"


@every_preset
def test_each_ends_where_no_move_can_be_applied(preset):
    result = pyges.minimize(sum, pyges.Permutation(1), preset=preset, moves=500)
    assert result.stopped_by in ("stall", "moves")


@descents
def test_a_descent_is_the_problems_own_local_search(preset):
    def tidy(tour, context):
        calls.append(list(tour))

    calls = []
    result = pyges.solve(tours(Swaps(), local_search=tidy), preset=preset, generations=9, seed=1)
    assert (len(calls), result.config["local_search"]) == (9, "tidy")
    calls.clear()
    pyges.solve(
        tours(Swaps(), local_search=tidy), preset=preset, generations=2, local_search="none"
    )
    assert not calls


def test_gvns_shakes_harder_while_nothing_improves():
    class Count:
        def draw(self, x, random):
            return self

        def apply(self, x):
            x[0] += 1

    shakes = []
    problem = pyges.Components(
        lambda x: x[0], lambda *_: [0], [Count()], local_search=lambda x, _: shakes.append(x[0])
    )
    pyges.solve(problem, preset="gvns", k_max=3, generations=8)
    assert shakes == [0, 1, 2, 3, 1, 2, 3, 1]
    shakes.clear()
    pyges.solve(problem, preset="ils", strength=4, generations=3)
    assert shakes == [0, 4, 4]


@pytest.mark.parametrize("options", [{}, {"preset": "ils", "crossover": 0.5}])
def test_components_may_bring_a_crossover(options):
    def cross(first, second, random):
        calls.append(0)
        cut = random.below(7)
        child = first[:cut] + [city for city in second if city not in first[:cut]]
        first.clear(), second.clear()  # they are its own
        return child

    calls, problem = [], tours(Swaps(), crossover=cross, copy=list, branching=1)
    result = pyges.solve(problem, moves=6000, seed=1, **options)
    assert calls
    assert result.objective == length(result.solution) == shortest()
    with pytest.raises(pyges.InputError, match="no recombination"):
        pyges.solve(tours(Swaps()), preset="ils", crossover=0.5)


def test_the_checker_tests_listed_moves():
    class Wrong(ListedSwaps):
        def moves(self, tour):
            move = Swap(0, 3)
            move.cost = lambda tour: 1000
            return [move]

    assert "ListedSwaps: moves" in pyges.check_moves(tours(ListedSwaps(PricedSwap))).hooks
    with pytest.raises(pyges.InputError, match="a move's cost is 1000"):
        pyges.check_moves(tours(Wrong()))


def test_a_setting_that_a_search_lacks_gets_a_note():
    result = pyges.solve(example_shop(), preset="ils", k_max=4, lambda_=7, generations=1)
    assert 'k_max is not used, since the algorithm is "ils", and not "gvns".' in result.notes
    assert "lambda_ is not used, since a generation is one local search." in result.notes


def test_the_papers_rivals_are_built_as_described():
    mine = pyges.solve(example_mine(), preset="ggvns", generations=30, seed=1)
    assert mine.feasible
    assert (mine.config["algorithm"], mine.config["local_search"]) == ("gvns", "vnd")
    shop = random_shop(2, "plain", jobs=25, machines=4)
    greedy = pyges.solve(shop, preset="airp", generations=0, seed=1)
    relinked = pyges.solve(shop, preset="airp", generations=20, crossover=0.9, seed=1)
    assert pyges.check(shop, relinked).objective == relinked.objective < greedy.objective
    assert greedy.objective < pyges.solve(shop, preset="airp", generations=0, gamma=1).objective


@every_preset
@pytest.mark.parametrize("given", [{"mu": 20}, {"selection": "comma"}, {"brood": 4}])
def test_a_setting_of_another_search_does_not_choose_that_search(preset, given):
    result = pyges.minimize(length, pyges.Permutation(7), preset=preset, moves=50, **given)
    assert result.config["algorithm"] == preset
    assert result.notes[0].startswith(f"{next(iter(given))} is not used")


def test_a_note_names_every_search_that_has_the_setting():
    [note] = pyges.minimize(length, pyges.Permutation(7), hottest=3, moves=50).notes
    assert note.endswith('and not "chains" or "annealing".')


def test_a_local_search_that_the_problem_lacks_is_refused():
    with pytest.raises(pyges.InputError, match="this problem has none"):
        pyges.minimize(length, pyges.Permutation(7), preset="ils", local_search="vnd", moves=50)


@pytest.mark.parametrize(("listed", "message"), [([], "never listed"), ([(0, 1)], "have apply")])
def test_the_checker_refuses_a_list_without_moves(listed, message):
    swaps = ListedSwaps()
    swaps.moves = lambda tour: listed
    with pytest.raises(pyges.InputError, match=message):
        pyges.check_moves(tours(swaps))
