"""The paper's six variants (Table 2), its rival, the textbook searches, and ours."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyges.errors import InputError
from pyges.ges.config import Config
from pyges.ges.parameters import TEMPERATURES
from pyges.ges.presets import textbook
from pyges.mining.data.plan import NOWHERE

if TYPE_CHECKING:
    from pyges.ges.stop import Stop
    from pyges.mining.data.mine import MineData

STEPS_FOR_EACH_PART = 2800
"""The length of one annealing, for each pit, shovel and truck."""

AMPLE_SECONDS = 10

PAPER = {
    "ges1": Config(mu=30, lambda_=160, selection="comma"),
    "ges2": Config(mu=30, lambda_=160),
    "ges3": Config(mu=100, lambda_=600, selection="comma"),
    "ges4": Config(mu=100, lambda_=600),
    "ges1-vnd": Config(mu=30, lambda_=160, selection="comma", local_search="vnd", kappa=3),
    "ges2-vnd": Config(mu=30, lambda_=160, local_search="vnd", kappa=3),
}

GGVNS = Config(algorithm="gvns", local_search="vnd", k_max=5, starts=10, restart=700, adapt=False)
"""A reconstruction of Souza et al. 2010. No shake undoes a poor choice of pits, so it goes back to
GRASP when it has long gained nothing. The numbers were found by trial on the paper's mines."""

HOTTEST = 0.3
"""Of what a truckload off its goal costs. A sample of moves would show mostly penalties, and at
that heat pits close that no single move can open again."""


def presets(mine: MineData, stop: Stop, threads: int) -> dict[str, Config]:
    """`default` moves a shovel of each offspring, and then anneals the plan."""
    steps = STEPS_FOR_EACH_PART * sum(
        map(len, (mine.pit_names, mine.shovel_names, mine.truck_names))
    )
    brood = 8
    # Without a time limit, the number of threads must not change the result.
    if stop.time is not None:
        brood = max(brood, 2 * threads)
        # Spare time goes half into more annealings, and half into longer ones.
        steps = round(steps * max(1, stop.time / AMPLE_SECONDS) ** 0.5)
    default = Config(
        mu=8,
        lambda_=brood,
        kappa=brood,
        # Where limits hold production back, Eq. 5 would fill the population with infeasible plans.
        feasible_first=True,
        neighborhoods=["LD"],
        nap={"LD": 1},
        insist=True,
        # Selection cannot tell which of the annealing's moves paid, so its genes would only drift.
        adapt=False,
        local_search="annealing",
        steps=steps,
        restart=50,
    )
    others = textbook(stop) | {"ggvns": GGVNS}
    weight = max(mine.ore.weight_below, mine.ore.weight_above, mine.waste.weight_below)
    hottest = HOTTEST * weight * float(mine.capacity.mean())
    if TEMPERATURES[0] <= hottest <= TEMPERATURES[1]:
        others["annealing"] = others["annealing"].changed({"hottest": hottest})
    return {"default": default, "paper": PAPER["ges4"], **PAPER, **others}


def require_papers_problem(mine: MineData, subject: str) -> None:
    """Refuse a mine that has what the paper's does not. `subject` ends with its verb."""
    beyond = {
        f"a shift of {mine.hours:g} hours": mine.hours != 1,
        "room for several shovels at a pit": (mine.room > 1).any(),
        "trip times that differ by truck": mine.trip_minutes.ndim > 1,
        "shovels that are fixed at pits or kept from them": (mine.fixed_at != NOWHERE).any()
        or not mine.allowed.all(),
        "pits or shovels out of service": not (
            mine.pit_in_service.all() and mine.shovel_in_service.all()
        ),
        "a cost for moving shovels": mine.running is not None and mine.move_cost.any(),
    }
    if found := [what for what, has in beyond.items() if has]:
        raise InputError(
            f"{subject} only the paper's problem, but this mine has {' and '.join(found)}; "
            "use the default preset on the native backend"
        )
