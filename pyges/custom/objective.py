"""An objective alone, on a stock space."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from pyges.custom import noise, presets
from pyges.custom.array_problem import ArrayProblem
from pyges.custom.evaluation import Cost, Functions, Violation
from pyges.custom.problem import Constructor, name_of
from pyges.custom.spaces.space import Array, Space
from pyges.custom.witness import Witness, WitnessedBackend
from pyges.solving.solve import solve
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.ges.config import Config
    from pyges.ges.native import NativeBackend
    from pyges.ges.stop import Stop
    from pyges.results.assessment import Assessment
    from pyges.results.result import Result
    from pyges.solving.options import Options
    from pyges.solving.restarts import Search

WorkerSource: TypeAlias = int | Executor


class Objective(ArrayProblem):
    """A function to optimise over a stock space: the problem that `minimize` solves.

    Args:
        cost: Takes a solution, which is its own to keep or alter, and returns a number. It may be
            a Numba `cfunc` or a ctypes function, `double f(T *x, int64_t n)`.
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
        name: str | None = None,
    ) -> None:
        super().__init__(name_of(cost) if name is None else name, maximize, space, constructor)
        self.noisy = setting.flag("noisy", noisy)
        self._functions = Functions(cost, violation, space, batch, workers)

    def presets(self, stop: Stop, threads: int) -> Mapping[str, Config]:
        functions = self._functions
        brood = presets.brood(stop, threads, functions.compiled, functions.takes_batch)
        brood *= functions.workers.count if functions.workers else 1
        cache = 0 if self.noisy else presets.cache(self.space._count(), functions.compiled)
        return presets.with_paper(
            presets.walk(stop, self.space.size, starts=self._starts).changed(
                {"brood": min(brood, presets.MOST_BROOD), "cache": cache} | presets.WITH_MEMORY
            )
        )

    def native(self) -> NativeBackend[Array]:
        from pyges._spaces import solver

        space, functions = self.space, self._functions
        called = functions.cost, functions.violation, self.sign, functions.batch, self.noisy
        witness = Witness(space, self.noisy)
        return WitnessedBackend(solver(space._layouts(), space._count(), *called, witness), witness)

    def assess(self, solution: Array) -> Assessment:
        backend = self.native()
        with self._functions.running():
            [evaluation] = backend.evaluate([solution])
        assessment = self.conclude(solution, evaluation)
        if isinstance(backend, WitnessedBackend):
            return replace(
                assessment, broken=backend.witness.broken(solution, evaluation) or assessment.broken
            )
        return assessment

    def checkpoints(self, config: Config) -> bool:
        return config.algorithm == "walk" and config.restart is None

    def search(self, search: Search[Array], start: Array | None) -> Array:
        search.notes += self._capped(search.options)
        with self._functions.running():
            if self.noisy:
                noise.reserve(search)
            best = super().search(search, start)
            if self.noisy:
                noise.sample_afresh(search, best)
        if isinstance(backend := search.options.backend, WitnessedBackend):
            backend.witness.testify(search, best)
        return best

    def _capped(self, options: Options[Array]) -> list[str]:
        """A sentence for each setting that was given but cannot be honoured in full."""
        functions, brood, notes = self._functions, options.config.brood, []
        most = options.stop.evaluations
        if "threads" in options.given and options.threads > 1:
            if not functions.compiled:
                notes.append(
                    f"threads is {options.threads}, but a function in Python runs on one; "
                    "workers= runs it in several processes."
                )
            elif brood is not None and brood < options.threads:
                notes.append(f"threads is {options.threads}, but brood gives work to only {brood}.")
        if functions.workers and brood is not None and brood < functions.workers.count:
            count = functions.workers.count
            notes.append(f"There are {count} workers, but brood gives work to only {brood}.")
        if "brood" in options.given and brood is not None and most is not None and brood > most:
            notes.append(f"brood is {brood}, but evaluations allows only {most} in all.")
        if self.noisy and options.config.cache:
            notes.append("cache is not used, since the objective is noisy.")
        return notes


def minimize(
    cost: Cost,
    space: Space,
    *,
    batch: bool = False,
    violation: Violation = None,
    constructor: Constructor[Any] | None = None,
    noisy: bool = False,
    workers: WorkerSource | None = None,
    **options: Any,
) -> Result:
    """Search a space for the solution of least cost, which the result holds as its `solution`.

    `Objective` explains the named arguments. The `options` are those of `solve`, such as `time`,
    `evaluations`, `target`, `seed`, `start` and `checkpoint`.
    """
    parts: dict[str, Any] = {"batch": batch, "violation": violation, "constructor": constructor}
    return solve(Objective(cost, space, noisy=noisy, workers=workers, **parts), **options)


def maximize(
    cost: Cost,
    space: Space,
    *,
    batch: bool = False,
    violation: Violation = None,
    constructor: Constructor[Any] | None = None,
    noisy: bool = False,
    workers: WorkerSource | None = None,
    **options: Any,
) -> Result:
    """Like `minimize`, for the highest value. The result and a target keep its sign."""
    parts: dict[str, Any] = {"batch": batch, "violation": violation, "constructor": constructor}
    problem = Objective(cost, space, maximize=True, noisy=noisy, workers=workers, **parts)
    return solve(problem, **options)
