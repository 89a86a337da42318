import io
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_array_equal

from pyges import InputError
from pyges.forecasting.plot import plot_forecast

AHEAD = {"forecast": [5, 6], "lower": [4, 3], "upper": [7, 9]}


def draw(solution, name="meter.csv"):
    result = SimpleNamespace(solution=solution, instance=name, problem="mining")
    ax = plot_forecast(result, Figure().subplots())
    ax.figure.savefig(io.BytesIO())
    return ax


def test_the_forecast_lies_over_the_holdout_and_gaps_stay_open():
    ax = draw(AHEAD | {"recent": [1, None, 2], "actual": [None, 8], "time": None})
    actual, forecast, _ = ax.lines
    assert_array_equal(actual.get_data(), [[-2, -1, 0, 1, 2], [1, np.nan, 2, np.nan, 8]])
    assert_array_equal(forecast.get_data(), [[1, 2], [5, 6]])
    band = {tuple(corner) for corner in ax.collections[0].get_paths()[0].vertices}
    assert band == {(1, 4), (1, 7), (2, 3), (2, 9)}


def test_the_interval_of_one_step_shows():
    ax = draw({"forecast": [5], "lower": [4], "upper": [7]})
    assert ax.collections[0].get_segments()[0].tolist() == [[1, 4], [1, 7]]


def test_time_runs_on_when_the_clocks_go_back():
    ax = draw(AHEAD | {"time": ["2024-10-27 02:00:00+02:00", "2024-10-27 02:00:00+01:00"]})
    assert np.diff(ax.lines[1].get_xdata()) == np.timedelta64(1, "h")
    assert ax.get_xlabel() == "Time (UTC+01:00)"


def test_names_are_not_taken_for_formulas():
    name = r"$\nothing$"  # Matplotlib would refuse to draw it
    ax = draw(AHEAD | {"column": name}, name)
    assert ax.get_ylabel() == ax.get_title("left") == name


def test_a_result_with_no_forecast_is_refused():
    with pytest.raises(InputError, match="needs a forecast, but the result is for mining"):
        draw({"trips": {}})
