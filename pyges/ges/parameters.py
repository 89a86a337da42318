"""The parameters of each search. csrc/ges/searches reads them by these names."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any, TypeAlias

from pyges.ges.stop import MOST_GENERATIONS
from pyges.validation import setting

DEFAULT_NAP = 15
"""The paper's limit on a strength."""

MOST_NAP = 10_000
MOST_INDIVIDUALS = 100_000

Check: TypeAlias = Callable[[str, object], object]


def parameter(default: object, check: Check) -> Any:
    """A field whose value `Config` checks. If its default is None, that needs no check."""
    return field(default=default, metadata={"check": check})


def _nap(name: str, value: object) -> int | dict[str, int]:
    if isinstance(value, Mapping):
        return {key: setting.whole(f"{name} of {key}", n, 1, MOST_NAP) for key, n in value.items()}
    return setting.whole(name, value, 1, MOST_NAP)


def _local_search(name: str, value: object) -> str | None:
    if not isinstance(value, str):
        setting.refuse(name, value, "a name")
    return None if value == "none" else value  # TOML has no None


_individuals = partial(setting.whole, low=1, high=MOST_INDIVIDUALS)
_share = partial(setting.real, low=0, high=1)
_steps = partial(setting.whole, low=1, high=10**15)
_strength = partial(setting.whole, low=1, high=MOST_NAP)
TEMPERATURES = (1e-100, 1e100)
_temperature = partial(setting.real, low=TEMPERATURES[0], high=TEMPERATURES[1])


@dataclass(frozen=True, kw_only=True)
class SharedParameters:
    """What every search takes.

    Attributes:
        lambda_: Offspring in each generation.
        feasible_first: Whether any feasible solution ranks above any other.
        neighborhoods: The names of those that mutate an offspring; None for all of the problem's.
        nap: The most moves that one mutation takes from a neighbourhood: one number for all, or a
            mapping by name, in which those left out have 15.
        adapt: Whether P and A evolve. If not, they stay at the middle of their ranges; in a walk,
            P stays as it began and A at 1.
        restart: Start again from new solutions after so many generations without improvement.
        starts: Construct at least so many solutions, and start from the best of them.
        gamma: The γ of every construction, from 0 (greedy) to 1; with None, each draws its own.
    """

    lambda_: int = parameter(600, _individuals)
    feasible_first: bool = parameter(False, setting.flag)
    neighborhoods: Sequence[str] | None = parameter(None, setting.names)
    nap: int | Mapping[str, int] = parameter(DEFAULT_NAP, _nap)
    adapt: bool = parameter(True, setting.flag)
    restart: int | None = parameter(None, partial(setting.whole, low=1, high=MOST_GENERATIONS))
    starts: int = parameter(1, _individuals)
    gamma: float | None = parameter(None, _share)


@dataclass(frozen=True, kw_only=True)
class EvolutionParameters:
    """Those of "ges", the paper's Algorithm 1: a population whose genes evolve by selection.

    Attributes:
        mu: Parents.
        selection: "plus" lets parents compete with their offspring, and "comma" does not.
        sigma_real: The spread of P's normal step; None lets each individual adapt its own.
        sigma_binomial: The success probability of A's binomial step; None likewise.
        order_rate: Makes the order of the neighbourhoods a gene, which a swap changes at this rate.
            With None, each offspring draws a new order.
        insist: Whether to mutate again while an offspring is still a copy of its parent.
        crossover: The share of offspring that are recombined with a second parent before they are
            mutated, where the problem has a way to do that.
        local_search: The name of the search that refines offspring, or None.
        kappa: How many offspring it refines in each generation.
        steps: The length of one local search, for those that have no natural end.
    """

    mu: int = parameter(100, _individuals)
    selection: str = parameter("plus", partial(setting.choice, choices=("plus", "comma")))
    sigma_real: float | None = parameter(None, partial(setting.real, low=0, high=3))
    sigma_binomial: float | None = parameter(None, _share)
    order_rate: float | None = parameter(None, _share)
    insist: bool = parameter(False, setting.flag)
    crossover: float = parameter(0.0, _share)
    local_search: str | None = parameter(None, _local_search)
    kappa: int = parameter(0, partial(setting.whole, low=0, high=MOST_INDIVIDUALS))
    steps: int = parameter(100_000, _steps)


@dataclass(frozen=True, kw_only=True)
class WalkParameters:
    """Those of "walk": one parent that anneals, and whose genes follow the credit that moves earn.

    Attributes:
        brood: How many offspring are evaluated at a time; with None, one.
        heat: The share of worse offspring that it accepts at first. It falls to nothing.
        memory: Whether it learns where to move. Only a stock space has such a memory.
        penalty: Whether it may accept infeasible offspring, at a cost that it learns.
        cache: How many evaluations it remembers, so as not to repeat them. Likewise.
    """

    brood: int | None = parameter(None, _individuals)
    heat: float = parameter(0.0, partial(setting.real, low=0, high=0.5))
    memory: bool = parameter(False, setting.flag)
    penalty: bool = parameter(False, setting.flag)
    cache: int = parameter(0, partial(setting.whole, low=0, high=10**8))


@dataclass(frozen=True, kw_only=True)
class ChainParameters:
    """Those of "chains": solutions of a compiled objective that anneal in place, side by side.

    Attributes:
        chains: How many there are. Each can use a thread.
        hottest: The first temperature, in the cost's units; with None, a short survey finds it.
        coldest: The last temperature; likewise.
        memory: As for a walk. Here it learns which of several sources of places pays.
        weights: Whether each constraint learns a weight of its own, and not one for all.
        deltas: Whether moves are priced by deltas where those are quicker than whole evaluations.
    """

    chains: int = parameter(1, partial(setting.whole, low=1, high=1024))
    hottest: float | None = parameter(None, _temperature)
    coldest: float | None = parameter(None, _temperature)
    memory: bool = parameter(False, setting.flag)
    weights: bool = parameter(True, setting.flag)
    deltas: bool = parameter(True, setting.flag)


@dataclass(frozen=True, kw_only=True)
class AnnealingParameters:
    """Those of "annealing": simulated annealing, with one geometric cooling over the budget.

    Attributes:
        hottest: As for chains; with None, it follows from a sample of moves.
        coldest: Likewise.
    """

    hottest: float | None = parameter(None, _temperature)
    coldest: float | None = parameter(None, _temperature)


@dataclass(frozen=True, kw_only=True)
class LateAcceptanceParameters:
    """Those of "late-acceptance": hill climbing that compares a move with an earlier cost too.

    Attributes:
        list_length: How many moves earlier; with None, it grows until a climb fills the budget.
    """

    list_length: int | None = parameter(None, partial(setting.whole, low=1, high=10**7))


@dataclass(frozen=True, kw_only=True)
class DescentParameters:
    """Those of the local search within ILS and GVNS.

    Attributes:
        local_search: The name of one of the problem's; with None, a VND through `neighborhoods`.
        steps: As for GES.
        improvement: Whether that VND takes the "first" move that gains, or the "best".
        sample: The random moves that it tries in a neighbourhood that does not list its own.
    """

    local_search: str | None = parameter(None, _local_search)
    steps: int = parameter(100_000, _steps)
    improvement: str = parameter("first", partial(setting.choice, choices=("first", "best")))
    sample: int = parameter(1000, partial(setting.whole, low=1, high=10**9))


@dataclass(frozen=True, kw_only=True)
class IlsParameters(DescentParameters):
    """Those of "ils": iterated local search.

    Attributes:
        strength: The random moves of a perturbation.
        crossover: The share of perturbations that are instead a crossover with an elite solution.
        elite: How many of the best local optima it keeps for that.
    """

    strength: int = parameter(3, _strength)
    crossover: float = parameter(0.0, _share)
    elite: int = parameter(5, partial(setting.whole, low=2, high=1000))


@dataclass(frozen=True, kw_only=True)
class GvnsParameters(DescentParameters):
    """Those of "gvns": general variable neighbourhood search.

    Attributes:
        k_max: The most random moves of a shake, which has one more after each failure.
    """

    k_max: int = parameter(10, _strength)


ALGORITHMS: Mapping[str, Any] = {
    "ges": EvolutionParameters,
    "walk": WalkParameters,
    "chains": ChainParameters,
    "annealing": AnnealingParameters,
    "late-acceptance": LateAcceptanceParameters,
    "ils": IlsParameters,
    "gvns": GvnsParameters,
}
"""Each search's own parameters, by the value of `algorithm` that chooses it."""

DESCENTS = ("ils", "gvns")
TEXTBOOK = ("annealing", "late-acceptance", *DESCENTS)


def names_of(algorithm: str) -> list[str]:
    """Those of a search's own parameters."""
    return [one.name for one in fields(ALGORITHMS[algorithm])]
