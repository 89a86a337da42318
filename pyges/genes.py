"""Which neighbourhoods an individual carries genes for."""

from __future__ import annotations

from typing import Any, NamedTuple

from pyges import checks
from pyges.config import DEFAULT_NAP, Config
from pyges.engine import Engine


class Genes(NamedTuple):
    """First come those that ARVNS draws from, and then those of the local search."""

    mutating: list[int]  # the former, by position in the engine's list
    names: list[str]
    naps: list[int]


def lay_out_genes(engine: Engine[Any], config: Config) -> Genes:
    """Match the names in a configuration with what the engine offers."""
    offered, searches = list(engine.neighborhoods), engine.local_searches
    names = list(offered if config.neighborhoods is None else config.neighborhoods)
    mutating = [offered.index(checks.choice("a neighborhood", name, offered)) for name in names]
    if config.local_search is not None:
        names += searches[
            checks.choice("this backend's local_search", config.local_search, searches)
        ]
    if isinstance(config.nap, int):
        return Genes(mutating, names, [config.nap] * len(names))
    known = offered + [name for guided in searches.values() for name in guided]
    for name in config.nap:
        checks.choice("a name in nap", name, known)
    return Genes(mutating, names, [config.nap.get(name, DEFAULT_NAP) for name in names])
