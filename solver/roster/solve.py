"""Solve a roster problem."""

import time

from solver.roster import checker
from solver.roster.draft import Draft
from solver.roster.model import RosterModel
from solver.roster.person import Roster
from solver.roster.pinned import ClashError, least_roster
from solver.roster.problem import RosterProblem
from solver.roster.report import report
from solver.roster.result import RosterResult
from solver.roster.search import Search
from solver.roster.team import Team

# A first roster may take this long, however short the time limit.
FIRST_ROSTER_SECONDS = 2


def solve(problem: RosterProblem, *, time_limit: float = 60, threads: int = 1) -> RosterResult:
    """The best roster found in `time_limit` seconds, or sooner once the search stalls."""
    require_time(time_limit)
    if threads < 1:
        raise ValueError(f"the solver needs at least one thread, not {threads}")
    began, team = time.monotonic(), Team(problem)
    try:
        roster = _first_roster(team, threads, began + max(time_limit, FIRST_ROSTER_SECONDS))
    except ClashError as clash:
        return RosterResult(
            status="infeasible", start=problem.start, reason=str(clash), conflicts=clash.conflicts
        )
    except TimeoutError:
        reason = "Time ran out before any roster kept every pin and hard rule."
        return RosterResult(status="timeout", start=problem.start, reason=reason)
    search = Search(team, roster)
    search.run(threads, began + time_limit)
    return report(team, search.roster, search.bounds, search.proved)


def require_time(time_limit: float) -> None:
    if not time_limit >= 0:
        raise ValueError(f"the time limit must be zero or more seconds, not {time_limit}")


def _first_roster(team: Team, threads: int, deadline: float) -> Roster:
    roster: Roster | None = (least := least_roster(team, deadline))
    if broken := checker.violations(team, least):
        # The days that complete somebody's pins spoil a share, so the team must be solved whole.
        roster = _any_roster(team, threads, deadline)
    if roster is None:
        raise ClashError(broken)
    draft = Draft(team, roster)
    if team.problem.previous:
        draft.keep_previous()
    draft.fill(deadline)
    draft.trim()
    return draft.roster


def _any_roster(team: Team, threads: int, deadline: float) -> Roster | None:
    built = RosterModel(team, threads, deadline)
    outcome = built.model.minimise(0, deadline=deadline)
    if outcome.status == "timeout":
        raise TimeoutError
    return built.roster(outcome) if outcome.found else None
