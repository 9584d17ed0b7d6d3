"""Minimum hours: aimed at first and reported when missed, but hard under the priority `penalty`."""

from abc import abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, partial
from math import ceil, gcd

from solver.roster.figures import hours
from solver.roster.horizon import Duty
from solver.roster.paths import PAID, Paths, Tally
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule, Unmet


def _short_of(owed: int, paid: int) -> int:
    return max(0, owed - paid)


class MinimumRule(Rule):
    mendable = True

    @abstractmethod
    def portions(self) -> Iterator[tuple[range, Fraction]]:
        """Stretches of days, each with the part of the minimum that is owed in it."""

    @cached_property
    def owed(self) -> list[tuple[range, int]]:
        minutes = Fraction(getattr(self.person.rules, self.name)) * 60
        still_open = self.person.horizon.open_days
        return [
            (days, int(minutes * portion))
            for days, portion in self.portions()
            if not self.waived(days) and any(day in days for day in still_open)
        ]

    @property
    def hard(self) -> bool:
        return self.person.horizon.problem.priority == "penalty"

    def unmet(self, schedule: Schedule) -> Iterator[Unmet]:
        for days, owed in self.owed:
            if (paid := sum(duty.paid for duty in schedule.during(days))) < owed:
                violation = self.person.violation(self.name, days.start, hours(owed), hours(paid))
                yield Unmet(owed - paid, violation)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        if self.hard:
            yield from (unmet.violation for unmet in self.unmet(schedule))

    def constrain(self, plan: Plan) -> None:
        for days, owed in self.owed:
            duties = plan.during(days)
            if (rest := owed - sum(duty.paid for duty in duties if duty.fixed)) > 0:
                self._give(plan, [duty for duty in duties if not duty.fixed], rest)

    def trace(self, paths: Paths) -> None:
        for days, owed in self.owed:
            if self.hard:
                paths.count(Tally(days, PAID, least=owed))
            else:
                paths.count(Tally(days, PAID, price=partial(_short_of, owed)))

    def _give(self, plan: Plan, options: list[Duty], owed: int) -> None:
        missed = plan.model.continuous(0, 0 if self.hard else owed)
        plan.misses(missed)
        plan.model.at_least(plan.paid(options) + missed, owed)
        # Mixed-integer rounding: 30 hours in shifts of 8 takes four shifts, not 3.75.
        lengths = {duty.paid for duty in options}
        for step in sorted({gcd(*lengths), *lengths} - {0}):
            if last := owed % step:
                worth = (
                    (duty.paid // step * last + min(duty.paid % step, last)) * plan.count([duty])
                    for duty in options
                )
                plan.model.at_least(plan.total(worth) + missed, last * ceil(owed / step))


class FewestHoursAWeek(MinimumRule):
    name = "min_hours_per_week"

    def portions(self) -> Iterator[tuple[range, Fraction]]:
        horizon = self.person.horizon
        for week in horizon.weeks:
            days = range(week.start, min(week.stop, horizon.days.stop))
            yield days, self.person.weeks_present(days)


class FewestHours(MinimumRule):
    name = "min_hours"

    def portions(self) -> Iterator[tuple[range, Fraction]]:
        person, horizon = self.person, self.person.horizon
        usual = set(person.employee.days)
        if working_days := sum(horizon.weekday(day) in usual for day in horizon.days):
            yield horizon.days, person.weeks_present(horizon.days) * len(usual) / working_days
