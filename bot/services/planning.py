"""The roster problem for some of a workplace's dates."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cache

from sqlalchemy.orm import Session, selectinload

from bot.locales import _
from bot.parsing.times import clock_at
from bot.refusal import Refusal
from bot.services import calendar, crews, documents, halves, need
from bot.services.calendar import DAY, WEEK
from bot.services.tours import Tours
from db import rosters
from db.models import Assignment, Cycle, Person, Roster, Workplace
from solver.roster.problem import Assignment as Kept
from solver.roster.problem import Demand, Employee, RosterProblem, Turn
from solver.values import MINUTES_PER_DAY, WEEKDAYS

# How far neighbouring rosters count, towards the rules and towards fairness.
_MEMORY = 8 * WEEK


@dataclass(frozen=True)
class Plan:
    """What a solve starts from."""

    problem: RosterProblem
    start: date
    end: date
    # Published shifts that have started, which every later version keeps.
    started: Sequence[Assignment]
    need_digest: str
    cycle: Cycle | None


def first_open_day(
    session: Session, now: datetime, workplace: Workplace, start: date, end: date
) -> date:
    """Days that went by without a roster are left out."""
    today = calendar.local_time(workplace, now).date()
    if end <= today:
        raise Refusal(_("That week is over, so it cannot be planned."))
    published = rosters.published_days(session, workplace, start, end)
    return max(start, min([today, *(day.date for day in published)]))


def prepare(
    session: Session,
    now: datetime,
    workplace: Workplace,
    start: date,
    end: date,
    afresh: bool,
    cycle: Cycle | None = None,
) -> Plan:
    """Unless `afresh`, what is already published for these dates changes as little as it can."""
    week_start = calendar.week_start(workplace, start)
    nearby = rosters.published_assignments(session, workplace, week_start - _MEMORY, end + _MEMORY)
    inside = [row for row in nearby if start <= row.date < end]
    started = [row for row in inside if calendar.has_started(workplace, row, now)]
    opens = datetime.combine(start, time())
    if is_under_way(session, now, workplace, start):
        opens = max(opens, calendar.local_time(workplace, now))
    needed = need.of(session, workplace)
    demand = _demand(needed, start, end)
    previous = _worth_keeping(needed, [row for row in inside if row not in started])
    before = [row for row in nearby if row.date < start] + started
    after = [row for row in nearby if row.date >= end]
    tours = cycle and Tours(cycle, needed, calendar.local_time(workplace, now).date())
    turns = {p.id: tours.of(p, week_start, end) for p in workplace.staff} if tours else {}
    problem = RosterProblem(
        start=week_start,
        days=(end - week_start).days,
        timezone=workplace.timezone,
        priority=workplace.priority,
        shifts=documents.shifts(workplace, with_halves=True),
        demand=demand,
        rules=documents.common_rules(workplace),
        staff=_staff(session, workplace, week_start, before, after, turns),
        previous=previous if len(inside) > len(started) and not afresh else None,
        plan_from=opens if opens > datetime.combine(week_start, time()) else None,
    )
    return Plan(problem, start, end, started, _digest(needed, start, end), cycle)


def outdated(session: Session, workplace: Workplace, today: date) -> list[tuple[date, date]]:
    """The coming dates, drafted or published, whose need has changed since."""
    needed, seen, found = need.of(session, workplace), set[date](), []
    in_force: dict[int, list[date]] = defaultdict(list)
    for day in rosters.published_days(session, workplace, today):
        in_force[day.roster_id].append(day.date)
    drafts = rosters.drafts(session, workplace, today)
    versions = [(draft, calendar.dates(max(today, draft.start), draft.end)) for draft in drafts]
    versions += [(session.get_one(Roster, key), days) for key, days in in_force.items()]
    for roster, days in versions:
        own = sorted(set(days) - seen)
        seen.update(days)
        if own and roster.need_digest != _digest(needed, roster.start, roster.end):
            found.append((own[0], own[-1] + DAY))
    return sorted(found)


def _digest(needed: need.Need, start: date, end: date) -> str:
    facts = [line.model_dump_json() for line in _demand(needed, start, end)]
    facts += [repr(needed.calls.get(day)) for day in calendar.dates(start, end)]
    return hashlib.sha256("".join(facts).encode()).hexdigest()


def is_under_way(session: Session, now: datetime, workplace: Workplace, start: date) -> bool:
    """Whether a published roster has been in force on any day from `start` to today."""
    tomorrow = calendar.local_time(workplace, now).date() + DAY
    return bool(rosters.published_days(session, workplace, start, tomorrow))


def _worth_keeping(needed: need.Need, rows: Sequence[Assignment]) -> tuple[Kept, ...]:
    """Sparing people a change is no reason to call them in for a closed day or a lost event."""
    people = {person.id for person in needed.workplace.staff}
    shifts = {shift.id for shift in needed.workplace.shifts}
    is_wanted = cache(needed.wants_anybody)
    rows = [row for row in rows if row.person_id in people and row.shift_id in shifts]
    notes = event_notes(needed, rows)
    return tuple(
        documents.assignment(row)
        for row in rows
        if is_wanted(row.date, calendar.working_time(row)) and (row in notes or not row.note)
    )


def event_notes(needed: need.Need, rows: Sequence[Assignment]) -> dict[Assignment, str]:
    return {
        row: note
        for day in needed.calls.keys() & {row.date for row in rows}
        for row, note in crews.notes(needed.calls[day], [r for r in rows if r.date == day]).items()
    }


def _staff(
    session: Session,
    workplace: Workplace,
    start: date,
    before: Sequence[Assignment],
    after: Sequence[Assignment],
    turns: Mapping[int, tuple[Turn, ...]],
) -> tuple[Employee, ...]:
    people = (
        session.query(Person)
        .filter_by(workplace_id=workplace.id, removed_at=None)
        .options(selectinload(Person.leave), selectinload(Person.unavailable))
        .order_by(Person.id)
    )
    days = rosters.published_days(session, workplace, start - _MEMORY, start)
    planned_at = {
        key: session.get_one(Roster, key).planned_at for key in {d.roster_id for d in days}
    }
    earliest = datetime.combine(start - _MEMORY, time())
    history, later = _by_person(before), _by_person(after)
    return tuple(
        documents.employee(person, earliest, turns.get(person.id, ())).model_copy(
            update={
                "history": documents.worked(history[person.id]),
                "later": documents.worked(later[person.id]),
                # Only rosters that could have included someone say what they are owed.
                "since": next(
                    (day.date for day in days if planned_at[day.roster_id] >= person.added_at),
                    start,
                ),
            }
        )
        for person in people
    )


def _by_person(assignments: Sequence[Assignment]) -> dict[int | None, list[Assignment]]:
    grouped = defaultdict(list)
    for assignment in assignments:
        grouped[assignment.person_id].append(assignment)
    return grouped


def _demand(needed: need.Need, start: date, end: date) -> tuple[Demand, ...]:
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
