"""One person as the rules see them, and a schedule that they might work."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from solver.roster.horizon import REACH_DAYS, Duty, Horizon, overlap
from solver.roster.limits import Rules
from solver.roster.problem import Employee, Pin, Wish
from solver.roster.result import Violation
from solver.values import Span


class Person:
    def __init__(self, employee: Employee, horizon: Horizon) -> None:
        problem = horizon.problem
        self.employee, self.name, self.horizon = employee, employee.name, horizon
        self.rules: Rules = problem.rules.overridden_by(employee.rules)
        self.fixed: dict[int, tuple[Duty, ...]] = {}
        for worked in (*employee.history, *employee.later):
            day = horizon.day(worked.date)
            if -REACH_DAYS <= day < problem.days + REACH_DAYS:
                duty = horizon.duty(day, worked.shift, worked.times)
                duty = duty._replace(role=worked.role or self.usual_role, fixed=True)
                self.fixed[day] = (*self.fixed.get(day, ()), duty)
        # The days whose being worked or not is the plan's choice.
        self.open_days = frozenset(horizon.open_days) - self.fixed.keys()
        self._waived: dict[str, set[int]] = {}
        self._eased: dict[str, list[tuple[set[int], Decimal]]] = {}
        for waiver in (waiver for waiver in problem.waivers if waiver.employee == self.name):
            days = set(map(horizon.day, waiver.dates))
            if waiver.limit is None:
                self._waived.setdefault(waiver.rule, set()).update(days)
            else:
                self._eased.setdefault(waiver.rule, []).append((days, waiver.limit))

    @property
    def usual_role(self) -> str | None:
        return next(iter(self.employee.roles), None)

    @cached_property
    def known_days(self) -> range:
        """The days on which no shift means a day off, rather than no record."""
        horizon, known = self.horizon, self.horizon.known_days
        if self.employee.since is None:
            return known
        first = min([horizon.day(self.employee.since), *self.open_days, *self.fixed])
        return range(max(first, -REACH_DAYS), known.stop)

    @cached_property
    def pins(self) -> list[tuple[int, Pin]]:
        """By day, without those that are waived or already past."""
        horizon = self.horizon
        own = (pin for pin in horizon.problem.pins if pin.employee == self.name)
        return [
            (day, pin)
            for pin in own
            if not self.waives("pin", [day := horizon.day(pin.date)])
            and not (pin.shift and horizon.duty(day, pin.shift, pin.times).fixed)
        ]

    @cached_property
    def wishes(self) -> list[tuple[int, Wish]]:
        """By day, those that the plan can still grant or refuse."""
        dated = ((self.horizon.day(wish.date), wish) for wish in self.employee.wishes)
        return [(day, wish) for day, wish in dated if day in self.open_days]

    @cached_property
    def leave(self) -> list[Span]:
        """In order, with overlapping requests joined."""
        moment = self.horizon.moment
        joined: list[Span] = []
        for start, end in sorted(
            (moment(away.start), moment(away.end)) for away in self.employee.away
        ):
            if joined and start <= joined[-1][1]:
                joined[-1] = joined[-1][0], max(end, joined[-1][1])
            else:
                joined.append((start, end))
        return joined

    def on_leave(self, duty: Duty) -> bool:
        return any(overlap(part, away) for away in self.leave for part in duty.parts)

    def weeks_present(self, days: Iterable[int]) -> Fraction:
        """How many of their own working weeks these days make, less leave."""
        horizon, usual = self.horizon, set(self.employee.days)
        counted = [day for day in days if day in self.known_days and horizon.weekday(day) in usual]
        present = Fraction(len(counted))
        for day in counted if self.leave else ():
            whole = horizon.minute(day), horizon.minute(day + 1)
            if absent := sum(overlap(whole, away) for away in self.leave):
                present -= Fraction(absent, whole[1] - whole[0])
        return present / max(1, len(usual))

    def is_pinned(self, duty: Duty) -> bool:
        return any((day, pin.shift, pin.times) == duty.slot for day, pin in self.pins)

    def waives(self, rule: str, days: Iterable[int]) -> bool:
        return rule in self._waived and not self._waived[rule].isdisjoint(days)

    def eased(self, rule: str, days: Collection[int]) -> list[Decimal]:
        """The limits of the waivers that ease the rule on any of these days."""
        if rule not in self._eased:
            return []
        return [limit for on, limit in self._eased[rule] if not on.isdisjoint(days)]

    def violation(
        self,
        rule: str,
        day: int,
        limit: Decimal | int | None = None,
        actual: Decimal | int | None = None,
        subject: str | None = None,
    ) -> Violation:
        return Violation(
            rule=rule,
            employee=self.name,
            date=self.horizon.date(day),
            limit=None if limit is None else Decimal(limit),
            actual=None if actual is None else Decimal(actual),
            subject=subject,
        )


class Schedule:
    """A person's planned duties, seen together with their fixed ones."""

    def __init__(self, person: Person, planned: Iterable[Duty] = ()) -> None:
        self.person = person
        self.planned = sorted(planned, key=lambda duty: duty[:4])
        self.by_day = dict(person.fixed)
        for duty in self.planned:
            self.by_day[duty.day] = (*self.by_day.get(duty.day, ()), duty)

    @cached_property
    def days_by_shift(self) -> dict[str | None, list[int]]:
        days: dict[str | None, list[int]] = {}
        for duty in self.during(self.by_day):
            days.setdefault(duty.shift, []).append(duty.day)
        return days

    def on(self, day: int) -> tuple[Duty, ...]:
        return self.by_day.get(day, ())

    def works(self, day: int) -> bool:
        return day in self.by_day

    def during(self, days: Iterable[int]) -> Iterator[Duty]:
        return (duty for day in days for duty in self.by_day.get(day, ()))

    def plus(self, *duties: Duty) -> "Schedule":
        return Schedule(self.person, (*self.planned, *duties))

    def without(self, duty: Duty) -> "Schedule":
        return Schedule(self.person, (other for other in self.planned if other != duty))


Roster = Mapping[Person, Schedule]
