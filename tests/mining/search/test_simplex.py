"""The native dual simplex method against HiGHS."""

import highspy
import numpy as np
import pytest

from pyges._mining import dual_simplex

pytestmark = pytest.mark.native

CASES = 150


def random_programme(rng, *, degenerate, feasible):
    """Rows of every sense around a point within the bounds, or else moved away from it.

    A degenerate one has small whole numbers, free columns, copies, and every row tight there.
    """
    rows, columns = rng.integers(1, 30), rng.integers(1, 45)

    def numbers(low, high, size):
        return (
            rng.integers(low, high + 1, size) * 1.0 if degenerate else rng.uniform(low, high, size)
        )

    matrix = numbers(-2, 2, (rows, columns)) * (rng.random((rows, columns)) < rng.uniform(0.2, 1))
    costs, point = numbers(0, 2, columns), numbers(0, 3, columns) * (rng.random(columns) < 0.6)
    if degenerate:
        matrix[-1], matrix[:, -1] = matrix[0], matrix[:, 0]
    uppers = np.where(rng.random(columns) < 0.5, np.inf, point + numbers(0, 1, columns))
    middle = matrix @ point + (0 if feasible else numbers(-6, 6, rows))
    width = 0 if degenerate else rng.random(rows) * (rng.random(rows) < 0.7)
    sense = rng.integers(3, size=rows)
    lows = np.where(sense == 0, -np.inf, middle - width)
    highs = np.where(sense == 1, np.inf, middle + width)
    return matrix, costs, uppers, lows, highs


def optimum(matrix, costs, uppers, lows, highs):
    """By HiGHS, or None if the programme is infeasible."""
    solver, columns = highspy.Highs(), np.arange(len(costs), dtype=np.int32)
    solver.silent()
    solver.addVars(len(costs), np.zeros_like(costs), uppers)
    solver.changeColsCost(len(costs), columns, costs)
    for row, low, high in zip(matrix, lows, highs, strict=True):
        solver.addRow(low, high, len(row), columns, row)
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue()


def dual_objective(duals, matrix, costs, uppers, lows, highs):
    reduced = costs - duals @ matrix
    priced, at_upper = abs(duals) > 1e-7, reduced < -1e-7
    sides = np.where(duals > 0, lows, highs)
    return duals[priced] @ sides[priced] + reduced[at_upper] @ uppers[at_upper]


@pytest.mark.parametrize("feasible", [True, False])
@pytest.mark.parametrize("degenerate", [False, True])
def test_the_simplex_method_agrees_with_highs(degenerate, feasible):
    infeasible = 0
    for seed in range(CASES):
        rng = np.random.default_rng(seed)
        programme = random_programme(rng, degenerate=degenerate, feasible=feasible)
        matrix, costs, uppers, lows, highs = programme
        values, duals, optimal = dual_simplex(*programme)
        least = optimum(*programme)
        assert optimal == (least is not None), seed
        if least is None:
            infeasible += 1
            continue
        values, close = np.array(values), pytest.approx(least, rel=1e-6, abs=1e-5)
        assert costs @ values == close, seed
        assert dual_objective(np.array(duals), *programme) == close, seed
        assert np.all((values >= -1e-6) & (values <= uppers + 1e-6)), seed
        assert np.all((matrix @ values >= lows - 1e-6) & (matrix @ values <= highs + 1e-6)), seed
    assert infeasible == 0 if feasible else CASES / 10 < infeasible < CASES * 0.9
