"""The textbook searches, which every problem with neighbourhoods offers as presets."""

from __future__ import annotations

from typing import Any

from pyges.ges.config import Config
from pyges.ges.stop import Stop

TEXTBOOK = ("annealing", "late-acceptance", "ils", "gvns")

FEWEST_GENERATIONS = 50
"""On a small budget, so that the history is of use."""


def textbook(
    stop: Stop,
    generation: int,
    local_search: str | None = None,
    sample: int = Config().sample,
    **shared: Any,
) -> dict[str, Config]:
    """`generation` is the moves in one, for those that have no local search."""
    if stop.most_evaluations is not None:
        generation = min(generation, max(stop.most_evaluations // FEWEST_GENERATIONS, 1))
    base = Config(adapt=False, **shared)
    moving, descending = {"lambda_": generation}, {"local_search": local_search, "sample": sample}
    return {
        name: base.changed(
            {"algorithm": name} | (descending if name in ("ils", "gvns") else moving)
        )
        for name in TEXTBOOK
    }
