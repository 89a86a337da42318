import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

HIGH = np.arange(1, 10)
SPACES = [
    pyges.Binary((3, 9)),
    pyges.Binary((3, 9), total=7),
    pyges.Binary((12, 1)),
    pyges.Binary((1, 12)),
    pyges.Integer([[0], [-3], [1]], HIGH),
    pyges.Integer(0, HIGH, (2, 2, 9), total=60),
    pyges.Real(0, HIGH, (2, 9), total=20),
    pyges.Choice([2, 5, 11], (4, 2)),
]


def rugged(x):
    return np.sin(x.ravel() @ np.arange(x.size) ** 1.5)


@pytest.mark.parametrize("options", [{}, {"preset": "paper"}, {"brood": 9}])
@pytest.mark.parametrize("space", SPACES, ids=repr)
def test_every_solution_is_a_grid_of_the_space(space, options):
    def cost(x):
        assert x.shape == space.shape
        space._checked("x", x)
        return rugged(x)

    result = pyges.minimize(cost, space, evaluations=400, seed=1, **options)
    assert cost(result.solution) == result.objective


@pytest.mark.parametrize("memory", [True, False])
@pytest.mark.parametrize("name", ["fill", "trade", "switch"])
def test_moves_change_runs(name, memory):
    start, seen = np.arange(60).reshape(3, 20), []

    def cost(x):
        seen.append(x)
        return float((x != start).any())

    options = {"neighborhoods": [name], "nap": 1, "heat": 0, "memory": memory, "seed": 1}
    pyges.minimize(cost, pyges.Integer(0, 59, (3, 20)), start=start, evaluations=60, **options)
    for x in seen[1:]:
        rows, columns = (x != start).nonzero()
        assert len(set(rows)) == (2 if name == "trade" else 1)
        if name == "fill":
            assert len(set(x[rows, columns])) == 1
            assert np.ptp(columns) < 8
        else:
            kept = np.sort(x, axis=0 if name == "trade" else 1)
            assert (kept == start).all()
    assert max((x != start).sum() for x in seen) > 4


@pytest.mark.parametrize("workers", [False, True])
@pytest.mark.parametrize("space", [SPACES[0], SPACES[-1]], ids=repr)
def test_a_batch_has_the_solutions_on_its_first_axis(space, workers):
    def costs(grids):
        assert grids.shape[1:] == space.shape
        return grids.sum(axis=(1, 2))

    with ThreadPoolExecutor(2) as pool:
        more = {"workers": pool} if workers else {}
        result = pyges.minimize(costs, space, batch=True, evaluations=100, **more)
    assert result.objective == result.solution.sum()


@pytest.mark.parametrize("space", [SPACES[4], SPACES[-1]], ids=repr)
def test_a_grid_goes_out_and_comes_back(space, tmp_path):
    shown = []
    first = pyges.minimize(rugged, space, evaluations=100, callback=shown.append)
    assert shown[-1].solution.shape == space.shape
    assert first.tables[0].rows == [[k, *row] for k, row in enumerate(first.solution.tolist())]
    first.save(path := tmp_path / "grid.json")
    assert pyges.check(pyges.Objective(rugged, space), path).objective == first.objective
    for given in ({"start": path}, {"constructor": lambda gamma, random: first.solution}):
        assert pyges.minimize(rugged, space, evaluations=1, **given).objective == first.objective
    with pytest.raises(pyges.InputError, match="start"):
        pyges.minimize(rugged, space, start=first.solution.ravel())


def test_grids_are_parts_of_a_mixed_space_and_points_of_an_optimizer():
    space = pyges.Mixed(on=pyges.Binary((2, 3)), kind=pyges.Choice([(0, 1), (2, 3)], (2, 2)))
    optimizer = pyges.Optimizer(space, seed=1)
    for _ in range(10):
        points = optimizer.ask(3)
        optimizer.tell(points, [one["on"][1, 2] + one["kind"][1, 1][0] for one in points])
    result = optimizer.result()
    assert result.tables[0].rows[5] == ["on", "[1, 2]", 0]
    assert "on.trade" in result.history.neighborhoods


def test_a_checkpoint_keeps_moves_of_runs(tmp_path):
    options = {"evaluations": 600, "seed": 1, "brood": 20, "neighborhoods": ["fill", "trade"]}
    whole = pyges.minimize(rugged, SPACES[4], **options)
    calls = iter(range(1000))

    def fragile(x):
        return rugged(x) if next(calls) != 300 else 1 // 0

    options["checkpoint"] = path = tmp_path / "search.json"
    with pytest.raises(ZeroDivisionError):
        pyges.minimize(fragile, SPACES[4], **options)
    assert '"patch"' in json.dumps(json.loads(path.read_text())["state"])
    resumed = pyges.minimize(fragile, SPACES[4], **options)
    assert (resumed.objective, resumed.notes) == (whole.objective, [])


def test_a_shape_is_part_of_the_fingerprint():
    shapes = [6, (6,), (2, 3), (3, 2)]
    one, same, *others = (pyges.Objective(sum, pyges.Binary(n)).fingerprint() for n in shapes)
    assert one == same
    assert len({one, *others}) == 3


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: pyges.Binary(()), "a shape of 1 to 16 axes"),
        (lambda: pyges.Binary((3, 0)), r"n\[1\] is 0"),
        (lambda: pyges.Choice([1, 2], (2000, 2000)), "at most 1,000,000 cells"),
        (
            lambda: pyges.Real(0, [1, 2], (2, 3)),
            r"high: expected a shape that broadcasts to \(2, 3",
        ),
        (lambda: pyges.Real([[0, 0]], [1, 2, 3]), "do not broadcast together"),
        (lambda: pyges.Real(0, [[1, 2], [3]]), "high: expected real numbers"),
        (lambda: pyges.Integer([[0], [2]], [1, 3]), r"high\[1, 0\]"),
    ],
)
def test_bad_shapes_are_refused(build, message):
    with pytest.raises(pyges.InputError, match=message):
        build()
