"""The textbook searches, which every problem with neighbourhoods offers as presets."""

from __future__ import annotations

from typing import Any

from pyges.ges.config import Config
from pyges.ges.parameters import DESCENTS, TEXTBOOK
from pyges.ges.stop import Stop

MOVES_IN_A_GENERATION = 10_000
"""Where the problem gives no number of its own."""

FEWEST_GENERATIONS = 50
"""On a small budget, so that the history is of use."""


def within_budget(generation: int, stop: Stop) -> int:
    """The moves in a generation, of which there are then enough."""
    most = stop.most_evaluations
    return generation if most is None else min(generation, max(most // FEWEST_GENERATIONS, 1))


def textbook(
    stop: Stop,
    generation: int = MOVES_IN_A_GENERATION,
    local_search: str | None = None,
    sample: int = Config().sample,
    **shared: Any,
) -> dict[str, Config]:
    """`generation` is the moves in one, for those that have no local search."""
    base = Config(adapt=False, **shared)
    moving = {"lambda_": within_budget(generation, stop)}
    descending = {"local_search": local_search, "sample": sample}
    return {
        name: base.changed({"algorithm": name} | (descending if name in DESCENTS else moving))
        for name in TEXTBOOK
    }
