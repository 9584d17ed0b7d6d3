"""The roster together with proved fixes for its gaps."""

from solver.roster.explain import fixes
from solver.roster.problem import RosterProblem
from solver.roster.result import Fix, RosterResult
from solver.roster.solve import solve

_FIXES_SHARE = 0.25


def advise(
    problem: RosterProblem, *, time_limit: float = 60
) -> tuple[RosterResult, tuple[Fix, ...]]:
    """The fixes take up to a quarter of the limit on top."""
    result = solve(problem, time_limit=time_limit)
    if not any(gap.cause == "staff_blocked" for gap in result.gaps):
        return result, ()
    return result, fixes(problem, result.assignments, time_limit=time_limit * _FIXES_SHARE)
