"""The paper's eight variants (Table 5), its rival, the textbook searches, and ours."""

from __future__ import annotations

from pyges.errors import InputError
from pyges.ges.config import Config
from pyges.ges.presets import textbook
from pyges.ges.stop import Stop
from pyges.scheduling.data.shop import ShopData

# The paper does not say when RIV ends. Here it does after ten perturbations that gain nothing.
_RIV = Config(local_search="riv", kappa=3, steps=10)

PAPER = {
    "ges1": _RIV.changed({"mu": 50, "lambda_": 150}),
    "ges2": _RIV.changed({"mu": 20, "lambda_": 60}),
    "ges3": _RIV.changed({"mu": 50, "lambda_": 150, "selection": "comma"}),
    "ges4": _RIV.changed({"mu": 20, "lambda_": 60, "selection": "comma"}),
    "ges5": _RIV,
    "ges6": _RIV.changed({"selection": "comma"}),
    "ges7": Config(steps=_RIV.steps),
    "ges8": Config(steps=_RIV.steps, selection="comma"),
}

AIRP = _RIV.changed({"algorithm": "ils", "gamma": 0.0, "crossover": 0.1, "adapt": False})
"""A reconstruction of Cota et al. 2014. A shop's crossover is path relinking."""

_MOST_FOR_A_POPULATION = 300  # jobs, where no time limit says how many parents there is time for

DATED_MOVES = ("reorder", "shift", "trade")
"""The neighbourhoods that serve any shop, with or without dates."""


def presets(shop: ShopData, stop: Stop, threads: int) -> dict[str, Config]:
    default = (_annealing if is_about_loads(shop) else _memetic)(shop, stop, threads)
    others = textbook(stop) | {"airp": AIRP}
    return {"default": default, "paper": PAPER["ges5"], **PAPER, **others}


def is_about_loads(shop: ShopData) -> bool:
    """Whether the first objective depends only on the sum of each machine's times."""
    return shop.objective[0] == "makespan" and not shop.has_waits


def is_papers(config: Config) -> bool:
    """Whether settings call for the paper's moves, as those do that name no neighbourhoods."""
    own_search = config.local_search in ("annealing", "partitioning", "descent")
    return config.local_search == "riv" or (config.neighborhoods is None and not own_search)


def beyond_the_paper(shop: ShopData) -> str | None:
    """The first thing that the shop has, and that the paper's method does not cover."""
    beyond = {
        f"the objective {shop.objective[0]}": shop.objective[0] != "makespan",
        "further objectives": shop.objective[1:] not in ((), ("setup",)),
        "releases": (shop.release > 0).any(),
        "breaks": any(map(len, shop.breaks)),
        "machines that are busy at first": shop.available.any(),
        "a freeze": shop.freeze is not None,
    }
    return next((what for what, is_there in beyond.items() if is_there), None)


def require_papers_problem(shop: ShopData, subject: str) -> None:
    """Refuse a shop that the paper's method does not cover."""
    if found := beyond_the_paper(shop):
        raise InputError(
            f"{subject} only the makespan of machines that never wait, but this shop has {found}; "
            "use the default preset on the native backend"
        )


def tie_breaking(shop: ShopData) -> Config:
    size = 4 if len(shop.job_names) <= _MOST_FOR_A_POPULATION else 1
    return _with_descent(mu=size, lambda_=4)


def _annealing(shop: ShopData, stop: Stop, threads: int) -> Config:
    """It cools once over the whole run, and each generation is a stretch of that."""
    # Without a time limit, the number of threads must not change the result.
    offspring, steps = 4, 100_000
    if stop.time is not None:
        offspring, steps = threads, round(min(max(100_000 * stop.time, 10_000), 400_000))
    return Config(
        mu=1,
        lambda_=offspring,
        kappa=offspring,
        selection="comma",
        neighborhoods=[],
        local_search="partitioning" if _suits_partitioning(shop) else "annealing",
        steps=steps,
        # So few offspring, chosen by a makespan that is mostly luck, say nothing about their genes.
        adapt=False,
    )


def _suits_partitioning(shop: ShopData) -> bool:
    """Where jobs or machines are alike or sequences long, good columns are too many to list."""
    jobs, machines = shop.processing.shape
    if machines == 1 or jobs > min(25 * machines, 1000):
        return False
    jobs_differ = len(shop.setup) > 0 and 2 * len(shop.initial_setup) > jobs
    machines_differ = len(shop.setup) > 1 or bool((shop.processing != shop.processing[:, :1]).any())
    return jobs_differ and machines_differ


def _memetic(shop: ShopData, stop: Stop, threads: int) -> Config:
    """As many parents as the budget can bring together, with a descent on every offspring."""
    jobs, machines = shop.processing.shape
    if stop.time is None:
        size = 12 if jobs <= _MOST_FOR_A_POPULATION else 1
    else:
        # A descent takes longer with more jobs, and with more machines to try them on.
        size = round(min(2000 * (stop.time * threads) ** 0.5 / (jobs**1.2 * machines**0.3), 40))
    if size < 4:
        return _with_descent(mu=1, lambda_=4 if stop.time is None else threads)
    offspring = size if stop.time is None else -(-size // threads) * threads
    return _with_descent(mu=size, lambda_=offspring).changed({"restart": 40})


def _with_descent(mu: int, lambda_: int) -> Config:
    return Config(
        mu=mu,
        lambda_=lambda_,
        kappa=lambda_,
        neighborhoods=DATED_MOVES,
        nap=1,
        adapt=False,
        insist=True,
        crossover=0.5,
        local_search="descent",
        steps=2_000_000,
    )
