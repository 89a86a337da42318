"""Training the default model: GES may search for rules that the fixed ones lack."""

from __future__ import annotations

import math

import numpy as np

from pyges.forecasting.model.direct.model import DirectModel
from pyges.forecasting.model.direct.regression import FOLDS
from pyges.forecasting.model.direct.rules import Rules
from pyges.forecasting.model.direct.training_set import DirectTrainingSet
from pyges.forecasting.model.task import Task
from pyges.forecasting.search.member import MOST_RULES, Member, Residuals
from pyges.forecasting.search.presets import USUAL_MEMBERS, ForecastConfig, seeks_rules
from pyges.ges.native import NativeBackend
from pyges.ges.random import Random
from pyges.solving.restarts import Search

TOTAL_SIZE = 0.3
"""However many members there are, their rules together may weigh as one rule of this size."""

TOTAL_SIZE_ON_KNOWN = 4.0
"""The same for rules on a column that is known in advance, whose effects can be far larger than any
that the load's own past still hides. Of 0.3, 2 and 4, this did best on invented sites."""

CLOSING_FITS = 8
"""What it takes at the end to fit and review the model, in fits of the fixed rules."""


class _NoRules:
    def construct(self, gamma: float, random: Random) -> Rules:
        return Rules(np.empty((0, Rules.width)))


class FuzzyTrainer:
    """Each member has an engine and a construction of its own. The first stands for all."""

    def __init__(self, task: Task, config: ForecastConfig) -> None:
        self.config, self.training_set = config, DirectTrainingSet(task)
        self._residuals = Residuals(self.training_set)
        self._most_members = config.members or USUAL_MEMBERS
        self._rules_each = min(math.ceil(config.columns / self._most_members), MOST_RULES)
        self._members: dict[int, Member] = {}

    def constructive(self) -> Member:
        return self._member(0)

    def native(self) -> NativeBackend[Rules]:
        return self._member(0).engine

    def search(self, search: Search[DirectModel]) -> DirectModel:
        seeks = seeks_rules(self.config, search.options.stop, bool(self.training_set.task.known))
        return self.training_set.model(self._found(search) if seeks else self._none(search))

    def _none(self, search: Search[DirectModel]) -> Rules:
        """Generation 0 judges the fixed rules alone, so that histories and callbacks have it."""
        rules = search.run_apart(self.native(), _NoRules(), generations=0)
        if search.goes_on(needing=0):
            search.stopped_by = "completion"
        return rules

    def _found(self, search: Search[DirectModel]) -> Rules:
        search.reserved_seconds = CLOSING_FITS * self._residuals.seconds
        kept, count, began = [], 0, search.seconds
        while not count or self._has_room_for_more(search, count, search.seconds - began):
            member = self._member(count % FOLDS)
            rules = search.run_apart(member.engine, member, self.config.generations_each)
            kept.append(member.confirmed(rules).table)
            count += 1
        table = np.concatenate(kept)
        is_known = np.array([one.is_of_known_column for one in self.training_set.inputs])
        totals = np.where(is_known[table[:, 0].astype(int)], TOTAL_SIZE_ON_KNOWN, TOTAL_SIZE)
        table[:, -1] = totals / math.sqrt(max(count, FOLDS))
        return Rules(table)

    def _member(self, fold: int) -> Member:
        if fold not in self._members:
            self._members[fold] = Member(self._residuals, fold, self._rules_each)
        return self._members[fold]

    def _has_room_for_more(self, search: Search[DirectModel], members: int, seconds: float) -> bool:
        if members == self._most_members:
            search.stopped_by = "completion"
            return False
        return search.goes_on(needing=seconds / members)
