"""One person's line of a cycle, laid on the calendar. A day is "1" or "0", or two of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from db import rosters
from db.models import Assignment, Cycle, Kind, Person, Roster

_SATURDAY = 5


@dataclass(frozen=True)
class Outlook:
    """A whole cycle from the present week: as published where it is, and else as it will be."""

    weeks: Sequence[date]
    cycle_weeks: int
    # Where the first of those weeks were published before the cycle began.
    begins: date | None
    days: Mapping[date, str]
    published: frozenset[date]
    # Its Saturday.
    free_weekend: date | None


def of(cycle: Cycle | None, person: Person) -> str | None:
    return cycle.lines.get(str(person.id)) if cycle else None


def on(cycle: Cycle, line: str, day: date) -> str:
    size = 1 + cycle.half_days
    first = (day - cycle.first_monday).days * size % len(line)
    return line[first : first + size]


def worked(half_days: bool, row: Assignment | None) -> str:
    if row is None or row.half is None or not half_days:
        return ("1" if row else "0") * (1 + half_days)
    return "01" if row.half else "10"


def free_weekends(days: Mapping[date, str]) -> Iterator[date]:
    """In a week of half-days, the weekend starts at noon on Saturday."""
    for day, marks in days.items():
        if day.weekday() == _SATURDAY and marks[-1] == "0" and "1" not in days.get(day + DAY, "1"):
            yield day


def outlook(session: Session, person: Person, today: date) -> Outlook | None:
    workplace = person.workplace
    cycle = rosters.cycle_in_force(session, workplace)
    if cycle is None or (line := of(cycle, person)) is None:
        return None
    start = calendar.week_start(workplace, today)
    in_force = rosters.published_days(session, workplace, start)
    published = [day.date for day in in_force]
    before = [
        d.date for d in in_force if not continues(cycle, session.get_one(Roster, d.roster_id))
    ]
    begins = calendar.week_start(workplace, before[-1]) + WEEK if before else None
    first = published[0] if published else max(start, cycle.first_monday)
    start, length = calendar.week_start(workplace, first), len(line) // (7 + 7 * cycle.half_days)
    end = max([start + WEEK, *published]) + WEEK * (length + 1)
    rows = rosters.published_assignments(session, workplace, start, end, person.id)
    by_date, known = {row.date: row for row in rows}, frozenset(published)
    days = {
        day: worked(cycle.half_days, by_date.get(day)) if day in known else on(cycle, line, day)
        for day in calendar.dates(first, end)
    }
    weekend = next((day for day in free_weekends(days) if day + DAY >= today), None)
    weeks = calendar.dates(start, max(start + 2 * WEEK, (begins or start) + WEEK * length))[::7]
    return Outlook(weeks, length, begins, days, known, weekend)


def continues(cycle: Cycle, roster: Roster) -> bool:
    """Whether it is the roster's own cycle, or that one mended for a leaver or a changed need."""
    return roster.cycle is not None and roster.cycle.promises_digest == cycle.promises_digest


def moved(roster: Roster) -> list[Person]:
    """Those whom a roster asks to work on what the cycle gives them off."""
    cycle = roster.cycle
    people = (
        row.person
        for row in roster.assignments
        if cycle and row.person and (line := of(cycle, row.person))
        if ("0", "1") in zip(on(cycle, line, row.date), worked(cycle.half_days, row), strict=False)
    )
    return list(dict.fromkeys(people))


def differs(old: Cycle | None, new: Cycle | None, person: Person) -> bool:
    """Whether somebody who had days off to count on now has others."""
    before, after = of(old, person), of(new, person)
    if old is None or before is None:
        return False
    if person.workplace.kind == Kind.ROTATION and (new is None or new.id < old.id):
        return False  # The repair of a week from before the cycle.
    if new is None or after is None or len(before) != len(after):
        return True
    days = calendar.dates(old.first_monday, old.first_monday + DAY * len(before))
    return any(on(old, before, day) != on(new, after, day) for day in days)
