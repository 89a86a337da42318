"""`prove` for a formula that is linear in its variables and their labels: HiGHS on the whole."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyges.custom.spaces.space import Array, Layout
from pyges.solving import highs
from pyges.solving.proof import Proof

Judge: TypeAlias = Callable[[Array], tuple[float, bool]]

_ORDERS = ("permutation", "partition")

_ENTRIES_A_COLUMN = 20
"""So many entries count as one column of the size: HiGHS does not watch the time in presolve."""

_SMALLEST_ENTRY = 1e-9
"""HiGHS takes an entry no larger than this for 0."""

_LARGEST_ENTRY = 2.0**40
"""Rows are scaled down to about this, well short of the 1e15 that HiGHS refuses."""

_WIDEST_COSTS = 2.0**20
"""Costs are scaled up to this at most, which HiGHS still holds to be moderate."""

_FAINTEST_COST = 1e-6
"""HiGHS may overlook a smaller cost, since its tolerance for reduced costs is a tenth of this."""

_MARGINS = (1e-11, 1e-9, 1e-6)
"""Shares of a row's size to keep clear of its limit: from rounding up to HiGHS's tolerance."""

_TOTAL_SLACK = 1e-9
"""The share by which `Real` lets a sum miss its total."""


@dataclass(frozen=True)
class Linear:
    """Sums of terms. Row 0 is the cost, in the user's sign, and each other holds at 0 or less.

    A term is its coefficient times x[place] if its value is NaN, and otherwise its coefficient if
    x[place] equals the value. Here x is the space's flat array.

    Attributes:
        constants: One for each row. The other arrays have one item for each term.
    """

    rows: NDArray[np.integer[Any]]
    places: NDArray[np.integer[Any]]
    values: NDArray[np.float64]
    coefficients: NDArray[np.float64]
    constants: NDArray[np.float64]


@dataclass(frozen=True)
class LinearProver:
    """A `Prover` of flat arrays. `judge` gives the user's own objective, and the feasibility."""

    linear: Linear
    layouts: Sequence[Layout]
    maximize: bool
    judge: Judge

    def __call__(
        self, solution: Array, seconds: float, stopped: Callable[[], bool], /
    ) -> Proof[Array]:
        deadline = time.perf_counter() + seconds - highs.reserve(seconds)
        sign, places = -1 if self.maximize else 1, _Places(self.layouts)
        plain = _plain_bound(self.linear, places, sign)

        def unproved(note: str) -> Proof[Array]:
            return Proof(solution, sign * plain, [note])

        if not np.isfinite(np.r_[self.linear.coefficients, self.linear.constants]).all():
            return unproved("HiGHS cannot tighten the bound: the formula has NaN or infinity.")
        if highs.is_too_large(_size(self.linear, places), deadline):
            return unproved(f"This problem is too large to tighten its bound in {seconds:g} s.")

        programme = _Programme(self.linear, places, sign, solution)
        cost = self._cost(solution)
        start = programme.values_of(solution) if cost < math.inf else {}
        # Each restart repeats the cuts and heuristics, which triples the time of a set cover.
        answer = highs.run(programme.model, start, deadline, stopped, restarts=False)
        if answer.trouble:
            return unproved(f"HiGHS could not tighten the bound: its status is '{answer.trouble}'.")
        if answer.bound == cost == math.inf:
            return unproved("No solution can be feasible, as HiGHS has proved.")

        for found in _candidates(programme, answer, deadline, stopped):
            if (its_cost := self._cost(found)) < math.inf:
                if its_cost < cost:
                    solution, cost = found, its_cost
                break
        bound = programme.bound_of(answer, cost)
        if bound > cost:
            return unproved("HiGHS's bound is left out, since the solution is better than it.")
        return Proof(solution, sign * min(max(bound, plain), cost) + 0.0)  # not −0

    def _cost(self, flat: Array) -> float:
        """To be minimised, and infinite if the solution is not feasible."""
        objective, feasible = self.judge(flat.copy())
        if not feasible or not math.isfinite(objective):
            return math.inf
        return float(-objective if self.maximize else objective)


def _candidates(
    programme: _Programme, answer: highs.Answer, deadline: float, stopped: Callable[[], bool]
) -> Iterator[Array]:
    """HiGHS's solution, and then ones further inside: real numbers on a limit may round past it."""
    if answer.values is None:
        return
    yield from programme.solutions_of(answer.values)
    for margin in () if programme.model.whole.all() else _MARGINS:
        if stopped() or time.perf_counter() > deadline:
            return
        inside = highs.run(programme.narrowed(answer.values, margin), {}, deadline, stopped)
        if inside.values is not None:
            yield from programme.solutions_of(inside.values)


class _Places:
    """What the layouts say, with an item for each place of the flat array."""

    def __init__(self, layouts: Sequence[Layout]) -> None:
        sizes = [len(one.low) for one in layouts]
        self.low = np.concatenate([one.low for one in layouts], dtype=float)
        self.high = np.concatenate([one.high for one in layouts], dtype=float)
        self.whole = np.repeat([one.kind != "real" for one in layouts], sizes)
        spans = np.split(np.arange(len(self.low)), np.cumsum(sizes)[:-1])
        parts = list(zip(layouts, spans, strict=True))
        self.orders = [span for one, span in parts if one.kind in _ORDERS]
        self.totals = [(span, one.total) for one, span in parts if one.total is not None]

    def can_take(self, places: Array, values: Array) -> Array:
        within = (self.low[places] <= values) & (values <= self.high[places])
        return np.asarray(within & (~self.whole[places] | (values == np.floor(values))))


def _plain_bound(linear: Linear, places: _Places, sign: int) -> float:
    """The cost to be minimised if each term could be at its least. It needs no solver."""
    own = linear.rows == 0
    at, weights, is_label = (
        linear.places[own],
        linear.coefficients[own],
        ~np.isnan(linear.values[own]),
    )
    ends = np.where(is_label, [[0], [1]], [places.low[at], places.high[at]])
    with np.errstate(invalid="ignore", over="ignore"):
        bound = float(sign * linear.constants[0] + (sign * weights * ends).min(axis=0).sum())
    # A result's bound is saved in JSON, which has no infinity.
    return bound if math.isfinite(bound) else -float(np.finfo(float).max)


def _size(linear: Linear, places: _Places) -> float:
    """About the count of columns, known before any time is spent on them."""
    is_label = ~np.isnan(linear.values)
    labels = np.bincount(linear.places[is_label], minlength=len(places.low))
    widths = places.high - places.low + 1
    labels = np.where(places.whole, np.minimum(labels, np.where(widths > 2, widths, 0)), labels)
    for span in places.orders:
        labels[span] = widths[span] if np.isin(span, linear.places).any() else 0
    return float(max(len(labels) + labels.sum(), len(linear.rows) / _ENTRIES_A_COLUMN))


class _Stretches(NamedTuple):
    """Ranges of a place's values, each with a column that is 1 if the place lies there.

    A label is a range of one value. The values between two labels share one range, so a wide
    integer needs few columns. A range of reals includes its ends, which can only lower the bound.
    """

    places: Array
    low: Array
    high: Array


def _stretches(places: _Places, at: Array, values: Array) -> _Stretches:
    """These labels, which are distinct and in order, and then the ranges beside them."""
    step = places.whole[at].astype(float)
    is_first, is_last = np.diff(at, prepend=-1) != 0, np.diff(at, append=-1) != 0
    before = at, np.where(is_first, places.low[at], np.roll(values, 1) + step), values - step
    after = at[is_last], (values + step)[is_last], places.high[at[is_last]]
    owners, low, high = map(np.concatenate, zip(before, after, strict=True))
    exists = np.where(places.whole[owners], low <= high, low < high)
    return _Stretches(
        np.r_[at, owners[exists]], np.r_[values, low[exists]], np.r_[values, high[exists]]
    )


class _Programme:
    """The first columns are the flat array, and the first rows the constraints."""

    def __init__(self, linear: Linear, places: _Places, sign: int, solution: Array) -> None:
        self._places, self._solution, self._count = places, solution, len(places.low)
        self._terms: list[tuple[Array, Array, Array]] = []
        self._ranges: list[tuple[Array, Array]] = []
        orders = [span for span in places.orders if np.isin(span, linear.places).any()]
        linear = _without_needless_labels(linear, places, orders)
        columns, order_columns = self._add_columns(linear, orders)
        self._add_cost(linear, columns, sign)
        self._add_constraints(linear, columns)
        self._add_links()
        for span, own in zip(orders, order_columns, strict=True):
            # Every order holds the same items, so the solution tells how often each repeats.
            repeats = np.unique(solution[span], return_counts=True)[1]
            self._add_rows(np.arange(len(own)) % len(repeats), own, 1.0, repeats, repeats)
        for span, total in places.totals:
            self._add_rows(np.zeros_like(span), span, 1.0, np.array([total]), total)
        self.model = self._model()

    def _add_columns(self, linear: Linear, orders: list[Array]) -> tuple[Array, list[Array]]:
        """The column of each term, and those of each order, by place and item."""
        places, is_label = self._places, ~np.isnan(linear.values)
        # Complex numbers sort by place and then by value, and faster than rows of two.
        groups = [linear.places[is_label] + 1j * linear.values[is_label]]
        groups += [
            (span[:, None] + 1j * np.unique(self._solution[span])).ravel() for span in orders
        ]
        labels = np.unique(np.concatenate(groups))
        found = [self._count + np.searchsorted(labels, group) for group in groups]
        self._stretches = _stretches(places, labels.real.astype(np.intp), labels.imag)
        extra = len(self._stretches.places)
        self._lowers, self._uppers = (
            np.r_[places.low, np.zeros(extra)],
            np.r_[places.high, np.ones(extra)],
        )
        self._whole = np.r_[places.whole, np.ones(extra, bool)]
        for span in places.orders:
            if not any(span is used for used in orders):
                self._lowers[span] = self._uppers[span] = self._solution[span]
        columns = linear.places.astype(np.intp)
        columns[is_label] = found[0]
        return columns, found[1:]

    def _add_cost(self, linear: Linear, columns: Array, sign: int) -> None:
        own = linear.rows == 0
        costs = sign * np.bincount(columns[own], linear.coefficients[own], len(self._whole))
        self._constant = sign * float(linear.constants[0])
        self._is_whole = bool(((costs == 0) | (self._whole & (costs % 1 == 0))).all())
        # The smallest costs are scaled up from HiGHS's tolerances, as far as the largest allow.
        sizes = abs(costs)
        smallest = sizes.min(initial=sizes.max(), where=sizes > 0)
        lifted = _units(max(smallest, sizes.max() / _WIDEST_COSTS))
        self._unit = float(lifted if lifted < 1 else _units(sizes.max()))
        self._costs = costs / self._unit
        faint = abs(self._costs) < _FAINTEST_COST
        self._overlooked = float(sizes[faint] @ (self._uppers - self._lowers)[faint])

    def _add_constraints(self, linear: Linear, columns: Array) -> None:
        own, count = linear.rows > 0, len(linear.constants) - 1
        keys = (linear.rows[own].astype(np.int64) - 1) * len(self._whole) + columns[own]
        keys, inverse = np.unique(keys, return_inverse=True)
        rows, at = divmod(keys, len(self._whole))
        entries: Array = np.bincount(inverse, linear.coefficients[own])
        largest = np.zeros(count)
        np.maximum.at(largest, rows, abs(entries))
        units = _units(np.where(largest > 0, largest, abs(linear.constants[1:])))
        entries, limits = entries / units[rows], -linear.constants[1:] / units
        # What HiGHS would drop is taken at its least instead, which keeps the bound valid.
        lost = abs(entries) <= _SMALLEST_ENTRY
        least = np.minimum(entries * self._lowers[at], entries * self._uppers[at])
        limits -= np.bincount(rows[lost], least[lost], count)
        self._constraints = rows[~lost], at[~lost], entries[~lost]
        self._add_rows(*self._constraints, np.full(count, -math.inf), limits)

    def _add_links(self) -> None:
        """A place with labels lies in just one of its ranges."""
        owners, rows = np.unique(self._stretches.places, return_inverse=True)
        columns, zeros = self._count + np.arange(len(rows)), np.zeros(len(owners))
        self._add_rows(rows, columns, 1.0, zeros + 1, 1.0)
        _, low, high = self._stretches
        is_exact = np.bincount(rows, low != high, len(owners)) == 0

        def link(chosen: Array, ends: Array, least: Array, most: Array | float) -> None:
            own, count = chosen[rows], int(chosen.sum())
            self._add_rows(
                np.r_[np.arange(count), (np.cumsum(chosen) - 1)[rows[own]]],
                np.r_[owners[chosen], columns[own]],
                np.r_[np.ones(count), -ends[own]],
                least,
                most,
            )

        link(np.ones_like(is_exact), low, zeros, np.where(is_exact, 0, math.inf))
        link(~is_exact, high, zeros[~is_exact] - math.inf, 0.0)

    def _add_rows(
        self, rows: Array, columns: Array, entries: Array | float, low: Array, high: Array | float
    ) -> None:
        """The rows are counted from 0, and `low` has an item for each."""
        first = sum(len(lows) for lows, _ in self._ranges)
        self._terms.append((first + rows, columns, np.broadcast_to(entries, rows.shape)))
        self._ranges.append((low, np.broadcast_to(high, low.shape)))

    def _model(self) -> highs.Model:
        rows, columns, entries = map(np.concatenate, zip(*self._terms, strict=True))
        low, high = map(np.concatenate, zip(*self._ranges, strict=True))
        order = np.argsort(rows, kind="stable")
        return highs.Model(
            costs=self._costs,
            lowers=self._lowers,
            uppers=self._uppers,
            whole=self._whole,
            lows=low,
            highs=high,
            starts=np.searchsorted(rows[order], np.arange(len(low) + 1)),
            columns=columns[order],
            entries=entries[order],
        )

    def values_of(self, flat: Array) -> dict[int, float]:
        owners, low, high = self._stretches
        inside = np.flatnonzero((low <= flat[owners]) & (flat[owners] <= high))
        # A real number at a label is in the range beside it too, and the label comes first.
        chosen = np.zeros(len(owners))
        chosen[inside[np.unique(owners[inside], return_index=True)[1]]] = 1
        return dict(enumerate(np.r_[flat, chosen].tolist()))

    def solutions_of(self, values: Array) -> list[Array]:
        """The flat array, unless HiGHS's tolerances have taken it out of the space."""
        places, x = self._places, values[: self._count]
        x = np.clip(np.where(places.whole, np.rint(x), x), places.low, places.high)
        for span, total in places.totals:
            slack = 0 if places.whole[span[0]] else _TOTAL_SLACK * math.fsum(abs(x[span]))
            if abs(math.fsum(x[span]) - total) > slack:
                return []
        if any((np.sort(x[span]) != np.sort(self._solution[span])).any() for span in places.orders):
            return []
        return [x.astype(self._solution.dtype)]

    def narrowed(self, values: Array, margin: float) -> highs.Model:
        """The whole columns are fixed at these values, and constraints on reals are tighter."""
        model, (rows, columns, entries) = self.model, self._constraints
        sizes = np.bincount(rows, abs(entries * values[columns]), len(model.highs))
        has_reals = np.bincount(rows, ~model.whole[columns], len(model.highs)) > 0
        return replace(
            model,
            lowers=np.where(model.whole, np.rint(values), model.lowers),
            uppers=np.where(model.whole, np.rint(values), model.uppers),
            whole=np.zeros_like(model.whole),
            highs=model.highs - has_reals * margin * (1 + sizes),
        )

    def bound_of(self, answer: highs.Answer, cost: float) -> float:
        """HiGHS's bound in the formula's units. It is `cost` itself if that is optimal."""
        if not math.isfinite(answer.bound):
            return answer.bound
        bound = self._unit * answer.bound - self._overlooked
        slack = self._unit * highs.tolerance(answer.bound)
        if self._is_whole:
            slack = min(slack, 0.5)  # or a large cost would pass for the whole number below it
            bound = math.ceil(bound - slack)
        bound += self._constant
        # Beside a huge cost the slack is wide enough to hide a gap that HiGHS has left open.
        is_closed = self._is_whole or answer.finished
        if is_closed and abs(cost - bound) <= slack + 2 * math.ulp(self._constant):
            return cost
        return bound if self._is_whole else bound - slack


def _without_needless_labels(linear: Linear, places: _Places, orders: list[Array]) -> Linear:
    """A label that cannot occur is 0, and one of a place with two values is linear in it."""
    kept = np.isnan(linear.values) | places.can_take(linear.places, linear.values)
    rows, at, values = linear.rows[kept], linear.places[kept], linear.values[kept]
    coefficients = linear.coefficients[kept].astype(float)
    has_two = places.whole & (places.high - places.low == 1)
    for span in orders:
        has_two[span] = False
    plain = has_two[at] & ~np.isnan(values)
    # With the other value at `other`, the label is (x − other) / (value − other).
    other = (places.low + places.high)[at[plain]] - values[plain]
    coefficients[plain] /= values[plain] - other
    shifts = np.bincount(rows[plain], coefficients[plain] * other, len(linear.constants))
    return Linear(
        rows, at, np.where(plain, np.nan, values), coefficients, linear.constants - shifts
    )


def _units(largest: Array) -> Array:
    """What to divide rows by, since HiGHS's tolerances are absolute. Powers of 2 lose no bits."""
    wanted = np.clip(largest, 1, _LARGEST_ENTRY)
    return np.asarray(2.0 ** np.floor(np.log2(np.where(largest > 0, largest / wanted, 1))))
