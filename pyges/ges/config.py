"""The choice of a search, with the parameters of every search side by side."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from functools import partial
from typing import Any, Self

from pyges.errors import InputError
from pyges.ges.parameters import (
    ALGORITHMS,
    TEXTBOOK,
    ChainParameters,
    EvolutionParameters,
    GvnsParameters,
    IlsParameters,
    LateAcceptanceParameters,
    SharedParameters,
    WalkParameters,
    names_of,
    parameter,
)
from pyges.validation import setting

PAPER_KAPPA = 3
PAPER_OFFSPRING_EACH = 6
"""For each parent, as in the paper's 100 + 600."""

USUAL_HEAT = 0.04
"""For a walk in place of another search. It is what components get that state no branching."""

_ONE_PARENT = {"mu": 1, "selection": "plus", "local_search": None}

_SWITCHED_OFF: Mapping[str, Mapping[str, Any]] = {
    "ges": _ONE_PARENT | {"kappa": 0, "crossover": 0.0},
    "walk": asdict(WalkParameters()),
    "chains": asdict(ChainParameters()),
    "late-acceptance": asdict(LateAcceptanceParameters()),
    "ils": {name: value for name, value in asdict(IlsParameters()).items() if name != "steps"},
    "gvns": {"k_max": GvnsParameters().k_max},
}
"""What a search's parameters amount to while another runs. A result records these values."""


@dataclass(frozen=True, kw_only=True)
class Config(
    GvnsParameters,
    IlsParameters,
    LateAcceptanceParameters,
    ChainParameters,
    WalkParameters,
    EvolutionParameters,
    SharedParameters,
):
    """The settings of a search. A preset is one of these; each field is a keyword of `solve`.

    Its base classes explain the parameters: those that every search has, and those of each.

    Attributes:
        algorithm: "ges", "walk", "chains", "annealing", "late-acceptance", "ils" or "gvns". With
            None it is a walk if `brood` is set, and otherwise GES.
    """

    algorithm: str | None = parameter(None, partial(setting.choice, choices=ALGORITHMS))

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not None or field.default is not None:
                object.__setattr__(self, field.name, field.metadata["check"](field.name, value))
        if self.algorithm is None and self.brood is not None and _needs_population(vars(self)):
            raise InputError(
                "brood needs mu = 1, plus selection and no local search; or choose between the "
                'two searches with algorithm = "walk" or "ges"'
            )
        if algorithm_of(self) == "ges":
            self._check_population()
        if self.hottest and self.coldest and self.coldest > self.hottest:
            setting.refuse("coldest", self.coldest, f"at most hottest, which is {self.hottest:g}")

    def changed(self, settings: Mapping[str, Any]) -> Self:
        """A copy with other values, whose algorithm is named and whose fields are `in_effect`.

        Unless they are given too, κ follows the local search and λ, and the algorithm follows
        `brood` and any setting that needs a population. A textbook search stays what it is.
        """
        for name in settings:
            setting.choice("a setting's name", name, [field.name for field in fields(self)])
        given: dict[str, Any] = {"kappa": 0, **settings}
        if given.get("algorithm") is None and self.algorithm in TEXTBOOK:
            given["algorithm"] = self.algorithm
        elif given.get("algorithm") is None:
            if _needs_population(given):
                given.setdefault("brood", None)
            given["algorithm"] = None if "brood" in given else self.algorithm
        config = replace(self, **given)

        algorithm = algorithm_of(config)
        implied: dict[str, Any] = {"algorithm": algorithm}
        if algorithm == "walk":
            implied["brood"] = config.brood or 1
            if settings.get("algorithm") == "walk" != algorithm_of(self) and "heat" not in given:
                implied["heat"] = USUAL_HEAT
        elif settings.get("algorithm") == "ges" != algorithm_of(self) and "mu" not in given:
            implied["mu"] = max(1, config.lambda_ // PAPER_OFFSPRING_EACH)
        if config.local_search and "kappa" not in settings:
            implied["kappa"] = min(self.kappa if self._refines() else PAPER_KAPPA, config.lambda_)
        return replace(config, **implied | in_effect(algorithm))

    def _refines(self) -> bool:
        return self.local_search is not None and algorithm_of(self) == "ges"

    def _check_population(self) -> None:
        if self.selection == "comma" and self.lambda_ < self.mu:
            raise InputError(
                f"lambda is {self.lambda_} and mu is {self.mu}, but comma selection takes the "
                "parents from the offspring alone, so lambda must be at least mu"
            )
        if self.kappa > self.lambda_:
            setting.refuse("kappa", self.kappa, f"at most lambda, which is {self.lambda_}")
        if self.kappa and self.local_search is None:
            setting.refuse("kappa", self.kappa, "0 unless local_search names a search")


def algorithm_of(config: Config) -> str:
    """The name of the search that a configuration chooses."""
    return config.algorithm or implied_algorithm(config.brood)


def implied_algorithm(brood: object) -> str:
    """The search of a configuration that names none."""
    return "ges" if brood is None else "walk"


def in_effect(algorithm: str) -> dict[str, Any]:
    """The values that the other searches' parameters have under this one."""
    own, every = names_of(algorithm), _SWITCHED_OFF.values()
    return {name: value for values in every for name, value in values.items() if name not in own}


def own_parameters(config: Config) -> dict[str, Any]:
    """The values of those that belong to the chosen search."""
    return {name: getattr(config, name) for name in names_of(algorithm_of(config))}


def _needs_population(settings: Mapping[str, Any]) -> bool:
    return any(settings.get(name, one) not in (one, "none") for name, one in _ONE_PARENT.items())
