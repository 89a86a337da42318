"""Judging a solution that comes from outside a search."""

from typing import Any

from pyges.assessment import Assessment
from pyges.problem import Problem, require_problem
from pyges.store import as_solution


def check(problem: Problem[Any], solution: object) -> Assessment:
    """Work out a solution's objective and limits afresh, as `pyges check` does.

    Args:
        problem: What `read` gives, a problem built from arrays, or a user's own.
        solution: A `Result`, its `solution`, or the path of a saved or edited one.

    Raises:
        InputError: The solution cannot be read, or does not fit the problem.
    """
    require_problem(problem)
    return problem.assess(as_solution(problem, solution))
