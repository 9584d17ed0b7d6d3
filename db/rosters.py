"""Queries on rosters. A range of dates includes its start and leaves out its end."""

from collections.abc import Sequence
from datetime import date

from sqlalchemy import and_, bindparam, delete, func, select
from sqlalchemy.orm import Session

from db.models import Assignment, Cycle, PublishedDay, Roster, RosterState, Workplace

# Built once, since every employee's question runs them.
_IN_RANGE = (
    PublishedDay.workplace_id == bindparam("workplace"),
    PublishedDay.date >= bindparam("start"),
    PublishedDay.date < bindparam("end"),
)
_DAYS = select(PublishedDay).where(*_IN_RANGE).order_by(PublishedDay.date)
_DATES = _DAYS.with_only_columns(PublishedDay.date)
_IN_FORCE = PublishedDay.roster_id == Assignment.roster_id, PublishedDay.date == Assignment.date
_SHIFTS = (
    select(Assignment)
    .join(PublishedDay, and_(*_IN_FORCE))
    .where(*_IN_RANGE)
    .order_by(Assignment.date, Assignment.start, Assignment.id)
)
_OWN_SHIFTS = _SHIFTS.where(
    Assignment.person_id == bindparam("person"), Assignment.date >= bindparam("start")
)
_PUBLISHED = Roster.workplace_id == bindparam("workplace"), Roster.state == RosterState.PUBLISHED
_LAST_WEEKS_CYCLE = (
    select(Roster.cycle_id)
    .where(*_PUBLISHED)
    .order_by(Roster.end.desc(), Roster.published_at.desc(), Roster.id.desc())
    .limit(1)
)
_NEWEST_CYCLE = select(func.max(Roster.cycle_id)).where(*_PUBLISHED)


def published_days(
    session: Session, workplace: Workplace, start: date, end: date = date.max
) -> Sequence[PublishedDay]:
    return session.scalars(_DAYS, {"workplace": workplace.id, "start": start, "end": end}).all()


def published_dates(
    session: Session, workplace: Workplace, start: date, end: date = date.max
) -> Sequence[date]:
    return session.scalars(_DATES, {"workplace": workplace.id, "start": start, "end": end}).all()


def published_assignments(
    session: Session,
    workplace: Workplace,
    start: date,
    end: date = date.max,
    person_id: int | None = None,
) -> Sequence[Assignment]:
    values = {"workplace": workplace.id, "start": start, "end": end, "person": person_id}
    return session.scalars(_SHIFTS if person_id is None else _OWN_SHIFTS, values).all()


def drafts(
    session: Session, workplace: Workplace, start: date = date.min, end: date = date.max
) -> Sequence[Roster]:
    """Those that touch the range, newest first."""
    return session.scalars(
        select(Roster)
        .where(Roster.workplace_id == workplace.id, Roster.state == RosterState.DRAFT)
        .where(Roster.start < end, Roster.end > start)
        .order_by(Roster.id.desc())
    ).all()


def latest(session: Session, workplace: Workplace) -> Roster | None:
    return session.scalars(
        select(Roster)
        .where(Roster.workplace_id == workplace.id, Roster.state != RosterState.SUPERSEDED)
        .order_by(Roster.id.desc())
        .limit(1)
    ).first()


def cycle_in_force(session: Session, workplace: Workplace) -> Cycle | None:
    """The newest that staff have been told of, unless the last published week has none."""
    own = {"workplace": workplace.id}
    if session.scalar(_LAST_WEEKS_CYCLE, own) is None:
        return None
    return session.get(Cycle, session.scalar(_NEWEST_CYCLE, own))


def latest_cycle(session: Session, workplace: Workplace) -> Cycle | None:
    own = select(Cycle).where(Cycle.workplace_id == workplace.id)
    return session.scalars(own.order_by(Cycle.id.desc()).limit(1)).first()


def drop_unused_cycles(session: Session, workplace: Workplace) -> None:
    used = select(Roster.id).where(Roster.cycle_id == Cycle.id).exists()
    session.execute(delete(Cycle).where(Cycle.workplace_id == workplace.id, ~used))


def last_sequence(session: Session, workplace: Workplace, day: date, uid: str) -> int:
    """The highest that any version has had, or -1 for a new shift."""
    own = (Assignment.workplace_id == workplace.id, Assignment.date == day, Assignment.uid == uid)
    highest = session.scalar(select(func.max(Assignment.sequence)).where(*own))
    return -1 if highest is None else highest
