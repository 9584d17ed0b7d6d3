"""Whether a roster keeps the hard rules. Needs no solver.

An unknown person or shift, or a date outside the plan, is a ValueError. An assignment that starts
before `plan_from` is passed over: `history` speaks for that time.
"""

from collections.abc import Iterable

from solver.roster.attendance import Attendance
from solver.roster.person import Roster
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.result import Violation
from solver.roster.team import Team


def check(problem: RosterProblem, assignments: Iterable[Assignment]) -> list[Violation]:
    team = Team(problem, given := tuple(assignments))
    return violations(team, team.roster(given))


def violations(team: Team, roster: Roster) -> list[Violation]:
    found = [v for person in team.people for v in team.rules[person].violations(roster[person])]
    if team.share.shares:
        for segment, crew in Attendance(team, roster).crew.items():
            found += team.share.check(segment, crew)
    return list(dict.fromkeys(found))
