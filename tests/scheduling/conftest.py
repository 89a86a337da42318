import numpy as np
import pytest

from pyges import History, Result


@pytest.fixture
def result_of():
    """Makes the result that a search would give, had it found a schedule."""

    def make(shop, schedule):
        assessment = shop.assess(schedule)
        none, no_genes = np.zeros(0), np.zeros((0, 0))
        return Result(
            problem=shop.kind,
            instance=shop.name,
            fingerprint=shop.fingerprint(),
            objective=assessment.objective,
            maximize=False,
            bound=shop.bound(),
            feasible=True,
            solution=shop.to_data(schedule),
            broken=[],
            notes=[],
            tables=assessment.tables,
            seed=1,
            seconds=0.0,
            construction_seconds=0.0,
            generations=0,
            offspring=0,
            evaluations=0,
            moves=0,
            stopped_by="generations",
            config={},
            history=History((), none.astype(int), none, none, no_genes, no_genes, no_genes),
        )

    return make
