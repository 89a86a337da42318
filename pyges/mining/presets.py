"""The paper's six variants (Table 2), and ours."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyges.config import Config

if TYPE_CHECKING:
    from pyges.mining.problem import Mine

PAPER = {
    "ges1": Config(mu=30, lambda_=160, selection="comma"),
    "ges2": Config(mu=30, lambda_=160),
    "ges3": Config(mu=100, lambda_=600, selection="comma"),
    "ges4": Config(mu=100, lambda_=600),
    "ges1-vnd": Config(mu=30, lambda_=160, selection="comma", local_search="vnd", kappa=3),
    "ges2-vnd": Config(mu=30, lambda_=160, local_search="vnd", kappa=3),
}


def presets(mine: Mine) -> dict[str, Config]:
    default = Config(
        mu=4, lambda_=4, kappa=4, local_search="annealing", insist=True, steps=100000, neighborhoods=["LD", "SS", "PO"], nap={"LD": 2, "SS": 2, "PO": 1}
    )
    return {"default": default, "paper": PAPER["ges4"], **PAPER}
