"""Folders of format 1, which every later version must read. Never write them anew.

`FOLDER` comes from the bundled mine and shop, with one run replaced by a failure. `HALF` comes from
the bundled shop and orders, and release 6fdd236 was interrupted after two of its four runs.
"""

import csv
import json
import shutil
from dataclasses import asdict
from pathlib import Path

import pytest

import pyges
from pyges import experiments
from pyges.catalog.kinds import EXAMPLES
from pyges.experiments.planning.plan import Plan
from pyges.experiments.planning.spec import read_spec
from pyges.experiments.storage.table import RunTable
from pyges.report import write_report
from tests.subjects import Page

FOLDER = Path(__file__).parents[2] / "stored" / "experiment"
HALF = FOLDER.parent / "6fdd236" / "experiment"


@pytest.fixture(scope="module")
def stored():
    return experiments.load(FOLDER)


def test_the_public_names_stay():
    names = {"Experiment", "Failure", "Instance", "Run", "Variant", "load", "run"}
    assert set(experiments.__all__) == names


def test_all_of_the_manifest_is_read(stored):
    manifest = json.loads((FOLDER / "experiment.json").read_text("utf-8"))
    assert manifest.pop("format") == 1
    assert manifest == {name: asdict(stored)[name] for name in manifest}
    assert [(one.name, one.kind, one.target, one.best_known) for one in stored.instances] == [
        ("mine", "mining", None, None),
        ("shop", "scheduling", 470, 440),
    ]


def test_all_of_the_journal_is_read(stored):
    lines = (FOLDER / "journal.jsonl").read_text("utf-8").splitlines()
    read = {one.seed: {"format": 1} | asdict(one) for one in stored.runs + stored.failures}
    assert [read[run.seed].pop("priced_moves") for run in stored.runs] == [None] * 7
    assert read == {line["seed"]: line for line in map(json.loads, lines)}
    assert (len(stored.runs), len(stored.failures), stored.planned) == (7, 1, 8)
    shop = stored.select("shop", "ges2 nap=1")
    assert [(run.objective, run.reached) for run in shop] == [(468.1, True), (472.6, False)]


def test_every_result_and_history_is_read(stored):
    assert [stored.result(run).evaluations for run in stored.runs] == [
        *(477, 498, 503, 66, 171, 76, 169)
    ]
    assert stored.history("mine", "ges2 nap=15").probability.shape == (4, 8)


def test_its_spec_still_gives_its_variants_and_seeds(stored):
    spec = read_spec(stored.spec, FOLDER)
    assert spec.variants == stored.variants
    assert all(Plan(spec, [], {}, {}, []).seed(run.key) == run.seed for run in stored.runs)


def test_the_table_keeps_its_columns(tmp_path):
    copy = experiments.load(shutil.copytree(FOLDER, tmp_path / "copy"))
    RunTable(copy).write(copy.runs)
    old, new = ((one / "runs.csv").read_text("utf-8").splitlines() for one in (FOLDER, copy.folder))
    before = list(csv.reader(old))
    assert [row[: len(before[0])] for row in csv.reader(new)] == before


def test_it_is_reported(tmp_path):
    write_report(FOLDER, tmp_path / "page.html")
    page = Page(tmp_path / "page.html")
    assert page.tables["Mean objective"][1:] == [
        ["mine", "174.37", "87.20"],
        ["shop", "470.35", "462.95"],
    ]
    assert "1 run failed" in page.text
    assert "ges2 nap=1 (1/2)" in page.drawn


def test_a_half_finished_folder_is_read_and_reported(tmp_path):
    half = experiments.load(HALF)
    assert (half.planned, half.failures) == (4, [])
    assert [half.result(run).objective for run in half.runs] == [423.8, 424.9]
    assert half.history("shop", "default").generation.tolist() == [0, 1, 2]
    write_report(HALF, tmp_path / "page.html")
    page = Page(tmp_path / "page.html")
    assert page.tables["Mean objective"][1] == ["shop", "424.35"]
    assert "2 of 4" in page.text


def test_a_half_finished_folder_is_not_resumed_by_a_later_version(here):
    def contents(folder):
        files = (path for path in folder.rglob("*.*") if path.name != ".lock")
        return {path.relative_to(folder): path.read_bytes() for path in files}

    for name in ("shop", "orders"):
        EXAMPLES[name].write(here / f"{name}.xlsx")
    half = experiments.load(shutil.copytree(HALF, here / "half"))
    with pytest.raises(pyges.InputError, match=r"pyges was version 0\.1\.0, and is") as caught:
        experiments.run(half.spec, half.folder)
    assert "another folder to make every run anew, or finish this one" in str(caught.value)
    assert contents(half.folder) == contents(HALF)

    anew = experiments.run(half.spec, "anew", workers=1)
    assert (len(anew.runs), anew.instances) == (4, half.instances)
    assert [run.seed for run in anew.select("shop", "default")] == [run.seed for run in half.runs]
