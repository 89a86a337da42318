import math

import numpy as np
import pytest

import pyges
from pyges.mining import example_mine
from pyges.mining.data.plan import Plan
from pyges.mining.search.presets import PAPER
from tests.mines import changed, least_cost, random_mine, real_mine, tiny_mine

pytestmark = pytest.mark.native


@pytest.mark.parametrize("seed", range(10))
def test_default_finds_the_optimum_of_tiny_mines(seed):
    mine = random_mine(seed, pits=3, shovels=2, trucks=2)
    result = pyges.solve(mine, generations=6, seed=seed)
    assert (result.objective if result.feasible else math.inf) == pytest.approx(least_cost(mine))


@pytest.mark.parametrize("seed", range(40))
def test_default_finds_the_optimum_of_tiny_shifts(seed):
    mine = tiny_mine(seed)
    result = pyges.solve(mine, generations=8, seed=seed)
    assert (result.objective if result.feasible else math.inf) == pytest.approx(least_cost(mine))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"hours": 8}, "a shift of 8 hours"),
        ({"room": 2}, "room for several shovels"),
        ({"trip_minutes": np.arange(1, 241).reshape(12, 20)}, "trip times that differ by truck"),
        ({"fixed_at": ["Creek"] + [None] * 5}, "shovels that are fixed"),
        ({"pit_in_service": np.arange(12) > 0}, "pits or shovels out of service"),
    ],
)
@pytest.mark.parametrize(
    "options", [{"preset": "paper"}, {"preset": "ges1-vnd"}, {"backend": "reference"}]
)
def test_the_papers_presets_refuse_what_the_papers_problem_lacks(changes, cause, options):
    with pytest.raises(
        pyges.InputError, match=f"only the paper's problem, but this mine has {cause}"
    ):
        pyges.solve(changed(example_mine(), **changes), generations=1, **options)


def test_a_long_shift_may_meet_its_limits_exactly():
    # Neither 36.3 nor 10.2 is exact in binary, and the engine rounds them for a large fleet.
    tonnes = 36.3 * 5 * 300
    mine = pyges.Mine(
        ore=(tonnes, tonnes, tonnes),
        hours=12,
        trip_minutes=[10.2],
        shovel_maximum=[tonnes],
        capacity=[36.3] * 300,
        utilisation=0.85,
    )
    result = pyges.solve(mine, generations=1, steps=20_000, seed=1)
    assert (result.feasible, result.objective) == (True, pytest.approx(300))


@pytest.mark.parametrize("preset", PAPER)
@pytest.mark.parametrize("seed", range(3))
def test_backends_agree_generation_by_generation_where_sums_are_exact(preset, seed):
    mine = random_mine(seed, trucks=5, exact=True)
    native, reference = (
        pyges.solve(
            mine, preset=preset, mu=6, lambda_=20, generations=12, seed=seed, backend=backend
        )
        for backend in ("native", "reference")
    )
    assert native.solution == reference.solution
    assert (native.moves, native.offspring) == (reference.moves, reference.offspring)
    for field in ("generation", "best", "mean", "probability", "strength", "intensity"):
        np.testing.assert_allclose(
            getattr(native.history, field), getattr(reference.history, field)
        )


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("make", [random_mine, real_mine])
def test_every_shape_of_mine_gives_a_plan_that_reads_back(make, seed):
    mine = make(seed)
    result = pyges.solve(mine, generations=2, steps=3000, seed=seed)
    assert mine.assess(mine.from_data(result.solution)).objective == result.objective
    assert result.feasible or result.broken


def test_a_mine_where_no_truck_fits_gets_the_empty_plan():
    mine = pyges.Mine(
        ore=(0, 100, 200), trip_minutes=[10], shovel_maximum=[500], capacity=[50], compatible=False
    )
    for preset in ("default", "ges2-vnd"):
        result = pyges.solve(mine, preset=preset, generations=2, seed=1)
        assert (result.objective, result.solution["trips"]) == (100, {})


def test_the_lighter_of_two_like_trucks_is_used():
    mine = pyges.Mine(
        ore=(0, 200, 400, 10, 10),
        trip_minutes=[10],
        shovel_maximum=[500],
        capacity=[50, 50, 50],
        truck_weight=[5, 2, 7],
    )
    assert pyges.solve(mine, generations=2, seed=1).objective == 2


def test_trips_may_fill_the_hour_exactly():
    mine = pyges.Mine(
        ore=(0, 999, 999), trip_minutes=[20 / 3], shovel_maximum=[999], capacity=[36.3]
    )
    assert pyges.solve(mine, generations=2, seed=1).objective == pytest.approx(1000 - 9 * 36.3)


def test_default_beats_the_papers_preset_on_the_example():
    ours = pyges.solve(example_mine(), generations=3, seed=1)
    papers = pyges.solve(example_mine(), preset="paper", generations=100, seed=1)
    assert ours.feasible
    assert ours.objective < papers.objective


@pytest.mark.parametrize("number", range(1, 9))
@pytest.mark.parametrize(("preset", "generations"), [("default", 2), ("paper", 60)])
def test_published_mines_get_plans_that_the_independent_checker_accepts(
    data, verify, number, preset, generations
):
    path = data / "mining" / f"opm{number}.dat"
    result = pyges.solve(pyges.read(path), preset=preset, generations=generations, seed=number)
    objective, broken = verify.verify(path, vars(result))
    assert (objective, broken) == (pytest.approx(result.objective), [])


@pytest.mark.parametrize("goal", [5e-324, 1e-300, 1e-9])
def test_a_goal_far_below_a_truckload_is_best_left_unmet(goal):
    mine = pyges.Mine(ore=(0, goal, 100), trip_minutes=[10], shovel_maximum=[500], capacity=[50])
    assert pyges.solve(mine, generations=2, seed=1).objective == pytest.approx(0, abs=1e-6)


def test_packing_saves_the_short_trips_for_the_trucks_that_make_one_more():
    # Filling each truck tightly would pair 9.5 with 8.7, and then need a fifth truck.
    mine = pyges.Mine(
        ore=(0, 950, 950),
        trip_minutes=[8.7, 9.1, 9.5],
        shovel_maximum=[999] * 3,
        capacity=[50] * 6,
        utilisation=0.75,
    )
    plan = Plan.empty(3, 6)
    plan.pits[:], plan.trips[:, 0] = [0, 1, 2], [6, 9, 4]
    packed = mine.assess(mine.native().pack(plan))
    assert (packed.feasible, packed.objective) == (True, 4)


@pytest.mark.parametrize("seed", range(3))
def test_a_scarce_fleet_fills_its_shift_to_the_last_trip(seed):
    mine = pyges.Mine(
        ore=(0, 9000, 9000, 100, 100),
        hours=8,
        trip_minutes=[11, 12.1, 13.3],
        shovel_maximum=[2000, 1500, 3000],
        available=[10_000, 8000, 10**6],
        capacity=[50] * 12,
    )
    result = pyges.solve(mine, generations=10, seed=seed)
    assert result.objective == pyges.solve(mine, generations=1, seed=seed, prove=30).bound


def test_plain_annealing_searches_a_shift_otherwise_with_the_same_neighbourhoods():
    mine = changed(example_mine(), hours=12, available=10**6)
    searches = mine.native().local_searches
    assert searches["plain-annealing"] == searches["annealing"]
    default, named, plain = (
        pyges.solve(mine, generations=2, steps=5000, seed=1, **options)
        for options in ({}, {"local_search": "annealing"}, {"local_search": "plain-annealing"})
    )
    assert default.moves == named.moves != plain.moves
    assert plain.feasible
