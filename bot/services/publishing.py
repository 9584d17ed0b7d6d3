"""Putting a draft in force."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.services import calendar, documents, events, lines, planning
from db import rosters
from db.models import Assignment, Cycle, Person, PublishedDay, Roster, RosterState, Workplace
from solver.roster.checker import check
from solver.roster.result import Violation


@dataclass(frozen=True)
class Review:
    """How a draft stands against what has changed since it was planned."""

    # Someone has left, a shift has other times, or a shift that it changes has started.
    is_outdated: bool = False
    violations: Sequence[Violation] = ()
    need_has_changed: bool = False

    @property
    def is_lawful(self) -> bool:
        return not (self.is_outdated or self.violations)

    @property
    def is_clear(self) -> bool:
        return self.is_lawful and not self.need_has_changed


@dataclass(frozen=True)
class Publication:
    # Everyone the first time; after that, those whose shifts have changed.
    to_tell: Sequence[Person]
    is_revision: bool
    is_news: bool = True
    # Those whose days off in the weeks after it are no longer the ones that they were told.
    on_new_lines: Sequence[Person] = ()


def review(session: Session, now: datetime, workplace: Workplace, draft: Roster) -> Review:
    plan = planning.prepare(session, now, workplace, draft.start, draft.end, True, draft.cycle)
    is_under_way = planning.is_under_way(session, now, workplace, draft.start)
    past = [
        r for r in draft.assignments if is_under_way and calendar.has_started(workplace, r, now)
    ]
    coming = [row for row in draft.assignments if row not in past]
    people = {person.id for person in workplace.staff}
    times = {name: choice.work for name, choice in documents.choices(workplace).items()}
    if _by_person(past) != _by_person(plan.started) or any(
        row.person_id not in people
        or times.get(documents.choice_name(row.shift_id, row.half)) != calendar.working_time(row)
        for row in coming
    ):
        return Review(is_outdated=True)
    return Review(
        violations=check(plan.problem, [documents.assignment(row) for row in coming]),
        need_has_changed=plan.need_digest != draft.need_digest,
    )


def publish(session: Session, now: datetime, workplace: Workplace, draft: Roster) -> Publication:
    affected = people_affected(session, workplace, draft)
    on_new_lines = whose_lines_change(session, workplace, draft.cycle)
    days = {d.date: d for d in rosters.published_days(session, workplace, draft.start, draft.end)}
    replaced = {day.roster_id for day in days.values()}
    for date in calendar.dates(draft.start, draft.end):
        day = days.get(date) or PublishedDay(workplace_id=workplace.id, date=date)
        day.roster_id = draft.id
        session.add(day)
    draft.state, draft.published_at = RosterState.PUBLISHED, now

    for event in workplace.events:
        if (
            event.start
            and event.crews
            and any(draft.start <= day < draft.end for day in events.held(event, event.start))
        ):
            event.is_announced = True
    in_force = select(PublishedDay.roster_id).where(PublishedDay.roster_id.in_(replaced))
    for roster_id in replaced - set(session.scalars(in_force)):
        session.get_one(Roster, roster_id).state = RosterState.SUPERSEDED

    if affected is None:
        return Publication(workplace.staff, is_revision=False, on_new_lines=on_new_lines)
    to_tell = [person for person in workplace.staff if person in affected or person in on_new_lines]
    return Publication(to_tell, True, bool(affected or on_new_lines), on_new_lines)


def whose_lines_change(session: Session, workplace: Workplace, cycle: Cycle | None) -> list[Person]:
    in_force = rosters.cycle_in_force(session, workplace)
    return [person for person in workplace.staff if lines.differs(in_force, cycle, person)]


def people_affected(session: Session, workplace: Workplace, draft: Roster) -> list[Person] | None:
    """Those whose published shifts the draft changes. None where it covers new days."""
    days = rosters.published_days(session, workplace, draft.start, draft.end)
    if len(days) < (draft.end - draft.start).days:
        return None
    old = _by_person(rosters.published_assignments(session, workplace, draft.start, draft.end))
    new = _by_person(draft.assignments)
    return [person for person in workplace.people if old.get(person.id) != new.get(person.id)]


def _by_person(assignments: Iterable[Assignment]) -> dict[int | None, set[Hashable]]:
    shifts: dict[int | None, set[Hashable]] = defaultdict(set)
    for row in assignments:
        shifts[row.person_id].add((row.date, calendar.working_time(row), row.role, row.note))
    return shifts
