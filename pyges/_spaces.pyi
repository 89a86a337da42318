from collections.abc import Sequence

from pyges.custom.function import Function

def solver(
    encoding: str,
    low: Sequence[float],
    high: Sequence[float],
    cost: Function,
    violation: Function | None,
    sign: float,
    batch: bool,
) -> object: ...
