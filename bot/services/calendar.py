"""A workplace's own dates and weeks, and its stored hours as real time."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from db.models import Assignment, Hours, Workplace
from solver import timeline
from solver.values import WEEKDAYS, TimeRange, Weekday, WorkingTime

DAY = timedelta(days=1)
WEEK = timedelta(weeks=1)


def local_time(workplace: Workplace, now: datetime) -> datetime:
    return now.astimezone(workplace.zone).replace(tzinfo=None)


def week_start(workplace: Workplace, day: date) -> date:
    return day - DAY * ((day.weekday() - workplace.first_weekday) % 7)


def dates(start: date, end: date) -> list[date]:
    return [start + DAY * step for step in range((end - start).days)]


def week_order(workplace: Workplace) -> list[int]:
    return [(workplace.first_weekday + step) % 7 for step in range(7)]


def day_codes(weekdays: Iterable[int]) -> list[str]:
    return [WEEKDAYS[weekday] for weekday in sorted(weekdays)]


def allowed_days(codes: list[str] | None) -> tuple[Weekday, ...]:
    return tuple(day for day in WEEKDAYS if codes is None or day in codes)


def working_time(hours: Hours) -> WorkingTime:
    return _validated(hours.start, hours.end, hours.gap_start, hours.gap_end, hours.break_minutes)


@lru_cache(maxsize=4096)
def _validated(
    start: time, end: time, gap_start: time | None, gap_end: time | None, break_minutes: int
) -> WorkingTime:
    gap = None
    if gap_start is not None and gap_end is not None:
        gap = TimeRange(start=gap_start, end=gap_end)
    return WorkingTime(start=start, end=end, gap=gap, break_minutes=break_minutes)


def set_hours(hours: Hours, work: WorkingTime) -> None:
    hours.start, hours.end, hours.break_minutes = work.start, work.end, work.break_minutes
    hours.gap_start, hours.gap_end = (work.gap.start, work.gap.end) if work.gap else (None, None)


def on_duty(workplace: Workplace, assignment: Assignment) -> tuple[timeline.Period, ...]:
    return timeline.on_duty(assignment.date, working_time(assignment), workplace.zone)


def has_started(workplace: Workplace, assignment: Assignment, now: datetime) -> bool:
    return on_duty(workplace, assignment)[0].start < now


def paid_minutes(workplace: Workplace, assignments: Iterable[Assignment]) -> int:
    return sum(
        timeline.paid_minutes(assignment.date, working_time(assignment), workplace.zone)
        for assignment in assignments
    )


def choice_name(shift_id: int | None, half: int | None) -> str:
    """What the solver calls a shift, or half of one."""
    return str(shift_id) if half is None else f"{shift_id}/{half}"
