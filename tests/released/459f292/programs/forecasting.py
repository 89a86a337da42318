import pyges
from pyges.forecasting import example_load

series = example_load()  # or an array, a pandas series or data frame, or a file's path
forecaster = pyges.Forecaster(horizon=24, time=1, seed=1).fit(series, holdout=336)
print(forecaster.forecast(holdout=336).tables[1].rows)  # blind errors, week by week

forecaster.save("site.json")
loaded = pyges.Forecaster.load("site.json")
tomorrow = loaded.predict(series)
lower, upper = loaded.predict_interval(series)
print(loaded.importance(), loaded.rules())
