"""A search whose evaluations are made elsewhere."""

from __future__ import annotations

import math
import reprlib
import threading
from collections.abc import Mapping, Sequence
from time import perf_counter
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from pyges.custom import constraints
from pyges.custom.objective import Objective
from pyges.custom.presets import MOST_BROOD
from pyges.custom.spaces.space import Array, Space
from pyges.custom.witness import Witness
from pyges.errors import InputError, PygesError
from pyges.ges.components import Evaluation
from pyges.ges.native import AskTell
from pyges.ges.stop import MOST_GENERATIONS
from pyges.results.result import Result
from pyges.solving.gather import gather
from pyges.solving.progress import Monitor
from pyges.solving.restarts import Search
from pyges.solving.solve import make_result
from pyges.validation import setting
from pyges.validation.arrays import floats, length_of, require

_MOST_TRIES = 1000
"""To find a random first point that has not been asked for yet."""


class Optimizer:
    """Hands out points with `ask`, and learns from their costs with `tell`.

    Points may be told in any order and in any groups, and more may be asked for meanwhile. The same
    calls give the same points.

    Args:
        space: What the points are, as for `minimize`.
        evaluations: How many points it hands out in all. It spreads its cooling over these.
        seed: By default a fresh one, which the result reports.
        maximize: Whether a higher value is the better one.
        name: What the result calls the problem.
    """

    def __init__(
        self,
        space: Space,
        *,
        evaluations: int | None = None,
        seed: int | None = None,
        maximize: bool = False,
        name: str = "optimizer",
    ) -> None:
        self._problem = Objective(_elsewhere, space, maximize=maximize, name=name)
        budget = {"stall": MOST_GENERATIONS} if evaluations is None else {}
        given = budget | {"evaluations": evaluations, "seed": seed, "threads": 1}
        self._options = gather(self._problem, None, given)[1]
        self._started = perf_counter()
        self._generator = np.random.default_rng(self._options.seed)
        self._walk: AskTell[Array] | None = None
        self._away: dict[bytes, int] = {}  # the ticket of each point that is yet to be told
        self._told = 0
        self._witness, self._least = Witness(space, noisy=False), math.inf

    def ask(self, n: int = 1) -> list[Any]:
        """A list of n new points. It is shorter or empty once the budget or the space is spent."""
        n = setting.whole("n", n, 1, MOST_BROOD)
        walk, space, points = self._opened(n), self._problem.space, []
        for _ in range(n):
            # Until it has been told something, the search has no parent to mutate.
            starts = (space._sample(self._generator) for _ in range(_MOST_TRIES))
            asked = walk.ask() if self._told else next(filter(None, map(walk.ask, starts)), None)
            if asked is None:
                break
            ticket, x = asked
            self._away[x.tobytes()] = ticket
            points.append(space._shown(x))
        return points

    def tell(self, points: Sequence[Any], costs: ArrayLike, violations: Any = None) -> None:
        """Give the cost of each of these points, and its violation if there are constraints.

        `violations` has a number, an array or a dict of them for each point; or it is a dict of
        arrays whose first axis is the points.

        Raises:
            InputError: A point is not awaited, or a number cannot be used. Nothing is then told.
        """
        if length_of(points) is None or isinstance(points, dict):
            setting.refuse("points", points, "a list of points, as ask gives them")
        space = self._problem.space
        keys: dict[bytes, Array] = {}
        for i, point in enumerate(points):
            x = space._checked(f"points[{i}]", point)
            if (key := x.tobytes()) not in self._away or key in keys:
                raise InputError(
                    f"points[{i}] is {reprlib.repr(point)}, which was never asked for or has been "
                    "told already; tell each point once, exactly as ask gave it"
                )
            keys[key] = x
        totals, answer = _read(violations, len(keys))
        evaluations = self._judged(costs, totals)
        for i, (key, x) in enumerate(keys.items()):
            self._opened().tell(self._away.pop(key), evaluations[i])
            if totals[i] < self._least or not self._told:
                self._least = totals[i]
                self._witness.see(space._to_engine(x).tobytes(), self._least, answer(i))
            self._told += 1

    def result(self) -> Result:
        """The best of the points told so far. The search can go on afterwards."""
        if not self._told:
            raise PygesError("there is no result until a point has been told")
        search = self._search()
        run = self._opened().run()
        search.add(run)
        self._witness.testify(search, run.solution)
        if self._away:
            search.notes.append(f"Points asked for but not told: {len(self._away):,}.")
        return make_result(self._problem, search, run.solution, None)

    def _judged(self, costs: ArrayLike, excess: Array) -> list[Evaluation]:
        if length_of(costs) != (n := len(excess)):
            setting.refuse("costs", costs, f"a list of {n}, with one for each point")
        if isinstance(costs, Sequence) and any(isinstance(one, tuple) for one in costs):
            raise InputError("an Optimizer takes one number for each point, and not a tuple")
        values = self._problem.sign * floats("costs", costs, (n,))
        require("violations", excess, ~np.isnan(excess), "a number")
        expected = "a number, which is infinite if the evaluation failed"
        require("costs", values, ~np.isnan(values) | (excess > 0), expected)
        return [
            Evaluation(over, math.inf if math.isnan(value) else value, False)
            if over > 0
            else Evaluation(value, value, True)
            for value, over in zip(values.tolist(), excess.tolist(), strict=True)
        ]

    def _opened(self, brood: int = 1) -> AskTell[Array]:
        """The first `ask` shows how many points the user evaluates at a time."""
        if self._walk is None:
            self._options = gather(self._problem, self._options.to_data(), {"brood": brood})[1]
            self._walk = self._problem.native().open(self._search().job())
        return self._walk

    def _search(self) -> Search[Array]:
        monitor = Monitor(self._options.stop, self._started, threading.Event(), None, None)
        return Search(self._options, monitor, None)


def _read(violations: Any, n: int) -> constraints.Batch:
    if isinstance(violations, Mapping):
        return constraints.batch(violations, n)
    if length_of(violations) is None:
        return constraints.batch(
            floats("violations", 0 if violations is None else violations, (n,)), n
        )
    if len(violations) != n:
        setting.refuse("violations", violations, f"a list of {n}, with one for each point")
    return constraints.joined([constraints.single(one) for one in violations])


def _elsewhere(x: object) -> NoReturn:
    raise PygesError("an Optimizer evaluates nothing itself")
