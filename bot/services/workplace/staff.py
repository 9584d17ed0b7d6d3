"""The people on the staff."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.support import centre
from bot.services.workplace import employment, invitations
from db.models import Kind, Leave, Person, Unavailability, Workplace
from solver.values import MINUTES_PER_DAY, TimeRange

AGENT, EXPERT = "agent", "expert"


def find(workplace: Workplace, text: str) -> Person:
    return names.find(text, workplace.staff, _("Nobody on the staff is called {name}."))


def called(workplace: Workplace, name: str) -> Person | None:
    return names.called(name, workplace.staff)


def by_name(people: Iterable[Person]) -> list[Person]:
    """Placeholders come last, by number."""
    return sorted(people, key=lambda each: (each.is_placeholder and each.id, names.fold(each.name)))


def placeholders(workplace: Workplace) -> list[Person]:
    return [person for person in workplace.staff if person.is_placeholder]


def keep_placeholders(
    session: Session, now: datetime, workplace: Workplace, count: int
) -> list[Person]:
    """Exactly this many. Those that there are already are used again."""
    refuse_too_many(count)
    people = placeholders(workplace)
    for spare in people[count:]:
        remove(session, now, spare)
    for number in range(1, count + 1):
        name = _("Person {number}").format(number=number)
        if number > len(people):
            people.append(hire(session, now, workplace, f"{name} *"))
        people[number - 1].name, people[number - 1].is_placeholder = name, True
    return people[:count]


def add(session: Session, now: datetime, workplace: Workplace, name: str) -> Person:
    """A newcomer takes the first placeholder's place, and so their shifts."""
    if waiting := placeholders(workplace):
        rename(workplace, waiting[0], name)
        return waiting[0]
    return hire(session, now, workplace, name)


def hire(session: Session, now: datetime, workplace: Workplace, name: str) -> Person:
    refuse_too_many(len(workplace.staff) + 1)
    person = Person(added_at=now, roles=[], rules={}, leave=[], unavailable=[], wishes=[])
    rename(workplace, person, name)
    workplace.people.append(person)
    session.flush()
    return person


def refuse_too_many(count: int) -> None:
    if count > limits.PEOPLE:
        text = _("A workplace can have {limit} people.")
        raise Refusal(text.format(limit=limits.PEOPLE), example="")


def rename(workplace: Workplace, person: Person, name: str) -> None:
    name = names.clean_name(name)
    if called(workplace, name) not in (None, person):
        raise Refusal(
            _("{name} is already on the staff: add an initial if this is someone else.").format(
                name=name
            )
        )
    person.name, person.is_placeholder = name, False


def remove(session: Session, now: datetime, person: Person) -> None:
    invitations.disconnect(session, person)
    person.removed_at = now


def remove_leavers(session: Session, now: datetime, workplace: Workplace) -> list[Person]:
    """Those whose last day has gone by. It may have ended with a night shift."""
    yesterday = calendar.local_time(workplace, now).date() - calendar.DAY
    gone = [each for each in workplace.staff if not employment.covers(each, yesterday, date.max)]
    for person in gone:
        remove(session, now, person)
    return gone


def roles(workplace: Workplace) -> list[str]:
    held = {role for person in workplace.staff for role in person.roles}
    held |= {crew.role for event in workplace.events for crew in event.crews if crew.role}
    return sorted(held | {figure.role for figure in workplace.figures if figure.role})


def roles_of(person: Person) -> list[str]:
    """In a support centre, whoever has no other role is an agent."""
    return person.roles or ([AGENT] if person.workplace.kind == Kind.SUPPORT else [])


def set_roles(workplace: Workplace, person: Person, typed: Iterable[str]) -> None:
    known = [*roles(workplace), *((AGENT, EXPERT) if workplace.kind == Kind.SUPPORT else ())]
    person.roles = list(dict.fromkeys(names.same_role(role, known) for role in typed))
    refuse_too_many_roles(workplace)


def refuse_too_many_roles(workplace: Workplace) -> None:
    if len(roles(workplace)) > limits.ROLES:
        raise Refusal(_("A workplace can have {limit} roles.").format(limit=limits.ROLES))


def wage(person: Person) -> Decimal | None:
    """Their own, or else their contract's, or else a support centre's for their role."""
    own = person.contract.wage if person.wage is None and person.contract else person.wage
    if own is None and person.workplace.kind == Kind.SUPPORT:
        return centre.hourly_pay(person.workplace, is_expert=EXPERT in person.roles)
    return own


def average_wage(people: Iterable[Person]) -> Decimal | None:
    known = [amount for person in people if (amount := wage(person)) is not None]
    return round(sum(known, Decimal()) / len(known), 2) if known else None


def add_leave(person: Person, days: Sequence[date], hours: TimeRange | None) -> None:
    first, last = hours.span if hours else (0, MINUTES_PER_DAY)
    for day in days:
        midnight = datetime.combine(day, time())
        start, end = midnight + timedelta(minutes=first), midnight + timedelta(minutes=last)
        for touching in [
            other
            for other in employment.leave_of(person)
            if other.start <= end and start <= other.end
        ]:
            start, end = min(start, touching.start), max(end, touching.end)
            person.leave.remove(touching)
        person.leave.append(Leave(workplace_id=person.workplace_id, start=start, end=end))
    person.leave.sort(key=lambda leave: leave.start)


def cancel_leave(person: Person, start: date, end: date) -> None:
    cut_leave(person, datetime.combine(start, time()), datetime.combine(end, time()))


def cut_leave(person: Person, first: datetime, last: datetime) -> None:
    left = [
        Leave(workplace_id=person.workplace_id, start=begins, end=ends)
        for leave in employment.leave_of(person)
        for begins, ends in (
            (leave.start, min(leave.end, first)),
            (max(leave.start, last), leave.end),
        )
        if begins < ends
    ]
    left += [leave for leave in person.leave if not employment.is_real(leave)]
    person.leave = sorted(left, key=lambda leave: leave.start)


def add_unavailability(person: Person, weekdays: Sequence[int], hours: TimeRange | None) -> None:
    start, end = (hours.start, hours.end) if hours else (time(), time())
    days = calendar.day_codes(weekdays)
    if all((old.days, old.start, old.end) != (days, start, end) for old in person.unavailable):
        person.unavailable.append(
            Unavailability(workplace_id=person.workplace_id, days=days, start=start, end=end)
        )


def drop_unavailability(
    person: Person, weekdays: Sequence[int], only: TimeRange | None = None
) -> None:
    for limit in person.unavailable:
        if only is None or (limit.start, limit.end) == (only.start, only.end):
            limit.days = [day for day in limit.days if day not in calendar.day_codes(weekdays)]
    person.unavailable = [limit for limit in person.unavailable if limit.days]
