"""Gathers the options of a search from keywords, a mapping or a TOML file, and checks them."""

from __future__ import annotations

import os
import secrets
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Generic, TypeAlias, TypeVar

from pyges import checks
from pyges.config import Config
from pyges.engine import Engine
from pyges.errors import InputError
from pyges.genes import Genes, lay_out_genes
from pyges.problem import Problem
from pyges.stop import Stop, checked_stop
from pyges.tables.place import naming

S = TypeVar("S")

ConfigSource: TypeAlias = Config | Mapping[str, Any] | str | os.PathLike[str]

BACKENDS = ("native", "reference")
MOST_THREADS = 1024


@dataclass(frozen=True)
class Options(Generic[S]):
    """Everything that decides what a search does."""

    preset: str
    backend: str
    threads: int
    seed: int
    stop: Stop
    config: Config
    problem: Problem[S]
    engine: Engine[S]
    genes: Genes

    def to_data(self) -> dict[str, Any]:
        """Plain data, which `solve` takes back as `config` to repeat the search."""
        data = {name: getattr(self, name) for name in ("preset", "backend", "threads", "seed")}
        data |= asdict(self.stop) | asdict(self.config)
        return {
            key: list(value) if isinstance(value, tuple) else value for key, value in data.items()
        }


def gather(
    problem: Problem[S], source: ConfigSource | None, keywords: Mapping[str, Any]
) -> Options[S]:
    """Keywords outrank `source`, which outranks the preset. An error names the file at fault."""
    if not isinstance(source, str | os.PathLike):
        return _checked(problem, _settings(source) | dict(keywords))
    path = Path(source)
    stored = _read_toml(path)
    try:
        return _checked(problem, stored | dict(keywords))
    except InputError as error:
        with nullcontext() if _fails_alike(problem, keywords, error) else naming(path):
            raise


def _fails_alike(problem: Problem[Any], keywords: Mapping[str, Any], error: InputError) -> bool:
    try:
        _checked(problem, dict(keywords))
    except InputError as own:
        return str(own) == str(error)
    return False


def _settings(source: object) -> dict[str, Any]:
    if source is None:
        return {}
    if isinstance(source, Config):
        return asdict(source)
    if not isinstance(source, Mapping):
        checks.refuse("config", source, "a Config, a mapping or the path of a TOML file")
    settings = {}
    for key, value in source.items():
        name = str(key).strip().lower().replace("-", "_")
        name = {"lambda": "lambda_", "neighbourhoods": "neighborhoods"}.get(name, name)
        if name in settings:
            raise InputError(f"{key} is set twice")
        settings[name] = value
    return settings


def _read_toml(path: Path) -> dict[str, Any]:
    from pyges.tables.toml import read_toml

    stored = read_toml(path)
    with naming(path):
        return _settings(stored)


def _checked(problem: Problem[S], settings: dict[str, Any]) -> Options[S]:
    def take(name: str, default: object = None) -> object:
        value = settings.pop(name, None)
        return default if value is None else value

    stop = checked_stop(
        take("time"), take("generations"), take("target"), take("stall"), take("evaluations")
    )
    backend = checks.choice("backend", take("backend", "native"), BACKENDS)
    threads = checks.whole("threads", take("threads", _cores()), 1, MOST_THREADS)
    seed = checks.whole("seed", take("seed", secrets.randbelow(2**31)), 0, 2**64 - 1)
    presets = problem.presets(stop, threads)
    usual = "default" if backend == "native" else "paper"
    preset = checks.choice("preset", take("preset", usual), presets)
    config = presets[preset].changed(settings)
    problem = problem.configured(config)
    engine, threads = (
        (problem.native(), threads) if backend == "native" else (problem.reference(), 1)
    )
    return Options(
        preset, backend, threads, seed, stop, config, problem, engine, lay_out_genes(engine, config)
    )


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
