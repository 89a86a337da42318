import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

N = 60
ANGLES = np.linspace(0, 2 * np.pi, N, endpoint=False)
POINTS = np.exp(1j * ANGLES)
DISTANCE, BACK = abs(POINTS[:, None] - POINTS), np.arange(N) - 1
SPACE = pyges.Permutation(N)


def length(tour):
    return DISTANCE[tour, tour[BACK]].sum()


def disturbed():
    tour = list(range(N))
    for place in (5, 25, 45):
        tour.insert(place + 4, tour.pop(place))
    return tour


def test_a_good_start_is_polished():
    runs = [
        pyges.minimize(length, SPACE, start=disturbed(), evaluations=1000, seed=seed)
        for seed in range(3)
    ]
    before, best = length(np.array(disturbed())), length(np.arange(N))
    assert np.mean([run.objective for run in runs]) < best + 0.3 * (before - best)
    assert all((run.history.mean == pytest.approx(run.history.best)) for run in runs)


@pytest.mark.parametrize(
    ("start", "evaluations"), [(np.arange(N) * 23 % N, 1000), (np.arange(N), 4000)]
)
def test_a_poor_start_or_a_polished_one_is_heated(start, evaluations):
    history = pyges.minimize(length, SPACE, start=start, evaluations=evaluations, seed=1).history
    assert (history.mean > history.best + 0.1).any()


@pytest.mark.parametrize("failing", [300, 2500])
def test_a_checkpoint_keeps_the_polish(failing, tmp_path):
    options = {"start": disturbed(), "evaluations": 3000, "seed": 1}
    whole = pyges.minimize(length, SPACE, **options)
    calls = iter(range(4000))

    def fragile(tour):
        return length(tour) if next(calls) != failing else 1 // 0

    options["checkpoint"] = tmp_path / "search.json"
    with pytest.raises(ZeroDivisionError):
        pyges.minimize(fragile, SPACE, **options)
    resumed = pyges.minimize(fragile, SPACE, **options)
    assert np.array_equal(resumed.history.mean, whole.history.mean)


def test_a_stall_waits_for_the_cooling_of_a_budget():
    options = {"evaluations": 10_000, "seed": 1}
    whole = pyges.minimize(length, SPACE, **options)
    assert pyges.minimize(length, SPACE, stall=2, **options).objective < 1.01 * whole.objective


def test_a_stall_alone_ends_with_a_cycle():
    result = pyges.minimize(length, SPACE, stall=2, seed=1)
    assert (result.stopped_by, (result.generations + 1).bit_count()) == ("stall", 1)


@pytest.mark.parametrize(("space", "options"), [(SPACE, {"heat": 0}), (pyges.Real(0, 1, 2), {})])
def test_a_walk_with_no_heat_stalls_at_once(space, options):
    result = pyges.minimize(lambda x: x[0], space, stall=3, generations=1000, seed=1, **options)
    assert (result.stopped_by, result.generations < 20) == ("stall", True)
