"""Stored files, which every later release must open. Never write them anew.

Those in `stored/6fdd236` were written by the release of that commit.
"""

import json
import shutil
import time
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

import pyges
from pyges.catalog.kinds import EXAMPLES
from pyges.forecasting import example_load
from pyges.mining import example_mine, example_shift
from pyges.report import write_report
from pyges.scheduling import example_shop
from tests import stored_problems as own
from tests.mines import changed

STORED = Path(__file__).parent / "stored"
# Each result, and a word that its report must have.
RESULTS = {
    "mine": "Fleet",
    "shop": "Schedule",
    "forecast": "Forecast",
    "objective": "maximised",
    "6fdd236/mine": "Fleet",
    "6fdd236/shift": "Fleet",
    "6fdd236/shop": "Schedule",
    "6fdd236/orders": "2025-03-03",
    "6fdd236/forecast": "Forecast",
    "6fdd236/objective": "maximised",
    "6fdd236/mixed": "design",
    "6fdd236/components": "ring",
}
TABLES = [
    *("mine.csv", "shop.csv", "6fdd236/mine.csv", "6fdd236/shop.csv"),
    *("6fdd236/shift.csv", "6fdd236/shift.xlsx", "6fdd236/orders.csv", "6fdd236/orders.xlsx"),
]
MODELS = ["model-default", "model-paper"]


def knapsack():
    values, weights = np.arange(1, 13) ** 2 % 17, np.arange(3, 15)
    return pyges.Objective(
        lambda x: x @ values,
        pyges.Binary(12),
        maximize=True,
        violation=lambda x: x @ weights - 40,
        name="knapsack",
    )


def example_orders():
    with TemporaryDirectory() as folder:
        EXAMPLES["orders"].write(path := Path(folder, "orders.xlsx"))
        return pyges.read(path)


PROBLEMS = {
    "mine": example_mine,
    "shop": example_shop,
    "objective": knapsack,
    "6fdd236/mine": example_mine,
    "6fdd236/shift": example_shift,
    "6fdd236/shop": example_shop,
    "6fdd236/orders": example_orders,
    "6fdd236/objective": own.knapsack,
    "6fdd236/mixed": own.design,
    "6fdd236/components": own.ring,
}


def entries(path):
    return json.loads(path.read_text("utf-8"))


def assert_holds(whole, part):
    """A later release may add entries, at any depth."""
    if isinstance(whole, float) and isinstance(part, dict):
        np.testing.assert_equal(whole, float(part["$float"]))
    elif isinstance(part, dict):
        for key in part:
            assert_holds(whole[key], part[key])
    elif isinstance(part, list):
        for pair in zip(whole, part, strict=True):
            assert_holds(*pair)
    else:
        assert whole == part


@pytest.mark.parametrize("name", [*RESULTS, *MODELS, "6fdd236/model"])
def test_every_entry_is_read_and_survives_saving_again(name, tmp_path):
    stored, result = entries(STORED / f"{name}.json"), pyges.load(STORED / f"{name}.json")
    assert stored.pop("format") == 1
    fields = json.loads(json.dumps(asdict(result), default=np.ndarray.tolist))
    assert_holds(fields, stored)
    result.save(tmp_path / "again.json")
    assert_holds(entries(tmp_path / "again.json"), stored)


@pytest.mark.parametrize(("name", "heading"), RESULTS.items())
def test_a_result_reports_without_its_instance(name, heading, tmp_path):
    write_report(STORED / f"{name}.json", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert heading in page
    assert "is left out" not in page


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_result_still_fits_its_problem(name):
    problem, stored = PROBLEMS[name](), pyges.load(STORED / f"{name}.json")
    assert problem.fingerprint() == stored.fingerprint
    found = pyges.check(problem, stored)
    assert (found.objective, found.feasible) == (pytest.approx(stored.objective), True)


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_result_serves_as_a_start_under_its_own_settings(name):
    path = STORED / f"{name}.json"
    stored = pyges.load(path)
    # With one parent and no generation, nothing but the start can come back.
    alone = {"generations": 0, "mu": 1, "starts": 1}
    result = pyges.solve(PROBLEMS[name](), start=path, config=stored.config, **alone)
    np.testing.assert_equal(result.solution, stored.solution)


@pytest.mark.parametrize("table", TABLES)
def test_an_exported_table_is_read_back(table):
    name, _ = table.split(".")
    found = pyges.check(PROBLEMS[name](), STORED / table)
    assert found.objective == pytest.approx(pyges.load(STORED / f"{name}.json").objective)


@pytest.mark.parametrize("name", ["mine", "shift", "shop", "orders", "forecast"])
def test_a_result_exports_the_same_table(name, tmp_path):
    pyges.load(STORED / f"6fdd236/{name}.json").save(again := tmp_path / "again.csv")
    assert again.read_text("utf-8") == (STORED / f"6fdd236/{name}.csv").read_text("utf-8")


@pytest.mark.parametrize("name", MODELS)
def test_a_model_predicts_the_same_values(name):
    forecaster, series = pyges.Forecaster.load(STORED / f"{name}.json"), example_load()
    expected = entries(STORED / "predictions.json")[name]
    found = [forecaster.predict(series), *forecaster.predict_interval(series)]
    np.testing.assert_allclose(found, [expected[key] for key in ("forecast", "lower", "upper")])
    assert (forecaster.column, forecaster.input_names) == ("load", ["temperature"])
    assert len(forecaster.rules()) == 10
    assert sum(forecaster.importance().values()) == pytest.approx(100, abs=1)


def test_a_model_of_format_2_predicts_the_same_values():
    forecaster, series = pyges.Forecaster.load(STORED / "model-format-2.json"), example_load()
    expected = entries(STORED / "predictions-format-2.json")
    # The two weeks alone lean on the stored weights.
    count, temperature = 336, series.inputs["temperature"][-360:]
    recent = {"time": series.times(len(series.values) - count, 360), "load": series.values[-count:]}
    for name, data in {"whole": series, "recent": recent | {"temperature": temperature}}.items():
        found = [forecaster.predict(data), *forecaster.predict_interval(data)]
        np.testing.assert_allclose(found, expected[name], rtol=1e-6)
    assert entries(STORED / "model-format-2.json")["solution"]["format"] == 2


def test_a_model_with_holidays_and_a_known_input_predicts_the_same_values():
    forecaster, series = pyges.Forecaster.load(STORED / "6fdd236/model.json"), example_load()
    found = [forecaster.predict(series), *forecaster.predict_interval(series)]
    expected = entries(STORED / "6fdd236/predictions.json")
    np.testing.assert_allclose(found, list(expected.values()), rtol=1e-6)
    assert (forecaster.column, forecaster.input_names) == ("load", ["temperature"])


def test_a_checkpoint_goes_on_to_the_end_of_its_budget(tmp_path):
    def cost(x):
        calls.append(0)
        return abs(x["order"] - np.arange(4)).sum() + x["size"] @ x["size"] + x["bits"].sum()

    calls, path = [], tmp_path / "search.json"
    path.write_bytes((STORED / "checkpoint.json").read_bytes())
    parts = {"order": pyges.Permutation(4), "size": pyges.Real(-1, 1, 2), "bits": pyges.Binary(3)}
    result = pyges.minimize(cost, pyges.Mixed(**parts), evaluations=1000, checkpoint=path)
    assert (result.seed, result.evaluations, len(calls)) == (1, 1000, 1 + 1000 - 60)
    assert result.objective < 1e-3 < entries(STORED / "checkpoint.json")["cost"]
    assert result.history.generation.tolist() == list(range(result.generations + 1))
    assert entries(path)["format"] == 2


def resume(name, problem, cost, folder, **options):
    """The result, the number of calls of `cost`, and the checkpoint as it was stored.

    A later release may take another path from there, so no test may ask for a certain solution.
    """

    def counted(x):
        calls.append(0)
        return cost(x)

    calls, path = [], STORED / f"6fdd236/checkpoint-{name}.json"
    result = pyges.solve(problem(counted), checkpoint=shutil.copy(path, folder), **options)
    return result, len(calls), entries(path)


def test_a_constrained_checkpoint_with_a_brood_goes_on(tmp_path):
    result, calls, stored = resume(
        "constrained", own.knapsack, own.worth, tmp_path, evaluations=400
    )
    assert (result.seed, result.evaluations, calls) == (2, 400, 1 + 400 - 121)
    assert (result.config["brood"], result.feasible) == (4, True)
    assert result.objective == own.worth(result.solution) >= -stored["cost"]


def test_a_checkpoint_with_a_time_limit_has_only_the_rest_of_it(tmp_path):
    def slow(x):
        time.sleep(0.01)
        return own.disorder(x)

    result, calls, stored = resume("timed", own.ordering, slow, tmp_path, time=2)
    assert (result.seed, result.stopped_by) == (3, "time")
    # It had spent 1.58 s on 150 evaluations. The whole 2 s would allow 200 more.
    assert calls < 100
    assert 150 <= result.evaluations < 150 + calls
    assert result.objective <= stored["cost"]


def test_a_noisy_checkpoint_goes_on(tmp_path):
    result, calls, stored = resume(
        "noisy", own.noisy_ordering, own.disorder, tmp_path, evaluations=400
    )
    assert (result.seed, result.evaluations, calls) == (4, 400, 400 - 100)
    assert own.disorder(result.solution) <= own.disorder(np.array(stored["best"]))


def test_a_finished_checkpoint_gives_its_result_again(tmp_path):
    result, calls, stored = resume("finished", own.design, own.price, tmp_path, evaluations=80)
    assert (result.seed, result.evaluations, calls) == (5, 80, 1)
    assert result.objective == own.price(result.solution) == stored["cost"]


def test_a_checkpoint_of_format_2_goes_on(tmp_path):
    def counted(x):
        calls.append(0)
        return own.price(x)

    calls, path = [], shutil.copy(STORED / "checkpoint-format-2.json", tmp_path)
    stored = entries(STORED / "checkpoint-format-2.json")
    result = pyges.solve(own.design(counted), checkpoint=path, evaluations=400)
    assert (stored["format"], result.seed, result.config["brood"]) == (2, 6, 3)
    assert (result.evaluations, len(calls)) == (400, 1 + 400 - 101)
    best = stored["state"]["record"]["best"]["evaluation"]["objective"]
    assert result.objective == own.price(result.solution) < best


def test_a_front_of_format_1_opens_whole(tmp_path):
    stored, front = entries(STORED / "front.json"), pyges.load(STORED / "front.json")
    assert stored["format"] == 1
    front.save(tmp_path / "again.json")
    assert_holds(entries(tmp_path / "again.json"), stored)
    write_report(front, tmp_path / "page.html")
    for plan, (trucks, distance) in zip(front.solutions, front.objectives, strict=True):
        weighed = pyges.check(changed(example_mine(), truck_weight=1), plan).objective
        assert weighed == pytest.approx(trucks + distance)
