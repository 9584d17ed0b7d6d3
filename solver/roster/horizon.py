"""A problem's calendar in plain numbers: days from its start, and real minutes from its start."""

import datetime as dt
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from solver import timeline
from solver.roster.pay import Pay, night_share
from solver.roster.problem import Assignment, Pin, RosterProblem
from solver.values import MINUTES_PER_DAY, WEEKDAYS, Span, Weekday, WorkingTime, minute_of_day

# Further off than this, nothing bears on any rule.
REACH_DAYS = 54 * 7
_NIGHTS = [(day * MINUTES_PER_DAY - 60, day * MINUTES_PER_DAY + 6 * 60) for day in range(3)]

# A duty whatever its role: the day, the shift and any one-off times.
Slot = tuple[int, str, WorkingTime | None]


def overlap(one: Span, other: Span) -> int:
    return max(0, min(one[1], other[1]) - max(one[0], other[0]))


@lru_cache(maxsize=1024)
def _is_night(wall_clock: tuple[Span, ...]) -> bool:
    return sum(overlap(part, night) for part in wall_clock for night in _NIGHTS) >= 3 * 60


class Duty(NamedTuple):
    """A shift on a day. A `fixed` one is outside the plan: worked already, or published later."""

    day: int
    start: int
    end: int
    shift: str
    parts: tuple[Span, ...]
    paid: int
    wall_clock: tuple[Span, ...]
    role: str | None = None
    fixed: bool = False
    times: WorkingTime | None = None

    @property
    def slot(self) -> Slot:
        return self.day, self.shift, self.times

    @property
    def is_night(self) -> bool:
        """Three hours or more between 23:00 and 06:00."""
        return _is_night(self.wall_clock)


class Horizon:
    def __init__(self, problem: RosterProblem, also: Iterable[Assignment] = ()) -> None:
        self.problem = problem
        self.days = range(problem.days)
        self.shifts = {shift.name: shift for shift in problem.shifts}
        self.weeks = [range(day, day + 7) for day in self.days[::7]]
        self._zone = ZoneInfo(problem.timezone)
        self._origin = timeline.instant(problem.start, 0, self._zone)
        self._minutes: dict[tuple[int, int], int] = {}
        self._duties: dict[tuple[int, str], Duty] = {}
        self.opens = self.moment(problem.plan_from) if problem.plan_from else 0
        self.holidays = frozenset(map(self.day, problem.holidays))
        self._night = (problem.pay or Pay()).night
        self._night_shares: dict[tuple[int, tuple[Span, ...]], Fraction] = {}
        given: list[Pin | Assignment] = [*problem.pins, *(problem.previous or ()), *also]
        # The duties at one-off times, each with the name of the person that it is for.
        self.one_offs = [
            (entry.employee, duty)
            for entry in given
            if entry.times and (duty := self.still_to_plan(entry))
        ]
        # The days on which something can still be planned.
        self.open_days = sorted(
            {day for day in self.days if any(not self.duty(day, s).fixed for s in self.shifts)}
            | {duty.day for _, duty in self.one_offs}
        )

    def day(self, date: dt.date) -> int:
        return (date - self.problem.start).days

    def date(self, day: int) -> dt.date:
        return self.problem.start + dt.timedelta(days=day)

    def weekday(self, day: int) -> Weekday:
        return WEEKDAYS[(self.problem.start.weekday() + day) % 7]

    def minute(self, day: int, wall_clock: int = 0) -> int:
        if (day, wall_clock) not in self._minutes:
            instant = timeline.instant(self.date(day), wall_clock, self._zone)
            self._minutes[day, wall_clock] = (instant - self._origin) // dt.timedelta(minutes=1)
        return self._minutes[day, wall_clock]

    def moment(self, local: dt.datetime) -> int:
        day = min(max(self.day(local.date()), -REACH_DAYS), len(self.days) + REACH_DAYS)
        return self.minute(day, minute_of_day(local.time()))

    def span(self, day: int, wall_clock: Span) -> Span:
        start = self.minute(day, wall_clock[0])
        return start, max(start, self.minute(day, wall_clock[1]))

    def local(self, minute: int) -> dt.datetime:
        instant = self._origin + dt.timedelta(minutes=minute)
        return instant.astimezone(self._zone).replace(tzinfo=None)

    def duty(self, day: int, shift: str, times: WorkingTime | None = None) -> Duty:
        if times is not None:
            return self._duty(day, shift, times)._replace(times=times)
        if (day, shift) not in self._duties:
            self._duties[day, shift] = self._duty(day, shift, self.shifts[shift])
        return self._duties[day, shift]

    def still_to_plan(self, entry: Assignment | Pin) -> Duty | None:
        """Its duty, without the role, unless the shift is gone, begun or outside the plan."""
        if entry.shift in self.shifts and (day := self.day(entry.date)) in self.days:
            duty = self.duty(day, entry.shift, entry.times)
            return None if duty.fixed else duty
        return None

    def night_share(self, duty: Duty) -> Fraction:
        """The part of it that the payroll counts as night."""
        if (key := (duty.day, duty.wall_clock)) not in self._night_shares:
            date = self.date(duty.day)
            self._night_shares[key] = night_share(self._night, date, duty.wall_clock, self._zone)
        return self._night_shares[key]

    def weekends(self, days: range) -> list[range]:
        """Each Saturday and Sunday of which at least one is among these days."""
        saturdays = (day for day in range(days.start - 1, days.stop) if self.weekday(day) == "sat")
        return [range(day, day + 2) for day in saturdays]

    @cached_property
    def known_days(self) -> range:
        """The plan, and the whole weeks round it that anybody's neighbouring shifts reach."""
        staff, size = self.problem.staff, len(self.days)
        first = self.open_days[0] if self.open_days else size
        before = [self.day(worked.date) // 7 * 7 for one in staff for worked in one.history]
        after = [self.day(worked.date) // 7 * 7 + 7 for one in staff for worked in one.later]
        return range(
            max(min([first, *before]), -REACH_DAYS), min(max([size, *after]), size + REACH_DAYS)
        )

    def _duty(self, day: int, shift: str, times: WorkingTime) -> Duty:
        parts = tuple(self.span(day, part) for part in times.parts)
        paid = max(0, sum(end - start for start, end in parts) - times.break_minutes)
        start, end = parts[0][0], parts[-1][1]
        fixed = start < self.opens or day not in self.days
        return Duty(day, start, end, shift, parts, paid, times.parts, fixed=fixed)
