import numpy as np
import pytest
from matplotlib.figure import Figure

import pyges
from pyges.forecasting import as_series
from pyges.forecasting.model.direct.regression import regress
from pyges.forecasting.model.direct.rules import Rules
from pyges.forecasting.model.direct.training_set import DirectTrainingSet
from pyges.forecasting.model.task import Task
from pyges.forecasting.problem import Training
from pyges.forecasting.search.member import Member, Residuals
from pyges.ges.random import Random
from tests.forecasting.loads import blind, dated, office, overall

pytestmark = pytest.mark.native

NO_RULES = Rules(np.empty((0, Rules.width)))


def task(loss="mape"):
    return Task(as_series(dated(office(30))), None, loss, ())


def priced(days):
    """The load follows a price, but only in the afternoon."""
    load = office(days)
    price = np.random.default_rng(2).normal(size=len(load))
    return dated(load * (1 + 0.1 * price * (np.arange(len(load)) % 24 >= 12)), price=price)


def test_every_move_and_its_reverse_pass_the_checker():
    member = Member(Residuals(DirectTrainingSet(task())), 0, 3)
    tested = member.engine.check_moves(member.construct(1, Random(1)), 100, 1)
    assert len(tested) == 4
    assert min(tested.values()) > 20


@pytest.mark.parametrize("loss", ["mape", "mae", "rmse"])
def test_the_engine_judges_rules_on_days_that_did_not_set_their_weights(loss, monkeypatch):
    found, confirmed = [], Member.confirmed
    monkeypatch.setattr(
        Member, "confirmed", lambda *both: found.append(both[1]) or confirmed(*both)
    )
    result = pyges.solve(Training(task(loss)), members=1, columns=3, generations=10, seed=1)
    assert result.history.best[-1] < result.history.best[0]

    residuals, [rules] = Residuals(DirectTrainingSet(task(loss))), found
    seen = residuals.folds != 0
    weighting = residuals.weighting._replace(roots=residuals.weighting.roots * seen[:, None])
    firing = rules.firing(residuals.values)
    fit = regress(firing, residuals.errors, rules.sizes, weighting, residuals.folds)
    errors = (residuals.worth(seen) * (residuals.errors - fit.held_out)).ravel()
    expected = np.linalg.norm(errors, 2 if loss == "rmse" else 1)
    assert result.history.best[-1] == pytest.approx(expected, rel=1e-4)


def test_the_search_finds_a_rule_that_the_fixed_ones_lack():
    data = priced(42)
    without, searched = (
        overall(blind(data, 168, known=["price"], generations=count))["MAE"] for count in (0, 400)
    )
    assert searched < 0.9 * without


def test_found_rules_on_a_known_column_may_weigh_more_than_the_others():
    training = Training(Task(as_series(priced(30), inputs=["price"]), None, "mape", ("price",)))
    model = training.from_data(pyges.solve(training, generations=400, seed=1).solution)
    inputs, fixed = training.trainer.training_set.inputs, training.trainer.training_set.untrained
    sizes = {True: set(), False: set()}
    for rule in model.rules.table[len(fixed.rules.table) :]:
        sizes["price" in inputs[int(rule[0])].name].add(rule[-1])
    [on_price], [on_others] = sizes.values()
    assert on_price > 10 * on_others


def test_many_generations_do_no_harm_where_there_is_nothing_to_find():
    data = dated(office(42, noise=0.05))
    without, searched = (
        overall(blind(data, 336, generations=count, generations_each=100))["MAE"]
        for count in (0, 2000)
    )
    assert searched < 1.01 * without


def test_members_add_up_their_counts_and_follow_one_another():
    result = pyges.solve(Training(task()), generations=25, generations_each=10, seed=1)
    assert (result.generations, result.stopped_by) == (25, "generations")
    assert result.history.generation.tolist() == list(range(26))


def test_training_ends_with_the_last_member():
    result = pyges.solve(Training(task()), time=600, members=2, seed=1)
    assert (result.generations, result.stopped_by) == (40, "completion")


@pytest.mark.parametrize("options", [{}, {"time": 600}, {"preset": "default"}])
def test_the_load_alone_gets_the_fixed_rules_and_no_search(options):
    training, seen = Training(task()), []
    result = pyges.solve(training, callback=seen.append, **options)
    assert (result.generations, result.offspring, result.stopped_by) == (0, 0, "completion")
    assert result.solution == training.to_data(training.trainer.training_set.model(NO_RULES))
    assert result.history.generation.tolist() == [0]
    assert [progress.objective for progress in seen] == pytest.approx(result.history.best)


def test_a_column_whose_future_is_unknown_starts_no_search():
    result = pyges.Forecaster(inputs=["price"]).fit(priced(21)).forecast()
    assert result.generations == 0


def test_a_known_column_starts_the_search_unless_there_are_no_generations():
    searched, bare = (
        pyges.Forecaster(known=["price"], time=600, threads=1, **options)
        .fit(priced(21), holdout=24)
        .forecast(holdout=24)
        for options in ({}, {"generations": 0})
    )
    assert (searched.generations, searched.stopped_by) == (48 * 20, "completion")
    assert (bare.generations, bare.stopped_by) == (0, "generations")


@pytest.mark.parametrize(
    "asking",
    [
        {"generations": 3},
        {"evaluations": 50},
        {"stall": 1},
        {"target": 0},
        {"members": 48},
        {"generations_each": 1},
        {"config": {"mu": 2}},
    ],
)
def test_a_criterion_or_setting_of_the_search_asks_for_it(asking):
    result = pyges.solve(Training(task()), callback=lambda now: now.generation > 0, **asking)
    assert result.generations > 0


@pytest.mark.parametrize("options", [{}, {"members": 1}])
def test_a_results_config_repeats_its_training(options):
    first = pyges.solve(Training(task()), time=600, **options)
    again = pyges.solve(Training(task()), config=first.config)
    assert (again.generations, again.solution) == (first.generations, first.solution)


def test_a_model_with_no_search_has_rules_plots_and_a_report(tmp_path):
    forecaster = pyges.Forecaster().fit(dated(office(30)))
    assert len(forecaster.rules()) == 10
    assert sum(forecaster.importance().values()) == pytest.approx(100, abs=1)
    result = forecaster.forecast()
    for plot in (pyges.plots.plot_convergence, pyges.plots.plot_genes):
        assert plot(result, Figure().subplots()).lines
    pyges.report.write_report(result, tmp_path / "report.html")
    assert "Convergence" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_annealing_may_refine_the_offspring():
    plain, refined = (
        pyges.solve(Training(task()), generations=2, seed=1, steps=30, local_search=search)
        for search in ("none", "annealing")
    )
    assert refined.moves > plain.moves + 100
