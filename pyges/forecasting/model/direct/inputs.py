"""What the rules look at, for each start and step."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from pyges.forecasting.data.arrays import Flags, Floats, Positions, smoothed
from pyges.forecasting.model.direct.calendar import WORKDAY, Calendar
from pyges.forecasting.model.direct.history import History, Scales
from pyges.forecasting.model.direct.similar import SimilarDays

MOST_DAYS = 112
MOST_DAYS_WITHIN_A_DAY = 56
"""Forecasts of less than a day start more often, so each gets less work."""

CELLS_AT_ONCE = 200_000
BENDS = (-1, 0, 1, 2)
"""In standard deviations, where the load's response to another column may change its slope."""

FEW_HOURS, SOME_HOURS = 0.08, 0.25
"""Shares of a day: two hours to set the latest reading against, and six to show a spell."""

DAYS_OF_KIND = 5
"""Days of a kind fade over so many, so that about the last working week counts."""


class Role(Enum):
    LATEST = auto()  # how the load has just been
    EARLIER = auto()  # how it went on earlier days
    COLUMN = auto()  # another column
    LEVEL = auto()  # serves best as a gate
    CALENDAR = auto()


class Input(NamedTuple):
    name: str
    role: Role
    is_of_known_column: bool = False


class Cases(NamedTuple):
    """By start and step: the similar-day forecast, and then each input."""

    similar: Floats
    inputs: Floats


_OF_LOAD = {
    Role.LATEST: [
        "{0}(t−1) against similar days",
        "change into {0}(t−1)",
        "change into {0}(t−2)",
        "{0}(t−1) against the last hours",
        "the last hours' {0} against similar days",
        "the last day's {0} against similar days",
        "{0}(t−1) against the usual",
        "the last day's {0} against the usual",
    ],
    Role.EARLIER: [
        "{0} a day before, against similar days",
        "the course of {0} a day before",
        "the course of {0} a week before",
        "the course of {0} on recent days of the kind",
        "the course of {0} on this weekday",
        "{0} on recent days of the kind",
        "{0} a week before",
        "the mean of the steps on each side",
        "the mean of the hours on each side",
    ],
    Role.LEVEL: ["the similar days' {0}"],
    Role.CALENDAR: [
        "any time",
        "the steps ahead",
        "nearness to noon",
        "nearness to 6:00",
        "nearness to noon or midnight",
        "nearness to 3:00 or 15:00",
        "a day off",
        "a day after a day off",
        "a holiday",
    ],
}


def list_inputs(scales: Scales) -> list[Input]:
    """The inputs in the order that `cases_of` gives them."""
    load = scales.columns[0]
    inputs = [Input(text.format(load), role) for role in _OF_LOAD for text in _OF_LOAD[role]]
    others = zip(scales.columns[1:], scales.known, scales.centres, scales.spreads, strict=True)
    for name, is_known, centre, spread in others:
        texts = [f"{name}(t−1)", f"the last day's {name}"]
        if is_known:
            parts = ["", *(f" above {centre + bend * spread:.3g}" for bend in BENDS)]
            texts += [f"{name}(t){part}" for part in parts]
            texts += [f"the last hours' {name}{part}" for part in parts]
            texts += [f"the last day's {name}{part}" for part in parts[1:]]
        inputs += [Input(f"{text} against similar days", Role.COLUMN, is_known) for text in texts]
        inputs.append(Input(f"{name}({'t' if is_known else 't−1'})", Role.LEVEL, is_known))
    return inputs


def cases_of(history: History, starts: Positions, steps: Positions, horizon: int) -> Cases:
    """The cases at some of a horizon's steps, which count from 0. None sees past its start."""
    period = history.calendar.period
    width = min(period, horizon)
    most = MOST_DAYS if horizon >= period > 1 else MOST_DAYS_WITHIN_A_DAY
    count = max(1, CELLS_AT_ONCE // (most * max(most, width)))
    others = zip(history.others, history.scales.known, strict=True)
    responses = [_responses(column, period) if is_known else [] for column, is_known in others]

    shape = (len(starts), len(steps))
    cases = Cases(np.empty(shape), np.empty((*shape, len(list_inputs(history.scales)))))
    for ahead, at, columns, wanted in _dates(history.calendar, starts, steps, width):
        rows = np.flatnonzero(wanted.any(axis=1))
        for first in range(0, len(rows), count):
            some = rows[first : first + count]
            days = SimilarDays(history, starts[some], ahead, width, at, most)
            values = [*_of_load(days), *_of_calendar(days), *_of_others(days, responses)]
            row, column = np.nonzero(wanted[some])
            here, there = (some[row], columns[column]), (row, steps[columns[column]] % period)
            cases.similar[here] = days.forecast[there]
            cases.inputs[here] = np.stack(np.broadcast_arrays(*values), axis=-1)[there]
            cases.inputs[here] *= ~days.is_idle[there][:, None]
    return cases


def _dates(
    calendar: Calendar, starts: Positions, steps: Positions, width: int
) -> Iterator[tuple[int, int, Positions, Flags]]:
    """The steps, date by date. A day's worth that does not begin at midnight has two dates.

    Gives the whole days ahead, a step of that day's worth that has the date, which of `steps` are
    in it, and by start which of those have the date.
    """
    aheads, firsts = np.unique(steps // calendar.period, return_index=True)
    groups = np.split(np.arange(len(steps)), firsts[1:])
    for ahead, columns in zip(aheads.tolist(), groups, strict=True):
        first_date = calendar.day[starts + ahead * calendar.period, None]
        is_later = calendar.is_dated & (calendar.day[starts[:, None] + steps[columns]] > first_date)
        yield ahead, 0, columns, ~is_later
        yield ahead, width - 1, columns, is_later


def _of_load(days: SimilarDays) -> Iterator[Floats]:
    calendar, forecast = days.history.calendar, days.forecast
    unusual, context = days.unusual(days.raw_context), days.context[:, 0]
    latest = unusual[:, -1]
    summaries = [
        latest,
        latest - unusual[:, -2],
        unusual[:, -2] - unusual[:, -3],
        latest - days.mean_of(unusual, FEW_HOURS),
        days.mean_of(unusual, SOME_HOURS),
        days.mean_of(unusual),
        context[:, -1],
        days.mean_of(context),
    ]
    yield from (one[:, None] for one in summaries)

    def mean(values: Floats, weights: Floats) -> Floats:
        weights = weights * (days.recency[:, 1:] > 0)
        return np.asarray((weights[:, None] @ values)[:, 0] / (weights.sum(1)[:, None] + 1e-9))

    ages = days.ages[1:]
    is_off, weekday = calendar.kind[days.dates] != WORKDAY, calendar.weekday[days.dates]
    of_kind = (is_off[:, 1:] == is_off[:, :1]) * np.exp(-ages / DAYS_OF_KIND)
    of_weekday = weekday[:, 1:] == weekday[:, :1]
    last_week = of_weekday * (ages <= calendar.week) * 1.0
    yield days.same_time(unusual)
    for weights in (1.0 * (ages == 1), last_week, of_kind, of_weekday * days.recency[:, 1:]):
        yield mean(days.residuals, weights)
    for weights in (of_kind, last_week):
        yield mean(days.followed - forecast[:, None], weights)
    for reach in (1, max(2, calendar.period // 16)):
        yield _moving_mean(forecast, reach) - forecast
    yield forecast - mean(days.followed, days.recency[:, 1:]).mean(axis=1, keepdims=True)


def _of_calendar(days: SimilarDays) -> Iterator[Floats]:
    calendar, points = days.history.calendar, days.points[:, 0]
    angle = calendar.angle[points]
    yield np.ones(points.shape)
    yield np.log2((days.steps + 1) * 24 / max(calendar.period, 6)) - 2
    yield from (-np.cos(angle), np.sin(angle), np.cos(2 * angle), np.sin(2 * angle))
    yield 1.0 * (calendar.kind[points] != WORKDAY)
    yield 1.0 * (calendar.kind[np.maximum(points - calendar.period, 0)] != WORKDAY)
    yield 1.0 * calendar.holiday[points]


def _responses(column: Floats, period: int) -> list[Floats]:
    """The ways in which a load may follow a column: at once or with a delay, and past each bend."""
    hours, day = (
        smoothed(column, memory, column[0]) for memory in (max(period / 6, 2), max(period, 4))
    )

    def bent(values: Floats) -> list[Floats]:
        return [np.maximum(values - bend, 0) for bend in BENDS]

    return [column, *bent(column), hours, *bent(hours), *bent(day)]


def _of_others(days: SimilarDays, responses: list[list[Floats]]) -> Iterator[Floats]:
    for column, curves in zip(days.history.others, responses, strict=True):
        context = days.context_of(column)
        unusual = days.unusual(context)
        yield from (unusual[:, -1:], days.mean_of(unusual)[:, None])
        yield from map(days.surprise, curves)
        yield column[days.points[:, 0]] if curves else context[:, 0, -1:]


def _moving_mean(values: Floats, reach: int) -> Floats:
    """Along the steps, over as many on each side as both sides have."""
    steps = np.arange(values.shape[1])
    sides = np.minimum(reach, np.minimum(steps, steps[::-1]))
    sums = np.pad(values.cumsum(axis=1), [(0, 0), (1, 0)])
    return np.asarray((sums[:, steps + sides + 1] - sums[:, steps - sides]) / (2 * sides + 1))
