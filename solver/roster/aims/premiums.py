"""One person's pay above the wage, in minutes at the wage: its value beside its model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from solver.roster.aims.piecewise import excess, piecewise
from solver.roster.horizon import Duty, Horizon
from solver.roster.paths import Choice, Paths, Tally, View
from solver.roster.pay import (
    LONG_HOLIDAY_MINUTES,
    WEEKLY_HOLIDAY_FROM,
    WEEKLY_HOLIDAY_FULL,
    Pay,
    Tariff,
    Work,
    past,
)
from solver.roster.person import Person, Schedule
from solver.roster.rules.base import Plan
from solver.roster.rules.totals import MostHoursAWeek

if TYPE_CHECKING:
    from solver.mip import Term


def _split_day(choice: Choice, horizon: Horizon) -> tuple[Fraction, int]:
    """A day's own premiums, and its minutes that count towards the weekly threshold."""
    tariff, paid = Tariff(horizon.problem.pay or Pay(), None), sum(duty.paid for duty in choice)
    night = tariff.night * sum(duty.paid * horizon.night_share(duty) for duty in choice)
    if choice and choice[0].day in horizon.holidays and tariff.sets_holidays_apart:
        long = past(paid, LONG_HOLIDAY_MINUTES)
        return night + tariff.holiday * (paid - long) + tariff.long_holiday * long, 0
    overtime = past(paid, tariff.daily)
    return night + tariff.overtime * overtime, paid - overtime


def _part_of_day(choice: Choice, horizon: Horizon, part: int) -> Fraction | int:
    return _split_day(choice, horizon)[part]


class Premiums:
    """The plan is charged what it adds to a week that has fixed shifts, and all of any other."""

    def __init__(self, person: Person, pay: Pay) -> None:
        self._person, self._horizon = person, person.horizon
        self._tariff = Tariff(pay, person.employee.contracted_hours)

    def minutes(self, schedule: Schedule) -> Fraction:
        weeks = (self._work(schedule.during(week)) for week in self._horizon.weeks)
        return sum(map(self._premium, weeks), -self._settled)

    def payroll(self, schedule: Schedule, wage: Fraction) -> tuple[Decimal, Decimal]:
        """The total and the base, rounded as on the payslips."""
        weeks = (self._work(schedule.during(week)) for week in self._horizon.weeks)
        slips = [(1, self._tariff.payslip(wage, week)) for week in weeks]
        slips += [(-1, self._tariff.payslip(wage, week)) for week in self._fixed_weeks]
        return (
            sum((sign * slip.total for sign, slip in slips), Decimal()),
            sum((sign * slip.base for sign, slip in slips), Decimal()),
        )

    def term(self, plan: Plan) -> Term:
        terms = (term for week in self._horizon.weeks for term in self._week_terms(plan, week))
        return plan.total(terms) - float(self._settled)

    def trace(self, paths: Paths, rate: Fraction) -> None:
        @cache
        def weekly(minutes: int) -> Fraction:
            return rate * self._weekly(minutes)

        paths.charge("cost", View(_part_of_day, self._horizon, 0), rate)
        # The last week may run on past the plan, into shifts that are already published.
        beyond = range(self._horizon.days.stop, self._horizon.weeks[-1].stop)
        later = sum(_split_day(self._person.fixed.get(d, ()), self._horizon)[0] for d in beyond)
        paths.charge_day("cost", 0, lambda _: rate * (later - self._settled))
        for week in self._horizon.weeks:
            counted = View(_part_of_day, self._horizon, 1)
            paths.count(Tally(week, counted, price=weekly, account="cost"))

    def _weekly(self, counted: int) -> Fraction:
        over = past(counted, self._tariff.weekly)
        return self._tariff.overtime * over + self._tariff.weekly_holiday(counted - over)

    @cached_property
    def _fixed_weeks(self) -> list[list[Work]]:
        unplanned = Schedule(self._person)
        return [
            work for week in self._horizon.weeks if (work := self._work(unplanned.during(week)))
        ]

    @cached_property
    def _settled(self) -> Fraction:
        return sum(map(self._premium, self._fixed_weeks), Fraction())

    def _premium(self, week: list[Work]) -> Fraction:
        return sum(filter(None, self._tariff.earnings(week)[1:]), Fraction())

    def _work(self, duties: Iterable[Duty]) -> list[Work]:
        horizon = self._horizon
        return [
            Work(d.day, d.paid, d.paid * horizon.night_share(d), d.day in horizon.holidays)
            for d in duties
        ]

    def _week_terms(self, plan: Plan, week: range) -> Iterator[Term]:
        tariff, horizon = self._tariff, self._horizon
        for duty in plan.during(week) if tariff.night else ():
            if night := duty.paid * horizon.night_share(duty):
                yield float(tariff.night * night) * plan.count([duty])
        # The hours that count towards the weekly threshold, and every total that they can reach.
        counted, reachable = [], {0}
        for day in week:
            paid, totals = plan.paid(plan.during([day])), self._totals(plan, day)
            if day in horizon.holidays and tariff.sets_holidays_apart:
                long = self._past(plan, day, LONG_HOLIDAY_MINUTES)
                yield float(tariff.holiday) * (paid - long) + float(tariff.long_holiday) * long
            else:
                overtime = self._past(plan, day, tariff.daily)
                yield float(tariff.overtime) * overtime
                counted.append(paid - overtime)
                steps = {total - past(total, tariff.daily) for total in totals}
                reachable = {so_far + step for so_far in reachable for step in steps}
        most = self._ceilings.get(week, max(reachable))
        yield self._weekly_term(plan, plan.total(counted), [n for n in reachable if n <= most])

    @cached_property
    def _ceilings(self) -> dict[range, int]:
        capped = MostHoursAWeek(self._person).ceilings if MostHoursAWeek.binds(self._person) else []
        return {cap.days: ceiling for cap, ceiling in capped}

    def _weekly_term(self, plan: Plan, counted: Term, reachable: list[int]) -> Term:
        tariff = self._tariff

        def piece(minutes: int) -> tuple[bool, ...]:
            is_over = past(minutes, tariff.weekly) > 0
            return minutes >= WEEKLY_HOLIDAY_FROM, minutes > WEEKLY_HOLIDAY_FULL, is_over

        def point(minutes: int) -> tuple[int, Fraction]:
            return minutes, self._weekly(minutes)

        pieces = (list(same) for _, same in groupby(sorted(reachable), piece))
        return piecewise(plan, counted, [(point(same[0]), point(same[-1])) for same in pieces])

    def _totals(self, plan: Plan, day: int) -> set[int]:
        """Every number of minutes that the day could come to, and perhaps some more."""
        duties = plan.during([day])
        fixed = sum(duty.paid for duty in duties if duty.fixed)
        options = {duty.slot: duty.paid for duty in duties if not duty.fixed}
        totals = {fixed}
        for paid in options.values():
            totals |= {so_far + paid for so_far in (totals if self._doubles(day) else [fixed])}
        return totals

    def _past(self, plan: Plan, day: int, threshold: int | None) -> Term:
        duties, most = plan.during([day]), max(self._totals(plan, day))
        if threshold is None or most <= threshold:
            return 0
        if self._doubles(day):
            return excess(plan, plan.paid(duties), threshold, most)
        if fixed := sum(duty.paid for duty in duties if duty.fixed):
            return past(fixed, threshold)
        return plan.total(past(duty.paid, threshold) * plan.count([duty]) for duty in duties)

    def _doubles(self, day: int) -> bool:
        return self._person.waives("one_shift_a_day", [day])
