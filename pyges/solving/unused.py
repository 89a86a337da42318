"""Notes on the settings that a user gave, but that the chosen search does not use."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from pyges.ges.config import Config, algorithm_of, in_effect
from pyges.ges.parameters import ALGORITHMS, DESCENTS, TEXTBOOK, names_of

_DEFAULTS = {field.name: field.default for field in fields(Config)}


def is_whole(settings: Mapping[str, Any]) -> bool:
    """Whether they are a `Config` or a result's `config`, which list both GES's and the walk's."""
    return all(name in settings for name in names_of("ges") + names_of("walk"))


def chosen_in(settings: Mapping[str, Any], preset: Config) -> dict[str, Any]:
    """Those that someone chose. A whole configuration also lists what nobody has touched."""
    if not is_whole(settings):
        return dict(settings)
    return {
        name: value
        for name, value in settings.items()
        if name in _DEFAULTS and value not in (_DEFAULTS[name], getattr(preset, name))
    } | {"algorithm": settings.get("algorithm")}


def note_unused(chosen: Mapping[str, Any], config: Config, has_memory: bool) -> list[str]:
    """A sentence for each reason. `has_memory` says whether the problem is on a stock space."""
    algorithm = algorithm_of(config)
    idle = _DEFAULTS | in_effect(algorithm)
    own, descends = names_of(algorithm), algorithm in DESCENTS
    reasons: dict[str, list[str]] = {}
    for name in dict.fromkeys(name for other in ALGORITHMS for name in names_of(other)):
        if name not in own:
            users = " or ".join(f'"{other}"' for other in ALGORITHMS if name in names_of(other))
            reasons.setdefault(f'the algorithm is "{algorithm}", and not {users}', []).append(name)
    if "steps" in own and config.local_search is None:
        reasons["there is no local search"] = ["steps"]
    if descends and config.local_search is not None:
        reasons[f'the local search is "{config.local_search}"'] = ["improvement", "sample"]
    if descends:
        reasons["a generation is one local search"] = ["lambda_"]
    if algorithm == "ils" and not config.crossover:
        reasons["crossover is 0"] = ["elite"]
    if algorithm in TEXTBOOK:
        reasons[f'"{algorithm}" has no genes'] = ["nap"]
    if algorithm == "walk" and not has_memory:
        reasons["the problem is not an objective on a stock space"] = ["memory", "cache"]

    notes = []
    if chosen.get("algorithm") not in (None, algorithm):
        notes.append(
            f'The algorithm is "{algorithm}", as brood implies, although the configuration says '
            f'"{chosen["algorithm"]}". To choose that, give algorithm as a keyword beside config.'
        )
    if config.neighborhoods == () and config.local_search is None and not config.crossover:
        notes.append("The search made no moves, since it has no neighborhoods and no local search.")
    for reason, names in reasons.items():
        unused = [name for name in names if chosen.get(name) not in (None, "none", idle[name])]
        if unused:
            *others, last = unused
            subject = f"{', '.join(others)} and {last} are" if others else f"{last} is"
            notes.append(f"{subject} not used, since {reason}.")
    return notes
