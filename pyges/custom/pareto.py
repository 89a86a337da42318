"""`pareto`: the search for trade-offs, of a function or of a problem."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from pyges.custom.objective import Objective, WorkerSource
from pyges.errors import InputError
from pyges.solving.fronts import search_front
from pyges.solving.problem import Problem
from pyges.validation import setting

if TYPE_CHECKING:
    from pyges.custom.evaluation import Cost, Violation
    from pyges.custom.problem import Constructor
    from pyges.custom.spaces.space import Space
    from pyges.results.front import Front


def pareto(
    cost: Cost | Problem[Any],
    space: Space | None = None,
    *,
    maximize: bool | Sequence[bool] = False,
    names: Sequence[str] | None = None,
    size: int | None = None,
    batch: bool = False,
    violation: Violation = None,
    constructor: Constructor[Any] | None = None,
    noisy: bool = False,
    workers: WorkerSource | None = None,
    compile: bool = False,
    **options: Any,
) -> Front:
    """Search for solutions that do not dominate one another.

    `Objective` explains the arguments that are not listed here.

    Args:
        cost: Takes a solution, and returns a tuple of objectives. Or a `Mine`, with no space, whose
            trucks used are then traded against its distance from the goals.
        maximize: For each objective, whether a higher value is the better one; or one flag for all.
        names: What tables and plots call the objectives.
        size: The most solutions in the front; by default 1,000, or fewer if they are huge.
        **options: Those of `solve`, but `target`, `prove` and `checkpoint`. `start` may be a
            `Front`. The preset and the settings are for the weighted sums of the first phase.

    Raises:
        InputError: An option or an answer of the cost cannot be used.
        BaseException: Whatever the user's own code raised. `best_so_far` gives the front.
    """
    parts: dict[str, Any] = {"batch": batch, "violation": violation, "constructor": constructor}
    parts |= {"noisy": noisy, "workers": workers, "compile": compile}
    if isinstance(cost, Problem):
        for name, value in ({"space": space, "maximize": maximize, "names": names} | parts).items():
            if value is not None and value is not False:
                raise InputError(f"{name} is for a function, so leave it out beside a problem")
        return search_front(cost, cost.trade_off(), size=size, **options)

    if space is None:
        setting.refuse("space", space, "a space, such as pyges.Permutation(10)")
    flags = _flags(maximize)
    problem = Objective(cost, space, maximize=flags[0] if flags else bool(maximize), **parts)
    given = None if names is None else setting.names("names", names)
    return search_front(problem, problem.trade_off(flags, given), size=size, **options)


def _flags(maximize: object) -> list[bool] | None:
    """None for one flag that stands for all."""
    if isinstance(maximize, bool | np.bool_):
        return None
    flags = maximize.tolist() if isinstance(maximize, np.ndarray) else maximize
    if not isinstance(flags, list | tuple) or not flags:
        setting.refuse("maximize", maximize, "True or False for each objective")
    return [setting.flag(f"maximize[{k}]", flag) for k, flag in enumerate(flags)]
