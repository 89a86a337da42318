"""A cost with several objectives, searched for one weighing of them at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pyges.custom import constraints
from pyges.custom.function import Function, unlike_lengths
from pyges.custom.presets import FEWEST_CHAIN_MOVES, MOST_ENUMERATED, for_a_part
from pyges.custom.weighing import Weighing
from pyges.errors import InputError
from pyges.ges.components import Evaluation
from pyges.ges.native import NativeBackend
from pyges.ges.parameters import names_of
from pyges.solving.part import run_part
from pyges.tables.wording import counted

if TYPE_CHECKING:
    from pyges.custom.evaluation import Answer, Functions
    from pyges.custom.formulas.compiler import Compiler
    from pyges.custom.spaces.space import Array, Space
    from pyges.ges.components import Constructive
    from pyges.ges.config import Config
    from pyges.ges.stop import Stop
    from pyges.solving.restarts import Search

# Solutions that show an order of magnitude. A compiled search shows none, so those are drawn.
_SAMPLES, _COMPILED_SAMPLES = 200, 12

_TOO_SHORT = (
    f"The runs that had fewer than {FEWEST_CHAIN_MOVES:,} moves were walks, since that is too few "
    "for chains."
)


class Seen(NamedTuple):
    """A solution as the engine holds it, with what the user's own functions say of it."""

    violation: float
    point: list[float]
    words: Array
    broken: list[str]

    @property
    def evaluation(self) -> Evaluation:
        """By its first objective."""
        return Evaluation(self.violation or self.point[0], self.point[0], not self.violation)


class Several:
    """It serves one search, and sees every call of the user's functions.

    Attributes:
        signs: Those of a `Weighing`. Until the cost has answered, there may be only the first.
        best: What has the least violation of all that it has seen, and then the least point.
        keep: Is shown the words and the point of each feasible solution.

    `expected` is the length of the tuple, if the cost has answered before. `finite` is that of a
    `Weighing`.
    """

    def __init__(
        self,
        space: Space,
        functions: Functions,
        compiler: Compiler | None,
        constructive: Constructive[Array],
        maximize: bool | Sequence[bool],
        expected: int | None = None,
        finite: bool = False,
    ) -> None:
        self.space, self.functions, self.compiler = space, functions, compiler
        self._constructive, self._maximize = constructive, maximize
        flags = [maximize] if isinstance(maximize, bool) else maximize
        self.signs = [-1.0 if flag else 1.0 for flag in flags]
        self._expected = expected
        if expected is not None:
            self._learn_count(expected)
        self._weighing = Weighing(self.signs, [], finite=finite)
        self._has_ruled_out = False  # until then, a compiled cost is spared the test of `finite`
        self._best: Seen | None = None
        self._first: list[list[float]] = []  # each a violation and a point
        self.keep: Callable[[Array, list[float]], None] = lambda words, point: None

    @property
    def best(self) -> Seen:
        assert self._best is not None
        return self._best

    @property
    def has_seen_any(self) -> bool:
        return self._best is not None

    def has_seen_all(self, search: Search[Array]) -> bool:
        return search.stopped_by == "exhausted" and not self.compiler

    def first_share(self, search: Search[Array], usual: float) -> float:
        """A walk sees all of a tiny space if it may, and no further run is then needed."""
        count, most = self.space._count(), search.options.stop.most_evaluations
        remembers = search.options.config.cache >= count
        if self.compiler or count > MOST_ENUMERATED or not remembers:
            return usual
        return max(usual, 0.5) if most is None else 1 if count <= most else usual

    def see(self, solution: Array) -> Seen:
        """Call the user's functions on one solution."""
        words = self.space._to_engine(solution)
        [answer] = self.functions.answers(words[None])
        point, violation = self._take(words, answer)
        return Seen(violation, point, words, constraints.broken(answer[1]) if violation else [])

    def solution(self, words: Array) -> Array:
        return self.space._checked("a solution", self.space._from_engine(words))

    def run(
        self,
        search: Search[Array],
        share: float,
        weights: Sequence[float],
        start: Array | None,
        ceilings: Sequence[float] = (),
    ) -> None:
        """Search for one weighing, on a share of the budget that is left."""
        if self.compiler:
            self._learn_count(self.compiler.objectives)
        was_guarded, fines = self._has_ruled_out, self._fines() if ceilings else ()
        weighing = Weighing(self.signs, weights, ceilings, fines, was_guarded)
        capsule = self.compiler.weighed(weighing) if self.compiler else self._calling(weighing)
        found = run_part(
            search,
            self._load(capsule),
            share,
            lambda part: part.best_of_restarts(self._constructive, start),
            is_own=list(weights) == [1],
            refit=partial(self._refit, search),
        )
        if self.compiler and found is not None:
            self.see(found)
        search.note_best(self.solution(self.best.words), self.best.evaluation)
        if self.compiler and self._has_ruled_out and not was_guarded and not search.is_cut_short:
            search.stopped_by = ""  # a cost of minus infinity passes for a target
            if search.goes_on(0):
                self.run(search, share, weights, start, ceilings)

    def with_all_objectives(self, known: Array) -> NativeBackend[Array]:
        """The engine for a Pareto local search. Its first solutions have these points."""
        from pyges._spaces import solver

        if self.compiler:
            return self._load(self.compiler.traded(self.signs))
        waiting = [known]

        def points(rows: Array) -> Array:
            if waiting:
                return waiting.pop()
            judged = map(self._take, rows, self.functions.answers(rows))
            return np.array([[np.inf] * len(one) if excess else one for one, excess in judged])

        space, cost = self.space, Function("cost", points, self.space, True, raw=True)
        layouts, count = space._layouts(), len(self.signs)
        return self._load(solver(layouts, space._count(), cost, None, 1, True, False, None, count))

    def _refit(self, search: Search[Array], whole: Config, stop: Stop) -> Config:
        own = for_a_part(self.space, whole, stop)
        was_chosen = not search.options.given.isdisjoint(["algorithm", *names_of("chains")])
        if own is not whole and was_chosen and _TOO_SHORT not in search.notes:
            search.notes.append(_TOO_SHORT)
        return own

    def _calling(self, weighing: Weighing) -> object:
        from pyges._spaces import solver

        functions, space = self.functions, self.space

        def weighed(words: Array, answer: Answer | None = None) -> tuple[float, float]:
            point, violation = self._take(words, answer or functions.answer_here(words))
            cost, excess = weighing.apply(point)
            return cost, violation + excess

        def all_weighed(rows: Array) -> tuple[Array, ...]:
            return tuple(np.array([*map(weighed, rows, functions.answers(rows))]).T)

        call = all_weighed if functions.batch else weighed
        cost = Function("cost", call, space, functions.batch, raw=True, paired=True)
        return solver(space._layouts(), space._count(), cost, None, 1, functions.batch, False)

    def _load(self, capsule: object) -> NativeBackend[Array]:
        dtype = self.space.dtype
        return NativeBackend(capsule, lambda x: x, lambda flat: flat.astype(dtype))

    def _take(self, words: Array, answer: Answer) -> tuple[list[float], float]:
        objectives, breaches = answer
        if self._best is None and self._expected is None:
            self._learn_count(len(objectives))
        elif len(objectives) != len(self.signs):
            raise InputError(unlike_lengths(len(self.signs), len(objectives)))
        violation = self.functions.checked_violation(words, objectives, breaches)
        point = self._weighing.signed(objectives)
        self._has_ruled_out |= self._weighing.finite and point[0] == np.inf
        if self._best is None or (violation, point) < self._best[:2]:
            broken = constraints.broken(breaches) if violation else []
            self._best = Seen(violation, point, words.copy(), broken)
        if len(self._first) < _SAMPLES:
            self._first.append([violation, *point])
        if not violation:
            self.keep(words, point)
        return point, violation

    def _fines(self) -> list[float]:
        """They make each objective's usual step as dear as that of the user's violation.

        As powers of two they round nothing.
        """
        generator = np.random.default_rng(0)
        while self.compiler and len(self._first) < _COMPILED_SAMPLES:
            self.see(self.space._sample(generator))
        with np.errstate(invalid="ignore"):
            steps = np.abs(np.diff(self._first, axis=0)).T
        sizes = [one[np.isfinite(one) & (one > 0)] for one in steps]
        violation, *usual = (np.log2(np.median(one)) if len(one) else 0 for one in sizes)
        return [2.0 ** round(np.clip(violation - one, -500, 500)) for one in usual]

    def _learn_count(self, count: int) -> None:
        if count == 1:
            raise InputError(
                "the cost returned one number, but a front needs a tuple of two or more; for one "
                "objective, use minimize. With violation=True, return ((first, second), violation)"
            )
        if isinstance(self._maximize, bool):
            self.signs[:] = self.signs[:1] * count  # in place, since weighings hold the list
        elif len(self.signs) != count:
            raise InputError(
                f"the cost returned {count} objectives, but maximize has "
                f"{counted(len(self.signs), 'flag')}; give one for each"
            )
