"""A newcomer's first day and a leaver's last.

Each is kept as leave that is open at one end, so whatever respects leave respects them too.
"""

from datetime import date, datetime, time

from bot.locales import _
from bot.refusal import Refusal
from bot.services.calendar import DAY
from db.models import Leave, Person

_ALWAYS, _FOR_GOOD = (datetime.combine(date(year, 1, 1), time()) for year in (2000, 2200))


def is_real(leave: Leave) -> bool:
    return leave.start > _ALWAYS and leave.end < _FOR_GOOD


def leave_of(person: Person) -> list[Leave]:
    return list(filter(is_real, person.leave))


def first_day(person: Person) -> date | None:
    return next((each.end.date() for each in person.leave if each.start == _ALWAYS), None)


def last_day(person: Person) -> date | None:
    return next((each.start.date() - DAY for each in person.leave if each.end == _FOR_GOOD), None)


def set_days(person: Person, first: date | None, last: date | None) -> None:
    if first and last and last < first:
        raise Refusal(_("The last day would be before the first."))
    spans = [(_ALWAYS, datetime.combine(first, time()))] if first else []
    spans += [(datetime.combine(last + DAY, time()), _FOR_GOOD)] if last else []
    outside = [Leave(workplace_id=person.workplace_id, start=a, end=b) for a, b in spans]
    person.leave = sorted([*leave_of(person), *outside], key=lambda leave: leave.start)


def covers(person: Person, first: date, last: date) -> bool:
    """Whether they are employed on any of these days."""
    return (first_day(person) or last) <= last and (last_day(person) or first) >= first
