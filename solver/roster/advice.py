"""The roster together with proved fixes for its gaps."""

from collections.abc import Callable

from solver.roster.explain import fixes
from solver.roster.problem import RosterProblem
from solver.roster.result import Fix, RosterResult
from solver.roster.solve import solve
from solver.roster.standing import Listener

_FIXES_SHARE = 0.25


def advise(
    problem: RosterProblem,
    *,
    time_limit: float = 60,
    on_progress: Listener | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> tuple[RosterResult, tuple[Fix, ...]]:
    """The fixes take up to a quarter of the limit on top, unless the solve was stopped."""
    result = solve(problem, time_limit=time_limit, on_progress=on_progress, should_stop=should_stop)
    is_stopped = should_stop is not None and should_stop()
    if is_stopped or not any(gap.cause == "staff_blocked" for gap in result.gaps):
        return result, ()
    return result, fixes(problem, result.assignments, time_limit=time_limit * _FIXES_SHARE)
