import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

SPACE = pyges.Mixed(
    order=pyges.Permutation(5),
    size=pyges.Real(0, 4, 2),
    kind=pyges.Choice(["a", "b", None, (1, 2)]),
    crew=pyges.Choice(["day", "night"], 3),
    picks=pyges.Binary(6, total=2),
)


def cost(x):
    return (
        abs(x["order"] - np.arange(5)).sum(axis=-1)
        + ((x["size"] - [1, np.pi]) ** 2).sum(axis=-1)
        + (x["kind"] != "b")
        + (x["crew"] == "day").sum(axis=-1)
        + x["picks"] @ np.arange(6)
    )


@pytest.mark.parametrize("batch", [False, True])
def test_each_part_reaches_its_best(batch):
    best = pyges.minimize(cost, SPACE, batch=batch, evaluations=4000, seed=1).solution
    assert list(best) == ["order", "size", "kind", "crew", "picks"]
    assert best["order"].tolist() == [0, 1, 2, 3, 4]
    assert best["size"] == pytest.approx([1, np.pi], abs=1e-3)
    assert best["kind"] == "b"
    assert best["crew"].tolist() == ["night"] * 3
    assert best["picks"].tolist() == [1, 1, 0, 0, 0, 0]


def test_the_genes_learn_which_part_pays():
    space = pyges.Mixed(idle=pyges.Permutation(200), busy=pyges.Binary(200))
    history = pyges.minimize(lambda x: x["busy"].sum(), space, evaluations=400, seed=1).history
    busy = [name.startswith("busy.") for name in history.neighborhoods]
    assert history.probability[-1, busy].sum() > 0.8


@pytest.mark.parametrize("kind", SPACE.parts["kind"].options)
def test_a_result_is_saved_checked_reported_and_continued(kind, tmp_path):
    problem = pyges.Objective(lambda x: cost(x) + 9 * (x["kind"] != kind), SPACE)
    result = pyges.solve(problem, evaluations=300, seed=1)
    for name in ("best.json", "best.csv", "best.xlsx"):
        result.save(tmp_path / name)
    assert result.solution["kind"] == kind
    assert pyges.check(problem, tmp_path / "best.json").objective == result.objective
    more = pyges.solve(problem, start=tmp_path / "best.json", evaluations=5)
    assert more.objective <= result.objective
    assert "size,1," in (tmp_path / "best.csv").read_text()


def test_a_choice_alone_gives_the_option_itself():
    result = pyges.minimize(lambda f: f(2.0), pyges.Choice([np.exp, np.cos, np.sqrt]))
    assert (result.solution, result.evaluations) == (np.cos, 3)
    assert result.tables[0].rows == [[0, "cos"]]


def test_a_callback_sees_the_best_solution():
    told = []
    pyges.minimize(cost, SPACE, evaluations=500, seed=1, callback=told.append)
    assert [cost(one.solution) for one in told] == [one.objective for one in told]
    assert told[0].objective > told[-1].objective


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (pyges.Mixed, "needs a space or more"),
        (lambda: pyges.Mixed(a=[1, 2]), r"a is \[1, 2\], but must be a space"),
        (lambda: pyges.Mixed(a=SPACE), "other than Mixed"),
        (lambda: pyges.Choice([]), "the count of options is 0"),
        (lambda: pyges.Choice("ab"), "must be a list"),
        (lambda: pyges.Choice([1, "x", 1]), "1 is there twice"),
        (lambda: pyges.minimize(cost, SPACE, start={"order": []}), "a dict with the keys order"),
        (lambda: pyges.minimize(len, pyges.Choice(["a", "b"], 1), start=["c"]), "one of"),
        (lambda: pyges.minimize(lambda x: np.nan, SPACE), "NaN for the solution {'order': "),
    ],
)
def test_what_cannot_be_is_refused(build, message):
    with pytest.raises(pyges.InputError, match=message):
        build()


def test_whole_and_real_options_make_an_array_of_numbers():
    halves = pyges.Choice([0, 0.5, 1], 4)
    result = pyges.maximize(np.sum, halves, violation=lambda x: x - 0.7, evaluations=200, seed=1)
    assert (result.solution.dtype, result.solution.tolist()) == (np.float64, [0.5] * 4)
    exact = pyges.maximize(np.sum, pyges.Choice([0.5, 2**60 + 1], 2), evaluations=20, seed=1)
    assert exact.solution.tolist() == [2**60 + 1] * 2
