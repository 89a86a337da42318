from collections.abc import Sequence

from pyges.custom.function import Function
from pyges.custom.spaces.space import Layout
from pyges.custom.witness import Witness

def solver(
    layouts: Sequence[Layout],
    solutions: float,
    cost: Function,
    violation: Function | None,
    sign: float,
    batch: bool,
    noisy: bool,
    witness: Witness | None = None,
) -> object: ...
