"""Queries on rosters. A range of dates includes its start and leaves out its end."""

from collections.abc import Sequence
from datetime import date

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from db.models import Assignment, Cycle, PublishedDay, Roster, RosterState, Workplace


def published_days(
    session: Session, workplace: Workplace, start: date, end: date = date.max
) -> Sequence[PublishedDay]:
    return session.scalars(
        select(PublishedDay)
        .where(PublishedDay.workplace_id == workplace.id)
        .where(PublishedDay.date >= start, PublishedDay.date < end)
        .order_by(PublishedDay.date)
    ).all()


def published_assignments(
    session: Session,
    workplace: Workplace,
    start: date,
    end: date = date.max,
    person_id: int | None = None,
) -> Sequence[Assignment]:
    in_force = (PublishedDay.roster_id == Assignment.roster_id) & (
        PublishedDay.date == Assignment.date
    )
    query = (
        select(Assignment)
        .join(PublishedDay, in_force)
        .where(PublishedDay.workplace_id == workplace.id)
        .where(PublishedDay.date >= start, PublishedDay.date < end)
        .order_by(Assignment.date, Assignment.start, Assignment.id)
    )
    if person_id is not None:
        query = query.where(Assignment.person_id == person_id)
    return session.scalars(query).all()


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
    """The one that staff have been told of: that of the latest publication."""
    latest = session.scalars(
        select(Roster)
        .where(Roster.workplace_id == workplace.id, Roster.state == RosterState.PUBLISHED)
        .order_by(Roster.published_at.desc(), Roster.id.desc())
        .limit(1)
    ).first()
    return latest.cycle if latest else None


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
