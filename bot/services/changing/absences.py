"""Time that somebody cannot work, and what that does to cover."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Self

from pydantic import BaseModel
from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _, written
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.changing import cover, notices, revisions
from bot.services.needs import day_need, need
from bot.services.rostering.records import Edit, Record, handed
from bot.services.rotations import lines
from bot.services.workplace import staff
from db import rosters
from db.models import Act, Cycle, Leave, Person, Revision
from solver.values import MINUTES_PER_DAY, TimeRange

_MOST_DAYS_WEIGHED = 14


class Absence(BaseModel):
    """On some dates or, with weekdays, every week. Without hours, all day."""

    dates: list[date] = []
    weekdays: list[int] = []
    hours: TimeRange | None = None
    # The weekdays and hours are the only ones that they can work.
    is_all_but: bool = False
    # In the asker's words. Only the request keeps it.
    reason: str = ""

    @property
    def parts(self) -> list["Absence"]:
        if not self.is_all_but:
            return [self]
        others, hours = [day for day in range(7) if day not in self.weekdays], self.hours
        outside = hours and TimeRange(start=hours.end, end=hours.start)
        parts = [Absence(weekdays=others, hours=hours)] if others else []
        return parts + ([Absence(weekdays=list(range(7)), hours=outside)] if outside else [])

    def checked(self, today: date) -> Self:
        if self.dates and self.dates[0] < today:
            raise Refusal(_("{date} is in the past.").format(date=written(self.dates[0])))
        if len(self.dates) > limits.LEAVE_DAYS:
            raise Refusal(_("Leave can last {limit} days at once.").format(limit=limits.LEAVE_DAYS))
        return self

    def meets(self, shift: Record) -> bool:
        if self.is_all_but:
            return any(part.meets(shift) for part in self.parts)
        first, last = self.hours.span if self.hours else (0, MINUTES_PER_DAY)
        return any(
            start < last + step * MINUTES_PER_DAY and first + step * MINUTES_PER_DAY < end
            for step in (-1, 0, 1)
            if (day := shift.date + DAY * step) in self.dates or day.weekday() in self.weekdays
            for start, end in shift.work.parts
        )


@dataclass(frozen=True)
class Effect:
    # Each published shift that it hits, with those who could lawfully take it.
    shifts: Sequence[tuple[Record, Sequence[Person]]]
    # For days that are not published: the people needed, and those who could then come.
    days: Sequence[tuple[date, int, int]]


def grant(
    session: Session,
    now: datetime,
    person: Person,
    absence: Absence,
    by: str,
    act: Act,
    edits: Sequence[Edit] = (),
) -> Revision:
    workplace, had = person.workplace, [[str(each.start), str(each.end)] for each in person.leave]
    for part in absence.parts:
        if part.weekdays:
            staff.add_unavailability(person, part.weekdays, part.hours)
        else:
            staff.add_leave(person, part.dates, part.hours)
    days = absence.dates or [calendar.local_time(workplace, now).date()]
    if edits:
        revision = revisions.amend(session, now, workplace, by, act, edits)
    else:
        revision = revisions.log(session, now, workplace, by, act, (days[0], days[-1] + DAY))
    revision.person_id = person.id
    written = absence.model_dump(mode="json", exclude={"reason"})
    revision.details = {"absence": written, "leave_before": had}
    return revision


def shifts_hit(session: Session, now: datetime, person: Person, absence: Absence) -> list[Record]:
    return list(filter(absence.meets, cover.coming(session, now, person.workplace, person)))


def release(
    session: Session, now: datetime, person: Person, absence: Absence, by: str, act: Act
) -> tuple[Revision, list[Edit]]:
    """Grants the absence, and makes the shifts that it hits open ones at once."""
    edits = [handed(shift, None) for shift in shifts_hit(session, now, person, absence)]
    return grant(session, now, person, absence, by, act, edits), edits


def vacate(session: Session, now: datetime, leaver: Person, by: str) -> list[Record]:
    """Makes their coming shifts open ones, and returns those."""
    edits = [handed(shift, None) for shift in cover.coming(session, now, leaver.workplace, leaver)]
    if edits:
        revisions.amend(session, now, leaver.workplace, by, Act.LEFT, edits).person_id = leaver.id
    for edit in edits:
        notices.just_opened(session, now, leaver.workplace, edit.either)
    return [edit.either for edit in edits]


def take_back(session: Session, revision: Revision) -> None:
    """Leave that the person already had on those dates stays."""
    if "absence" not in revision.details or revision.person_id is None:
        return
    person = session.get_one(Person, revision.person_id)
    absence = Absence.model_validate(revision.details["absence"])
    for part in absence.parts:
        staff.drop_unavailability(
            person, part.weekdays, part.hours or TimeRange(start=time(), end=time())
        )
    for day in absence.dates:
        first, last = _span(day, absence.hours)
        staff.cut_leave(person, first, last)
        for start, end in (
            map(datetime.fromisoformat, had) for had in revision.details["leave_before"]
        ):
            if max(start, first) < min(end, last):
                kept = Leave(
                    workplace_id=person.workplace_id, start=max(start, first), end=min(end, last)
                )
                person.leave.append(kept)
    session.flush()


def effect(session: Session, now: datetime, person: Person, absence: Absence) -> Effect:
    workplace, weeks, hit = person.workplace, dict[date, cover.Week](), []
    for shift in shifts_hit(session, now, person, absence)[:_MOST_DAYS_WEIGHED]:
        start = calendar.week_start(workplace, shift.date)
        weeks[start] = weeks.get(start) or cover.week_of(session, now, workplace, shift.date)
        hit.append((shift, [c.person for c in weeks[start].candidates(shift) if not c.violations]))
    today, needed = calendar.local_time(workplace, now).date(), need.of(session, workplace)
    published = rosters.published_dates(session, workplace, today)
    later = calendar.dates(after := max([today, *published]) + DAY, after + 7 * DAY)
    days = absence.dates or [
        day for day in later if any(day.weekday() in part.weekdays for part in absence.parts)
    ]
    cycle = rosters.cycle_in_force(session, workplace)
    weighed = [
        (
            day,
            day_need.on(workplace, needed, day),
            sum(_can_come(other, day, cycle) for other in workplace.staff if other is not person),
        )
        for day in [day for day in days if day not in published][:_MOST_DAYS_WEIGHED]
    ]
    return Effect(hit, weighed)


def _span(day: date, hours: TimeRange | None) -> tuple[datetime, datetime]:
    first, last = hours.span if hours else (0, MINUTES_PER_DAY)
    midnight = datetime.combine(day, time())
    return midnight + timedelta(minutes=first), midnight + timedelta(minutes=last)


def _can_come(person: Person, day: date, cycle: Cycle | None) -> bool:
    if cycle and (line := lines.of(cycle, person)) and "1" not in lines.on(cycle, line, day):
        return False
    (first, last), code = _span(day, None), calendar.day_codes([day.weekday()])[0]
    usual = person.days or (person.contract and person.contract.days) or [code]
    return (
        code in usual
        and not any(each.start < last and first < each.end for each in person.leave)
        and not any(code in each.days and each.start == each.end for each in person.unavailable)
    )
