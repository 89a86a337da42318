from pyges.forecasting import as_series

series = as_series("load.csv", inputs=["temperature"], timezone="Europe/Berlin")
series.values, series.inputs["temperature"]  # arrays on one grid, with NaN in the gaps
series.step, series.times(len(series.values), 24)  # seconds, and the next 24 timestamps
series.notes
