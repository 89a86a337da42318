import dataclasses

import pytest

from tests.subjects import experiment


def test_the_tables_give_the_papers_figures(report):
    runs = {"old": [230.12] * 6, "new": [228.12] * 3 + [228.88] * 3}  # opm1 in its Table 4
    page = report(experiment({"opm1": runs}, target=228.5))
    assert page.tables["Best, mean and spread"][2] == [
        *("new", "6 of 6", "228.12", "228.50", "0.42", "228.50", "228.88"),
        *("0.869", "0.704", "3.5"),
    ]
    # Of the 36 pairs, the three hits at 1, 2 and 3 s decide 6 + 5 + 4.
    assert page.tables["Pr(X₁ ≤ X₂) on opm1"][1:] == [
        ["old", "–", "29.2 ± 30"],
        ["new", "70.8 ± 30", "–"],
    ]
    assert page.tables["Rank tests by run"][1] == ["new", "old", "yes", "0.0312", "0.0312", *"600"]
    assert page.tables["Analysis of variance"][1][2:] == ["1, 10", "< 0.0001", "yes"]


def test_higher_is_better_everywhere_when_maximising(report):
    page = report(
        experiment(
            {"x": {"low": [8, 10], "high": [11, 16]}, "y": {"low": [1], "high": [2]}}, maximize=True
        )
    )
    assert [row[:4] for row in page.tables["Variants"][1:]] == [
        ["low", "0.938", "46.875", "0"],
        ["high", "0.156", "7.812", "2"],
    ]
    assert page.tables["impᵇ: gain in the best"][1] == ["x", "60.000"]
    assert page.tables["impᵈ: gain in the mean"][1] == ["x", "50.000"]
    assert page.tables["Rank tests by run"][1][:2] == ["high", "low"]


def test_infeasible_and_failed_runs_are_shown_and_never_lead(report):
    runs = {"sound": [5, 6, 7], "lucky": [1, -1, None]}
    page = report(experiment({"x": runs, "<i>": {"sound": [5]}}))
    assert "1 run found no feasible solution. 1 run failed." in page.text
    assert "Unfinished, with 5 runs still to make" in page.text
    assert page.tables["Variants"][2][3:7] == ["0", "3", "1", "1"]
    assert '<td class="number bad">1.00</td>' in page.html
    assert page.tables["Rank tests by run"][1][:2] == ["sound", "lucky"]
    assert page.tables["Failed runs"][1] == ["x", "lucky", "1", "It <b>broke</b>."]
    assert not {"b", "i"} & set(page.tags)


@pytest.mark.parametrize(
    ("runs", "words"),
    [
        ({"a": [1]}, "nothing to compare"),
        ({"a": [0], "b": [1]}, "too few runs"),
        ({"a": [3, 3], "b": [3, 3]}, "1.0000 no"),
        ({"a": [None], "b": [None]}, "2 runs failed"),
        ({"a": [1e308, float("inf")], "b": []}, "Unfinished"),
    ],
)
def test_a_bare_experiment_still_gets_a_page(report, runs, words):
    assert words in report(experiment({"x": runs}, target=2.0)).text


def test_an_experiment_with_no_run_yet_shows_its_set_up(report):
    page = report(dataclasses.replace(experiment({"x": {"a": [1]}}), runs=[]))
    assert "0 of 1" in page.texts
    assert page.tables["Versions and hardware"][1] == ["python", "3"]


def test_many_instances_are_pooled_and_only_some_are_drawn(report, monkeypatch):
    monkeypatch.setattr("pyges.report.experiment._MOST_DRAWN", 1)
    runs = {f"I{k}": {"a": [k + 1] * 10, "b": [k + 2] * 10} for k in range(500)}
    page = report(experiment(runs, target=3.0))
    assert "Time to target on 500 instances" in page.headings
    assert [heading for heading in page.headings if "Plots of" in heading] == ["Plots of I0"]
    assert page.tables["Rank tests by instance"][1][-3:] == ["500", "0", "0"]
    assert len(page.html) < 1_000_000
