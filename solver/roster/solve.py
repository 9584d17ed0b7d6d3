"""Solve a roster problem."""

import time
from fractions import Fraction

from solver.roster import checker
from solver.roster.aims import COST_ALLOWANCE, Aim, PaidTime, aims_in_order
from solver.roster.draft import Draft
from solver.roster.person import Roster
from solver.roster.pinned import ClashError, least_roster
from solver.roster.problem import RosterProblem
from solver.roster.report import report
from solver.roster.result import RosterResult
from solver.roster.search import TOLERANCE, Search
from solver.roster.team import Team

# A first roster may take this long, however short the time limit.
FIRST_ROSTER_SECONDS = 2


def solve(problem: RosterProblem, *, time_limit: float = 60, threads: int = 1) -> RosterResult:
    """The best roster found in `time_limit` seconds, or sooner once the search stalls."""
    if not time_limit >= 0:
        raise ValueError(f"the time limit must be zero or more seconds, not {time_limit}")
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
    return report(team, *_improve(team, roster, threads, began + time_limit))


def _first_roster(team: Team, threads: int, deadline: float) -> Roster:
    roster: Roster | None = (least := least_roster(team, deadline))
    if broken := checker.violations(team, least):
        # The days that complete somebody's pins spoil a share, so the team must be solved whole.
        roster = Search(team, threads, deadline).any_roster(deadline)
    if roster is None:
        raise ClashError(broken)
    draft = Draft(team, roster)
    if team.problem.previous:
        draft.keep_previous()
    draft.fill(deadline)
    return _trimmed(team, draft.roster)


def _trimmed(team: Team, roster: Roster) -> Roster:
    if team.problem.priority == "penalty":
        return roster
    draft = Draft(team, roster)
    draft.trim()
    return draft.roster


def _improve(
    team: Team, roster: Roster, threads: int, deadline: float
) -> tuple[Roster, dict[Aim, Fraction], bool]:
    """Go through the aims in order. Also gives their bounds, and whether all were reached."""
    aims = aims_in_order(team)
    bounds, proved = dict.fromkeys(aims, Fraction()), True
    try:
        search = Search(team, threads, deadline)
    except TimeoutError:
        return roster, bounds, not any(aim.value(roster) for aim in aims)
    for aim in aims:
        if (now := time.monotonic()) < deadline and aim.value(roster):
            # An earlier aim matters more, but leaves a third of the time to those after it.
            until = deadline if aim is aims[-1] else now + (deadline - now) * 2 / 3
            roster, bound = search.improve(aim, roster, until)
            roster, bounds[aim] = _trimmed(team, roster), Fraction(bound)
        value = aim.value(roster)
        if value - bounds[aim] <= TOLERANCE:
            bounds[aim] = value
        else:
            proved = False
        if aim.name == "cost" and team.problem.priority in COST_ALLOWANCE:
            paid = PaidTime(team)
            search.hold(paid, paid.value(roster))
            value *= 1 + COST_ALLOWANCE[team.problem.priority]
        search.hold(aim, value)
    return roster, bounds, proved
