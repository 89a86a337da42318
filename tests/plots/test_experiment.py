import numpy as np
import pytest

from pyges import InputError
from pyges.plots import plot_boxes, plot_effects, plot_time_to_target
from tests.subjects import draw, experiment, legend, planned, row_names

TWO = {"x": {"a": [100, 102, 104], "b": [110, -1, None]}, "y": {"a": [10, 10, 10], "b": [12, 12]}}


def means(ax):
    return [line.get_xdata()[0] for line in ax.lines if line.get_marker() == "D"]


def test_boxes_show_one_instances_objectives_and_count_invalid_runs():
    ax = draw(plot_boxes, experiment(TWO), instance="x")
    assert means(ax) == [102, 110]
    assert row_names(ax) == ["a", "b\n+ 2 invalid"]


@pytest.mark.parametrize(
    ("about", "gaps"),
    [({}, [1, 50 / 3]), ({"best_known": 200.0, "maximize": True}, [72, (45 + 94 + 94) / 3])],
)
def test_boxes_over_instances_show_gaps_to_the_best(about, gaps):
    assert means(draw(plot_boxes, experiment(TWO, **about))) == pytest.approx(gaps)


def test_boxes_are_scaled_where_the_best_is_zero():
    ax = draw(plot_boxes, experiment({"x": {"a": [0], "b": [4]}, "y": {"a": [7], "b": [9]}}))
    assert (means(ax), ax.get_xlabel()) == ([0, 1], "0 is the best run, 1 the worst")


def test_one_wild_run_does_not_squeeze_the_boxes():
    ax = draw(plot_boxes, experiment({"x": {"a": [164001, 164002, 164004, 164008, 9e9]}}))
    assert ax.get_xlabel() == "Objective, stretched"


def test_a_curve_ends_at_the_share_that_reached_the_target():
    trial = experiment({"x": {"_a": [1, 9, 2, None], "b": [9, -1]}}, target=5.0)
    ax = draw(plot_time_to_target, trial)
    assert legend(ax) == ["_a (2/4)", "b (0/2)"]
    assert ax.lines[0].get_xydata().tolist() == [[1, 0.125], [3, 0.375]]
    assert ax.lines[-1].get_xydata()[-1].tolist() == [2, 0]


def test_curves_are_of_the_instance_and_the_variants_asked_for():
    trial = experiment(TWO, target=101.0)
    assert legend(draw(plot_time_to_target, trial)) == ["a (4/6)", "b (2/5)"]
    assert legend(draw(plot_time_to_target, trial, instance="y", variants=["b"])) == ["b (2/2)"]


def test_of_many_variants_the_best_get_curves():
    trial = experiment({"x": {f"v{k}": [20 - k] for k in range(20)}}, target=12.0)
    assert legend(draw(plot_time_to_target, trial)) == [f"v{k} (1/1)" for k in range(8, 20)]


def test_an_invalid_run_scores_as_the_worst():
    ax = draw(plot_effects, experiment({"x": {"a": [0, 2], "b": [4, -1], "c": [0, None]}}))
    assert ax.lines[0].get_xdata() == pytest.approx([0.25, 1, 0.5])


def test_a_swept_settings_effect_allows_for_the_base():
    runs = {"p 1": [2, 2], "p 15": [0, 0], "q 1": [10, 10, 10, 10], "q 15": [8]}
    trial = experiment({"x": runs}, swept=lambda name: {"nap": int(name.split()[1])})
    ax = draw(plot_effects, trial, setting="nap")
    assert row_names(ax) == ["nap=1", "nap=15"]
    assert np.array(ax.lines[0].get_xdata()) == pytest.approx([0.6, 0.4])


@pytest.mark.parametrize(
    ("plot", "options", "message"),
    [
        (plot_boxes, {"instance": "z"}, "one of: x, y"),
        (plot_effects, {"setting": "nap"}, "sweeps nothing"),
        (plot_time_to_target, {}, "had a target"),
    ],
)
def test_what_the_experiment_lacks_is_refused(plot, options, message):
    with pytest.raises(InputError, match=message):
        draw(plot, experiment(TWO), **options)
    with pytest.raises(InputError, match=r"pyges\.experiments\.load"):
        draw(plot, planned())
