"""What the payroll shows for one person's week. Needs no solver.

A shift belongs to the date it starts on, for holidays and daily overtime alike.
"""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, NamedTuple
from zoneinfo import ZoneInfo

from pydantic import Field

from solver import timeline
from solver.roster.figures import hours, rounded
from solver.values import Document, Number, Span, TimeRange, WorkingTime

WeeklyHours = Annotated[Number, Field(ge=0, le=168)]
_Premium = Annotated[Number, Field(ge=0, le=10)]

LONG_HOLIDAY_MINUTES = 8 * 60
# The weekly holiday is earned from the first of these, and is a full day at the second.
WEEKLY_HOLIDAY_FROM, WEEKLY_HOLIDAY_FULL = 15 * 60, 40 * 60
_WORKING_DAYS = 5


class Pay(Document):
    """What is paid on top of the wage. A premium of 0.5 is +50%."""

    overtime_after_hours_per_week: WeeklyHours | None = None
    overtime_after_hours_per_day: Annotated[Number, Field(ge=0, le=24)] | None = None
    overtime_premium: _Premium | None = None
    night_premium: _Premium | None = None
    night: TimeRange = TimeRange(start=dt.time(22), end=dt.time(6))
    holiday_premium: _Premium | None = None
    # In place of `holiday_premium`, for a holiday's hours past eight.
    long_holiday_premium: _Premium | None = None
    weekly_holiday: bool = False


class Payslip(Document):
    """`base` pays every hour at the wage; the other amounts come on top, and add up to `total`."""

    wage: Number
    hours: Number
    overtime_hours: Number
    night_hours: Number
    holiday_hours: Number
    base: Number
    overtime: Number
    night: Number
    holiday: Number
    weekly_holiday: Number
    total: Number


class Work(NamedTuple):
    """One shift, in paid minutes."""

    day: int
    paid: int
    night: Fraction
    on_holiday: bool


class Earnings(NamedTuple):
    """A payslip's amounts, exactly, in minutes at the wage."""

    base: int
    overtime: Fraction
    night: Fraction
    holiday: Fraction
    weekly_holiday: Fraction


def week_pay(
    pay: Pay,
    wage: Decimal,
    shifts: Iterable[tuple[dt.date, WorkingTime]],
    *,
    timezone: str,
    holidays: Collection[dt.date] = (),
    contracted_hours: Decimal | None = None,
) -> Payslip:
    zone, week = ZoneInfo(timezone), []
    for date, times in shifts:
        paid = timeline.paid_minutes(date, times, zone)
        night = night_share(pay.night, date, times.parts, zone)
        week.append(Work(date.toordinal(), paid, paid * night, date in holidays))
    days = [work.day for work in week]
    if days and max(days) - min(days) >= 7:
        first, last = map(dt.date.fromordinal, (min(days), max(days)))
        raise ValueError(f"shifts from {first} to {last} are not in one week")
    return Tariff(pay, contracted_hours).payslip(Fraction(wage), week)


def night_share(night: TimeRange, date: dt.date, parts: Iterable[Span], zone: ZoneInfo) -> Fraction:
    """The part of the time on duty that is at night, which spreads a break over night and day."""
    on_duty = [timeline.period(date, part, zone) for part in parts]
    nights = (timeline.period(date + dt.timedelta(days), night.span, zone) for days in (-1, 0, 1))
    shared = (
        timeline.Period(max(one.start, part.start), min(one.end, part.end))
        for one in nights
        for part in on_duty
        if one.overlaps(part)
    )
    return Fraction(sum(p.minutes for p in shared), sum(p.minutes for p in on_duty) or 1)


class Tariff:
    """`Pay` for one person, in minutes and exact fractions."""

    def __init__(self, pay: Pay, contracted_hours: Decimal | None) -> None:
        self.daily = _minutes(pay.overtime_after_hours_per_day)
        self.weekly = _minutes(pay.overtime_after_hours_per_week)
        self.overtime = Fraction(pay.overtime_premium or 0)
        self.night = Fraction(pay.night_premium or 0)
        self.holiday = Fraction(pay.holiday_premium or 0)
        long = pay.long_holiday_premium
        self.long_holiday = self.holiday if long is None else Fraction(long)
        # Where a holiday earns nothing more, its hours count towards overtime like any others.
        self.sets_holidays_apart = bool(self.holiday or self.long_holiday)
        self._has_weekly_holiday, self._contracted = pay.weekly_holiday, _minutes(contracted_hours)

    def payslip(self, wage: Fraction, week: Collection[Work]) -> Payslip:
        amounts = [rounded(wage * minutes / 60, 2) for minutes in self.earnings(week)]
        return Payslip(
            wage=rounded(wage),
            hours=hours(sum(work.paid for work in week)),
            overtime_hours=hours(self._overtime(self._days(week)[0])),
            night_hours=hours(sum(work.night for work in week)),
            holiday_hours=hours(sum(work.paid for work in week if work.on_holiday)),
            total=sum(amounts, Decimal()),
            **dict(zip(Earnings._fields, amounts, strict=True)),
        )

    def earnings(self, week: Collection[Work]) -> Earnings:
        days, holidays = self._days(week)
        overtime = self._overtime(days)
        long = sum(past(paid, LONG_HOLIDAY_MINUTES) for paid in holidays)
        return Earnings(
            base=sum(work.paid for work in week),
            overtime=self.overtime * overtime,
            night=self.night * sum(work.night for work in week if work.night),
            holiday=self.holiday * (sum(holidays) - long) + self.long_holiday * long,
            weekly_holiday=self.weekly_holiday(sum(days) - overtime),
        )

    def weekly_holiday(self, ordinary: int) -> Fraction:
        minutes = ordinary if self._contracted is None else self._contracted
        if not self._has_weekly_holiday or minutes < WEEKLY_HOLIDAY_FROM:
            return Fraction()
        return Fraction(min(minutes, WEEKLY_HOLIDAY_FULL), _WORKING_DAYS)

    def _days(self, week: Iterable[Work]) -> tuple[list[int], list[int]]:
        """The minutes of each ordinary day, and of each holiday."""
        days, holidays = Counter[int](), Counter[int]()
        for work in week:
            kind = holidays if work.on_holiday and self.sets_holidays_apart else days
            kind[work.day] += work.paid
        return list(days.values()), list(holidays.values())

    def _overtime(self, days: list[int]) -> int:
        daily = sum(past(paid, self.daily) for paid in days)
        return daily + past(sum(days) - daily, self.weekly)


def past(minutes: int, threshold: int | None) -> int:
    return 0 if threshold is None else max(0, minutes - threshold)


def _minutes(figure: Decimal | None) -> int | None:
    return None if figure is None else round(figure * 60)
