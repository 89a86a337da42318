from collections.abc import Callable, Sequence

from pyges.custom.formulas.graph import Graph
from pyges.custom.function import Function
from pyges.custom.spaces.space import Array, Layout
from pyges.custom.weighing import Weighing
from pyges.custom.witness import Witness
from pyges.ges.components import Evaluation

def solver(
    layouts: Sequence[Layout],
    solutions: float,
    cost: Function,
    violation: Function | None,
    sign: float,
    batch: bool,
    noisy: bool,
    witness: Witness | None = None,
    objectives: int = 1,
) -> object:
    """With several `objectives`, the cost takes a batch and gives a row of them for each."""

class Formula:
    """A compiled objective: a graph, or the address of a function such as `Jitted` has.

    With `general`, the forms of sums are switched off, to test and time them against the graph.
    """

    def __init__(
        self,
        layouts: Sequence[Layout],
        solutions: float,
        sign: float,
        source: Graph | int,
        general: bool = False,
    ) -> None: ...
    def weigh(self, weighing: Weighing) -> None:
        """Makes one cost of the tuple that the function at its address gives."""

    def trade_against(self, other: Formula) -> None:
        """Adds the other's cost as a further objective."""

    def outputs(self, solution: Array) -> bytes:
        """The cost and the constraints of a solution in the engine's words."""

    def is_on_edge(self, solution: Array) -> bool:
        """Whether the rounding of a sum could turn a comparison, or change a whole part."""

    def wander(self, solution: Array, stints: int, deltas: bool) -> bytes:
        """For tests: after each few moves, the solution and the cost and violation of a chain."""

    def linear(self) -> tuple[bytes, bytes] | None:
        """Four numbers for each term of a `Linear`, and its constants."""

    def forms(self) -> list[str]:
        """Of "labels", "extrema", "links", "places", "lists" and the general "graph", its own."""

    def solver(self, referee: Callable[[bytes], Evaluation]) -> object: ...
