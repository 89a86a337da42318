"""HiGHS on a mixed-integer programme: on one thread, from a start, and until a deadline."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

COLUMNS_A_SECOND = 10_000
"""A larger programme would use the time up before HiGHS had solved its first relaxation."""

PRECISION = 1e-6
"""HiGHS's bounds hold to about this, and a solution within it of one is optimal."""


@dataclass(frozen=True, kw_only=True)
class Model:
    """Minimise the columns' cost, with each column within its bounds and each row in its range.

    Row r has the `entries` and `columns` from `starts[r]` up to `starts[r + 1]`.
    """

    costs: NDArray[np.float64]
    lowers: NDArray[np.float64]
    uppers: NDArray[np.float64]
    whole: NDArray[np.bool_]
    lows: NDArray[np.float64]
    highs: NDArray[np.float64]
    starts: NDArray[np.integer[Any]]
    columns: NDArray[np.integer[Any]]
    entries: NDArray[np.float64]


class Answer(NamedTuple):
    bound: float  # infinite if no solution is feasible, and minus that if nothing is known
    values: NDArray[np.float64] | None
    finished: bool
    trouble: str = ""  # an unexpected status, in HiGHS's words


def is_too_large(columns: float, deadline: float) -> bool:
    """A small programme is tried however little time is left."""
    return columns > COLUMNS_A_SECOND * max(deadline - time.perf_counter(), 0.1)


def reserve(seconds: float) -> float:
    """The part of a proof's time to keep back, since HiGHS overruns its limit a little."""
    return min(0.02 * seconds, 0.5)


def tolerance(bound: float) -> float:
    """How far an optimal objective may lie from the bound: the gap allowed, and rounding."""
    return PRECISION * (2 + 1e-3 * abs(bound))


def run(
    model: Model,
    start: Mapping[int, float],
    deadline: float,
    stopped: Callable[[], bool],
    restarts: bool = True,
) -> Answer:
    """`start` gives values for some or all of the columns. The deadline is by `perf_counter`.

    With `restarts`, HiGHS presolves and begins again whenever it has fixed many columns.
    """
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    if highspy.HighsStatus.kError in _enter(highs, model):
        return Answer(-math.inf, None, finished=False, trouble="Model error")
    if start:
        highs.setSolution(
            len(start),
            np.array(list(start), dtype=np.int32),
            np.array(list(start.values()), dtype=float),
        )
    options = {
        "threads": 1,
        "mip_allow_restart": restarts,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": PRECISION,
        "time_limit": max(deadline - time.perf_counter(), 1e-3),
    }
    for option, value in options.items():
        highs.setOptionValue(option, value)
    is_mixed = bool(model.whole.any())
    # Python handles Ctrl-C only while it runs, as it does in this callback.
    callback = highs.cbMipInterrupt if is_mixed else highs.cbSimplexInterrupt
    callback.subscribe(lambda event: event.interrupt(stopped()))
    highs.run()

    status, info, statuses = highs.getModelStatus(), highs.getInfo(), highspy.HighsModelStatus
    if status == statuses.kInfeasible:
        return Answer(math.inf, None, finished=True)
    if status not in (statuses.kOptimal, statuses.kTimeLimit, statuses.kInterrupt):
        return Answer(-math.inf, None, finished=False, trouble=highs.modelStatusToString(status))
    has_solution = info.primal_solution_status == highspy.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if has_solution else None
    finished = status == statuses.kOptimal
    if is_mixed:
        bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else -math.inf
    else:
        bound = info.objective_function_value if finished else -math.inf
    return Answer(bound, values, finished)


def _enter(highs: Any, model: Model) -> list[object]:
    """The status of each step."""
    count = len(model.costs)
    everything = np.arange(count, dtype=np.int32)
    return [
        highs.addVars(count, model.lowers, model.uppers),
        highs.changeColsCost(count, everything, model.costs),
        highs.changeColsIntegrality(count, everything, model.whole.astype(np.uint8)),
        highs.addRows(
            len(model.lows),
            model.lows,
            model.highs,
            len(model.entries),
            model.starts[:-1].astype(np.int32),
            model.columns.astype(np.int32),
            model.entries,
        ),
    ]
