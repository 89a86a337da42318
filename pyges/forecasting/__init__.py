"""Load forecasting with fuzzy rules that GES calibrates."""

from pyges.forecasting.example import example_load
from pyges.forecasting.forecaster import Forecaster
from pyges.forecasting.plot import plot_forecast
from pyges.forecasting.series import Series, as_series

__all__ = ["Forecaster", "Series", "as_series", "example_load", "plot_forecast"]
