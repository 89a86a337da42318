"""`prove` for mines: HiGHS on a relaxation, starting from the search's plan."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from pyges.mining.data.mine import MineData
from pyges.mining.data.plan import Plan
from pyges.mining.search.backends import NativeMine
from pyges.mining.search.bound import lower_bound
from pyges.mining.search.finish import SAME_COST, easiest, standing
from pyges.mining.search.relaxation import Relaxation
from pyges.mining.solution.assess import judge
from pyges.solving import highs
from pyges.solving.proof import Proof


def prove(mine: MineData, plan: Plan, seconds: float, stopped: Callable[[], bool]) -> Proof[Plan]:
    """Pool like trucks first. If that is solved and leaves a gap, take the trucks one by one."""
    deadline = time.perf_counter() + seconds
    bound, notes = lower_bound(mine), []
    for exact in (False, True):
        feasible, objective = judge(mine, plan)
        if feasible and objective <= bound + highs.PRECISION:
            break
        relaxation = Relaxation(mine, exact)
        if highs.is_too_large(relaxation.size, deadline):
            notes += (
                [] if exact else [f"This mine is too large to tighten its bound in {seconds:g} s."]
            )
            break
        programme = relaxation.build()
        start = relaxation.values_of(plan) if feasible else {}
        answer = highs.run(programme.model(), start, deadline - highs.reserve(seconds), stopped)
        if answer.bound == math.inf:
            notes += [] if feasible else ["No plan can be feasible, as HiGHS has proved."]
            break
        bound = max(bound, answer.bound)
        if answer.values is not None:
            plan = _better(mine, plan, relaxation.plan_of(answer.values), deadline)
        if relaxation.is_exact or not answer.finished:
            break
    feasible, objective = judge(mine, plan)
    if feasible and abs(objective - bound) <= highs.tolerance(bound):
        bound = objective
    return Proof(plan, bound, notes)


def _better(mine: MineData, plan: Plan, found: Plan, deadline: float) -> Plan:
    """HiGHS's plan, if its trips fit onto the trucks and it is then the better one."""
    infeasible, cost = standing(mine, plan)
    backend = NativeMine(mine)
    found = min(found, backend.pack(found), key=lambda one: standing(mine, one))
    if standing(mine, found) >= (False, math.inf if infeasible else cost - SAME_COST):
        return plan
    return easiest(mine, backend, found, max(deadline - time.perf_counter(), 1e-3), seed=0)
