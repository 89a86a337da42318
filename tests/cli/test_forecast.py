import csv
import dataclasses
import json
from pathlib import Path

import pytest

from pyges.forecasting import Forecaster

pytestmark = pytest.mark.native

BRIEFLY = "--generations 1 --seed 1 --threads 1"


@pytest.fixture(autouse=True)
def meter(pyges):
    """`load.csv`, the example's last four weeks, and `older.csv`, which ends a day sooner."""
    pyges("example load")
    header, *rows = Path("load.csv").read_text().splitlines(keepends=True)
    Path("load.csv").write_text("".join([header, *rows[-29 * 24 :]]))
    Path("older.csv").write_text("".join([header, *rows[-29 * 24 : -48]]))


@pytest.fixture
def untrainable(monkeypatch):
    monkeypatch.setattr(Forecaster, "fit", lambda *_, **__: pytest.fail("training began"))


def solution(path):
    return json.loads(Path(path).read_text())["solution"]


def test_the_next_values_are_printed_written_and_drawn(pyges):
    run = pyges(f"forecast load.csv --horizon 3 --out next.csv --plot next.PNG {BRIEFLY}")
    assert run.exit_code == 0
    assert "2025-08-25 02:00:00" in run.stdout
    assert "Not used: 'temperature'" in run.stdout
    assert run.stdout.endswith("Wrote next.csv.\nWrote next.PNG.\n")
    _, *rows = csv.reader(Path("next.csv").read_text().splitlines())
    assert [row[0] for row in rows] == [f"2025-08-25 0{hour}:00:00" for hour in range(3)]
    assert Path("next.PNG").read_bytes().startswith(b"\x89PNG")


def test_a_holdout_is_forecast_in_place_of_the_future(pyges):
    run = pyges(f"forecast load.csv --holdout 48 --horizon 6 --out blind.json --quiet {BRIEFLY}")
    assert (run.exit_code, run.output) == (0, "")
    blind = solution("blind.json")
    assert (len(blind["forecast"]), len(blind["actual"])) == (48, 48)
    assert blind["time"][-1] == "2025-08-24 23:00:00"


def test_a_saved_model_finds_its_columns_and_forecasts_the_same(pyges):
    pyges(f"forecast load.csv --known temperature --save m.json --out first.json {BRIEFLY}")
    assert pyges("forecast load.csv --model m.json --out again.json").exit_code == 0
    assert solution("again.json") == solution("first.json")

    Path("other.csv").write_text(Path("load.csv").read_text().replace("temperature", "wind"))
    run = pyges("forecast other.csv --model m.json")
    assert run.exit_code == 2
    assert "expected a column 'temperature'" in run.stderr


def test_a_saved_model_goes_on_from_newer_readings(pyges):
    assert "2025-08-24 00:00:00" in pyges(f"forecast older.csv --save m.json {BRIEFLY}").stdout
    assert "2025-08-25 00:00:00" in pyges("forecast load.csv --model m.json").stdout


def test_an_interrupted_training_still_writes_its_outputs(pyges, monkeypatch):
    forecast = Forecaster.forecast

    def interrupted(*arguments, **options):
        return dataclasses.replace(forecast(*arguments, **options), stopped_by="interrupt")

    monkeypatch.setattr(Forecaster, "forecast", interrupted)
    assert pyges(f"forecast load.csv --save m.json --out a.json {BRIEFLY}").exit_code == 130
    assert Forecaster.load("m.json").column == solution("a.json")["column"] == "load"
    assert pyges("forecast load.csv --model m.json").exit_code == 0


@pytest.mark.usefixtures("untrainable")
def test_missing_future_inputs_are_refused_before_a_training_that_would_be_lost(pyges):
    run = pyges("forecast older.csv --known temperature")
    assert run.exit_code == 2
    assert "'temperature' is declared known in advance, but has no future values" in run.stderr


def test_the_model_is_saved_even_if_the_future_inputs_are_missing(pyges):
    run = pyges(f"forecast older.csv --known temperature --save m.json {BRIEFLY}")
    assert run.exit_code == 2
    assert "The model was saved" in run.stderr
    assert pyges("forecast load.csv --model m.json").exit_code == 0


@pytest.mark.usefixtures("untrainable")
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--save nowhere/m.json", "there is no folder"),
        ("--out a.txt", "must end with .json, .csv or .xlsx"),
        ("--plot a.jpg", "must end with .png, .svg or .pdf"),
        ("--plot nowhere/a.svg", "there is no folder"),
        ("--out ./load.csv", "it is the series itself"),
        ("--model m.json --out m.json", "it is the model itself"),
        ("--save a.json --out a.json", "it is also the output a.json"),
        ("--model m.json --seed 0 --input temperature", "leave out --seed, --input"),
        ("--column laod", "did you mean 'load'"),
        ("--timezone Mars", "no time zone named 'Mars'"),
    ],
)
def test_mistakes_are_refused_before_training(pyges, options, message):
    run = pyges(f"forecast load.csv {options}")
    assert run.exit_code == 2
    assert message in run.stderr


@pytest.mark.usefixtures("untrainable")
def test_the_order_of_day_and_month_reaches_the_reader(pyges):
    Path("days.csv").write_text("13/01/2024,4\n14/01/2024,2\n")
    assert "with the month first" in pyges("forecast days.csv --month-first").stderr
