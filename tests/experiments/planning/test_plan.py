from pathlib import Path

import numpy as np
import pytest

from pyges import InputError, experiments
from pyges.catalog.kinds import EXAMPLES
from pyges.experiments.planning.plan import make_plan
from pyges.experiments.planning.spec import read_spec
from tests.studies import SPEC, write_shops

pytestmark = pytest.mark.usefixtures("here")


def plan(**changes):
    return make_plan(read_spec(SPEC | {"target": None} | changes, Path("out")))


def test_paths_start_from_the_specs_folder(here):
    write_shops(here / "study [1]", ["c"])
    path = here / "study [1]" / "trial.toml"
    path.write_text('instances = ["shops/*.txt", "../shops/a.txt"]', encoding="utf-16")
    found = make_plan(read_spec(path, here))
    assert [instance.name for instance in found.instances] == ["c", "a"]
    assert (found.spec.name, found.spec.runs) == ("trial", 30)
    assert [variant.name for variant in found.spec.variants] == ["default"]


def test_instances_are_named_from_the_first_wildcard_on(here):
    write_shops(here / "north", ["c"])
    write_shops(here / "south", ["c"])
    found = plan(instances=["*/shops/c.txt", {"name": "007", "path": "shops/a.txt"}])
    assert list(found.sources) == ["north/shops/c", "south/shops/c", "007"]
    with pytest.raises(InputError, match="two instances have the name 'c'"):
        plan(instances=["north/shops/c.txt", "south/shops/c.txt"])


def test_a_file_that_two_patterns_match_counts_once():
    assert list(plan(instances=["shops/b.txt", "shops/*.txt"]).sources) == ["b", "a"]


def test_sweeps_multiply_the_variants_and_their_settings_outrank_the_common_ones():
    own = {"preset": "ges7", "lambda_": 20, "sweep": {"adapt": [True, False]}}
    found = plan(presets=["ges8"], variants={"big": own}, sweep={"nap": np.array([1, 15])})
    assert [variant.name for variant in found.spec.variants] == [
        "ges8 nap=1",
        "ges8 nap=15",
        "big nap=1 adapt=true",
        "big nap=1 adapt=false",
        "big nap=15 adapt=true",
        "big nap=15 adapt=false",
    ]
    last = found.spec.variants[-1]
    assert (last.base, last.swept) == ("big", {"nap": 15, "adapt": False})
    assert (last.settings["lambda"], last.settings["mu"]) == (20, 4)


def test_time_scales_with_a_shops_size_up_to_the_time_limit():
    found = plan(presets=["ges7"], time=0.5, sweep={"time_factor": [10, 50]})
    assert [one["time"] for one in found.settings["a"].values()] == [12 * 2 / 2 * 10 / 1000, 0.5]


def test_a_mine_has_no_size_to_scale_time_with(here):
    EXAMPLES["mine"].write(here / "mine")
    with pytest.raises(InputError, match="'ges2' on 'mine': this problem has no size"):
        plan(instances=["mine"], presets=["ges2"], time_factor=10)


def test_targets_and_best_known_values_come_as_a_number_a_table_or_a_file(here):
    (here / "best.csv").write_text("Instance;Best known;Proven\nb;12,5;no\nother;1;no\n")
    found = plan(target=99, best_known="best.csv").instances
    assert [(one.target, one.best_known) for one in found] == [(99, None), (99, 12.5)]
    assert [one.target for one in plan(target={"b": 3}).instances] == [None, 3]


def test_each_run_has_its_own_seed_whatever_else_the_spec_holds():
    small, large = plan(), plan(presets=["ges1", "ges8", "ges7"], runs=50)
    seeds = {key: large.seed(key) for key in large.order()}
    assert len(set(seeds.values())) == 300
    assert all(small.seed(key) == seeds[key] for key in small.order())
    assert not set(seeds.values()) & set(map(plan(seed=2).seed, small.order()))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"instances": None}, "expected instances"),
        ({"instances": []}, "a list of paths"),
        ({"instances": [3]}, "an instance is 3"),
        ({"instances": ["mines/*.dat"]}, "no file matches 'mines/"),
        ({"instances": ["shops/a.txt", "shops/z.txt"]}, "z.txt: there is no such file"),
        ({"presets": ["ges7", "ges9"]}, "'ges9' on 'a': preset is 'ges9'"),
        ({"presets": []}, "at least one name"),
        ({"preset": "ges7"}, "did you mean presets"),
        ({"generation": 3}, "did you mean generations"),
        ({"runs": 0}, "runs is 0"),
        ({"runs": 10**6}, "4,000,000 runs, but the limit"),
        ({"seed": -1}, "seed is -1"),
        ({"threads": 2}, "each run has one thread"),
        ({"nap": object()}, "nap is"),
        ({"target": {"c": 1}}, "a name in target is 'c'"),
        ({"target": float("nan")}, "target is nan"),
        ({"sweep": {"nap": 3}}, "the sweep of nap is 3"),
        ({"sweep": {"nap": [1, 0]}}, "'ges7 nap=0' on 'a': nap is 0"),
        ({"sweep": {"nap": [1, 1]}}, "two variants have the name"),
        ({"sweep": {"nap": range(1, 999), "mu": range(1, 999)}}, "more than 10,000 variants"),
        ({"variants": {"GES7": {}}}, "two variants have the name"),
        ({"variants": {"x": 3}}, "variant 'x': it is 3"),
        ({"variants": {"x": {"seed": 3}}}, "variant 'x': seed cannot be set here"),
        ({"variants": {"x": {"nap": 3}}, "sweep": {"nap": [1]}}, "both set and swept"),
        ({"problem": "tours.py"}, "module:factory"),
        ({"problem": write_shops}, "names a factory that workers can import"),
        ({"problem": "nowhere:make"}, "there is no module nowhere"),
    ],
)
def test_a_bad_spec_is_refused_before_anything_is_written(here, changes, message):
    with pytest.raises(InputError, match=message):
        experiments.run(SPEC | changes, "out")
    assert not (here / "out").exists()


def test_the_last_instance_is_checked_before_the_first_run(here):
    (here / "shops/z.txt").write_text("nonsense")
    with pytest.raises(InputError, match=r"z\.txt"):
        experiments.run(SPEC, "out")
    assert not (here / "out").exists()


def test_an_instance_that_changes_during_the_experiment_is_not_sent(here):
    source = plan().sources["a"]
    (here / "shops/b.txt").replace(here / "shops/a.txt")
    with pytest.raises(InputError, match="has changed since the experiment began"):
        source.pack()


def test_a_setting_that_a_variant_does_not_use_is_warned_of():
    warnings = plan(variants={"warm": {"heat": 0.2}}).warnings
    assert warnings[0].startswith("a: in 'warm")
    assert 'heat is not used, since the algorithm is "ges"' in warnings[0]
    assert plan().warnings == []
