import dataclasses
import math
import re

import matplotlib
import pytest

from pyges import InputError, OutputError
from pyges.report import write_report
from pyges.tables.writing.table import Table
from tests.subjects import history, planned, scheduled, stranger


def test_a_stored_plan_comes_first_and_the_page_needs_nothing_else(report, tmp_path):
    planned().save(tmp_path / "plan.json")
    page = report(tmp_path / "plan.json")
    assert page.headings[:4] == ["Plan", "Production and blend", "Fleet", "Plan"]
    assert page.headings.index("Trucks") < page.headings.index("Convergence")
    assert len(page.tables["Trucks"]) == 21
    assert "Rope shovel" in page.drawn
    assert "script" not in page.tags
    assert all(
        url.startswith(("data:", "#"))
        for url in re.findall(r'(?:src|srcset|href)="([^"]*)', page.html)
    )


@pytest.mark.parametrize(
    ("adapt", "charts"), [(True, ["P × A", "Probability, P", "Strength, A"]), (False, [])]
)
def test_genes_are_drawn_only_if_they_could_change(report, adapt, charts):
    page = report(dataclasses.replace(planned(), config={"adapt": adapt}))
    assert [heading for heading in page.headings if heading.endswith(("A", "P"))] == charts


def test_an_unknown_kind_shows_the_start_of_its_solution(report):
    page = report(stranger(solution=list(range(10**6))))
    assert page.headings[:2] == ["As data", "Convergence"]
    assert "[0, 1, 2, 3" in page.text
    assert "P × A" not in page.headings
    assert len(page.html) < 100_000


def test_a_huge_table_is_cut_and_says_so(report):
    page = report(stranger(tables=[Table("Tour", ["Stop", "km"], [[7, 1234.5]] * 10**6)]))
    assert page.tables["Tour"][:2] == [["Stop", "km"], ["7", "1,234.5"]]
    assert len(page.tables["Tour"]) == 1001
    assert "the first 1,000 of 1,000,000 rows" in page.text


def test_any_number_has_a_short_cell(report):
    rows = [[1e-300, -0.001, 10**400], [1e300, None, math.inf], [math.nan, -2, True]]
    page = report(stranger(tables=[Table("T", ["a", "b", "c"], rows)]))
    assert [row[:2] for row in page.tables["T"][1:]] == [
        ["1e-300", "−0.001"],
        ["1e+300", "–"],
        ["–", "−2.000"],
    ]
    assert page.tables["T"][2][2] == "∞"


def test_names_stay_text(report):
    name = '<b>"$x$&工'
    page = report(
        stranger(
            instance=name + "\udcff\x00",
            problem=name,
            notes=[name],
            tables=[Table(name, [name], [[name]])],
            config={name: [name]},
            history=history([1, 2], genes=[name, "\x01\udcff"]),
        )
    )
    assert "b" not in page.tags
    assert page.tables[name] == [[name], [name]]
    assert name in page.drawn


def test_broken_limits_stand_out_and_earn_no_gap(report):
    page = report(stranger(feasible=False, broken=["Too heavy."] * 25, objective=1.0, bound=2.0))
    assert '<dd class="bad">Not feasible' in page.html
    assert "Too heavy. … and 5 more." in page.text
    assert "Gap" not in page.texts


def test_a_maximum_has_an_upper_bound(report):
    page = report(stranger(maximize=True, objective=80.0, bound=100.0))
    assert "Upper bound 100 Gap 25%" in page.text
    assert "Higher is better" in page.text


def test_a_chart_that_cannot_be_drawn_does_not_cost_the_page(report):
    damaged = dataclasses.replace(scheduled(), tables=scheduled().tables[:1], history=history([1]))
    page = report(damaged)
    assert "Schedule is left out: this plot needs a schedule" in page.text
    assert "Timetable" in page.tables


def test_the_page_is_the_same_whatever_the_users_matplotlib_settings(report):
    plain = report(stranger()).html
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        assert report(stranger()).html == plain
        assert matplotlib.rcParams["font.size"] == 30


def test_bad_arguments_are_refused(tmp_path):
    with pytest.raises(OutputError, match=r"must end with \.html"):
        write_report(stranger(), tmp_path / "page.pdf")
    with pytest.raises(InputError, match="a Result, a Front, an Experiment"):
        write_report(42, tmp_path / "page.html")
    with pytest.raises(InputError, match="path"):
        write_report(stranger(), None)
    assert not list(tmp_path.iterdir())
