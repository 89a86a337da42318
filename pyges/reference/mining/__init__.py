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
    # The paper draws from all of its matrix N, by pit and truck. Ours draw only pits that
    # have a shovel, and trucks that fit it.
    pit = len(mine.shovels) / len(mine.places)
    truck = len(mine.cells) / (len(mine.shovels) * len(mine.trucks))
    cell = pit * truck
    hit_rates = [cell, 1, cell * cell, cell * truck, pit, cell, cell * cell, pit * pit]
    return Components(mine, Plan.copy, [nt, ld, tt, tp, *others], [vnd], hit_rates)
