"""Gathers the options of a search from keywords, a mapping or a TOML file, and checks them."""

from __future__ import annotations

import os
import secrets
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from pyges.errors import InputError
from pyges.ges.config import Config, algorithm_of, implied_algorithm
from pyges.ges.genes import lay_out_genes
from pyges.ges.stop import Stop, checked_stop
from pyges.solving.options import Options
from pyges.solving.problem import Problem
from pyges.solving.unused import chosen_in, is_whole, note_unused
from pyges.tables.place import naming
from pyges.validation import setting

S = TypeVar("S")

ConfigSource: TypeAlias = Config | Mapping[str, Any] | str | os.PathLike[str]

BACKENDS = ("native", "reference")
MOST_THREADS = 1024


def gather(
    problem: Problem[S],
    source: ConfigSource | None,
    keywords: Mapping[str, Any],
    defaults: Mapping[str, Any] | None = None,
) -> tuple[Problem[S], Options[S]]:
    """Keywords outrank `source`, which outranks `defaults` and then the preset.

    An error names the file at fault. The problem comes back too, since its form may depend on the
    options.
    """
    defaults = dict(defaults or {})
    if not isinstance(source, str | os.PathLike):
        return _checked(problem, defaults, _settings(source), dict(keywords))
    path = Path(source)
    stored = _read_toml(path)
    try:
        return _checked(problem, defaults, stored, dict(keywords))
    except InputError as error:
        with nullcontext() if _fails_alike(problem, keywords, error) else naming(path):
            raise


def _fails_alike(problem: Problem[Any], keywords: Mapping[str, Any], error: InputError) -> bool:
    try:
        _checked(problem, {}, {}, dict(keywords))
    except InputError as own:
        return str(own) == str(error)
    return False


def _settings(source: object) -> dict[str, Any]:
    if source is None:
        return {}
    if isinstance(source, Config):
        return asdict(source)
    if not isinstance(source, Mapping):
        setting.refuse("config", source, "a Config, a mapping or the path of a TOML file")
    settings = {}
    for key, value in source.items():
        name = str(key).strip().lower().replace("-", "_")
        name = {"lambda": "lambda_", "neighbourhoods": "neighborhoods"}.get(name, name)
        if name in settings:
            raise InputError(f"{key} is set twice")
        settings[name] = value
    return settings


def _read_toml(path: Path) -> dict[str, Any]:
    from pyges.tables.formats.toml import read_toml

    stored = read_toml(path)
    with naming(path):
        return _settings(stored)


def _named_algorithm(settings: dict[str, Any], preset: Config) -> object:
    """A result's `config` records its algorithm, and yet editing its `brood` still chooses one.

    So there the name counts only if someone must have edited it: it is neither the preset's, nor
    the one that `brood` implies. A `brood` chooses only between GES and the walk.
    """
    name = settings.get("algorithm")
    goes_by_brood = all(one in (None, "ges", "walk") for one in (name, preset.algorithm))
    if is_whole(settings) and "preset" in settings and goes_by_brood:
        unedited = algorithm_of(preset), implied_algorithm(settings["brood"])
        return None if name in unedited else name
    return name


def _checked(
    problem: Problem[S], defaults: dict[str, Any], source: dict[str, Any], keywords: dict[str, Any]
) -> tuple[Problem[S], Options[S]]:
    settings = defaults | source | keywords
    given = frozenset(settings)

    def take(name: str, default: object = None) -> object:
        value = settings.pop(name, None)
        return default if value is None else value

    stop = checked_stop(*(take(criterion.name) for criterion in fields(Stop)))
    name = setting.choice("backend", take("backend", "native"), BACKENDS)
    threads = setting.whole("threads", take("threads", cores()), 1, MOST_THREADS)
    seed = setting.whole("seed", take("seed", secrets.randbelow(2**31)), 0, 2**64 - 1)
    presets = problem.presets(stop, threads)
    usual = "default" if name == "native" else "paper"
    preset = setting.choice("preset", take("preset", usual), presets)
    base = presets[preset]
    naming_it = (one for one in (keywords, source, defaults) if "algorithm" in one)
    named = _named_algorithm(next(naming_it, {}), base)
    settings["algorithm"] = named
    if base.local_search and named not in (None, algorithm_of(base)):
        settings = {**problem.plain_mutation(), **settings}
    config = base.changed(settings)
    problem = problem.configured(config)
    backend, threads = (problem.native(), threads) if name == "native" else (problem.reference(), 1)
    if config.crossover and not backend.recombines:
        setting.refuse("crossover", config.crossover, "0, since this problem has no recombination")
    if config.algorithm == "chains" and not backend.has_chains:
        setting.refuse("algorithm", "chains", "another, unless the objective has compile=True")
    genes = lay_out_genes(backend, config)
    chosen = chosen_in(source, base) | chosen_in(keywords, base)
    if "brood" in keywords and "algorithm" not in keywords:
        chosen.pop("algorithm", None)  # a keyword outranks the source, which needs no note
    notes = note_unused(chosen, config, backend.has_memory)
    return problem, Options(
        preset, name, backend, threads, seed, stop, config, problem.maximize, genes, given, notes
    )


def cores() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
