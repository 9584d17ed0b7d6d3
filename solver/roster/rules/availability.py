"""Rules that look at one duty alone, and pins."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import partial

from solver.roster.horizon import Duty, overlap
from solver.roster.paths import Choice, Paths
from solver.roster.person import Person, Schedule
from solver.roster.problem import Pin
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule


class DutyRule(Rule):
    @abstractmethod
    def forbids(self, duty: Duty) -> bool: ...

    def subject(self, duty: Duty) -> str | None:
        return duty.shift

    def bars(self, duty: Duty) -> bool:
        return self.forbids(duty) and not self.waived([duty.day])

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for duty in filter(self.bars, schedule.planned):
            yield self.person.violation(self.name, duty.day, subject=self.subject(duty))

    def constrain(self, plan: Plan) -> None:
        """Nothing to add: a barred duty gets no variable."""

    def trace(self, paths: Paths) -> None:
        """Nor is it a choice."""


class Role(DutyRule):
    name = "role"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return True

    def forbids(self, duty: Duty) -> bool:
        return duty.role is not None and duty.role not in self.person.employee.roles

    def subject(self, duty: Duty) -> str | None:
        return duty.role


class Leave(DutyRule):
    name = "away"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.employee.away)

    def forbids(self, duty: Duty) -> bool:
        return self.person.on_leave(duty)


class UnavailableHours(DutyRule):
    name = "unavailable"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.employee.unavailable)

    def forbids(self, duty: Duty) -> bool:
        horizon = self.person.horizon
        return any(
            overlap(part, horizon.span(day, hours.span))
            for hours in self.person.employee.unavailable
            for day in range(duty.day - 1, duty.day + 2)
            if horizon.weekday(day) in hours.days
            for part in duty.parts
        )


class WorkingDays(DutyRule):
    name = "days"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return len(set(person.employee.days)) < 7

    def forbids(self, duty: Duty) -> bool:
        return self.person.horizon.weekday(duty.day) not in self.person.employee.days


class ShiftDays(DutyRule):
    name = "shift_days"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return any(len(set(shift.days)) < 7 for shift in person.horizon.shifts.values())

    def forbids(self, duty: Duty) -> bool:
        horizon = self.person.horizon
        return horizon.weekday(duty.day) not in horizon.shifts[duty.shift].days


class NoNights(DutyRule):
    name = "no_nights"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.rules.no_nights)

    def forbids(self, duty: Duty) -> bool:
        return self.person.horizon.night_share(duty) > 0


class NoHolidays(DutyRule):
    name = "no_holidays"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.rules.no_holidays)

    def forbids(self, duty: Duty) -> bool:
        return duty.day in self.person.horizon.holidays


def _keeps(duty: Duty, pin: Pin) -> bool:
    return (duty.shift, duty.times) == (pin.shift, pin.times) and pin.role in (None, duty.role)


def _is_kept(pin: Pin, duties: Choice) -> bool:
    planned = [duty for duty in duties if not duty.fixed]
    return any(_keeps(duty, pin) for duty in planned) if pin.shift else not planned


class Pins(Rule):
    name = "pin"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.pins)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for day, pin in self.person.pins:
            if not _is_kept(pin, schedule.on(day)):
                yield self.person.violation(self.name, day, subject=pin.shift)

    def constrain(self, plan: Plan) -> None:
        for day, pin in self.person.pins:
            options = [duty for duty in plan.during([day]) if not duty.fixed]
            if pin.shift is None:
                plan.model.equal(plan.count(options), 0)
            else:
                plan.model.equal(plan.count(duty for duty in options if _keeps(duty, pin)), 1)

    def trace(self, paths: Paths) -> None:
        for day, pin in self.person.pins:
            paths.allow(day, partial(_is_kept, pin))
