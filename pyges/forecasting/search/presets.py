"""The paper's 100 + 600 on its plain model, and our searches for fuzzy rules."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from pyges.ges.config import Config
from pyges.ges.parameters import parameter
from pyges.ges.stop import Stop
from pyges.validation import setting

USUAL_MEMBERS = 48
"""Many short searches, so that no chance find weighs much. Each has two of the default's rules."""


@dataclass(frozen=True, kw_only=True)
class ForecastConfig(Config):
    """The engine's parameters, and the model's.

    Attributes:
        rules: "plain" is the paper's matrix, and "fuzzy" the default model.
        columns: The rules in the matrix, or those that the members search for between them.
        members: The most searches for rules, each of which leaves out some days. With None
            it is `USUAL_MEMBERS`, or no search at all where `seeks_rules` says so.
        generations_each: How long each of them runs.
    """

    rules: str = parameter("plain", partial(setting.choice, choices=("plain", "fuzzy")))
    columns: int = parameter(1000, partial(setting.whole, low=1, high=2000))
    members: int | None = parameter(None, partial(setting.whole, low=1, high=1000))
    generations_each: int = parameter(20, partial(setting.whole, low=0, high=10**9))


PRESETS = {
    # Two rules need only a small population, and a third move would rewrite most of a rule.
    # `steps` serves only if a user names a local search.
    "default": ForecastConfig(
        rules="fuzzy", columns=96, mu=4, lambda_=16, nap=2, insist=True, steps=400
    ),
    "paper": ForecastConfig(),
}


def seeks_rules(config: ForecastConfig, stop: Stop, has_known_columns: bool) -> bool:
    """Whether the default model's training searches for rules.

    From the load alone the search earns nothing, so there it runs only if the user asks: by a
    setting, or by a criterion that only a search can meet. A time limit asks for nothing.
    """
    if config != PRESETS["default"].changed({}):
        return True
    if stop.generations is not None:
        return stop.generations > 0
    return has_known_columns or stop != Stop(time=stop.time)
