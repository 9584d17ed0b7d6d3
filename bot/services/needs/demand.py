"""Need on real dates as the roster's demand, and whether it has changed since a plan."""

import hashlib
from collections import defaultdict
from datetime import date

from sqlalchemy.orm import Session

from bot.parsing.times import clock_at
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.needs import need
from bot.services.rostering import documents
from bot.services.rotations import halves
from db import rosters
from db.models import Roster, Workplace
from solver.roster.problem import Demand
from solver.values import MINUTES_PER_DAY, WEEKDAYS


def of(needed: need.Need, start: date, end: date) -> tuple[Demand, ...]:
    """Need in the small hours belongs to the roster that holds the night shift covering it."""
    workplace, demand, in_halves = needed.workplace, [], halves.are_worked(needed.workplace)
    for day in calendar.dates(start - DAY, end + DAY):
        entries = needed.on(day)
        for entry in halves.by_the_hour(workplace, entries) if in_halves else entries:
            people, role = int(entry.value), entry.role
            if entry.span is None:
                if start <= day < end:
                    demand.append(
                        Demand(date=day, shift=str(entry.shift_id), need=people, role=role)
                    )
                continue
            days_on, minute = divmod(entry.span[0], MINUTES_PER_DAY)
            begins = day + DAY * days_on
            if start <= begins - DAY * _is_last_nights(workplace, begins, minute) < end:
                opens, closes = map(clock_at, entry.span)
                demand.append(Demand(date=begins, start=opens, end=closes, need=people, role=role))
    return tuple(demand)


def _is_last_nights(workplace: Workplace, day: date, minute: int) -> bool:
    def is_on_duty(shift_day: date, at: int) -> bool:
        return any(
            first <= at < last
            for shift in documents.shifts(workplace)
            if WEEKDAYS[shift_day.weekday()] in shift.days
            for first, last in shift.parts
        )

    return is_on_duty(day - DAY, minute + MINUTES_PER_DAY) and not is_on_duty(day, minute)


def outdated(
    session: Session, workplace: Workplace, today: date, drafts_too: bool
) -> list[tuple[date, date]]:
    """The coming dates, drafted or published, whose need has changed since."""
    needed, seen, found = need.of(session, workplace), set[date](), []
    in_force: dict[int, list[date]] = defaultdict(list)
    for day in rosters.published_days(session, workplace, today):
        in_force[day.roster_id].append(day.date)
    published = {day for days in in_force.values() for day in days}
    drafts = rosters.drafts(session, workplace, today)
    versions = [(draft, calendar.dates(max(today, draft.start), draft.end)) for draft in drafts]
    versions += [(session.get_one(Roster, key), days) for key, days in in_force.items()]
    for roster, days in versions:
        own = sorted(set(days) - seen)
        seen.update(days)
        is_asked = drafts_too or not published.isdisjoint(own)
        if own and is_asked and roster.need_digest != digest(needed, roster.start, roster.end):
            found.append((own[0], own[-1] + DAY))
    return sorted(found)


def digest(needed: need.Need, start: date, end: date) -> str:
    facts = [line.model_dump_json() for line in of(needed, start, end)]
    facts += [repr(needed.calls.get(day)) for day in calendar.dates(start, end)]
    return hashlib.sha256("".join(facts).encode()).hexdigest()
