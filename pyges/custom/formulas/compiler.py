"""`compile=True`: from a user's functions to native code that has been checked against them."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from pyges._spaces import Formula
from pyges.custom import constraints
from pyges.custom.formulas import jit
from pyges.custom.formulas.linear import Linear, LinearProver
from pyges.custom.formulas.tracing import Impure, Sprawling, TooLarge, Untraceable, trace
from pyges.custom.formulas.verify import require_pure, verify
from pyges.custom.weighing import Weighing
from pyges.errors import InputError
from pyges.ges.components import Evaluation

if TYPE_CHECKING:
    from pyges.custom.evaluation import Cost, Functions, Violation
    from pyges.custom.formulas.graph import Graph
    from pyges.custom.spaces.space import Array, Space
    from pyges.solving.restarts import Search

_FORMS = {
    "labels": "pairs of labels",
    "extrema": "the least or the greatest of single variables",
    "links": "neighbours in a sequence",
    "places": "pairs of places",
    "lists": "the items of each list",
}

_AGREEMENT = 1e-6
"""The share by which the compiled cost of the best solution may differ, as float32 sums do."""

_QUICK = 0.2
"""Seconds. Compiling again is the only sure way to see that some of a user's data has changed."""

_LONG_ENOUGH = 0.2
"""Seconds of a search, after which its speed is no longer that of setting it up."""


@dataclass(frozen=True)
class _Compiled:
    formulas: list[Formula]  # one for each objective
    note: str
    jitted: jit.Jitted | None = None  # which must outlive them
    graph: Graph | None = None  # only that of a tuple is kept, to be weighed
    catches: bool = False  # as in `Graph`


class Compiler:
    """Compiles for each search, unless that is slow and the functions still answer as they did."""

    def __init__(
        self, cost: Cost, violation: Violation, functions: Functions, space: Space, sign: float
    ) -> None:
        if functions.cost.address or (functions.violation and functions.violation.address):
            raise InputError("a C function is compiled already, so leave out compile")
        self._cost, self._violation, self._functions = cost, violation, functions
        self._space, self._sign = space, sign
        self._compiled: _Compiled | None = None
        self._is_slow = self._is_reused = False
        self._seconds = 0.0  # that the last search spent here

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_compiled": None}  # another process compiles for itself

    @property
    def objectives(self) -> int:
        """How many the cost gives, once `solver` has compiled it."""
        assert self._compiled is not None
        return len(self._compiled.formulas)

    def solver(self) -> object:
        """The capsule of the engine's problem; of a tuple, for its first entry."""
        began = time.perf_counter()
        self._is_reused = self._is_slow and self._still_agrees()
        if not self._is_reused:
            self._compiled = self._compile()
            self._is_slow = bool(self._compiled.jitted) or time.perf_counter() - began > _QUICK
        assert self._compiled is not None
        self._seconds = time.perf_counter() - began
        return self._solver(self._compiled.formulas[0], Weighing([self._sign], [1]))

    def weighed(self, weighing: Weighing) -> object:
        """The capsule for one cost that is made of a tuple's entries."""
        return self._solver(self._weighed(self._source(), weighing), weighing)

    def traded(self, signs: list[float]) -> object:
        """The capsule for a tuple's entries, each as an objective of its own."""
        source = self._source()
        first, *others = (Weighing.of_entry(k, signs) for k in range(len(signs)))
        formula = self._weighed(source, first)
        bare = source if isinstance(source, int) else source.unconstrained()
        for other in others:
            formula.trade_against(self._weighed(bare, other))
        return self._solver(formula, first)

    def _source(self) -> Graph | int:
        assert self._compiled is not None
        source = self._compiled.jitted.address if self._compiled.jitted else self._compiled.graph
        assert source is not None
        return source

    def _solver(self, formula: Formula, weighing: Weighing) -> object:
        assert self._compiled is not None
        # The referee holds on to what the solver calls.
        return formula.solver(partial(self._referee, self._compiled, weighing))

    def prover(self) -> LinearProver:
        """A proof must hold for the data as it is now, so it never rests on an earlier formula."""
        assert self._compiled is not None
        fresh = self._compile() if self._is_reused and not self._compiled.jitted else self._compiled
        if self.objectives > 1:
            raise InputError("the cost returned a tuple, which prove cannot take; leave prove out")
        if fresh.catches:
            raise InputError(
                "prove cannot follow an `except` in the function; test for that case with "
                "np.where, or leave prove out"
            )
        if (found := fresh.formulas[0].linear()) is None:
            raise InputError(
                "prove needs a traced function whose cost and constraints are linear in the "
                "variables or their labels, and this one's are not; leave prove out"
            )
        rows, places, values, weights = np.frombuffer(found[0]).reshape(-1, 4).T
        constants = np.frombuffer(found[1]).copy()
        constants[0] *= self._sign
        weights = np.where(rows == 0, self._sign * weights, weights)
        linear = Linear(rows.astype(np.int64), places.astype(np.int64), values, weights, constants)
        return LinearProver(linear, self._space._layouts(), self._sign < 0, self._judge)

    def notes(self, search: Search[Array], best: Array) -> list[str]:
        """Which path was taken, and whatever casts doubt on a search that has ended."""
        assert self._compiled is not None
        notes, time_limit = [self._compiled.note], search.options.stop.time
        if self._compiled.catches:
            notes.append(
                "Tracing does not follow an `except`, so the search may have missed or misjudged "
                "solutions for which the function catches an error."
            )
        if self._is_reused:
            notes.append(
                "It was compiled for an earlier search. If its data has changed since, make a new "
                "Objective."
            )
        if time_limit is not None and self._seconds > time_limit / 2:
            work = "Checking it again" if self._is_reused else "Compiling"
            notes.append(f"{work} took {self._seconds:.2g} s of the {time_limit:g} s allowed.")
        began = time.perf_counter()
        cost, feasible = self._judge(best)
        one_call, seconds = time.perf_counter() - began, search.seconds - self._seconds
        if seconds > _LONG_ENOUGH and 0 < search.evaluations * one_call < seconds:
            notes.append(
                "The compiled search made fewer evaluations than calls of the function would have. "
                "Try it without compile."
            )
        close = math.isclose(
            self._sign * cost, search.record.objective, rel_tol=_AGREEMENT, abs_tol=_AGREEMENT
        )
        if feasible != search.record.feasible or (feasible and not close):
            notes.append(
                "On the best solution the function and its compiled form disagree, so the search "
                "may have been misled. The result is the function's own. Try it without compile."
            )
        return notes

    def _compile(self) -> _Compiled:
        # Tracing comes first, since the calls of a function that is too large may take long.
        traced = None if jit.is_jitted(self._cost) else self._try_tracing()
        require_pure(self._outputs, self._space)
        if traced is None:
            return self._by_numba("It was under numba.njit already")
        try:
            if isinstance(traced, Sprawling):
                return self._simulation()
            if isinstance(traced, Untraceable):
                raise traced
            return self._by_graph(traced)
        except (Impure, TooLarge):
            raise
        except Untraceable as refusal:
            try:
                return self._by_numba(f"Tracing failed ({str(refusal).splitlines()[0]})")
            except (jit.Unjittable, Untraceable) as also:
                is_repeated = str(also).splitlines()[1:] == str(refusal).splitlines()[1:] != []
                raise Untraceable(str(refusal) if is_repeated else f"{refusal}\n{also}") from None

    def _try_tracing(self) -> Graph | Untraceable:
        try:
            return trace(self._cost, self._violation, self._space, may_sprawl=False)
        except (Impure, TooLarge):
            raise
        except Untraceable as refusal:
            return refusal

    def _simulation(self) -> _Compiled:
        reason = "Its loop writes at places that depend on the solution, which is slow when traced"
        try:
            return self._by_numba(reason)
        except (jit.Unjittable, Untraceable) as refusal:
            compiled = self._by_graph(trace(self._cost, self._violation, self._space))
            note = f"{compiled.note} {reason}. {str(refusal).splitlines()[0]}"
            return replace(compiled, note=note)

    def _by_graph(self, graph: Graph) -> _Compiled:
        formulas = self._load(graph, graph.objectives)
        note = "The function was traced, and searched as a native formula."
        found = dict.fromkeys(name for formula in formulas for name in formula.forms())
        if forms := [_FORMS[name] for name in found if name in _FORMS]:
            note += f" It has quick deltas for its sums over {' and over '.join(forms)}."
        kept = graph if graph.objectives > 1 else None
        return self._checked(_Compiled(formulas, note, graph=kept, catches=graph.catches))

    def _by_numba(self, reason: str) -> _Compiled:
        jitted = jit.jitted(self._cost, self._violation, self._space)
        note = f"Numba compiled the function, and each move was evaluated in full. {reason}."
        return self._checked(_Compiled(self._load(jitted.address, jitted.objectives), note, jitted))

    def _load(self, source: Graph | int, objectives: int) -> list[Formula]:
        if objectives == 1:
            return [Formula(self._space._layouts(), self._space._count(), self._sign, source)]
        signs = [1.0] * objectives
        return [self._weighed(source, Weighing.of_entry(k, signs)) for k in range(objectives)]

    def _weighed(self, source: Graph | int, weighing: Weighing) -> Formula:
        weighed = source if isinstance(source, int) else source.weighed(weighing)
        formula = Formula(self._space._layouts(), self._space._count(), 1, weighed)
        if isinstance(source, int):
            formula.weigh(weighing)
        return formula

    def _checked(self, compiled: _Compiled) -> _Compiled:
        for entry, formula in enumerate(compiled.formulas):
            called = self._totals if compiled.jitted else self._outputs
            self._verify(formula, partial(called, entry=entry))
        return compiled

    def _verify(self, formula: Formula, called: Callable[[Array], Array]) -> None:
        def words(flat: Array) -> Array:
            return np.ascontiguousarray(self._space._to_engine(flat)).view(np.int64)

        verify(
            called,
            lambda flat: np.frombuffer(formula.outputs(words(flat))),
            self._space,
            lambda flat: formula.is_on_edge(words(flat)),
        )

    def _still_agrees(self) -> bool:
        try:
            return self._compiled is not None and bool(self._checked(self._compiled))
        except Untraceable:
            return False

    def _outputs(self, flat: Array, entry: int | slice = slice(None)) -> Array:
        costs, answer = self._functions.answer(flat)
        return np.append(costs[entry], () if answer is None else constraints.entries(answer))

    def _totals(self, flat: Array, entry: int = 0) -> Array:
        costs, answer = self._functions.answer(flat)
        return np.array([costs[entry], 0 if answer is None else constraints.total(answer)])

    def _judge(self, flat: Array) -> tuple[float, bool]:
        cost, violation = self._totals(flat).tolist()
        return cost, violation == 0

    def _referee(self, compiled: _Compiled, weighing: Weighing, solution: bytes) -> Evaluation:
        """The functions' own evaluation, or their own error, as an uncompiled search gets it."""
        words = np.frombuffer(solution, self._space.dtype)
        costs, answer = self._functions.answer_here(words)
        violation = self._functions.checked_violation(words, costs, answer)
        if violation == 0 and compiled.jitted and compiled.jitted.has_raised:
            raise InputError("under Numba the function raised an error; try it without compile")
        cost, excess = weighing.apply(weighing.signed(costs))
        return Evaluation(violation + excess or cost, cost, violation + excess == 0)
