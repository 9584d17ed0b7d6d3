"""Rules that cap a total of days, hours, shifts or weekends over some stretch of days."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from solver.roster.figures import hours, rounded
from solver.roster.paths import PAID, WORKS, Choice, Move, Paths, Tally, Track, View
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule
from solver.roster.rules.whole_shifts import fit_within
from solver.values import Weekday

if TYPE_CHECKING:
    from solver.mip import Term

# So that 44.3333 hours, as a violation shows it, is 44 hours and 20 minutes.
_SLACK = Decimal("0.005")
_WEEKENDS_REMEMBERED = 4


class Cap(NamedTuple):
    days: range
    limit: Decimal | int
    shift: str | None = None
    # Above one, the limit is on the average of this many weeks.
    weeks: int = 1


class TotalRule(Rule):
    """Where fixed duties already pass a cap, the plan may add nothing to them."""

    # How many of what is counted make one of what the limit is given in.
    unit = 1

    @abstractmethod
    def caps(self) -> Iterator[Cap]: ...

    @abstractmethod
    def amount(self, schedule: Schedule, cap: Cap) -> int: ...

    @abstractmethod
    def term(self, plan: Plan, cap: Cap) -> Term: ...

    @abstractmethod
    def tally(self, cap: Cap) -> Tally: ...

    @cached_property
    def ceilings(self) -> list[tuple[Cap, int]]:
        unplanned = Schedule(self.person)
        return [
            (cap, max(int(cap.limit * cap.weeks * self.unit + _SLACK), self.amount(unplanned, cap)))
            for cap in self.caps()
            if not self.waived(cap.days)
        ]

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for cap, ceiling in self.ceilings:
            if (amount := self.amount(schedule, cap)) > ceiling:
                actual = hours(amount) if self.unit == 60 else Decimal(amount)
                day, average = max(0, cap.days.start), rounded(actual / cap.weeks)
                yield self.person.violation(self.name, day, cap.limit, average, cap.shift)

    def constrain(self, plan: Plan) -> None:
        for cap, ceiling in self.ceilings:
            plan.model.at_most(self.term(plan, cap), ceiling)

    def trace(self, paths: Paths) -> None:
        for cap, ceiling in self.ceilings:
            paths.count(self.tally(cap)._replace(most=ceiling))

    def each_week(self) -> Iterator[Cap]:
        for week in self.person.horizon.weeks:
            yield from self.caps_over(week)

    def whole_plan(self) -> Iterator[Cap]:
        return self.caps_over(self.person.horizon.days)

    def caps_over(self, days: range) -> Iterator[Cap]:
        limit = getattr(self.person.rules, self.name)
        yield Cap(days, max([limit, *self.person.eased(self.name, days)]))

    def averaged(self) -> Iterator[Cap]:
        """Every run of `average_weeks` known weeks that meets the plan; all of them, if fewer."""
        rules, known = self.person.rules, self.person.known_days
        planned = len(self.person.horizon.weeks)
        first, stop = min(0, known.start // 7), -(-known.stop // 7)
        if rules.average_weeks is None:
            first, stop = 0, planned
        size = min(rules.average_weeks or planned, stop - first)
        for week in range(max(first, 1 - size), min(planned, stop - size + 1)):
            yield Cap(range(7 * week, 7 * (week + size)), getattr(rules, self.name), weeks=size)


class DaysRule(TotalRule):
    def amount(self, schedule: Schedule, cap: Cap) -> int:
        return len(schedule.by_day.keys() & cap.days)

    def term(self, plan: Plan, cap: Cap) -> Term:
        return plan.total(map(plan.works, cap.days))

    def tally(self, cap: Cap) -> Tally:
        return Tally(cap.days, WORKS)


class HoursRule(TotalRule):
    unit = 60

    def amount(self, schedule: Schedule, cap: Cap) -> int:
        return sum(duty.paid for duty in schedule.during(cap.days))

    def term(self, plan: Plan, cap: Cap) -> Term:
        return plan.paid(plan.during(cap.days))

    def tally(self, cap: Cap) -> Tally:
        return Tally(cap.days, PAID)

    def constrain(self, plan: Plan) -> None:
        for cap, ceiling in self.ceilings:
            duties = plan.during(cap.days)
            options = [duty for duty in duties if duty.paid and not duty.fixed]
            room = ceiling - sum(duty.paid for duty in duties if duty.fixed)
            fit_within(plan, options, room)


def _shifts_called(choice: Choice, name: str) -> int:
    return sum(duty.shift == name for duty in choice)


class ShiftsRule(TotalRule):
    def caps_over(self, days: range) -> Iterator[Cap]:
        for shift, limit in getattr(self.person.rules, self.name).items():
            yield Cap(days, limit, shift)

    def amount(self, schedule: Schedule, cap: Cap) -> int:
        return sum(day in cap.days for day in schedule.days_by_shift.get(cap.shift, ()))

    def term(self, plan: Plan, cap: Cap) -> Term:
        return plan.count(duty for duty in plan.during(cap.days) if duty.shift == cap.shift)

    def tally(self, cap: Cap) -> Tally:
        return Tally(cap.days, View(_shifts_called, cap.shift))


class WeekendsRule(TotalRule):
    """A shift that starts on Saturday or Sunday works that weekend. Caps start on Saturdays."""

    def amount(self, schedule: Schedule, cap: Cap) -> int:
        return sum(schedule.works(day) or schedule.works(day + 1) for day in cap.days[::7])

    def term(self, plan: Plan, cap: Cap) -> Term:
        return plan.total(plan.any_of(plan.during([day, day + 1])) for day in cap.days[::7])

    def tally(self, cap: Cap) -> Tally:
        return Tally(cap.days, WORKS, by_weekend=True)


class MostDaysAWeek(DaysRule):
    name = "max_days_per_week"
    caps = TotalRule.each_week


class MostDays(DaysRule):
    name = "max_days"
    caps = TotalRule.whole_plan


class MostDaysOnAverage(DaysRule):
    name = "max_average_days_per_week"
    caps = TotalRule.averaged


class MostHoursAWeek(HoursRule):
    name = "max_hours_per_week"
    caps = TotalRule.each_week


class MostHours(HoursRule):
    name = "max_hours"
    caps = TotalRule.whole_plan


class MostHoursOnAverage(HoursRule):
    name = "max_average_hours_per_week"
    caps = TotalRule.averaged


class MostOfAShiftAWeek(ShiftsRule):
    name = "max_shifts_per_week"
    caps = TotalRule.each_week


class MostOfAShift(ShiftsRule):
    name = "max_shifts"
    caps = TotalRule.whole_plan


class MostWeekends(WeekendsRule):
    name = "max_weekends"

    def caps(self) -> Iterator[Cap]:
        horizon = self.person.horizon
        if weekends := horizon.weekends(horizon.days):
            days = range(weekends[0].start, weekends[-1].stop)
            yield Cap(days, self.person.rules.max_weekends or 0)


def _step_over_weekend(
    worked: tuple[bool, ...], works: bool, terms: tuple[Weekday, int, int | None]
) -> Move:
    """The state is the last few weekends; a Sunday brings the most of them that may be worked."""
    weekday, span, most = terms
    if weekday == "sat":
        return (*worked, works), 0
    if weekday == "sun":
        worked = (*worked[:-1], worked[-1] or works)
        if most is not None and sum(worked) > most:
            return None
        return worked[len(worked) == span :], 0
    return worked, 0


class WeekendsOff(WeekendsRule):
    """Its violations count the weekends worked."""

    name = "weekends_off"

    def caps(self) -> Iterator[Cap]:
        horizon, rule = self.person.horizon, self.person.rules.weekends_off
        if rule and (weekends := horizon.weekends(horizon.days)):
            reach = 7 * (rule.of - 1)
            for saturday in range(weekends[0].start - reach, weekends[-1].stop, 7):
                yield Cap(range(saturday, saturday + reach + 2), rule.of - rule.off)

    def trace(self, paths: Paths) -> None:
        """A few weekends are cheaper to remember than a tally for each run of them is to price."""
        horizon, rule = self.person.horizon, self.person.rules.weekends_off
        if not rule or rule.of > _WEEKENDS_REMEMBERED:
            super().trace(paths)
        elif most := {cap.days[-1]: ceiling for cap, ceiling in self.ceilings}:

            def terms(day: int) -> tuple[Weekday, int, int | None]:
                return horizon.weekday(day), rule.of, most.get(day)

            days = range(self.ceilings[0][0].days.start, max(most) + 1)
            paths.follow(Track(days, (), WORKS, _step_over_weekend, terms))
