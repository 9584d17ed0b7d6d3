"""Rules that look at one duty alone, and pins."""

from abc import abstractmethod
from collections.abc import Iterator

from solver.roster.horizon import Duty, overlap
from solver.roster.person import Person, Schedule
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


class Pins(Rule):
    name = "pin"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.pins)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for day, pin in self.person.pins:
            planned = [duty for duty in schedule.on(day) if not duty.fixed]
            if pin.shift is None:
                kept = not planned
            else:
                kept = any(d.shift == pin.shift and pin.role in (None, d.role) for d in planned)
            if not kept:
                yield self.person.violation(self.name, day, subject=pin.shift)

    def constrain(self, plan: Plan) -> None:
        for day, pin in self.person.pins:
            options = [duty for duty in plan.during([day]) if not duty.fixed]
            if pin.shift is None:
                plan.model.equal(plan.count(options), 0)
            else:
                pinned = (d for d in options if d.shift == pin.shift and pin.role in (None, d.role))
                plan.model.equal(plan.count(pinned), 1)
