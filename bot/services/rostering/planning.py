"""The roster problem for some of a workplace's dates."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cache
from typing import Any, Literal

from sqlalchemy import func, select
from sqlalchemy.orm import Session, selectinload

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import overrides
from bot.services.needs import demand, need
from bot.services.paying import labour
from bot.services.rostering import documents
from bot.services.rostering.records import Record
from bot.services.rotations.tours import Tours
from bot.services.venues import crews
from bot.services.workplace import wishes
from db import rosters
from db.models import Assignment, Cycle, Person, Revision, Roster, Workplace
from solver.roster import problem
from solver.roster.problem import Employee, Pin, RosterProblem

# How far neighbouring rosters count towards fairness, and at the least towards the rules.
MEMORY = 8 * WEEK

# What changes as little as it can: the published roster, the draft, or nothing.
Keeping = Literal["published", "draft", "nothing"]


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
    revision_seen: int
    # Settled by hand, and since made unlawful by leave or a stricter rule.
    lost_pins: Sequence[Pin] = ()


def first_open_day(
    session: Session, now: datetime, workplace: Workplace, start: date, end: date
) -> date:
    """Days that went by without a roster are left out."""
    today = calendar.local_time(workplace, now).date()
    if end <= today:
        raise Refusal(_("That week is over, so it cannot be planned."))
    published = rosters.published_dates(session, workplace, start, end)
    return max(start, min([today, *published]))


def prepare(
    session: Session,
    now: datetime,
    workplace: Workplace,
    start: date,
    end: date,
    keeping: Keeping,
    cycle: Cycle | None = None,
) -> Plan:
    week_start, local_now = (
        calendar.week_start(workplace, start),
        calendar.local_time(workplace, now),
    )
    reach = max(MEMORY, WEEK * workplace.rules.get("average_weeks", 0))
    nearby = rosters.published_assignments(session, workplace, week_start - reach, end + reach)
    inside = [row for row in nearby if start <= row.date < end]
    started = [row for row in inside if calendar.has_started(workplace, row, now)]
    opens = datetime.combine(start, time())
    if is_under_way(session, now, workplace, start):
        opens = max(opens, local_now)
    if keeping == "draft" and (drafts := rosters.drafts(session, workplace, start, end)):
        inside = [row for row in drafts[0].assignments if start <= row.date < end]
    coming = [row for row in inside if not started or not calendar.has_started(workplace, row, now)]
    needed = need.of(session, workplace)
    neighbours = [row for row in nearby if not start <= row.date < end] + started
    unpinned = RosterProblem(
        start=week_start,
        days=(end - week_start).days,
        timezone=workplace.timezone,
        priority=workplace.priority,
        shifts=documents.shifts(workplace, with_halves=True),
        demand=demand.of(needed, start, end),
        rules=documents.common_rules(workplace),
        pay=labour.pay(workplace),
        holidays=labour.holidays(workplace, week_start - MEMORY, end),
        staff=_staff(
            session,
            workplace,
            (week_start - reach, week_start, end),
            neighbours,
            Tours(cycle, needed, local_now.date()) if cycle else None,
        ),
        waivers=overrides.waivers(session, workplace, week_start - reach, end + reach),
        previous=_worth_keeping(needed, coming) if coming and keeping != "nothing" else None,
        plan_from=opens if opens > datetime.combine(week_start, time()) else None,
    )
    pins = _pins(session, needed, unpinned, start, end)
    pinned = overrides.with_pins(unpinned, pins)
    lost = [pin for pin in pins if pin not in pinned.pins]
    digest = demand.digest(needed, start, end)
    return Plan(pinned, start, end, started, digest, cycle, _latest_revision(session), lost)


def _latest_revision(session: Session) -> int:
    return session.scalar(select(func.max(Revision.id))) or 0


def is_under_way(session: Session, now: datetime, workplace: Workplace, start: date) -> bool:
    """Whether a published roster has been in force on any day from `start` to today."""
    tomorrow = calendar.local_time(workplace, now).date() + DAY
    return bool(rosters.published_days(session, workplace, start, tomorrow))


def event_notes(needed: need.Need, rows: Sequence[Assignment]) -> dict[Assignment, str]:
    return {
        row: note
        for day in needed.calls.keys() & {row.date for row in rows}
        for row, note in crews.notes(needed.calls[day], [r for r in rows if r.date == day]).items()
    }


def _worth_keeping(needed: need.Need, rows: Sequence[Assignment]) -> tuple[problem.Assignment, ...]:
    """Sparing people a change is no reason to call them in for a closed day or a lost event."""
    people = {person.id for person in needed.workplace.staff}
    choices, is_wanted = documents.choices(needed.workplace), cache(needed.wants_anybody)
    rows = [row for row in rows if row.person_id in people]
    notes = event_notes(needed, rows)

    def shift_now(row: Assignment) -> str:
        called = needed.calls.get(row.date, ())
        return calendar.choice_name(crews.shift_now(needed.workplace, called, row), row.half)

    return tuple(
        problem.Assignment(**_as_planned(Record.of(row)) | {"shift": shift_now(row)})
        for row in rows
        if calendar.choice_name(row.shift_id, row.half) in choices
        and (row.is_one_off or is_wanted(row.date, calendar.working_time(row)))
        and (row in notes or not row.note)
    )


def _as_planned(shift: Record) -> dict[str, Any]:
    """At its shift's present times, unless it has times of its own."""
    return {
        "employee": str(shift.person_id),
        "date": shift.date,
        "shift": calendar.choice_name(shift.shift_id, shift.half),
        "role": shift.role,
        "times": shift.work if shift.is_one_off else None,
    }


def _pins(
    session: Session, needed: need.Need, unpinned: RosterProblem, start: date, end: date
) -> list[Pin]:
    """Cover lapses with the need for it. What a manager typed does not."""
    people, shifts = ({each.name for each in named} for named in (unpinned.staff, unpinned.shifts))
    pins = []
    for (key, day), (shift, by_hand) in overrides.pinned(
        session, needed.workplace, start, end
    ).items():
        pin = Pin(**_as_planned(shift)) if shift else Pin(employee=str(key), date=day)
        is_wanted = shift is None or by_hand or needed.wants_anybody(day, shift.work)
        if pin.employee in people and pin.shift in (None, *shifts) and is_wanted:
            pins.append(pin)
    return pins


def _staff(
    session: Session,
    workplace: Workplace,
    dates: tuple[date, date, date],
    neighbours: Sequence[Assignment],
    tours: Tours | None,
) -> tuple[Employee, ...]:
    earliest, start, end = dates
    people = (
        session.query(Person)
        .filter_by(workplace_id=workplace.id, removed_at=None)
        .options(*map(selectinload, (Person.leave, Person.unavailable, Person.wishes)))
        .order_by(Person.id)
    )
    days = rosters.published_days(session, workplace, earliest, start)
    planned_at = {
        key: session.get_one(Roster, key).planned_at for key in {d.roster_id for d in days}
    }
    remembered = [day.date for day in days if day.date >= start - MEMORY]
    own = defaultdict(list)
    for row in neighbours:
        own[row.person_id].append(row)
    return tuple(
        documents.employee(
            person,
            datetime.combine(earliest, time()),
            tours.of(person, start, end) if tours else (),
        ).model_copy(
            update={
                "history": documents.worked(row for row in own[person.id] if row.date < end),
                "later": documents.worked(row for row in own[person.id] if row.date >= end),
                "wishes": tuple(wishes.on(person, calendar.dates(start, end))),
                "refused_wishes": wishes.refused(person, remembered, own[person.id]),
                # Only rosters that could have included someone say what they are owed.
                "since": next(
                    (day.date for day in days if planned_at[day.roster_id] >= person.added_at),
                    start,
                ),
            }
        )
        for person in people
    )
