"""A load series on a regular grid."""

from __future__ import annotations

import csv
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyges.forecasting.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Series:
    """Readings at a regular step, with their gaps left open.

    Attributes:
        name: The load column's name.
        source: The file's name, or "series".
        values: The load, with NaN where it is missing. The first and the last are never missing.
        inputs: Other columns on the same grid, with NaN where they are missing. They are all of
            one length, which is more than the load's if they run on into the future.
        notes: What was repaired.
        timeline: When each point is; None without timestamps.
    """

    name: str
    source: str
    values: NDArray[np.float64]
    inputs: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    timeline: Timeline | None = None

    @property
    def step(self) -> float | None:
        """The seconds between points, on average for months; None without timestamps."""
        return None if self.timeline is None else self.timeline.seconds

    def times(self, first: int, count: int) -> list[str] | None:
        """The timestamps of `count` positions, which may lie in the future."""
        return None if self.timeline is None else self.timeline.labels(first, count)


def as_series(
    data: Any,
    *,
    column: str | None = None,
    inputs: Sequence[str] = (),
    timezone: str | None = None,
    day_first: bool | None = None,
) -> Series:
    """The series in a clean hourly CSV file, a mapping of columns or an array."""
    if isinstance(data, Series):
        return data
    source, timeline = "series", None
    if isinstance(data, str | os.PathLike):
        header, *rows = csv.reader(Path(data).read_text(encoding="utf-8").splitlines())
        source = Path(data).name
        start, second = (int(np.datetime64(row[0], "ms").astype(np.int64)) for row in rows[:2])
        timeline = Timeline(start, second - start)
        data = dict(zip(header, zip(*rows, strict=True), strict=True))
    columns = data if isinstance(data, Mapping) else {"load": data}
    name = column or "load"
    others = {other: np.array(columns[other], dtype=np.float64) for other in inputs}
    return Series(name, source, np.array(columns[name], dtype=np.float64), others, [], timeline)
