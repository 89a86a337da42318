"""Fit a model to a load series, and forecast with it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from pyges.errors import InputError
from pyges.forecasting.data.arrays import Floats
from pyges.forecasting.data.series import Series
from pyges.forecasting.files.series import as_series
from pyges.forecasting.model.blas import one_blas_thread
from pyges.forecasting.model.direct.calendar import find_holidays
from pyges.forecasting.model.direct.model import DirectModel
from pyges.forecasting.model.losses import LOSSES, choose_loss
from pyges.forecasting.model.storage import Model, check_tables, fingerprint, model_from_data
from pyges.forecasting.model.stored_numbers import MOST_STEPS
from pyges.forecasting.model.task import Task
from pyges.forecasting.problem import Training
from pyges.forecasting.solution.forecasts import Forecasts
from pyges.forecasting.solution.tables import to_data, to_frame, to_tables
from pyges.results.load import load_result
from pyges.results.result import Result, write_result
from pyges.solving.solve import solve
from pyges.tables.place import naming
from pyges.tables.writing.table import Table
from pyges.validation import setting

MOST_INPUTS_SHOWN = 8
USUAL_LEVEL = 80


class _Settings(NamedTuple):
    horizon: int | None
    loss: str | None
    inputs: tuple[str, ...]
    known: tuple[str, ...]
    holidays: str | None
    level: float
    options: dict[str, Any]


class Forecaster:
    """Forecasts a load from similar days, corrected by fuzzy rules.

    Data is a list or an array, a pandas series or data frame, the path of a CSV or Excel file, or
    a `Series` from `as_series`, which has the options for reading one.

    Args:
        horizon: The steps in a forecast. By default one season, such as a day.
        loss: "mape", "mae" or "rmse". By default a forecast is the median, unless that misses the
            energy, and its loss is MAPE, or MAE if the load is spiky or reaches zero.
        inputs: Other columns to use, such as temperature. Only their past is seen.
        known: Other columns to use, whose values are known in advance.
        holidays: The country whose public holidays count, such as "DE", or a region: "DE-BY".
        level: The percentage of values that an interval should hold.
        **options: Those of `pyges.solve`, such as `time`, `seed` and `preset`. GES searches for
            more rules if a column is known in advance, or if `generations` is given.
    """

    def __init__(
        self,
        *,
        horizon: int | None = None,
        loss: str | None = None,
        inputs: Sequence[str] = (),
        known: Sequence[str] = (),
        holidays: str | None = None,
        level: float = USUAL_LEVEL,
        **options: Any,
    ) -> None:
        # scikit-learn's `clone` wants each argument back as the very object that was given.
        self._params: dict[str, Any] = {}
        self._fitted: tuple[Result, Model] | None = None
        self._series: Series | None = None
        own = {"horizon": horizon, "loss": loss, "inputs": inputs, "known": known}
        self.set_params(**own, holidays=holidays, level=level, **options)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """The arguments that make a forecaster like this one, as scikit-learn asks for them."""
        return dict(self._params)

    def set_params(self, **params: Any) -> Self:
        """Change some arguments. All but `level` take effect at the next `fit`."""
        params = self._params | params
        self._settings, self._params = _checked(**params), params
        return self

    def fit(self, data: Any, *, holdout: int = 0) -> Self:
        """Train on all but the last `holdout` points."""
        horizon, named_loss, inputs, known, holidays, _, options = self._settings
        own = data.inputs if isinstance(data, Series) and not inputs else inputs
        series = as_series(data, inputs=[*own, *known])
        end = len(series.values) - _checked_holdout(holdout, series)
        past = _head(series, end)
        loss, notes = choose_loss(named_loss, past.values, series.source)
        with one_blas_thread():
            task = Task(past, horizon, loss, known, named_loss is not None, holidays)
            result = solve(Training(task), **options)
        model = model_from_data(result.solution)
        ahead = "one step ahead"
        if isinstance(model, DirectModel):
            ahead = f"{ahead if model.horizon == 1 else f'up to {model.horizon:,} steps ahead'}"
            ahead += ", on days that did not set the weights"
        notes = [f"The objective is the training {loss.upper()}, {ahead}.", *notes, *result.notes]
        result = replace(result, notes=notes, config=result.config | {"loss": loss, "points": end})
        self._fitted, self._series = (result, model), series
        return self

    def predict(self, data: Any = None, *, horizon: int | None = None) -> Floats:
        """The values that follow `data`, or that follow the series given to `fit`."""
        return self._forecasts(data, horizon, 0, None).forecast

    def predict_interval(
        self, data: Any = None, *, horizon: int | None = None, level: float | None = None
    ) -> Floats:
        """The lower and the upper bounds of those values' intervals, as two rows."""
        forecasts = self._forecasts(data, horizon, 0, level)
        return np.array([forecasts.lower, forecasts.upper])

    def predict_frame(
        self,
        data: Any = None,
        *,
        horizon: int | None = None,
        holdout: int = 0,
        level: float | None = None,
    ) -> Any:
        """A dated pandas table with `forecast`, `lower` and `upper`, and a holdout's `actual`."""
        return to_frame(self._forecasts(data, horizon, holdout, level))

    def forecast(
        self,
        data: Any = None,
        *,
        horizon: int | None = None,
        holdout: int = 0,
        level: float | None = None,
    ) -> Result:
        """The next values with timestamps and intervals, or with `holdout` a blind evaluation.

        That is blind only if `fit` did not see those points, so give it the same `holdout`.
        """
        training, forecasts = self._trained[0], self._forecasts(data, horizon, holdout, level)
        inputs = training.tables[0]
        leading = Table("Inputs that matter most", inputs.columns, inputs.rows[:MOST_INPUTS_SHOWN])
        tables, notes = to_tables(forecasts, leading)
        return replace(
            training,
            problem="forecasting",
            instance=forecasts.series.source,
            fingerprint=fingerprint(forecasts.series),
            solution=to_data(forecasts),
            tables=tables,
            notes=[
                *forecasts.series.notes,
                *training.notes,
                *forecasts.notes,
                *notes,
                *_unblind(training, forecasts),
            ],
            config=training.config | {"horizon": forecasts.horizon, "holdout": forecasts.holdout},
        )

    def importance(self) -> dict[str, float]:
        """Each input's influence on the forecasts, in percent, the greatest first."""
        return {str(name): float(share or 0) for name, share in self._trained[0].tables[0].rows}

    def rules(self) -> list[str]:
        """The ten rules that sway the forecasts most, in words."""
        return [str(rule) for [rule] in self._trained[0].tables[1].rows]

    @property
    def column(self) -> str:
        """The name of the load's column in the training data."""
        return self._trained[1].columns[0]

    @property
    def input_names(self) -> list[str]:
        """The other columns that the model needs."""
        return self._trained[1].columns[1:]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model and the record of its training as JSON, without the series."""
        write_result(Path(path), self._trained[0])

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Read what `save` wrote."""
        result, forecaster = load_result(path), cls()
        with naming(Path(path)):
            if result.problem != Training.kind:
                raise InputError(f"expected a saved model, found a result for {result.problem}")
            check_tables(result.tables)
            forecaster._fitted = result, model_from_data(result.solution)
        return forecaster

    @property
    def _trained(self) -> tuple[Result, Model]:
        if self._fitted is None:
            raise InputError("this forecaster has no model yet; call fit or load first")
        return self._fitted

    def _forecasts(
        self, data: Any, horizon: int | None, holdout: int, level: float | None
    ) -> Forecasts:
        model = self._trained[1]
        series = self._series if data is None else as_series(data, inputs=self.input_names)
        if series is None:
            raise InputError("a saved model holds no series; give it the data to forecast from")
        steps = (
            model.horizon if horizon is None else setting.whole("horizon", horizon, 1, MOST_STEPS)
        )
        percent = self._settings.level if level is None else _checked_level(level)
        with one_blas_thread():
            return Forecasts(model, series, steps, _checked_holdout(holdout, series), percent)


def _checked(
    *,
    horizon: object,
    loss: object,
    inputs: object,
    known: object,
    holidays: str | None,
    level: object,
    **options: Any,
) -> _Settings:
    if options.get("start") is not None:
        raise InputError("a forecaster takes no start solution")
    if holidays is not None:
        find_holidays(holidays)
    return _Settings(
        None if horizon is None else setting.whole("horizon", horizon, 1, MOST_STEPS),
        None if loss is None else setting.choice("loss", loss, LOSSES),
        setting.names("inputs", inputs),
        setting.names("known", known),
        holidays,
        _checked_level(level),
        options,
    )


def _checked_level(level: object) -> float:
    """In percent. Nobody wants an interval of under 1%, so 0.9 is 90% too."""
    number = setting.real("level", level)
    percent = round(100 * number, 10) if number < 1 else number
    if not 1 < percent <= 99.99:
        setting.refuse("level", level, "a percentage above 1 and up to 99.99, such as 80")
    return percent


def _head(series: Series, points: int) -> Series:
    inputs = {name: values[:points] for name, values in series.inputs.items()}
    return replace(series, values=series.values[:points], inputs=inputs)


def _unblind(training: Result, forecasts: Forecasts) -> list[str]:
    """A warning if the holdout is part of the very series that the model was trained on."""
    points = training.config.get("points")
    overlaps = isinstance(points, int) and forecasts.first < points <= len(forecasts.series.values)
    if overlaps and fingerprint(_head(forecasts.series, points or 0)) == training.fingerprint:
        return ["These errors are not blind: the model was trained on some of the holdout."]
    return []


def _checked_holdout(holdout: object, series: Series) -> int:
    return setting.whole("holdout", holdout, 0, len(series.values) - 1)
