"""What forecasting registers: its example, its chart, and a pointer for `pyges solve`."""

from pathlib import Path

from pyges.errors import InputError
from pyges.forecasting.example import EXAMPLE
from pyges.forecasting.plot import CHARTS
from pyges.forecasting.read import is_meter_file
from pyges.kind import Kind
from pyges.tables.book import Book


def _point_to_forecast(content: Book | str, path: Path) -> None:
    if is_meter_file(content, path):
        raise InputError(
            f"{path}: this is a series of readings rather than a problem to solve; "
            "use pyges forecast (pyges.forecasting.Forecaster in Python)"
        )


KIND = Kind(
    "forecasting",
    "a load series (for pyges forecast)",
    _point_to_forecast,
    examples={"load": EXAMPLE},
    charts=CHARTS,
)
