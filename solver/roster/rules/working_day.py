"""Rules about a day's length and its breaks. A shift that fails alone is not offered."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from solver.roster.figures import hours
from solver.roster.horizon import Duty
from solver.roster.paths import Choice, Paths
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.availability import DutyRule
from solver.roster.rules.base import Plan


class DayRule(DutyRule):
    def days_planned(self, schedule: Schedule) -> list[int]:
        days = dict.fromkeys(duty.day for duty in schedule.planned)
        return [day for day in days if not self.waived([day])]

    def days_with_doubles(self) -> list[int]:
        person = self.person
        doubles = (day for day in person.horizon.days if person.waives("one_shift_a_day", [day]))
        return [day for day in doubles if not self.waived([day])]

    def trace(self, paths: Paths) -> None:
        def is_lawful(choice: Choice) -> bool:
            return not any(self.check(Schedule(self.person, (d for d in choice if not d.fixed))))

        for day in self.days_with_doubles():
            paths.allow(day, is_lawful)


class MostHoursADay(DayRule):
    name = "max_hours_per_day"

    @cached_property
    def most(self) -> int:
        return int((self.person.rules.max_hours_per_day or 0) * 60)

    def forbids(self, duty: Duty) -> bool:
        return duty.paid + sum(d.paid for d in self.person.fixed.get(duty.day, ())) > self.most

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for day in self.days_planned(schedule):
            if (paid := sum(duty.paid for duty in schedule.on(day))) > self.most:
                yield self.person.violation(self.name, day, hours(self.most), hours(paid))

    def constrain(self, plan: Plan) -> None:
        for day in self.days_with_doubles():
            if not all(duty.fixed for duty in plan.during([day])):
                plan.model.at_most(plan.paid(plan.during([day])), self.most)


def _unpaid(stint: Sequence[Duty]) -> int:
    return max(0, max(d.end for d in stint) - stint[0].start - sum(d.paid for d in stint))


class Breaks(DayRule):
    """Holds for each shift, and each stint of a day's shifts. Its violations are in minutes."""

    name = "breaks"

    def _owed(self, stint: Sequence[Duty]) -> int:
        paid = sum(duty.paid for duty in stint)
        due = (
            one.minutes
            for one in self.person.rules.breaks or ()
            if paid > one.after_hours * 60 or (paid == one.after_hours * 60 and not one.strictly)
        )
        return max(due, default=0)

    def _lacks(self, stint: Sequence[Duty]) -> bool:
        return _unpaid(stint) < self._owed(stint) and not all(duty.fixed for duty in stint)

    def forbids(self, duty: Duty) -> bool:
        return self._lacks([duty])

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for day in self.days_planned(schedule):
            duties = sorted(schedule.on(day), key=lambda duty: duty.start)
            stints = (duties[a : b + 1] for b in range(len(duties)) for a in range(b + 1))
            if stint := next(filter(self._lacks, stints), None):
                yield self.person.violation(
                    self.name, day, self._owed(stint), _unpaid(stint), stint[-1].shift
                )

    def constrain(self, plan: Plan) -> None:
        for day in self.days_with_doubles():
            duties = plan.during([day])
            for first in duties:
                for stint in self._lacking_from([first], duties):
                    plan.model.at_most(plan.count(stint), len(stint) - 1)

    def _lacking_from(self, stint: list[Duty], duties: list[Duty]) -> Iterator[list[Duty]]:
        if self._lacks(stint):
            yield stint
        elif any(_unpaid(stint) < one.minutes for one in self.person.rules.breaks or ()):
            for duty in duties:
                if duty.start >= stint[-1].end and duty not in stint:
                    yield from self._lacking_from([*stint, duty], duties)
