"""Wall-clock times as real instants, so that hours and rest survive a change of the clocks."""

from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from solver.values import Span, WorkingTime


class Period(NamedTuple):
    """Two instants in UTC; the end is not included."""

    start: datetime
    end: datetime

    @property
    def minutes(self) -> int:
        return (self.end - self.start) // timedelta(minutes=1)

    def overlaps(self, other: "Period") -> bool:
        return self.start < other.end and other.start < self.end


def instant(day: date, minute: int, zone: ZoneInfo) -> datetime:
    """When the zone's clocks read `minute` minutes past that day's midnight.

    A time that happens twice is its first; one that is skipped moves on with the clocks.
    """
    wall_clock = datetime.combine(day, time()) + timedelta(minutes=minute)
    return wall_clock.replace(tzinfo=zone).astimezone(UTC)


def period(day: date, span: Span, zone: ZoneInfo) -> Period:
    start = instant(day, span[0], zone)
    return Period(start, max(start, instant(day, span[1], zone)))


def on_duty(day: date, work: WorkingTime, zone: ZoneInfo) -> tuple[Period, ...]:
    return tuple(period(day, part, zone) for part in work.parts)


def paid_minutes(day: date, work: WorkingTime, zone: ZoneInfo) -> int:
    return max(0, sum(part.minutes for part in on_duty(day, work, zone)) - work.break_minutes)
