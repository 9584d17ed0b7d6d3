"""What a change to a roster newly breaks, and the waivers that would allow it. Needs no solver."""

import datetime as dt
from collections.abc import Iterable, Iterator
from decimal import Decimal

from solver.roster.attendance import Attendance
from solver.roster.demand import Segment
from solver.roster.horizon import Duty
from solver.roster.limits import EASABLE
from solver.roster.person import Person, Roster, Schedule
from solver.roster.problem import Waiver
from solver.roster.result import Violation
from solver.roster.team import Team


class Baseline:
    """A roster that changes are judged against. It need not be lawful itself."""

    def __init__(self, team: Team, roster: Roster) -> None:
        self.team, self.roster = team, roster
        self.attendance = Attendance(team, roster)
        self._broken: dict[Person, list[Violation]] = {}

    def breaches(self, *schedules: Schedule) -> Iterator[Violation]:
        """What these schedules, in place of their people's own, break anew or break further."""
        for schedule in schedules:
            yield from self._personal(schedule)
        if self.team.share.shares:
            for segment, crew in self._crews(schedules).items():
                yield from self.team.share.blame(segment, self.attendance.crew[segment], crew)

    def taking(self, person: Person, duty: Duty) -> tuple[Violation, ...]:
        return tuple(dict.fromkeys(self.breaches(self.roster[person].plus(duty))))

    def _personal(self, schedule: Schedule) -> Iterator[Violation]:
        person, rules = schedule.person, self.team.rules[schedule.person]
        for violation in rules.violations(schedule):
            if person not in self._broken:
                self._broken[person] = list(rules.violations(self.roster[person]))
            if not any(is_no_worse(violation, old) for old in self._broken[person]):
                yield violation

    def _crews(self, schedules: Iterable[Schedule]) -> dict[Segment, list[tuple[Person, Duty]]]:
        """Who would be on duty in each segment that changes, with the newcomers last."""
        crews: dict[Segment, list[tuple[Person, Duty]]] = {}
        for schedule in schedules:
            old, new = self.roster[schedule.person].planned, schedule.planned
            for duty in (duty for duty in (*old, *new) if (duty in old) != (duty in new)):
                for segment in self.team.cover.within(duty.parts):
                    crew = crews.setdefault(segment, list(self.attendance.crew[segment]))
                    (crew.append if duty in new else crew.remove)((schedule.person, duty))
        return crews


def is_no_worse(new: Violation, old: Violation) -> bool:
    def distance(violation: Violation) -> Decimal:
        return abs((violation.actual or Decimal()) - (violation.limit or 0))

    is_same = (new.rule, new.date, new.subject) == (old.rule, old.date, old.subject)
    return is_same and distance(new) <= distance(old)


def waivers_for(violations: Iterable[Violation]) -> tuple[Waiver, ...]:
    """The narrowest that make these lawful: for their own dates, and eased rather than lifted.

    None helps a violation that names nobody, or two shifts at once.
    """
    dates: dict[tuple[str, str, Decimal | None], set[dt.date]] = {}
    for one in violations:
        if one.employee is not None and one.date is not None:
            key = one.employee, one.rule, one.actual if one.rule in EASABLE else None
            dates.setdefault(key, set()).add(one.date)
    return tuple(
        Waiver(employee=employee, rule=rule, dates=tuple(sorted(on)), limit=limit)
        for (employee, rule, limit), on in dates.items()
    )
