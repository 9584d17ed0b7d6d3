"""Reading rosters week by week, for the whole team or for one person."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property
from itertools import pairwise

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.workplace import employment, staff
from db import rosters
from db.models import Assignment, Person, Roster, Workplace


@dataclass(frozen=True)
class Week:
    workplace: Workplace
    start: date
    # The dates that the roster speaks for. On any other, no shift does not mean a day off.
    days: Sequence[date]
    assignments: Sequence[Assignment]

    @property
    def end(self) -> date:
        return self.start + WEEK

    @property
    def paid_minutes(self) -> int:
        return calendar.paid_minutes(self.workplace, self.assignments)

    @property
    def days_off(self) -> list[date]:
        worked = {row.date for row in self.assignments}
        return [day for day in self.days if day not in worked]

    @property
    def people(self) -> list[Person]:
        """Who has a line on its roster: all who have a shift, or were on the staff then."""
        working = {row.person_id for row in self.assignments}
        return staff.by_name(
            person
            for person in self.workplace.people
            if person.id in working
            or (
                person.removed_at is None
                and person.added_at.date() < self.end
                and employment.covers(person, self.start, self.end - DAY)
            )
        )

    @cached_property
    def has_several_roles(self) -> bool:
        """A role that every shift has tells the reader nothing."""
        return len({row.role for row in self.assignments}) > 1

    def of(self, person: Person) -> "Week":
        return replace(self, assignments=[r for r in self.assignments if r.person_id == person.id])


def week_count(start: date, end: date) -> int:
    """A part of a week counts as one."""
    return -((start - end) // WEEK)


def weeks_of(workplace: Workplace, roster: Roster) -> list[Week]:
    return _split(workplace, calendar.dates(roster.start, roster.end), roster.assignments)


def published_weeks(
    session: Session, workplace: Workplace, day: date, count: int, person: Person | None = None
) -> list[Week]:
    """The first `count` weeks that are published, from the one that holds `day` on."""
    start = calendar.week_start(workplace, day)
    days = rosters.published_dates(session, workplace, start)
    weeks = _split(workplace, days, ())[:count]
    if not weeks:
        return []
    rows = rosters.published_assignments(
        session, workplace, start, weeks[-1].end, person.id if person else None
    )
    return _split(workplace, days, rows)[:count]


def next_shift(session: Session, now: datetime, person: Person) -> Assignment | None:
    """The one under way, if there is one."""
    workplace = person.workplace
    yesterday = calendar.local_time(workplace, now).date() - DAY
    rows = rosters.published_assignments(session, workplace, yesterday, person_id=person.id)
    return next((row for row in rows if calendar.on_duty(workplace, row)[-1].end > now), None)


def shifts_that_cannot_be_worked(session: Session, now: datetime, person: Person) -> list[date]:
    """The dates of coming published shifts, for someone who has left or is then on leave."""
    workplace = person.workplace
    today = calendar.local_time(workplace, now).date()
    return [
        row.date
        for row in rosters.published_assignments(session, workplace, today, person_id=person.id)
        if not calendar.has_started(workplace, row, now) and cannot_be_worked(row)
    ]


def cannot_be_worked(row: Assignment) -> bool:
    return bool(row.person and (row.person.removed_at or _meets_leave(row.person, row)))


def _meets_leave(person: Person, row: Assignment) -> bool:
    zone = person.workplace.zone
    return any(
        leave.start.replace(tzinfo=zone) < part.end and part.start < leave.end.replace(tzinfo=zone)
        for leave in person.leave
        for part in calendar.on_duty(person.workplace, row)
    )


def overlapping_days(weeks: Sequence[Week]) -> list[date]:
    """In one person's weeks. No workplace sees another's rosters, so none can prevent this."""
    duties = sorted(
        (
            (part, row.date)
            for week in weeks
            for row in week.assignments
            for part in calendar.on_duty(week.workplace, row)
        ),
        key=lambda duty: duty[0].start,
    )
    return sorted({day for (first, _), (second, day) in pairwise(duties) if first.overlaps(second)})


def shifts_on(
    session: Session, now: datetime, workplace: Workplace, day: date
) -> list[Assignment] | None:
    """With last night's crew while it is still on duty. None where nothing is published."""
    is_today = day == calendar.local_time(workplace, now).date()
    rows = [
        row
        for row in rosters.published_assignments(session, workplace, day - DAY, day + DAY)
        if row.date == day or (is_today and calendar.on_duty(workplace, row)[-1].end > now)
    ]
    return rows if rows or rosters.published_days(session, workplace, day, day + DAY) else None


def _split(workplace: Workplace, days: Sequence[date], rows: Sequence[Assignment]) -> list[Week]:
    return [
        Week(
            workplace,
            start,
            [day for day in days if start <= day < start + WEEK],
            [row for row in rows if start <= row.date < start + WEEK],
        )
        for start in sorted({calendar.week_start(workplace, day) for day in days})
    ]
