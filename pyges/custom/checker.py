"""Tests a user's moves against full evaluation, as OptFrame's checker does."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any

from pyges.custom.components import Components
from pyges.custom.hooks import Hooks
from pyges.custom.plugin import Plugin
from pyges.custom.sameness import same
from pyges.errors import InputError
from pyges.ges.random import Random
from pyges.validation import setting

MOVES_FROM_EACH_START = 50
ROUNDS_FOR_EACH_LISTED = 10
"""To test one listed move takes the whole list."""


class MoveCheck(dict[str, int]):
    """For each neighbourhood, the number of moves that could be applied and so were tested.

    Attributes:
        hooks: The optional members that were found. One that is misspelt is missing here.
    """

    def __init__(self, tested: Mapping[str, int], hooks: Iterable[str]) -> None:
        super().__init__(tested)
        self.hooks = list(hooks)

    def __str__(self) -> str:
        return f"Moves tested: {dict(self)}\nHooks found: {'; '.join(self.hooks) or 'none'}"


def check_moves(problem: Components[Any] | Plugin, rounds: int = 200, seed: int = 0) -> MoveCheck:
    """Walk at random from constructed solutions, drawing `rounds` moves from each neighbourhood.

    It tests that a delta equals the change in the full evaluation, that a reverse restores the
    solution, that only `apply` changes a solution, and that copies are independent.

    Returns:
        A dict of the moves tested in each neighbourhood, with the optional `hooks` that it found.

    Raises:
        InputError: A component is wrong. The message names it, the move and the solution.
    """
    if not isinstance(problem, Components | Plugin):
        setting.refuse("the problem", problem, "a pyges.Components or a pyges.Plugin")
    rounds = setting.whole("rounds", rounds, 1, 2**31 - 1)
    random = Random(setting.whole("seed", seed, 0, 2**64 - 1))
    if isinstance(problem, Plugin):
        solution = problem.constructive().construct(random.uniform(), random)
        try:
            backend = problem.native()
            return MoveCheck(backend.check_moves(solution, rounds, seed), backend.hooks)
        except RuntimeError as error:
            raise InputError(str(error)) from None

    trials = [_Trial(problem._hooks(), *named) for named in problem._neighborhoods.items()]
    for done in range(rounds):
        if done % MOVES_FROM_EACH_START == 0:
            solution = deepcopy(problem.constructive().construct(random.uniform(), random))
        for trial in trials:
            trial.test_one(solution, random)
            if done % ROUNDS_FOR_EACH_LISTED == 0 and trial.hooks.lists(trial.neighborhood):
                trial.test_one(deepcopy(solution), random, listed=True)
    for trial in trials:
        if trial.applied and not trial.changed:
            raise InputError(
                f"{trial.name}: no move changed the solution; apply must work in place"
            )
        if trial.applied and trial.hooks.lists(trial.neighborhood) and "moves" not in trial.found:
            raise InputError(f"{trial.name}: draw gave moves, but moves never listed one")
    hooks = [] if problem._violation is None else ["violation"]
    hooks += [] if problem._crossover is None else ["crossover"]
    hooks += [f"{trial.name}: {hook}" for trial in trials for hook in sorted(trial.found)]
    return MoveCheck({trial.name: trial.applied for trial in trials}, hooks)


class _Trial:
    def __init__(self, hooks: Hooks, name: str, neighborhood: Any) -> None:
        self.hooks, self.name, self.neighborhood = hooks, name, neighborhood
        self.applied = self.changed = 0
        self.found: set[str] = set()  # the optional members of its moves

    def test_one(self, solution: Any, random: Random, listed: bool = False) -> None:
        hooks, before, move = self.hooks, deepcopy(solution), None

        def require(holds: bool, fault: str, culprit: str = self.name) -> None:
            if not holds:
                where = "" if move is None else f" by the move {_shown(move)}"
                raise InputError(f"{culprit}: {fault}. Found{where} on {_shown(before)}")

        value = self._objective(solution)
        require(_close(value, self._objective(solution)), "it differs each time", "the evaluator")
        before = deepcopy(solution)  # an evaluator may fill caches
        twin = hooks.copy(solution)
        require(same(twin, solution), "a copy differs from its original", "copy")

        if listed:
            move = random.pick([*hooks.list(self.neighborhood, solution)] or [None])
            self.found |= set() if move is None else {"moves"}
        else:
            move = hooks.draw(self.neighborhood, solution, random)
        delta = None if getattr(move, "cost", None) is None else hooks.delta(move, solution)
        require(same(solution, before), "draw, can_be_applied or cost changed the solution")
        if move is None:
            return

        reverse = move.apply(solution)
        self.applied += not listed
        holds_parts = listed and same(solution, before) and bool(delta)
        require(not holds_parts, "a listed move must name the parts that it changes, not hold them")
        self.found |= {one for one in ("can_be_applied", "cost") if getattr(move, one, None)}
        self.changed += not same(solution, before)
        require(same(twin, before), f"a move of {self.name} changed a copy too", "copy")
        after = deepcopy(solution)
        new_value = self._objective(after)
        if delta is not None and math.isfinite(value):
            change = f"{hooks.sign * delta:.12g}, but the objective changed by"
            require(
                _close(value + delta, new_value, scale=abs(value)),
                f"a move's cost is {change} {hooks.sign * (new_value - value):.12g}",
            )
        if hasattr(reverse, "apply"):
            self.found.add("reverse")
            reverse.apply(solution)
            require(same(solution, before), "a move's reverse does not restore the solution")
            move.apply(solution)

    def _objective(self, solution: Any) -> float:
        return self.hooks.evaluate(solution)[1]


def _close(a: float, b: float, scale: float = 0) -> bool:
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9 * scale)


def _shown(thing: object) -> str:
    if type(thing).__repr__ is object.__repr__ and hasattr(thing, "__dict__"):
        return f"{type(thing).__name__}({reprlib.repr(vars(thing))})"
    shortener = reprlib.Repr()
    shortener.maxlist = shortener.maxtuple = 20
    shortener.maxother = 200
    return shortener.repr(thing)
