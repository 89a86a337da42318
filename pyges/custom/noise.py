"""Luck helps to make a noisy search's best solution the best, so its value is taken again."""

from __future__ import annotations

import math
from statistics import fmean
from typing import TYPE_CHECKING

from pyges.ges.native import NativeBackend

if TYPE_CHECKING:
    from pyges.custom.spaces.space import Array
    from pyges.ges.components import Evaluation
    from pyges.solving.restarts import Search

FRESH_SAMPLES, FRESH_SHARE = 30, 0.1
"""A noisy result is the mean of so many evaluations, or of what this share of a budget buys."""


def reserve(search: Search[Array]) -> None:
    """Keep a part of the budget for the fresh samples."""
    stop = search.options.stop
    search.reserved_seconds = FRESH_SHARE * (stop.time or 0)
    if (most := stop.most_evaluations) is not None:
        kept = min(FRESH_SAMPLES, math.ceil(FRESH_SHARE * most), most - 1)
        search.reserved_evaluations = search.reserved_moves = kept


def sample_afresh(search: Search[Array], best: Array) -> None:
    """Make their mean the search's record."""
    samples = _evaluate_again(search, best)
    if not samples:
        search.notes.append("The objective is the search's own estimate, which may be lucky.")
        return
    values = [sample.objective for sample in samples]
    mean, worst = fmean(values), max(samples, key=lambda one: (not one.feasible, one.cost))
    search.record = worst._replace(objective=mean, cost=mean if worst.feasible else worst.cost)
    note = "The objective is one fresh evaluation."
    if (n := len(values)) > 1:
        error = math.sqrt(sum((value - mean) ** 2 for value in values) / (n * (n - 1)))
        note = (
            f"The objective is the mean of {n} fresh evaluations, "
            f"with a standard error of {error:.2g}."
        )
    search.notes.append(note)


def _evaluate_again(search: Search[Array], solution: Array) -> list[Evaluation]:
    """As often as the budget allows. Time always allows one."""
    options, wanted = search.options, FRESH_SAMPLES
    assert isinstance(options.backend, NativeBackend)
    if (most := options.stop.most_evaluations) is not None:
        wanted = min(wanted, most - search.evaluations)
    samples: list[Evaluation] = []
    while len(samples) < wanted and not search.is_cut_short and (search.has_time or not samples):
        count = min(options.config.brood or 1, wanted - len(samples))
        try:
            samples += options.backend.evaluate([solution] * count)
        except BaseException as error:
            search.fail(error)
    search.count_evaluations(len(samples))
    return samples
