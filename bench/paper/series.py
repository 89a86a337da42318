"""A load series as an experiment's instance: the training of a forecaster on its first part."""

from pathlib import Path

from pyges.forecasting import as_series
from pyges.forecasting.ensemble import EnsembleTraining
from pyges.forecasting.task import Task

HOLDOUT = 672


def training(path: Path) -> EnsembleTraining:
    """The objective is the training MAPE. The last four weeks stay unseen, as in the paper."""
    past = as_series(as_series(path).values[:-HOLDOUT])
    return EnsembleTraining(Task(past, None, "mape", ()))
