from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyges.ges.backend import Fields, Job

class Solver:
    neighborhoods: list[str]
    local_searches: dict[str, list[str]]
    hooks: list[str]
    recombines: bool
    own_mutator: bool
    chains: bool

    def __init__(self, capsule: object) -> None: ...
    def run(
        self,
        solutions: Iterable[NDArray[np.float64]],
        job: Job,
        parameters: Fields,
        report: Callable[[tuple[int, int, int], tuple[float, float, bool], bytes], bool],
        save: Callable[[dict[str, Any]], None] | None,
    ) -> dict[str, Any]: ...
    def evaluate(
        self, solutions: Iterable[NDArray[np.float64]]
    ) -> list[tuple[float, float, bool]]: ...
    def check(self, solution: NDArray[np.float64], rounds: int, seed: int) -> dict[str, int]: ...

class AskTell:
    def __init__(self, solver: Solver, job: Job, parameters: Fields) -> None: ...
    def ask(self, start: NDArray[np.float64]) -> tuple[int, bytes]: ...
    def tell(self, ticket: int, evaluation: tuple[float, float, bool]) -> None: ...
    def outcome(self) -> dict[str, Any]: ...
