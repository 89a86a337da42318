from pyges.scheduling.search.dated import DatedTicks
from pyges.scheduling.search.ticks import Ticks

def solver(ticks: Ticks) -> object: ...
def dated_solver(
    ticks: DatedTicks, first: str, criteria: list[int], origins: list[float], factors: list[float]
) -> object: ...
