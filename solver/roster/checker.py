"""Whether a roster, or one person's schedule, keeps the hard rules. Needs no solver.

An unknown person or shift, or a date outside the plan, is a ValueError. An assignment that starts
before `plan_from` is passed over: `history` speaks for that time.
"""

from collections.abc import Iterable, Iterator

from solver.roster.person import Roster
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.result import Violation
from solver.roster.team import Attendance, Team


def check(problem: RosterProblem, assignments: Iterable[Assignment]) -> list[Violation]:
    team = Team(problem, given := tuple(assignments))
    return violations(team, team.roster(given))


def violations(team: Team, roster: Roster) -> list[Violation]:
    found = [v for person in team.people for v in team.rules[person].violations(roster[person])]
    if team.share.shares:
        for segment, crew in Attendance(team, roster).crew.items():
            found += team.share.check(segment, crew)
    return list(dict.fromkeys(found))


class ScheduleChecker:
    """Judges many schedules for one problem quickly, by every rule but the team's `min_share`.

    Of the assignments given, it reads only the named person's.
    """

    def __init__(self, problem: RosterProblem) -> None:
        self._team = Team(problem)

    def violations(self, employee: str, assignments: Iterable[Assignment]) -> Iterator[Violation]:
        person = self._team.person(employee)
        own = (assignment for assignment in assignments if assignment.employee == employee)
        return self._team.rules[person].violations(self._team.schedule(person, own))

    def is_lawful(self, employee: str, assignments: Iterable[Assignment]) -> bool:
        return next(self.violations(employee, assignments), None) is None
