from dataclasses import replace

import numpy as np
import pytest

import pyges
from pyges.mining import example_mine, example_shift
from pyges.scheduling import example_shop

pytestmark = pytest.mark.native

MINE = example_mine()
ORDER = pyges.Objective(lambda x: np.abs(x - np.arange(12)).sum(), pyges.Permutation(12))


def solve(problem, **options):
    return pyges.solve(problem, **{"generations": 2, "seed": 1} | options)


def unused(result):
    return [note for note in result.notes if " not used, since " in note]


def path(result):
    return result.objective, result.moves, result.history.mean.tolist()


def test_a_result_names_its_algorithm():
    assert solve(ORDER).config["algorithm"] == "walk"
    assert solve(ORDER, preset="paper").config["algorithm"] == "ges"
    assert solve(MINE, generations=0).config["algorithm"] == "ges"


@pytest.mark.parametrize("problem", [MINE, example_shop()], ids=["mine", "shop"])
def test_any_problem_can_walk(problem):
    named = solve(problem, preset="paper", algorithm="walk", heat=0.05)
    flat = solve(problem, preset="paper", mu=1, local_search="none", brood=1, heat=0.05)
    assert named.config == flat.config
    assert path(named) == path(flat)
    assert named.objective == pytest.approx(pyges.check(problem, named).objective)
    assert unused(named) == unused(flat) == []


@pytest.mark.parametrize(
    "problem",
    [
        MINE,
        example_shift(),
        example_shop(),
        pyges.Shop(np.arange(1, 41).reshape(20, 2), due=[9] * 20),
    ],
    ids=["mine", "shift", "shop", "dated"],
)
def test_a_walk_in_place_of_a_local_search_gets_all_the_moves(problem):
    result = solve(problem, algorithm="walk", generations=20)
    assert (result.offspring, result.config["heat"], unused(result)) == (20 * 600, 0.04, [])
    assert len(result.history.neighborhoods) >= 3
    assert result.history.best[-1] < result.history.best[0]


def test_a_search_with_no_moves_says_so():
    assert "The search made no moves" in solve(ORDER, neighborhoods=[]).notes[0]


def test_a_forecaster_passes_the_notes_on():
    forecaster = pyges.Forecaster(heat=0.1, generations=0).fit(np.sin(np.arange(400)) + 2)
    assert unused(forecaster.forecast())[0].startswith("heat is not used")


@pytest.mark.parametrize("as_keywords", [False, True])
def test_an_edited_configuration_means_what_was_edited(as_keywords):
    def edited(result, **changes):
        config = result.config | changes
        again = pyges.solve(ORDER, **config if as_keywords else {"config": config})
        return again.config["algorithm"]

    paper, walk = solve(ORDER, preset="paper"), solve(ORDER)
    assert edited(paper, brood=1, mu=1) == edited(paper, algorithm="walk") == "walk"
    assert edited(walk, brood=None, mu=5) == edited(walk, algorithm="ges") == "ges"


def test_an_edit_that_cannot_be_told_from_another_gets_a_note():
    config = solve(ORDER, mu=5).config
    note = pyges.solve(ORDER, config=config | {"algorithm": "walk"}).notes[0]
    assert note.startswith('The algorithm is "ges", as brood implies')
    assert pyges.solve(ORDER, config=config, algorithm="walk").config["algorithm"] == "walk"


def test_ges_in_place_of_a_walk_gets_a_population():
    config = solve(ORDER, algorithm="ges", lambda_=60).config
    assert (config["mu"], config["brood"], config["heat"]) == (10, None, 0)
    assert solve(ORDER, algorithm="ges", mu=3).config["mu"] == 3


@pytest.mark.parametrize(
    ("options", "algorithm"),
    [({"mu": 5}, "ges"), ({"brood": None}, "ges"), ({"mu": 1}, "walk"), ({"brood": 3}, "walk")],
)
def test_the_flat_keywords_choose_when_no_algorithm_is_named(options, algorithm):
    result = solve(ORDER, **options)
    assert (result.config["algorithm"], unused(result)) == (algorithm, [])


def test_brood_chooses_over_a_stored_configuration_too():
    population, walk = solve(ORDER, mu=5), solve(ORDER)
    assert solve(ORDER, config=population.config, mu=1, brood=2).config["algorithm"] == "walk"
    assert solve(ORDER, config=walk.config, brood=None).config["algorithm"] == "ges"
    copied = replace(pyges.Config(), mu=1, brood=2)
    assert solve(ORDER, config=copied).config["algorithm"] == "walk"


@pytest.mark.parametrize("options", [{}, {"mu": 5}, {"algorithm": "walk", "mu": 5}], ids=repr)
def test_a_configuration_repeats_its_search_with_no_note(options):
    first = solve(ORDER, **options)
    older = {name: value for name, value in first.config.items() if name != "algorithm"}
    for config in (first.config, older):
        again = pyges.solve(ORDER, config=config)
        assert (path(again), again.config, unused(again)) == (path(first), first.config, [])


@pytest.mark.parametrize(
    ("base", "ignored", "note"),
    [
        ({}, {"insist": True}, 'insist is not used, since the algorithm is "walk", and not "ges".'),
        ({}, {"sigma_real": 1, "order_rate": 0.5}, "sigma_real and order_rate are not used"),
        ({}, {"crossover": 0.5}, "crossover is not used"),
        ({"algorithm": "walk"}, {"mu": 7, "selection": "comma"}, "mu and selection are not used"),
        ({"mu": 5}, {"heat": 0.2}, 'heat is not used, since the algorithm is "ges", and not'),
        ({"algorithm": "ges"}, {"brood": 4}, "brood is not used"),
        ({"mu": 5}, {"steps": 9}, "steps is not used, since there is no local search."),
    ],
)
def test_a_setting_that_the_search_ignores_gets_a_note_and_changes_nothing(base, ignored, note):
    plain = solve(ORDER, **base)
    for result in (solve(ORDER, **base | ignored), solve(ORDER, config=base | ignored)):
        [found] = unused(result)
        assert found.startswith(note)
        assert path(result) == path(plain)


def test_only_a_stock_space_has_a_memory():
    assert unused(solve(ORDER, cache=10, memory=True)) == []
    assert unused(solve(MINE, algorithm="walk", cache=10)) == [
        "cache is not used, since the problem is not an objective on a stock space."
    ]


def test_a_whole_config_gets_notes_only_on_what_was_chosen():
    assert unused(solve(ORDER, config=pyges.Config(algorithm="walk", brood=4))) == []
    [note] = unused(solve(ORDER, config=pyges.Config(algorithm="walk", order_rate=0.5)))
    assert note.startswith("order_rate is not used")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "tabu"}, "algorithm is 'tabu', but must be one of: ges, walk"),
        ({"mu": 5, "brood": 2}, "brood needs mu = 1"),
        ({"algorithm": "walk", "mu": 0}, "mu is 0"),
        ({"algorithm": "walk", "backend": "reference"}, "has no other search than GES"),
    ],
)
def test_an_impossible_choice_is_refused(options, message):
    with pytest.raises(pyges.InputError, match=message):
        solve(MINE, **options)
