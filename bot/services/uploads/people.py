"""Staff lists and availability."""

from collections import defaultdict
from datetime import date, datetime

from sqlalchemy.orm import Session

from bot.imports.readings import Availability, Employee, Span, Staff
from bot.locales import _
from bot.parsing import names
from bot.parsing.numbers import read_amount
from bot.parsing.times import clock_at
from bot.rulebook import RULE_BY_KEY
from bot.services import calendar
from bot.services.uploads.effects import Effects, on_line, still_to_come
from bot.services.workplace import contracts, employment, rules, staff
from db.models import Person, Workplace
from solver.values import MINUTES_PER_DAY, TimeRange


class Finder:
    """Finds people by the names in one file, and adds those who are new."""

    def __init__(
        self, session: Session, now: datetime, workplace: Workplace, effects: Effects
    ) -> None:
        self._state, self._effects = (session, now, workplace), effects
        self._known = {names.fold(person.name): person for person in workplace.staff}

    def __call__(self, name: str) -> Person:
        """Only by the whole name: in a list of people, Anna is no slip for Ana."""
        key = names.fold(names.clean_name(name))
        if key not in self._known:
            person = staff.add(*self._state, name)
            self._known = {k: other for k, other in self._known.items() if other is not person}
            self._known[key] = person
            self._effects.people.append(person.name)
        return self._known[key]


def keep_staff(session: Session, now: datetime, workplace: Workplace, reading: Staff) -> Effects:
    """An empty cell leaves a setting as it is, and nobody is removed for being left out."""
    find = Finder(session, now, workplace, effects := Effects())
    staff.refuse_too_many(len(reading.entries))
    today = calendar.local_time(workplace, now).date()
    for entry in reading.entries:
        if (entry.last_day or today) < today and not staff.called(workplace, entry.name):
            effects.gone.append(entry.name)
            continue
        with on_line(entry.line):
            before = _terms(person := find(entry.name))
            _set_terms(session, workplace, person, entry)
            _set_days(person, entry, today)
        if _terms(person) != before and person.name not in effects.people:
            effects.changed.append(person.name)
    return effects


def keep_availability(
    session: Session, now: datetime, workplace: Workplace, reading: Availability
) -> Effects:
    """Weekdays replace what was known of them. Dates become leave, beside any that there is."""
    find = Finder(session, now, workplace, effects := Effects())
    today = calendar.local_time(workplace, now).date()
    weekly: dict[tuple[Person, Span], list[int]] = defaultdict(list)
    for entry in still_to_come(reading.entries, today, effects):
        with on_line(entry.line):
            person = find(entry.name)
        if isinstance(entry.day, date):
            for span in entry.blocked:
                staff.add_leave(person, [entry.day], _hours(span))
        else:
            staff.drop_unavailability(person, [entry.day])
            for span in entry.blocked:
                weekly[person, span].append(entry.day)
    for (person, span), weekdays in weekly.items():
        staff.add_unavailability(person, weekdays, _hours(span))
    return effects


def _terms(person: Person) -> tuple[object, ...]:
    employed = employment.first_day(person), employment.last_day(person)
    return person.wage, person.roles, person.contract, person.days, person.rules, employed


def _set_terms(session: Session, workplace: Workplace, person: Person, entry: Employee) -> None:
    if entry.wage is not None:
        person.wage = read_amount(f"{entry.wage:.2f}", _("A wage"))
    if entry.roles:
        staff.set_roles(workplace, person, entry.roles)
    if entry.contract:
        person.contract = contracts.add(session, workplace, entry.contract)
    if entry.weekdays:
        person.days = calendar.day_codes(entry.weekdays)
    for key, hours in (("hours", entry.max_hours), ("min-hours", entry.min_hours)):
        if hours:  # A contract for zero hours sets no limit.
            rules.change(workplace, person, RULE_BY_KEY[key], f"{round(hours, 2).normalize():f}")
    rules.refuse_contradictions(workplace, person)


def _set_days(person: Person, entry: Employee, today: date) -> None:
    """A first day that has gone by holds nobody back, however long ago it was."""
    first, last = known = employment.first_day(person), employment.last_day(person)
    if entry.first_day and entry.first_day != first:
        first = entry.first_day if entry.first_day > today else None
    if (first, entry.last_day or last) != known:
        employment.set_days(person, first, entry.last_day or last)


def _hours(span: Span) -> TimeRange | None:
    is_all_day = span[0] == 0 and span[1] >= MINUTES_PER_DAY
    return None if is_all_day else TimeRange(start=clock_at(span[0]), end=clock_at(span[1]))
