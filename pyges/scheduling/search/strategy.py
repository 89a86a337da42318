"""How a shop is searched: for its first objective, and then briefly for those that break ties."""

from __future__ import annotations

from pyges.ges.backend import Backend
from pyges.ges.components import Constructive
from pyges.ges.config import Config
from pyges.ges.stop import Stop
from pyges.scheduling.data.shop import Schedule, ShopData
from pyges.scheduling.search import backends, presets
from pyges.scheduling.search.dated import CHANGES, criteria
from pyges.scheduling.search.dispatch import Dispatch
from pyges.scheduling.search.grasp import Grasp
from pyges.scheduling.solution.timing import measures, time_schedule
from pyges.solving.restarts import Search

# The share of the time or moves that is kept for breaking ties. Nearing an old plan takes longer.
_SHARE, _SHARE_IN_REPLANNING = 0.02, 0.25
_FEWEST_GENERATIONS = 50  # for breaking ties, even where the search met its bound at once
MOST_SETUPS = 20_000_000
"""Past so many setup times, a copy for breaking ties would take too long and too much memory."""


def constructive(shop: ShopData) -> Constructive[Schedule]:
    return Grasp(shop) if presets.is_about_loads(shop) else Dispatch(shop)


def search(shop: ShopData, search: Search[Schedule], start: Schedule | None) -> Schedule:
    """The paper's presets know only the makespan, and break no ties."""
    options = search.options
    ties = len(criteria(shop)) > 1 and shop.setup.size <= MOST_SETUPS
    ties = ties and not presets.is_papers(options.config) and options.stop.generations != 0
    if ties:
        share = _SHARE_IN_REPLANNING if start else _SHARE
        search.reserved_seconds = share * (options.stop.time or 0)
        search.reserved_moves = int(share * (options.stop.moves or 0))
    best = search.best_of_restarts(constructive(shop), start)
    if not ties or not _may_break_ties(search):
        return best

    backend = backends.dated(shop, _measures(shop, best) | {CHANGES: 0})
    has_population = options.config.restart is not None and not presets.is_about_loads(shop)
    if search.stopped_by == "bound" and options.stop.time and has_population and not start:
        best = _best_of_new_populations(shop, search, backend, best)
        if not _may_break_ties(search):
            return best
    return _break_ties(
        search,
        backend,
        [best, start] if start else [best],
        presets.tie_breaking(shop),
        stall=50 + 10 * len(shop.job_names),
    )


def _may_break_ties(search: Search[Schedule]) -> bool:
    return search.has_time and not search.is_cut_short and search.stopped_by != "target"


def _break_ties(
    search: Search[Schedule],
    backend: Backend[Schedule],
    schedules: list[Schedule],
    config: Config,
    stall: int,
) -> Schedule:
    """It gets the time that is left, or else as many generations as the search had or took."""
    limit = search.options.stop
    most = max(search.generations, limit.generations or 0, _FEWEST_GENERATIONS)
    stop = Stop(generations=most, stall=stall)
    if limit.time is not None:
        stop = Stop(time=max(limit.time - search.seconds, 1e-9), stall=stall)
    return search.run_aside(backend, schedules, config, stop)


def _best_of_new_populations(
    shop: ShopData, search: Search[Schedule], backend: Backend[Schedule], best: Schedule
) -> Schedule:
    """Where no order need be late, the later objectives are the whole search, and get one."""

    def worth(schedule: Schedule) -> list[float]:
        values = _measures(shop, schedule)
        return [values[name] for name in shop.objective]

    config, dispatch = search.options.config, Dispatch(shop)
    assert config.restart is not None
    patience = runs_left = 1 + len(shop.job_names) // 3
    while runs_left and _may_break_ties(search):
        with search.constructing() as random:
            first = [dispatch.construct(random.uniform(), random) for _ in range(config.mu)]
        found = _break_ties(search, backend, first, config, stall=config.restart)
        runs_left -= 1
        if worth(found) < worth(best):
            best, runs_left = found, patience
    return best


def _measures(shop: ShopData, schedule: Schedule) -> dict[str, float]:
    return measures(shop, schedule, time_schedule(shop, schedule))
