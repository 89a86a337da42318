from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from pyges.mining.data.goal import Goal

class Model:
    def __init__(
        self,
        *,
        hours: float,
        replanning: bool,
        timing_count: int,
        production: Sequence[Goal],
        blend: Sequence[Goal],
        places: Iterable[tuple[int, int, float, bool]],
        shovels: Iterable[tuple[float, float, bool, int, float]],
        trucks: Iterable[tuple[float, float, float, int]],
        grades: NDArray[np.float64],
        trip_minutes: NDArray[np.float64],
        compatible: NDArray[np.uint8],
        allowed: NDArray[np.uint8],
    ) -> None: ...
    def solver(self) -> object: ...
    def pack(self, plan: Sequence[float]) -> list[float]: ...
    def dispatch(
        self, plan: Sequence[float], running: Sequence[float], steps: int, seconds: float, seed: int
    ) -> list[float]: ...
    def check_dispatch(
        self, plan: Sequence[float], running: Sequence[float], rounds: int, seed: int
    ) -> dict[str, int]: ...

def dual_simplex(
    matrix: NDArray[np.float64],
    costs: Sequence[float],
    uppers: Sequence[float],
    lows: Sequence[float],
    highs: Sequence[float],
) -> tuple[list[float], list[float], bool]: ...
