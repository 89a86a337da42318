"""Which neighbourhoods an individual carries genes for."""

from __future__ import annotations

from typing import Any, NamedTuple

from pyges.ges.backend import Backend
from pyges.ges.config import Config
from pyges.ges.parameters import DEFAULT_NAP
from pyges.validation import setting


class Genes(NamedTuple):
    """First come those that ARVNS draws from, and then those of the local search."""

    mutating: list[int]  # the former, by position in the backend's list
    names: list[str]
    naps: list[int]


def lay_out_genes(backend: Backend[Any], config: Config) -> Genes:
    """Match the names in a configuration with what the backend offers."""
    offered, searches = list(backend.neighborhoods), backend.local_searches
    names = list(offered if config.neighborhoods is None else config.neighborhoods)
    mutating = [offered.index(setting.choice("a neighborhood", name, offered)) for name in names]
    if config.local_search is not None:
        if not searches:
            setting.refuse("local_search", config.local_search, '"none", as this problem has none')
        names += searches[
            setting.choice("this backend's local_search", config.local_search, searches)
        ]
    if isinstance(config.nap, int):
        return Genes(mutating, names, [config.nap] * len(names))
    known = offered + [name for guided in searches.values() for name in guided]
    for name in config.nap:
        setting.choice("a name in nap", name, known)
    return Genes(mutating, names, [config.nap.get(name, DEFAULT_NAP) for name in names])
