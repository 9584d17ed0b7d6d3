"""The typical week: each weekday's sales by the hour, averaged over the latest weeks."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from solver.values import WEEKDAYS, Document, Number, Week, Weekday

HOURS_PER_WEEK = 7 * 24
_CENT = Decimal("0.01")
# A first or last day that misses this many of its weekday's trading hours was cut by the export.
_CUT_SHORT_HOURS = 2

# Each trading day's sales, by hours since the midnight that began its date.
_Days = dict[dt.date, dict[int, Decimal]]


class Peak(Document):
    weekday: Weekday
    hour: int
    amount: Number


class TypicalWeek(Document):
    # By calendar weekday, then by hour of the clock.
    sales: Week[Annotated[tuple[Number, ...], Field(min_length=24, max_length=24)]]
    # The first and last trading day that went into the averages.
    first: dt.date
    last: dt.date
    # How many trading days each weekday's average rests on; 0 where it is closed or unseen.
    days_averaged: Week[int]
    # Weekdays that less than a week of sales says nothing about. They count as closed.
    unseen: tuple[Weekday, ...] = ()
    # Sales before this hour belong to the evening before.
    day_starts: int = 0

    @property
    def peak(self) -> Peak:
        """The busiest hour; the earliest of equals."""
        day, hour = divmod(max(range(HOURS_PER_WEEK), key=self.at), 24)
        return Peak(weekday=WEEKDAYS[day], hour=hour, amount=self.sales[day][hour])

    def at(self, hour_of_week: int) -> Decimal:
        """Hours count from Monday's midnight and wrap round the week."""
        day, hour = divmod(hour_of_week % HOURS_PER_WEEK, 24)
        return self.sales[day][hour]


def typical_week(hourly: Mapping[dt.datetime, Decimal], weeks: int = 4) -> TypicalWeek:
    """Average the latest weeks that have sales. Keys are local times at the start of an hour.

    An absent hour is zero on a day that traded. A day without any sales was closed and is
    left out, so that one holiday does not thin its weekday's crew.
    """
    sold = {hour: amount for hour, amount in hourly.items() if amount > 0}
    if not sold:
        raise ValueError("there is no hour with sales")
    day_starts = _quietest_early_hour(sold)
    every_day = _trading_days(sold, day_starts)
    days = _latest_weeks(_without_cut_ends(every_day, weeks), weeks)

    counts = [sum(day.weekday() == weekday for day in days) for weekday in range(7)]
    totals = [Decimal(0)] * HOURS_PER_WEEK
    for day, hours in days.items():
        for hour, amount in hours.items():
            totals[(day.weekday() * 24 + hour) % HOURS_PER_WEEK] += amount
    means = [
        (total / max(1, counts[(hour - day_starts) // 24])).quantize(_CENT)
        for hour, total in enumerate(totals)
    ]
    opened, span = min(every_day), (max(every_day) - min(every_day)).days
    return TypicalWeek(
        sales=tuple(tuple(means[day * 24 : day * 24 + 24]) for day in range(7)),
        first=min(days),
        last=max(days),
        days_averaged=tuple(counts),
        unseen=tuple(WEEKDAYS[day] for day in range(7) if (day - opened.weekday()) % 7 > span),
        day_starts=day_starts,
    )


def _quietest_early_hour(sold: Mapping[dt.datetime, Decimal]) -> int:
    by_hour = [Decimal(0)] * 24
    for hour, amount in sold.items():
        by_hour[hour.hour] += amount
    return min(range(12), key=by_hour.__getitem__)


def _trading_days(sold: Mapping[dt.datetime, Decimal], day_starts: int) -> _Days:
    days: _Days = defaultdict(lambda: defaultdict(Decimal))
    for hour, amount in sold.items():
        overnight = hour.hour < day_starts
        days[hour.date() - dt.timedelta(days=overnight)][hour.hour + 24 * overnight] += amount
    return days


def _without_cut_ends(days: _Days, weeks: int) -> _Days:
    """An export made at noon must not read as an afternoon without customers."""

    def peers(day: dt.date) -> list[dict[int, Decimal]]:
        return [
            hours
            for other, hours in days.items()
            if other != day
            and other.weekday() == day.weekday()
            and abs((other - day).days) <= 7 * weeks
        ]

    first, last = min(days), max(days)
    cut = set()
    if peers(last) and max(days[last]) + _CUT_SHORT_HOURS <= min(map(max, peers(last))):
        cut.add(last)
    if peers(first) and min(days[first]) - _CUT_SHORT_HOURS >= max(map(min, peers(first))):
        cut.add(first)
    kept = {day: hours for day, hours in days.items() if day not in cut}
    # Two cut days may be all that is known of their weekday.
    weekdays = {day.weekday() for day in kept}
    return kept | {day: days[day] for day in cut if day.weekday() not in weekdays}


def _latest_weeks(days: _Days, weeks: int) -> _Days:
    """Weeks count back from the last day, and skip a closure of a week or more."""
    last = max(days)
    oldest = sorted({(last - day).days // 7 for day in days})[:weeks][-1]
    return {day: hours for day, hours in days.items() if (last - day).days // 7 <= oldest}
