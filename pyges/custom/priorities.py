"""Objectives in order of priority: a run for each, in which those before it may get no worse."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyges.custom.several import Several
    from pyges.custom.spaces.space import Array
    from pyges.solving.restarts import Search

FIRST_SHARE = 0.5
"""Of the budget, for the first objective. The others share the rest equally."""

SECOND_PASS = 0.2
"""Of the others' budget. A run may happen on a gain in an earlier objective, after which the later
ones need another."""


def by_priority(search: Search[Array], several: Several, start: Array | None) -> Array:
    """The best solution that any run has seen, with its tuple compared from the left."""
    search.reserved_evaluations = search.reserved_moves = -_loan(search)
    several.run(search, several.first_share(search, FIRST_SHARE), [1], start)
    later = range(1, len(several.signs))
    runs = [(level, share) for share in (1 - SECOND_PASS, SECOND_PASS) for level in later]
    for k, (level, share) in enumerate(runs):
        if several.has_seen_all(search) or not search.goes_on(0):
            break
        best = several.best
        if best.violation or best.point[0] == math.inf:
            level = 0
        share /= sum(rest for _, rest in runs[k:])
        several.run(
            search, share, [0] * level + [1], several.solution(best.words), best.point[:level]
        )
    search.broken = several.best.broken
    search.objectives = [0.0 + several.signs[0] * value for value in several.best.point]
    return several.solution(several.best.words)


def _loan(search: Search[Array]) -> int:
    """The call that showed the cost to be a tuple may have spent the budget. One must follow."""
    most = search.options.stop.most_evaluations
    return 0 if most is None else max(search.evaluations + 1 - most, 0)
