import subprocess
import sys

import pytest

from tests.subjects import Page, stranger


def test_solve_reports_even_a_plan_that_breaks_a_limit(pyges, mine, tmp_path):
    mine("ore 200 300 400", "ore 2000 3000 4000")
    run = pyges("solve mine.dat --generations 1 --report plan.html")
    assert run.exit_code == 1
    assert "Wrote plan.html." in run.stdout
    page = Page(tmp_path / "plan.html")
    assert "Not feasible" in page.texts
    assert "Broken" in page.drawn


def test_forecast_reports_the_forecast(pyges, tmp_path):
    pyges("example load")
    assert pyges("forecast load.csv --generations 1 --threads 1 --report f.html").exit_code == 0
    assert "80% interval" in Page(tmp_path / "f.html").drawn


def test_a_stored_result_is_reported_beside_itself_or_where_asked(pyges, tmp_path):
    stranger().save(tmp_path / "a.json")
    assert pyges("report a.json").stdout == "Wrote a.html.\n"
    assert pyges("report a.json --out b.html --quiet").stdout == ""
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve mine.dat --time 600 --report plan.pdf", "must end with .html"),
        ("solve mine.dat --time 600 --report nowhere/plan.html", "no folder"),
        ("forecast load.csv --save a.html --report a.html", "also the output"),
        ("report missing.json", "missing.json"),
        ("report mine.dat", "mine.dat"),
        ("report plan.xlsx", "only a .json file"),
    ],
)
def test_a_mistake_is_named_before_any_work(pyges, mine, tmp_path, line, message):
    run = pyges(line)
    assert run.exit_code == 2
    assert message in run.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["mine.dat"]


def test_solving_without_a_report_loads_nothing_that_reports(mine, tmp_path):
    script = (
        "import sys; from pyges.cli import main\n"
        "try: main(['solve', sys.argv[1], '--generations=1', '--quiet'])\n"
        "finally: print({'matplotlib', 'scipy', 'jinja2'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, tmp_path / "mine.dat"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "set()\n"
