import csv
import json

import numpy as np
import openpyxl
import pytest

import pyges
from pyges.plots import plot_front
from pyges.report import write_report
from tests.subjects import draw


def front_of(objectives, **options):
    table = np.random.default_rng(0).integers(-9, 10, (objectives, 6))
    return pyges.pareto(lambda x: table @ x, pyges.Binary(6), seed=1, **options)


@pytest.fixture(scope="module")
def front():
    return front_of(2, maximize=[True, True], names=["<b>gain</b>", "$risk$"])


@pytest.fixture(scope="module")
def empty():
    return front_of(2, violation=lambda x: 1)


def test_a_front_survives_saving(front, empty, tmp_path):
    for one in (front, empty):
        one.save(tmp_path / "front.json")
        loaded = pyges.load(tmp_path / "front.json")
        np.testing.assert_array_equal(loaded.objectives, one.objectives)
        np.testing.assert_array_equal(loaded.solutions, one.solutions)
        assert (str(loaded), loaded.tables, loaded.config) == (str(one), one.tables, one.config)


def test_a_spreadsheet_has_each_solution_beside_its_objectives(front, tmp_path):
    front.save(tmp_path / "front.csv")
    front.save(tmp_path / "front.xlsx")
    header, *rows = csv.reader((tmp_path / "front.csv").read_text("utf-8").splitlines())
    assert header == ["Solution", *front.names, *(f"x[{k}]" for k in range(6))]
    whole = np.column_stack([range(len(front)), front.objectives, front.solutions])
    np.testing.assert_array_equal(np.array(rows, dtype=float), whole)
    np.testing.assert_array_equal(
        [*openpyxl.load_workbook(tmp_path / "front.xlsx").active.values][1:], whole
    )


def test_the_hypervolume_heeds_the_directions():
    steps = pyges.pareto(lambda x: (x.sum(), x.sum()), pyges.Binary(2), maximize=[True, False])
    assert steps.objectives.tolist() == [[0, 0], [1, 1], [2, 2]]
    assert steps.hypervolume([-1, 3]) == 3 + 2 + 1
    with pytest.raises(pyges.InputError, match="reference"):
        steps.hypervolume([1, 2, 3])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "upgrade pyges"),
        ({"objectives": [[1, 2, 3]]}, 'in "objectives" of the front'),
        ({"maximize": [True]}, 'a flag for each in "maximize"'),
        ({"seed": "one"}, 'a whole number in "seed"'),
        ({"tables": []}, 'in "tables"'),
    ],
)
def test_a_damaged_front_is_refused(front, change, message, tmp_path):
    front.save(path := tmp_path / "front.json")
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | change), "utf-8")
    with pytest.raises(pyges.InputError, match=f"front.json.*{message}"):
        pyges.load(path)


def test_a_front_is_no_start_for_one_objective(front, tmp_path):
    front.save(path := tmp_path / "front.json")
    with pytest.raises(pyges.InputError, match="a front of several solutions"):
        pyges.minimize(sum, pyges.Binary(6), start=path)


def test_a_plot_has_a_dot_or_a_line_for_each_solution(front, empty):
    ax = draw(plot_front, front)
    np.testing.assert_array_equal(ax.collections[0].get_offsets(), front.objectives)
    assert ax.get_xlabel() == "<b>gain</b> (higher is better)"
    three, five = front_of(3), front_of(5)
    colours = draw(plot_front, three).collections[0].get_array()
    np.testing.assert_array_equal(colours, three.objectives[:, 2])
    assert len(draw(plot_front, five).collections[0].get_segments()) == len(five)
    assert draw(plot_front, empty).texts[0].get_text() == "No solution was feasible."


def test_a_report_shows_names_as_text(front, empty, tmp_path):
    write_report(front, page := tmp_path / "page.html")
    assert "&lt;b&gt;gain" in page.read_text("utf-8")
    assert "<b>gain" not in page.read_text("utf-8") + front._repr_html_()
    write_report(empty, page)
    assert "The violation is 1" in page.read_text("utf-8")
