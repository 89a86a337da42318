"""A search's whole state in a file, from which the same call goes on."""

from __future__ import annotations

import hashlib
import json
import math
import os
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, Generic, NoReturn, Protocol, TypeVar

from pyges.errors import InputError
from pyges.ges.backend import Backend, Fields
from pyges.ges.components import Evaluation
from pyges.ges.config import Config
from pyges.ges.native import NativeBackend
from pyges.results.strict_json import read_json, write_json
from pyges.solving.checkpoint_formats import FORMAT, from_format_1, from_json, to_json
from pyges.solving.options import Options
from pyges.tables.writing.atomic import check_writable
from pyges.validation import setting

S = TypeVar("S")


class Searched(Protocol):
    """What a checkpoint asks of a `Problem`."""

    name: str
    maximize: bool
    noisy: bool

    def fingerprint(self) -> str: ...

    def checkpoints(self, config: Config) -> bool: ...


class Checkpoint(Generic[S]):
    """The file at a path, which need not exist yet.

    Attributes:
        state: The engine's state, as it was stored; None for a new search.
        seconds: The time that the search had taken by then.
    """

    def __init__(self, path: object, problem: Searched) -> None:
        if not isinstance(path, str | os.PathLike):
            setting.refuse("checkpoint", path, "the path of a file")
        self._path, self._problem = Path(path), problem
        self._fingerprint = problem.fingerprint()
        check_writable(self._path)
        self._stored = self._read() if self._path.exists() else {}
        self._config: dict[str, Any] = self._stored.get("config", {})
        self.seconds: float = self._stored.get("seconds", 0.0)
        self.state = from_json(self._stored["state"]) if self._stored else None

    def defaults(self) -> dict[str, Any]:
        """The settings that a call which leaves them out takes from the stored search.

        They include all of the algorithm's, since another release may have tuned its preset.
        """
        names = ["seed", *(field.name for field in fields(Config))]
        return {name: self._config[name] for name in names if name in self._config}

    def attach(self, options: Options[S]) -> None:
        """Refuse a search that cannot be kept, or that is not the stored one."""
        if not self._problem.checkpoints(options.config):
            raise InputError(
                "checkpoint works for minimize, maximize and Objective, with the default's "
                "algorithm and no restart; go on with other searches through start"
            )
        config = options.to_data()
        for name, stored in self._config.items():
            if name != "threads" and config.get(name) != stored:
                self._refuse(f"a search whose {name} is {stored!r}, and not {config.get(name)!r}")
        self._config = config

    def verify(self, backend: Backend[S]) -> None:
        """A fingerprint cannot see into a function, so the stored best is evaluated again."""
        if self.state is None or self._problem.noisy:
            return
        assert isinstance(backend, NativeBackend)
        best = self.state["record"]["best"]
        cost, objective, feasible = (best["evaluation"][one].item() for one in Evaluation._fields)
        found = backend.evaluate([backend.decode(best["solution"]["items"])])[0]
        sign = -1 if self._problem.maximize else 1
        compared = {
            "objective": (sign * objective, sign * found.objective),
            "violation": (0 if feasible else cost, 0 if found.feasible else found.cost),
        }
        for what, (then, now) in compared.items():
            if not math.isclose(then, now, rel_tol=1e-9, abs_tol=1e-12):
                self._refuse(
                    f"another {what}: its best solution had {then:.12g} and now has {now:.12g} "
                    "(a function that varies needs noisy=True)"
                )

    def save(self, state: Fields, seconds: float) -> None:
        content = {
            "format": FORMAT,
            "checkpoint": self._problem.name,
            "fingerprint": self._fingerprint,
            "config": self._config,
            "seconds": seconds,
            "state": to_json(state),
        }
        write_json(self._path, content | {"digest": _digest(content)})

    def _read(self) -> dict[str, Any]:
        stored = read_json(self._path)
        if not isinstance(stored, dict) or "checkpoint" not in stored:
            raise InputError(f"{self._path}: this is not a checkpoint, so it is left as it is")
        if (version := stored.get("format")) not in (1, FORMAT):
            raise InputError(
                f"{self._path}: the checkpoint has format {version!r}, but this version of pyges "
                f"reads formats 1 and {FORMAT}"
            )
        if stored.pop("digest", None) != _digest(stored):
            raise InputError(f"{self._path}: the checkpoint is damaged, or has been edited")
        if stored["fingerprint"] != self._fingerprint:
            self._refuse(f"another problem, {stored['checkpoint']!r}, whose space or name differs")
        return stored | {"state": from_format_1(stored)} if version == 1 else stored

    def _refuse(self, what: str) -> NoReturn:
        raise InputError(
            f"{self._path}: this is the checkpoint of {what}; repeat the call that made it, or "
            "name another file"
        )


def _digest(content: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
