"""The first phase of a search for an objective's front: weighted sums in many directions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import count, islice
from typing import TYPE_CHECKING

import numpy as np

from pyges.custom.spaces.space import Array
from pyges.errors import InputError
from pyges.solving.trade_off import TradeOff

if TYPE_CHECKING:
    from pyges.custom.several import Several
    from pyges.ges.native import NativeBackend
    from pyges.solving.restarts import Search

# These were found by trial on the fronts of docs/benchmarks.md.

PHASE_SHARE = 0.5
"""Of the budget. Weighted sums converge quickly, but miss the front's hollows."""

FIRST_RUN_SHARE = 0.06
"""Of the budget. It starts cold, and shows how many evaluations the phase can afford."""

EFFORT = {"called": 30, "compiled": 2000}
"""The evaluations that a further run should have for each variable. It starts from the best
solution so far for its weights."""

MOST_RUNS = 100

MOST_KEPT = 4000
"""Solutions, a few times as many as a front holds. With many objectives few are ever dominated."""


class WeightedSums(TradeOff[Array]):
    def __init__(self, several: Several, names: Sequence[str] | None) -> None:
        self._several, self._names = several, names
        self._words: list[Array] = []
        self._points: list[list[float]] = []
        self._sifted = 0  # how many there were after the last sifting
        several.keep = self._keep
        if workers := several.functions.workers:
            self.brood *= workers.count

    def running(self) -> AbstractContextManager[None]:
        return self._several.functions.running()

    def first_phase(self, search: Search[Array], starts: list[Array]) -> list[Array]:
        several = self._several
        most = search.options.stop.most_evaluations
        if most is not None and len(starts) >= most:
            search.notes.append(
                f"The budget allowed only {most - 1:,} of the start's {len(starts):,} solutions to "
                "be evaluated, which were taken evenly from end to end."
            )
            starts = [starts[round(k)] for k in np.linspace(0, len(starts) - 1, most - 1)]
        for start in starts:
            several.see(start)
            search.count_evaluations(1)
        several.run(search, several.first_share(search, FIRST_RUN_SHARE), [1], self._start([1]))
        self._require_names()
        effort = EFFORT["compiled" if several.compiler else "called"] * several.space.size
        affordable = search.evaluations * PHASE_SHARE / FIRST_RUN_SHARE / effort
        runs = round(max(min(affordable, MOST_RUNS), len(several.signs)))
        for k, direction in enumerate(islice(_directions(len(several.signs)), runs)):
            if (used := search.share_used) >= PHASE_SHARE or not self._goes_on(search):
                break
            weights = (direction / self._ranges()).tolist()
            share = (PHASE_SHARE - used) / (1 - used) / (runs - k)
            several.run(search, share, weights, self._start(weights))
        for share in (0.5, 1):  # the second phase needs a feasible solution to begin from
            if not self._words and self._goes_on(search):
                several.run(search, share, [1], self._start([1]))

        self._sift()
        search.broken, self.is_complete = several.best.broken, several.has_seen_all(search)
        if several.compiler:
            best, began = several.solution(several.best.words), search.seconds
            search.notes += several.compiler.notes(search, best)  # which calls the functions once
            self.seconds_to_judge = search.seconds - began
        return list(map(several.solution, self._words or [several.best.words]))

    @property
    def names(self) -> list[str]:
        return list(self._names or (f"Objective {k + 1}" for k in range(len(self.maximize))))

    @property
    def maximize(self) -> list[bool]:
        return [sign < 0 for sign in self._several.signs]

    def backend(self) -> NativeBackend[Array]:
        several, known = self._several, self._points or [[math.inf] * len(self.maximize)]
        several.keep = lambda words, point: None
        return several.with_all_objectives(np.array(known))

    def judge(self, solutions: list[Array], points: Array) -> Array:
        if self._several.compiler:
            for row, seen in zip(points, map(self._several.see, solutions), strict=True):
                row[:] = math.inf if seen.violation else seen.point
        return points

    def _require_names(self) -> None:
        if self._names is not None and len(self._names) != len(self.maximize):
            raise InputError(
                f"the cost returned {len(self.maximize)} objectives, but names has "
                f"{len(self._names)}; give one for each"
            )

    def _goes_on(self, search: Search[Array]) -> bool:
        return not self._several.has_seen_all(search) and search.goes_on(0)

    def _start(self, weights: Sequence[float]) -> Array | None:
        several = self._several
        if not self._words:
            return several.solution(several.best.words) if several.has_seen_any else None
        costs = np.array(self._points)[:, : len(weights)] @ weights
        return several.solution(self._words[int(costs.argmin())])

    def _ranges(self) -> Array:
        """Of each objective on the front so far, so that weights mean the same in any units."""
        self._sift()
        ranges = np.ptp(self._points, axis=0) if self._points else np.zeros(len(self.maximize))
        return np.where(ranges > 0, ranges, 1.0)

    def _keep(self, words: Array, point: list[float]) -> None:
        if math.isfinite(sum(point)):
            self._words.append(words.copy())
            self._points.append(point)
            if len(self._words) > 2 * self._sifted + MOST_KEPT // 4:
                self._sift()

    def _sift(self) -> None:
        """Drops the dominated; and of too many, some that are not the best in any objective."""
        import moocore

        if len(self._points) == self._sifted:
            return
        points = np.array(self._points)
        kept = np.flatnonzero(moocore.is_nondominated(points))
        if len(kept) > MOST_KEPT:
            kept = np.union1d(kept[::2], kept[points[kept].argmin(axis=0)])
        self._words, self._points = [self._words[i] for i in kept], points[kept].tolist()
        self._sifted = len(kept)


def _directions(objectives: int) -> Iterator[Array]:
    """Each objective after the first alone, and then weights that spread evenly as they go on.

    The cuts that divide 1 into those follow Roberts's sequence, of which the golden ratio's is the
    case of one dimension.
    """
    yield from np.eye(objectives)[1:]
    yield np.full(objectives, 1 / objectives)
    root = max(np.roots([1, *[0] * (objectives - 2), -1, -1]).real)
    steps = root ** -np.arange(1.0, objectives)
    for k in count(1):
        yield np.diff(np.sort((0.5 + k * steps) % 1), prepend=0, append=1)
