"""What the three kinds of users' problems share."""

from __future__ import annotations

import hashlib
import json
import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from pyges.custom import constraints
from pyges.ges.components import Constructive, Evaluation
from pyges.ges.random import Random
from pyges.results.assessment import Assessment
from pyges.solving.problem import Problem
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.ges.native import NativeBackend
    from pyges.tables.writing.table import Table

S = TypeVar("S")

Constructor: TypeAlias = Constructive[S] | Callable[[float, Random], S]


class CustomProblem(Problem[S]):
    """Its evaluations are the user's to count, so a result rests on the search's own."""

    def __init__(self, name: str, maximize: bool) -> None:
        if not isinstance(name, str):
            setting.refuse("name", name, "a text")
        self.name, self.maximize = name, setting.flag("maximize", maximize)
        self.sign = -1.0 if maximize else 1.0

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"

    @abstractmethod
    def outline(self) -> list[object]:
        """What can be known of the problem without running it, as plain data."""

    def fingerprint(self) -> str:
        outline = [self.kind, self.name, self.maximize, *self.outline()]
        return hashlib.sha256(json.dumps(outline).encode()).hexdigest()

    @abstractmethod
    def native(self) -> NativeBackend[S]: ...

    def assess(self, solution: S) -> Assessment:
        return self.conclude(solution, self.native().evaluate([solution])[0])

    def conclude(self, solution: S, evaluation: Evaluation) -> Assessment:
        broken = [] if evaluation.feasible else [self.describe_breach(evaluation)]
        if evaluation.feasible and evaluation.objective == math.inf:
            broken = ["The objective is infinite here, and at every other feasible solution seen."]
        objective = self.sign * evaluation.objective
        return Assessment(objective, broken=broken, tables=self.tables(solution))

    def describe_breach(self, evaluation: Evaluation) -> str:
        return constraints.broken(evaluation.cost)[0]

    def tables(self, solution: S) -> list[Table]:
        return []


@dataclass(frozen=True)
class Construction(Generic[S]):
    """A user's constructor, whether a function or a `Constructive`, with its answers checked."""

    build: Callable[[float, Random], Any]
    check: Callable[[Any], S]

    @classmethod
    def of(cls, name: str, given: object, check: Callable[[Any], S]) -> Construction[S]:
        expected = "a function of gamma and random, or an object with such a construct method"
        return cls(method_or_function(name, given, "construct", expected), check)

    def construct(self, gamma: float, random: Random) -> S:
        return self.check(self.build(gamma, random))


def method_or_function(name: str, given: object, method: str, expected: str) -> Callable[..., Any]:
    """A component with one method may as well be a plain function."""
    if isinstance(given, type) and hasattr(given, method):
        setting.refuse(name, given, f"an instance, such as {given.__name__}(), and not the class")
    function = getattr(given, method, given)
    if not callable(function):
        setting.refuse(name, given, expected)
    return function


def name_of(thing: object) -> str:
    """What to call a function or a component."""
    name = getattr(thing, "name", None) or getattr(thing, "__name__", None)
    return name if isinstance(name, str) else type(thing).__name__
