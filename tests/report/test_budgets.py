from dataclasses import replace

import pytest

from pyges import experiments
from pyges.report import write_report
from pyges.report.budgets import unlike_budgets
from tests.studies import write_shops
from tests.subjects import experiment


def compared(limits, moves=(100, 100), stopped_by="time"):
    made = experiment({"a": {"one": [1, 2], "other": [3, 4]}})
    variants = [
        replace(*pair[:1], settings=pair[1]) for pair in zip(made.variants, limits, strict=True)
    ]
    priced = dict(zip(("one", "other"), moves, strict=True))
    runs = [
        replace(run, priced_moves=priced[run.preset], stopped_by=stopped_by) for run in made.runs
    ]
    return unlike_budgets(replace(made, variants=variants, runs=runs))


def test_unlike_limits_are_named():
    assert compared([{"time": 1}, {"moves": 50_000, "nap": 3}]) == [
        "The variants had unlike budgets: time = 1 for 'one'; moves = 50,000 for 'other'."
    ]


def test_one_limit_that_buys_unlike_work_is_named():
    [warning] = compared([{"evaluations": 100}] * 2, (98_000, 100), "evaluations")
    assert "'one' priced 98,000 moves in a run and 'other' 100" in warning


@pytest.mark.parametrize(
    ("limits", "moves", "stopped_by"),
    [
        ([{"time": 1}, {"time": 1.0}], (10, 1000), "time"),
        ([{"moves": 100}] * 2, (100, 101), "moves"),
        ([{"generations": 5}] * 2, (100, 110), "generations"),
        ([{"generations": 5}] * 2, (10, 1000), "target"),
        ([{"generations": 5}] * 2, (None, None), "generations"),
    ],
)
def test_like_budgets_get_no_warning(limits, moves, stopped_by):
    assert compared(limits, moves, stopped_by) == []


@pytest.mark.spawns
def test_an_experiment_takes_a_budget_of_moves(tmp_path):
    write_shops(tmp_path, "a")
    spec = {"instances": [tmp_path / "shops/a.txt"], "presets": ["gvns", "airp"], "runs": 1}
    experiments.run(spec | {"moves": 3000}, tmp_path / "out", workers=1)
    stored = experiments.load(tmp_path / "out")
    assert [(run.priced_moves, run.stopped_by) for run in stored.runs] == [(3000, "moves")] * 2
    write_report(stored, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "moves = 3,000" in page
    assert "unlike budgets" not in page


def test_variants_that_stop_at_different_limits_are_named():
    made = experiment({"a": {"one": [1], "other": [3]}})
    ends = zip(made.runs, ("evaluations", "time"), (2000, 5_000_000), strict=True)
    runs = [replace(run, stopped_by=why, priced_moves=moves) for run, why, moves in ends]
    [warning] = unlike_budgets(replace(made, runs=runs))
    assert "'other' priced 5,000,000 moves" in warning


@pytest.mark.spawns
def test_a_report_says_that_it_compares_only_a_tuples_first_entry(tmp_path):
    (tmp_path / "pairs.py").write_text(
        "import pyges\n"
        "def make(name): return pyges.Objective(lambda x: (x[0], x.sum()), pyges.Binary(5))\n"
    )
    (tmp_path / "a.txt").write_text("")
    (spec := tmp_path / "spec.toml").write_text(
        'problem = "pairs:make"\ninstances = ["a.txt"]\npresets = ["ils"]\nruns = 1\nmoves = 50'
    )
    write_report(experiments.run(spec, tmp_path / "out", workers=1), tmp_path / "page.html")
    assert "only its first entry is compared" in (tmp_path / "page.html").read_text("utf-8")
