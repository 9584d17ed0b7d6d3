"""The typical week: each weekday's sales by the hour."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from solver.demand.forecast import Forecast
from solver.values import HOURS_PER_WEEK, WEEKDAYS, Document, Number, Week, Weekday

_CENT = Decimal("0.01")


class Peak(Document):
    weekday: Weekday
    hour: int
    amount: Number


class TypicalWeek(Document):
    # By calendar weekday, then by hour of the clock.
    sales: Week[Annotated[tuple[Number, ...], Field(min_length=24, max_length=24)]]
    # The first and last trading day that it was learnt from.
    first: dt.date
    last: dt.date
    # False for a weekday that is closed or unseen.
    trades: Week[bool]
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


def week_of(forecast: Forecast, days: Mapping[int, Sequence[Decimal]] | None = None) -> TypicalWeek:
    """The forecast's usual week, or else these trading days, by weekday."""
    if days is None:
        days = {weekday: forecast.usual(weekday) for weekday in forecast.open_weekdays}
    hours = [Decimal(0)] * HOURS_PER_WEEK
    for weekday, slots in days.items():
        for slot, amount in enumerate(slots):
            hour = weekday * 24 + forecast.day_starts + slot // forecast.slots_an_hour
            hours[hour % HOURS_PER_WEEK] += amount.quantize(_CENT)
    return TypicalWeek(
        sales=tuple(tuple(hours[day * 24 : day * 24 + 24]) for day in range(7)),
        first=forecast.first,
        last=forecast.last,
        trades=tuple(any(days.get(weekday, ())) for weekday in range(7)),
        unseen=tuple(WEEKDAYS[weekday] for weekday in forecast.unseen_weekdays),
        day_starts=forecast.day_starts,
    )
