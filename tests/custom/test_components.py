import random as stdlib_random
from copy import deepcopy
from dataclasses import dataclass

import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

WEIGHTS = [31, 5, 17, 23, 8, 42, 12, 9, 27, 3, 19, 14]  # three bins of 70


class Bins:
    def __init__(self):
        self.items = [[], [], []]

    def load(self, k):
        return sum(WEIGHTS[item] for item in self.items[k])


def spread(bins):
    return sum((bins.load(k) - 70) ** 2 for k in range(3))


GRASP = pyges.Grasp(
    empty=Bins,
    candidates=lambda bins: range(3) if sum(map(len, bins.items)) < len(WEIGHTS) else [],
    cost=Bins.load,
    add=lambda bins, k: bins.items[k].append(sum(map(len, bins.items))),
)


@dataclass
class Carry:
    source: int
    place: int
    target: int
    new_place: int = 0

    def can_be_applied(self, bins):
        return self.place < len(bins.items[self.source])

    def cost(self, bins):
        weight = WEIGHTS[bins.items[self.source][self.place]]
        return 2 * weight * (weight + bins.load(self.target) - bins.load(self.source))

    def apply(self, bins):
        bins.items[self.target].insert(self.new_place, bins.items[self.source].pop(self.place))
        return type(self)(self.target, self.new_place, self.source, self.place)


@dataclass
class Carries:
    move: type = Carry

    def draw(self, bins, random):
        source = random.below(3)
        return self.move(source, random.below(6), random.other(3, source))


@dataclass
class Trade:
    """It has no delta and no reverse, and holds parts of the solution."""

    one: list
    other: list

    def apply(self, bins):
        self.one[0], self.other[-1] = self.other[-1], self.one[0]


class Trades:
    name = "trade"

    def draw(self, bins, random):
        one, other = stdlib_random.Random(random.bits()).sample(bins.items, 2)
        return Trade(one, other) if one and other else None


def problem(evaluator=spread, neighborhoods=None, **more):
    return pyges.Components(evaluator, GRASP, neighborhoods or [Carries(), Trades()], **more)


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_the_optimum_is_found_and_reported_truly(preset):
    result = pyges.solve(problem(), target=0, seed=1, preset=preset, threads=4)
    assert spread(result.solution) == result.objective == 0
    assert sorted(np.concatenate(result.solution.items)) == list(range(len(WEIGHTS)))
    assert result.history.neighborhoods == ("Carries", "trade")


def test_deltas_spare_evaluations_and_change_nothing_else():
    class Blind(Carry):
        cost = None

    def run(move):
        calls = []
        mine = problem(lambda bins: calls.append(1) or spread(bins), [Carries(move)])
        return pyges.solve(mine, evaluations=2000, seed=1), len(calls)

    (quick, few), (slow, many) = run(Carry), run(Blind)
    assert quick.solution.items == slow.solution.items
    assert many == 2000 > 4 * few


def test_a_walk_on_deltas_moves_in_place():
    class Counted(Carry):
        def apply(self, bins):
            moves.append(super().apply(bins))

    copies, moves = [], []
    mine = problem(spread, [Carries(Counted)], copy=lambda x: copies.append(1) or deepcopy(x))
    result = pyges.solve(mine, evaluations=20_000, seed=1, nap=1)
    assert result.objective == spread(result.solution)
    assert len(moves) > 10 * len(copies)


@pytest.mark.parametrize("error", [-1000, -1, 1])
def test_wrong_deltas_never_give_a_wrong_objective(error):
    class Wrong(Carry):
        def cost(self, bins):
            return super().cost(bins) + error

    result = pyges.solve(problem(neighborhoods=[Carries(Wrong)]), evaluations=5000, seed=1)
    assert result.objective == spread(result.solution) < 50


def test_the_checker_lists_the_hooks_that_it_finds():
    class Misspelt(Trade):
        def costs(self, bins):
            return 0

    class Evaluator:
        evaluate, violation = staticmethod(spread), staticmethod(lambda bins: 0)

    class Slips:
        def draw(self, bins, random):
            move = Trades().draw(bins, random)
            return move and Misspelt(move.one, move.other)

    checked = pyges.check_moves(problem(Evaluator(), [Carries(), Slips()]))
    assert checked.hooks == [
        "violation",
        "Carries: can_be_applied",
        "Carries: cost",
        "Carries: reverse",
    ]
    assert "Carries: cost" in str(checked)


def test_maximising_with_deltas_and_a_violation():
    class Evaluator:
        def evaluate(self, bins):
            return spread(bins)

        def violation(self, bins):
            return max(bins.load(k) for k in range(3)) - 105

    result = pyges.solve(problem(Evaluator(), maximize=True), generations=30, seed=1)
    assert result.feasible
    assert result.objective == spread(result.solution) > 5000


def test_a_local_search_refines_every_offspring():
    def descend(bins, context):
        contexts.append(context)
        for _ in range(30):
            move = Carries().draw(bins, context.random)
            if not context.expired() and move.can_be_applied(bins) and move.cost(bins) < 0:
                move.apply(bins)

    contexts = []
    result = pyges.solve(problem(local_search=descend), generations=5, seed=1)
    assert len(contexts) == result.offspring
    assert result.objective == spread(result.solution)
    assert contexts[0].expired()


def test_the_engines_random_is_the_public_one():
    def draws(random):
        items = [1, 2, 3, 4]
        random.shuffle(items)
        ranges = random.below(3) < 3, random.other(2, 0) == 1, 0 <= random.uniform() < 1
        return all(ranges) and sorted(items) == [1, 2, 3, 4] and random.pick("a") == "a"

    class Probe:
        def draw(self, bins, random):
            answers.append(draws(random) and random.coin() in (0, 1) and abs(random.normal()) < 9)
            with pytest.raises(ValueError, match="cannot draw one of 0"):
                random.pick([])

    answers = [draws(pyges.Random(1))]
    pyges.solve(problem(neighborhoods=[Probe()]), generations=1, lambda_=2)
    assert answers == [True] * 3


def test_a_start_is_left_as_it_was():
    start = GRASP.construct(1, pyges.Random(1))
    before = [list(one) for one in start.items]
    result = pyges.solve(problem(), start=start, generations=3, starts=1)
    assert result.objective <= spread(start)
    assert start.items == before


def test_to_data_and_from_data_carry_a_solution_through_a_file(tmp_path):
    def from_data(items):
        bins = Bins()
        bins.items = items
        return bins

    mine = problem(to_data=lambda bins: bins.items, from_data=from_data)
    pyges.solve(mine, target=0, seed=1).save(tmp_path / "bins.json")
    assert pyges.solve(mine, start=tmp_path / "bins.json", generations=0).objective == 0


def test_an_object_cannot_be_saved_without_to_data(tmp_path):
    with pytest.raises(pyges.OutputError, match=r"Bins.*to_data"):
        pyges.solve(problem(), generations=0).save(tmp_path / "bins.json")


def test_a_move_that_fails_half_way_does_not_spoil_the_best():
    class Clumsy(Carry):
        def apply(self, bins):
            applied.append(1)
            if len(applied) > 20:
                bins.items.clear()
                raise KeyError("mine")
            return super().apply(bins)

    applied = []
    with pytest.raises(KeyError, match="mine") as caught:
        pyges.solve(problem(neighborhoods=[Carries(Clumsy)]), seed=1)
    best = pyges.best_so_far(caught.value)
    assert spread(best.solution) == best.objective


def test_an_exception_passes_through_a_local_searchs_context():
    def patient(bins, context):
        while not context.expired():
            pass

    with pytest.raises(ZeroDivisionError):
        pyges.solve(problem(local_search=patient), time=1000, callback=lambda progress: 1 / 0)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"evaluator": lambda bins: np.nan}, "the objective is NaN"),
        ({"evaluator": lambda bins: None}, "the objective is None, but must be a number"),
        ({"evaluator": 3}, "evaluator is 3"),
        ({"neighborhoods": [Carries]}, r"neighborhoods\[0\] is .* an instance"),
        ({"neighborhoods": Carries()}, "a list of one or more"),
        ({"copy": None}, "copy is None"),
    ],
)
def test_a_bad_component_gets_a_clear_error(parts, message):
    with pytest.raises(pyges.InputError, match=message):
        pyges.solve(problem(**parts))


def test_grasp_is_greedy_at_zero_and_varied_at_one():
    def built(gamma):
        return {str(GRASP.construct(gamma, pyges.Random(seed)).items) for seed in range(5)}

    assert (len(built(0)), len(built(1))) == (1, 5)


def test_the_checker_counts_the_moves_of_sound_neighbourhoods():
    tested = pyges.check_moves(problem(neighborhoods=[Carries(), Carries(), Trades()]), rounds=60)
    assert list(tested) == ["Carries", "Carries 2", "trade"]
    assert all(20 < count <= 60 for count in tested.values())


class WrongCost(Carry):
    def cost(self, bins):
        return super().cost(bins) + 1


class WrongReverse(Carry):
    def apply(self, bins):
        super().apply(bins)
        return Carry(self.target, 0, self.source, 0)


class Meddling(Carry):
    def cost(self, bins):
        bins.items[0].reverse()
        return super().cost(bins)


class NotInPlace(Carry):
    cost = None

    def apply(self, bins):
        return Bins()


@pytest.mark.parametrize(
    ("move", "message"),
    [
        (WrongCost, "Carries: a move's cost is .*, but the objective changed by .* WrongCost"),
        (WrongReverse, "Carries: a move's reverse does not restore"),
        (Meddling, "Carries: draw, can_be_applied or cost changed the solution"),
        (NotInPlace, "Carries: no move changed the solution"),
    ],
)
def test_the_checker_names_the_wrong_move(move, message):
    with pytest.raises(pyges.InputError, match=message):
        pyges.check_moves(problem(neighborhoods=[Trades(), Carries(move)]))


def test_the_checker_finds_a_shallow_copy():
    def shallow(bins):
        twin = Bins()
        twin.items = list(bins.items)
        return twin

    with pytest.raises(pyges.InputError, match=r"copy: a move of \w+ changed a copy too"):
        pyges.check_moves(problem(copy=shallow))
