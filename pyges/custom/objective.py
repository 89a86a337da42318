"""An objective alone, on a stock space."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from pyges.custom import noise, presets
from pyges.custom.array_problem import ArrayProblem
from pyges.custom.evaluation import Cost, Functions, Violation
from pyges.custom.function import TupleCostError
from pyges.custom.priorities import by_priority
from pyges.custom.problem import Constructor, name_of
from pyges.custom.several import Several
from pyges.custom.spaces.space import Array, Space
from pyges.custom.trade_off import WeightedSums
from pyges.custom.witness import Witness, WitnessedBackend
from pyges.errors import InputError
from pyges.ges.parameters import TEXTBOOK
from pyges.ges.random import Random
from pyges.solving.solve import solve
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.custom.formulas.compiler import Compiler
    from pyges.ges.components import Evaluation
    from pyges.ges.config import Config
    from pyges.ges.native import NativeBackend
    from pyges.ges.stop import Stop
    from pyges.results.assessment import Assessment
    from pyges.results.result import Result
    from pyges.solving.options import Options
    from pyges.solving.proof import Prover
    from pyges.solving.restarts import Search

WorkerSource: TypeAlias = int | Executor


class Objective(ArrayProblem):
    """A function to optimise over a stock space: the problem that `minimize` solves.

    Args:
        cost: Takes a solution, which is its own to keep or alter, and returns a number, or a tuple
            of them in order of priority. It may be a Numba `cfunc` or a ctypes function,
            `double f(T *x, int64_t n)`.
        space: A `Permutation`, `Partition`, `Binary`, `Integer`, `Real`, `Choice` or `Mixed`.
        maximize: Whether a higher value is the better one.
        batch: Whether `cost` and `violation` take several solutions along the first axis, and
            answer for each along the first axis.
        violation: Says by how much a solution breaks its constraints: as a number, an array, or a
            dict of them. Each entry holds at 0 or less, and a result is feasible if any solution
            seen was. With True, `cost` returns the pair of the cost and this.
        constructor: Takes γ and a `Random`, and returns a solution to start from.
        noisy: Whether the cost of one solution varies from call to call.
        workers: A number of processes that evaluate at once, or a `concurrent.futures` executor.
        compile: Whether to turn the functions into native code, which the first search does. Their
            data is taken as it is then.
        name: What results call the problem; by default the function's name.
    """

    kind = "objective"

    def __init__(
        self,
        cost: Cost,
        space: Space,
        *,
        maximize: bool = False,
        batch: bool = False,
        violation: Violation = None,
        constructor: Constructor[Any] | None = None,
        noisy: bool = False,
        workers: WorkerSource | None = None,
        compile: bool = False,
        name: str | None = None,
    ) -> None:
        super().__init__(name_of(cost) if name is None else name, maximize, space, constructor)
        self.noisy = setting.flag("noisy", noisy)
        self._functions = Functions(cost, violation, space, batch, workers)
        self._compiler: Compiler | None = None
        if setting.flag("compile", compile):
            from pyges.custom.formulas.compiler import Compiler

            _refuse_beside_compile(noisy=noisy, batch=batch, workers=workers is not None)
            self._compiler = Compiler(cost, violation or None, self._functions, space, self.sign)

    @property
    def _runs_natively(self) -> bool:
        return self._compiler is not None or self._functions.compiled

    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        functions = self._functions
        brood = presets.brood(stop, threads, self._runs_natively, functions.takes_batch)
        brood *= functions.workers.count if functions.workers else 1
        cache = 0 if self.noisy else presets.cache(self.space._count(), self._runs_natively)
        default = presets.walk(stop, self.space.size, starts=self._starts).changed(
            {"brood": min(brood, presets.MOST_BROOD), "cache": cache} | presets.WITH_MEMORY
        )
        if self._compiler and presets.suits_chains(stop, self.space):
            default = default.changed(presets.chains(stop, threads, self.space.size))
        return presets.offered(default, stop, self.space.size)

    def native(self) -> NativeBackend[Array]:
        return self._load(self._compiler.solver()) if self._compiler else self._calling()

    def prover(self) -> Prover[Array]:
        if self._compiler is None:
            raise InputError("prove needs compile=True, and a function that is linear")
        return self._compiler.prover()

    def trade_off(
        self, maximize: Sequence[bool] | None = None, names: Sequence[str] | None = None
    ) -> WeightedSums:
        if self.noisy:
            raise InputError("pareto cannot tell luck from a trade-off, so leave out noisy")
        return WeightedSums(self._several(maximize, finite=True), names)

    def _several(
        self,
        maximize: Sequence[bool] | None = None,
        expected: int | None = None,
        finite: bool = False,
    ) -> Several:
        flags = self.maximize if maximize is None else maximize
        return Several(
            self.space, self._functions, self._compiler, self._constructive, flags, expected, finite
        )

    def _calling(self) -> WitnessedBackend:
        """The engine with the user's own functions."""
        from pyges._spaces import solver

        space, functions = self.space, self._functions
        called = functions.cost, functions.violation, self.sign, functions.batch, self.noisy
        witness = Witness(space, self.noisy)
        return WitnessedBackend(solver(space._layouts(), space._count(), *called, witness), witness)

    def assess(self, solution: Array) -> Assessment:
        backend = self._calling()
        with self._functions.running():
            try:
                [evaluation] = backend.evaluate([solution])
            except TupleCostError:
                return self._assess_tuple(solution)
        assessment = super().conclude(solution, evaluation)
        named = backend.witness.broken(solution, evaluation)
        return replace(assessment, broken=named or assessment.broken)

    def _assess_tuple(self, solution: Array) -> Assessment:
        seen = self._several().see(solution)
        assessment = super().conclude(solution, seen.evaluation)
        objectives = [self.sign * value for value in seen.point]
        return replace(assessment, broken=seen.broken or assessment.broken, objectives=objectives)

    def conclude(self, solution: Array, evaluation: Evaluation) -> Assessment:
        return self.assess(solution) if self._compiler else super().conclude(solution, evaluation)

    def checkpoints(self, config: Config) -> bool:
        return config.algorithm in ("walk", "chains") and config.restart is None

    def search(self, search: Search[Array], start: Array | None) -> Array:
        search.notes += self._capped(search.options)
        with self._functions.running():
            if self.noisy:
                noise.reserve(search)
            try:
                best = self._search_for_one_cost(search, start)
            except TupleCostError as found:
                self._refuse_beside_tuple(search)
                search.count_evaluations(0 if self._compiler else found.calls)
                if self._functions.takes_batch and found.objectives == self.space.size:
                    search.notes.append(
                        "The cost returned a column for each variable, and they were read as "
                        "objectives in order of priority. For one cost, sum them along axis 1."
                    )
                best = by_priority(search, self._several(expected=found.objectives), start)
        if self._compiler:
            search.notes += self._compiler.notes(search, best)
        return best

    def _search_for_one_cost(self, search: Search[Array], start: Array | None) -> Array:
        if self._compiler and self._compiler.objectives > 1:
            # This raises: `TupleCostError`, or for an array the error that a sum was forgotten.
            self._calling().evaluate([self._constructive.construct(1, Random(0))])
        best = super().search(search, start)
        if self.noisy:
            noise.sample_afresh(search, best)
        if isinstance(backend := search.options.backend, WitnessedBackend):
            backend.witness.testify(search, best)
        return best

    def _refuse_beside_tuple(self, search: Search[Array]) -> None:
        for name, given in {"noisy": self.noisy, "a checkpoint": search.has_checkpoint}.items():
            if given:
                raise InputError(
                    f"the cost returned a tuple, which a search with {name} cannot take; return "
                    "one number, such as a weighted sum"
                ) from None

    def _capped(self, options: Options[Array]) -> list[str]:
        """A sentence for each setting that was given but cannot be honoured in full."""
        functions, brood, notes = self._functions, options.config.brood, []
        most, algorithm = options.stop.most_evaluations, options.config.algorithm
        name, busy = (
            ("chains", options.config.chains) if algorithm == "chains" else ("brood", brood)
        )
        if algorithm in TEXTBOOK:
            name, busy = f'"{algorithm}"', 1
        if "threads" in options.given and options.threads > 1:
            if not self._runs_natively:
                notes.append(
                    f"threads is {options.threads}, but a function in Python runs on one; "
                    "workers= runs it in several processes."
                )
            elif busy is not None and busy < options.threads:
                notes.append(f"threads is {options.threads}, but {name} gives work to only {busy}.")
        if functions.workers and busy is not None and busy < functions.workers.count:
            count = functions.workers.count
            notes.append(f"There are {count} workers, but {name} gives work to only {busy}.")
        if "brood" in options.given and brood is not None and most is not None and brood > most:
            notes.append(f"brood is {brood}, but evaluations allows only {most} in all.")
        if self.noisy and options.config.cache:
            notes.append("cache is not used, since the objective is noisy.")
        return notes


def _refuse_beside_compile(**given: bool) -> None:
    reasons = {
        "noisy": "a compiled function gives one value for each solution",
        "batch": "a compiled function takes one solution",
        "workers": "a compiled function runs on threads",
    }
    for name in filter(given.get, given):
        raise InputError(f"{reasons[name]}, so leave out either {name} or compile")


def minimize(
    cost: Cost,
    space: Space,
    *,
    batch: bool = False,
    violation: Violation = None,
    constructor: Constructor[Any] | None = None,
    noisy: bool = False,
    workers: WorkerSource | None = None,
    compile: bool = False,
    **options: Any,
) -> Result:
    """Search a space for the solution of least cost, which the result holds as its `solution`.

    `Objective` explains the named arguments. The `options` are those of `solve`, such as `time`,
    `evaluations`, `target`, `seed`, `start` and `checkpoint`.
    """
    parts: dict[str, Any] = {"batch": batch, "violation": violation, "constructor": constructor}
    parts |= {"noisy": noisy, "workers": workers, "compile": compile}
    return solve(Objective(cost, space, **parts), **options)


def maximize(
    cost: Cost,
    space: Space,
    *,
    batch: bool = False,
    violation: Violation = None,
    constructor: Constructor[Any] | None = None,
    noisy: bool = False,
    workers: WorkerSource | None = None,
    compile: bool = False,
    **options: Any,
) -> Result:
    """Like `minimize`, for the highest value. The result and a target keep its sign."""
    parts: dict[str, Any] = {"batch": batch, "violation": violation, "constructor": constructor}
    parts |= {"noisy": noisy, "workers": workers, "compile": compile}
    return solve(Objective(cost, space, maximize=True, **parts), **options)
