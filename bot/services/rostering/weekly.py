"""When each workplace's next week falls due for planning."""

from collections.abc import Sequence
from datetime import date, datetime, time

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from db.models import JobRun, Workplace
from solver import timeline
from solver.values import minute_of_day

_KIND = "weekly_plan"


def schedule(now: datetime, workplace: Workplace, weekday: int | None, at: time | None) -> None:
    """With no weekday, switch it off."""
    workplace.weekly_weekday, workplace.weekly_time = weekday, at
    reschedule(now, workplace)


def reschedule(now: datetime, workplace: Workplace) -> None:
    workplace.weekly_due_at, workplace.notices_due_at = _next_after(workplace, now), now


def due(session: Session, now: datetime) -> Sequence[int]:
    return session.scalars(select(Workplace.id).where(Workplace.weekly_due_at <= now)).all()


def take_due_weeks(session: Session, now: datetime, workplace: Workplace) -> list[date]:
    """The weeks to plan, each handed out once: after downtime, every one that is not yet over."""
    today = calendar.local_time(workplace, now).date()
    weeks = []
    while (due_at := workplace.weekly_due_at) and due_at <= now:
        week = calendar.week_start(workplace, calendar.local_time(workplace, due_at).date()) + WEEK
        if week + WEEK > today and session.get(JobRun, (workplace.id, _KIND, week)) is None:
            session.add(JobRun(workplace_id=workplace.id, kind=_KIND, period=week))
            weeks.append(week)
        workplace.weekly_due_at, workplace.notices_due_at = _next_after(workplace, due_at), now
    return weeks


def _next_after(workplace: Workplace, moment: datetime) -> datetime | None:
    if workplace.weekly_weekday is None or workplace.weekly_time is None:
        return None
    today = calendar.local_time(workplace, moment).date()
    day = today + DAY * ((workplace.weekly_weekday - today.weekday()) % 7)
    minute = minute_of_day(workplace.weekly_time)
    due_at = timeline.instant(day, minute, workplace.zone)
    return due_at if due_at > moment else timeline.instant(day + WEEK, minute, workplace.zone)
