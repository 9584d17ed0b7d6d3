"""Solve a roster problem, by the integer programme or by the engine."""

import time
from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Literal

from solver.roster import checker
from solver.roster.aims import COST_ALLOWANCE
from solver.roster.draft import Draft
from solver.roster.engine import cache
from solver.roster.model import RosterModel
from solver.roster.person import Roster
from solver.roster.pinned import ClashError, least_roster
from solver.roster.problem import RosterProblem
from solver.roster.report import report, seconds_to_report
from solver.roster.result import RosterResult
from solver.roster.search import Search
from solver.roster.standing import Listener, Standing
from solver.roster.team import Team
from solver.roster.watch import Watch

Method = Literal["auto", "model", "engine"]

# A first roster may take this long, however short the time limit.
FIRST_ROSTER_SECONDS = 2
# Up to these sizes the model is as quick as the engine, and proves more: for a week or a repair,
# and for anything else.
_EASY_SIZE, _SMALL_SIZE = 3000, 250
# Up to this size the model looks for a proof, once the engine has stalled for so many seconds.
_PROVABLE_SIZE, _PATIENCE = 1000, 4
_LOADING_SECONDS, _COMPILING_SECONDS = 1, 25


def solve(
    problem: RosterProblem,
    *,
    time_limit: float = 60,
    threads: int = 1,
    method: Method = "auto",
    on_progress: Listener | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> RosterResult:
    """The best roster found in `time_limit` seconds, or sooner once the search stalls.

    `on_progress` hears of better rosters. Once `should_stop` says so, the best so far is the
    answer. Both may be called from any of the solve's threads.
    """
    require_time(time_limit)
    if threads < 1:
        raise ValueError(f"the solver needs at least one thread, not {threads}")
    began, team = time.monotonic(), Team(problem)
    watch = Watch(began + time_limit - min(seconds_to_report(team), time_limit / 4), should_stop)
    first = Watch(max(watch.deadline, began + FIRST_ROSTER_SECONDS))
    standing = Standing(team, on_progress)
    try:
        is_finished = False
        if (method == "engine" and team.size) or (method == "auto" and _suits_engine(team, watch)):
            is_finished = _run_engine(standing, threads, first, watch, alone=method == "engine")
        if standing.roster is None:
            standing.roster = _first_roster(team, threads, first.deadline)
    except ClashError as clash:
        return RosterResult(
            status="infeasible", start=problem.start, reason=str(clash), conflicts=clash.conflicts
        )
    except TimeoutError:
        reason = "Time ran out before any roster kept every pin and hard rule."
        return RosterResult(status="timeout", start=problem.start, reason=reason)
    if not is_finished:
        Search(standing, standing.roster).run(threads, watch)
    return report(team, standing.roster, standing.bounds, standing.is_proved)


def require_time(time_limit: float) -> None:
    if not time_limit >= 0:
        raise ValueError(f"the time limit must be zero or more seconds, not {time_limit}")


def _suits_engine(team: Team, watch: Watch) -> bool:
    problem = team.problem
    is_easy = problem.days <= 7 or problem.previous or watch.seconds_left < _LOADING_SECONDS
    if team.size <= (_EASY_SIZE if is_easy else _SMALL_SIZE):
        return False
    cache.warm_in_background()
    # Compiling is waited for only where the engine would still have the time to make up for it.
    if team.size > _PROVABLE_SIZE and watch.seconds_left > 1.5 * _COMPILING_SECONDS:
        waiting = watch.share(0.7)
        while not cache.is_warm() and not waiting.is_over:
            time.sleep(0.1)
    return cache.is_warm()


def _run_engine(
    standing: Standing, threads: int, first: Watch, watch: Watch, *, alone: bool
) -> bool:
    """False if the model should go on from where the engine has left the standing."""
    # Only now, so that small problems do not wait for numba to load.
    from solver.roster.engine.menu import TooIntricateError
    from solver.roster.engine.solve import Engine

    team, problem = standing.team, standing.team.problem
    if problem.previous or team.share.shares:
        # Lines chosen one at a time would keep neither.
        standing.roster = _first_roster(team, threads, first.deadline, is_filled=False)
    is_provable = team.size <= _PROVABLE_SIZE and problem.priority not in COST_ALLOWANCE
    with suppress(TooIntricateError, TimeoutError):
        Engine(standing, threads, first).run(watch, _PATIENCE if is_provable else inf)
        return alone or standing.is_proved or not is_provable
    standing.roster = None
    return False


def _first_roster(team: Team, threads: int, deadline: float, *, is_filled: bool = True) -> Roster:
    roster: Roster | None = (least := least_roster(team, deadline))
    if broken := checker.violations(team, least):
        # The days that complete somebody's pins spoil a share, so the team must be solved whole.
        roster = _any_roster(team, threads, deadline)
    if roster is None:
        raise ClashError(broken)
    draft = Draft(team, roster)
    if team.problem.previous:
        draft.keep_previous()
    if is_filled:
        draft.fill(deadline)
        draft.trim()
    return draft.roster


def _any_roster(team: Team, threads: int, deadline: float) -> Roster | None:
    built = RosterModel(team, threads, deadline)
    outcome = built.model.minimise(0, deadline=deadline)
    if outcome.status == "timeout":
        raise TimeoutError
    return built.roster(outcome) if outcome.found else None
