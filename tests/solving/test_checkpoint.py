import json
import subprocess
import sys

import numpy as np
import pytest

import pyges
from pyges.custom import presets
from pyges.mining import example_mine
from pyges.results.strict_json import read_json, write_json
from pyges.solving.checkpoint import _digest

pytestmark = pytest.mark.native

SPACE = pyges.Mixed(
    routes=pyges.Partition(8, 2),
    bits=pyges.Binary(9),
    size=pyges.Real(-2, 2, 3),
    n=pyges.Integer(0, 50, 4),
)


class Wavy:
    """Fails at one call."""

    __name__ = "wavy"

    def __init__(self, failing=None):
        self.calls, self.failing = 0, failing

    def __call__(self, x):
        self.calls += 1
        if self.calls == self.failing:
            raise TimeoutError
        values = np.concatenate(list(x.values()), axis=-1)
        return np.sin(values * np.arange(values.shape[-1])).sum(axis=-1)


def search(cost, **options):
    usual = {"evaluations": 2000, "seed": 1, "violation": lambda x: x["bits"].sum(axis=-1) - 3}
    return pyges.minimize(cost, SPACE, **usual | options)


def essence(result):
    counts = result.evaluations, result.offspring, result.generations, result.moves
    return result.objective, repr(result.solution), counts, result.history.mean.tolist()


@pytest.mark.parametrize("options", [{}, {"brood": 7}, {"batch": True}], ids=repr)
def test_a_search_that_fails_again_and_again_ends_like_one_that_did_not(options, tmp_path):
    path, calls = tmp_path / "search.json", 0
    for failing in (3, 50, 23, 101):
        with pytest.raises(TimeoutError):
            search(Wavy(failing), checkpoint=path, **options)
        calls += failing - 2
    last, whole = Wavy(), Wavy()
    assert essence(search(last, checkpoint=path, **options)) == essence(search(whole, **options))
    assert calls + last.calls == whole.calls


@pytest.mark.parametrize("brood", [1, 7])
def test_a_search_in_pieces_keeps_its_own_seed(brood, tmp_path):
    options = {"seed": None, "brood": brood, "checkpoint": tmp_path / "search.json"}
    pieces = [
        search(Wavy(), callback=lambda p, n=n: p.evaluations > n, **options) for n in (99, 999)
    ]
    assert [piece.stopped_by for piece in pieces] == ["callback"] * 2
    result, finished = search(Wavy(), **options), search(Wavy(), **options)
    assert essence(result) == essence(search(Wavy(), seed=pieces[0].seed, brood=brood))
    assert essence(result) == essence(finished)
    assert finished.stopped_by == "evaluations"


PROGRAM = """
import os, signal, sys, time
import numpy as np, pyges

def cost(x):
    calls.append(0)
    if len(calls) == 1000 and sys.argv[1] == "killed":
        time.sleep(0.3)
    if len(calls) == 1100 and sys.argv[1] == "killed":
        os.kill(os.getpid(), signal.SIGKILL)
    return np.sin(x * np.arange(30)).sum()

calls = []
space = pyges.Permutation(30)
result = pyges.minimize(cost, space, evaluations=3000, seed=1, checkpoint=sys.argv[2])
print(result.objective, result.moves, len(calls) < 2100)
"""


def test_a_killed_search_goes_on_from_its_last_checkpoint(tmp_path):
    def run(*arguments):
        command = [sys.executable, "-c", PROGRAM, *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout.split()

    assert run("killed", "a.json") == []
    assert run("whole", "a.json") == [*run("whole", "b.json")[:2], "True"]


def test_the_time_already_spent_counts(tmp_path):
    options = {"time": 0.2, "evaluations": None, "checkpoint": tmp_path / "search.json"}
    first, again = search(Wavy(), **options), search(Wavy(), **options)
    assert (again.evaluations, again.stopped_by) == (first.evaluations, "time")
    assert again.seconds >= 0.19


@pytest.fixture
def kept(tmp_path):
    search(Wavy(), evaluations=50, checkpoint=tmp_path / "search.json")
    return tmp_path / "search.json"


def other_wavy(x):
    return 7


other_wavy.__name__ = "wavy"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda path: search(Wavy(), checkpoint=path), "evaluations is 50, and not 2000"),
        (lambda path: search(Wavy(), evaluations=50, seed=2, checkpoint=path), "seed is 1"),
        (lambda path: search(other_wavy, evaluations=50, checkpoint=path), "another objective"),
        (lambda path: pyges.minimize(Wavy(), pyges.Binary(3), checkpoint=path), "another problem"),
    ],
)
def test_another_searchs_checkpoint_is_refused_and_left_whole(kept, call, message):
    before = kept.read_bytes()
    with pytest.raises(pyges.InputError, match=f"search.json: .*{message}"):
        call(kept)
    assert kept.read_bytes() == before


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged or cut short"),
        (lambda text: text.replace('"offspring": ', '"offspring": 1'), "damaged"),
        (lambda text: json.dumps(json.loads(text) | {"format": 99}), "has format 99"),
        (lambda text: '{"solution": [1]}', "not a checkpoint"),
        (lambda text: "", "search.json"),
    ],
)
def test_a_damaged_checkpoint_is_refused(kept, damage, message):
    kept.write_text(damage(kept.read_text()))
    with pytest.raises(pyges.InputError, match=message):
        search(Wavy(), evaluations=50, checkpoint=kept)


def test_what_cannot_be_kept_is_refused_at_once(tmp_path):
    with pytest.raises(pyges.InputError, match="checkpoint works for minimize"):
        pyges.solve(example_mine(), checkpoint=tmp_path / "a.json")
    with pytest.raises(pyges.InputError, match="checkpoint works for minimize"):
        search(Wavy(), preset="paper", checkpoint=tmp_path / "a.json")
    with pytest.raises(pyges.OutputError, match="there is no folder"):
        search(Wavy(failing=1), checkpoint=tmp_path / "no" / "a.json")


def rewrite(path, change):
    """As another release might have written it."""
    stored = read_json(path)
    del stored["digest"]
    change(stored)
    write_json(path, stored | {"digest": _digest(stored)})


@pytest.fixture
def halfway(tmp_path):
    with pytest.raises(TimeoutError):
        search(Wavy(1000), checkpoint=tmp_path / "search.json")
    return tmp_path / "search.json"


def test_the_order_of_fields_and_unknown_ones_do_not_matter(halfway):
    def reordered(group):
        if not isinstance(group, dict):
            return group
        return {"new": 1} | {name: reordered(group[name]) for name in reversed(group)}

    rewrite(halfway, lambda stored: stored.update(state=reordered(stored["state"])))
    result = search(Wavy(), checkpoint=halfway)
    assert (essence(result), result.notes) == (essence(search(Wavy())), [])


@pytest.mark.parametrize(
    "change",
    [
        lambda walker: walker["thermostat"].pop("temperature"),
        lambda walker: walker["strategy"]["neighborhoods"]["arms"].update(length=3),
    ],
    ids=["missing", "resized"],
)
def test_a_search_whose_fields_do_not_fit_goes_on_from_its_best(halfway, change):
    best = read_json(halfway)["state"]["record"]["best"]["evaluation"]["objective"]
    rewrite(halfway, lambda stored: change(stored["state"]["search"]["walker"]))
    result = search(cost := Wavy(), checkpoint=halfway)
    assert (result.evaluations, cost.calls) == (2000, 1 + 2000 - 999)
    assert result.objective <= best
    assert "kept its best solution" in result.notes[0]


def test_a_search_resumes_under_its_stored_settings_when_the_preset_has_changed(
    halfway, monkeypatch
):
    expected = search(Wavy())
    monkeypatch.setitem(presets.WITH_MEMORY, "heat", 0.3)
    assert essence(search(Wavy())) != essence(expected)
    assert essence(search(Wavy(), checkpoint=halfway)) == essence(expected)


def test_a_tightened_constraint_is_refused(halfway):
    with pytest.raises(pyges.InputError, match="another violation: its best solution had 0 and"):
        search(Wavy(), checkpoint=halfway, violation=lambda x: x["bits"].sum() + 1)
