"""Open-pit mining (the paper's section 3)."""

from pyges.reference.engine import Components
from pyges.reference.mining import neighborhoods as ns
from pyges.reference.mining.model import Mine, Plan
from pyges.reference.vnd import Descent, Vnd

__all__ = ["Mine", "components"]


def components(mine: Mine) -> Components[Plan]:
    nt, ld = ns.NumberOfTrips(mine), ns.Load(mine)
    tt, tp = ns.RelocateTripOfTruck(mine), ns.RelocateTripOfPit(mine)
    others = (
        ns.PitOperation(mine),
        ns.TruckOperation(mine),
        ns.SwapTrips(mine),
        ns.SwapShovels(mine),
    )
    vnd = Vnd(Descent(lambda plan: mine.evaluate(plan).cost, Plan.copy), [ld, nt, tt, tp])
    return Components(mine, Plan.copy, [nt, ld, tt, tp, *others], [vnd])
