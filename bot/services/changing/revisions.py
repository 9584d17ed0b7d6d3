"""Changing a published roster, which makes a new version of it, and the history of that."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.needs import demand, need
from bot.services.rostering.records import Edit, Record
from db import rosters
from db.models import (
    Act,
    Pin,
    PublishedDay,
    Revision,
    Roster,
    RosterState,
    Timesheet,
    Waiver,
    Workplace,
)


def log(
    session: Session,
    now: datetime,
    workplace: Workplace,
    by: str,
    act: Act,
    dates: tuple[date, date],
    edits: Sequence[Edit] = (),
    person_id: int | None = None,
) -> Revision:
    revision = Revision(
        workplace_id=workplace.id,
        at=now,
        by=by,
        act=act,
        start=dates[0],
        end=dates[1],
        edits=[edit.model_dump(mode="json") for edit in edits],
        person_id=person_id,
        details={},
    )
    session.add(revision)
    session.flush()
    return revision


def edits_of(revision: Revision) -> list[Edit]:
    return [Edit.model_validate(edit) for edit in revision.edits]


def history(session: Session, workplace: Workplace, skip: int, count: int) -> Sequence[Revision]:
    own = select(Revision).where(Revision.workplace_id == workplace.id)
    return session.scalars(own.order_by(Revision.id.desc()).offset(skip).limit(count)).all()


def to_undo(session: Session, workplace: Workplace, reference: str) -> Revision:
    """By a button's `#id`, or else the latest that still stands."""
    own = select(Revision).where(Revision.workplace_id == workplace.id, Revision.act != Act.UNDO)
    number = reference.removeprefix("#")
    if reference.lower() not in ("", "last", "latest") and not reference.startswith("#"):
        raise Refusal(_("I undo one change at a time, starting with the latest."), example="/undo")
    if reference.startswith("#"):
        own = own.where(
            Revision.id == (int(number) if number.isdecimal() and len(number) < 10 else 0)
        )
    else:
        own = own.where(~Revision.is_undone)
    revision = session.scalars(own.order_by(Revision.id.desc()).limit(1)).first()
    if revision is None:
        raise Refusal(_("There is nothing to undo."), example="")
    if revision.is_undone:
        raise Refusal(_("That has been undone already."), example="")
    if revision.act == Act.PUBLISH and not revision.edits:
        raise Refusal(_("No earlier roster is there to go back to: plan it again."), example="")
    return revision


def forget_overrides(session: Session, revision: Revision) -> None:
    for table in (Pin, Waiver, Timesheet):
        session.execute(delete(table).where(table.revision_id == revision.id))
    revision.is_undone = True


def has_changed_since(session: Session, draft: Roster) -> bool:
    """Publishing the draft would then wipe out somebody's swap or cover."""
    later = select(Revision).where(
        Revision.workplace_id == draft.workplace_id,
        Revision.id > draft.revision_seen,
        Revision.start < draft.end,
        Revision.end > draft.start,
    )
    return any(revision.edits for revision in session.scalars(later))


def amend(
    session: Session, now: datetime, workplace: Workplace, by: str, act: Act, edits: Sequence[Edit]
) -> Revision:
    """Each week that is touched gets a new version, published at once."""
    days = sorted(edit.either.date for edit in edits)
    first = calendar.week_start(workplace, days[0])
    parts: dict[tuple[int, date], list[date]] = defaultdict(list)
    for day in rosters.published_days(session, workplace, first, days[-1] + WEEK):
        parts[day.roster_id, calendar.week_start(workplace, day.date)].append(day.date)
    for (roster_id, _week), dates in parts.items():
        if own := [edit for edit in edits if edit.either.date in dates]:
            old = session.get_one(Roster, roster_id)
            put_in_force(
                session, now, workplace, _edited(session, workplace, old, dates, own), dates
            )
    return log(session, now, workplace, by, act, (days[0], days[-1] + DAY), edits)


def put_in_force(
    session: Session, now: datetime, workplace: Workplace, roster: Roster, dates: Sequence[date]
) -> None:
    days = {d.date: d for d in rosters.published_days(session, workplace, roster.start, roster.end)}
    replaced = {day.roster_id for day in days.values()}
    for each in dates:
        day = days.get(each) or PublishedDay(workplace_id=workplace.id, date=each)
        day.roster_id = roster.id
        session.add(day)
    roster.state, workplace.notices_due_at = RosterState.PUBLISHED, now
    in_force = select(PublishedDay.roster_id).where(PublishedDay.roster_id.in_(replaced))
    for roster_id in replaced - set(session.scalars(in_force)):
        session.get_one(Roster, roster_id).state = RosterState.SUPERSEDED


def _edited(
    session: Session, workplace: Workplace, old: Roster, dates: list[date], edits: Sequence[Edit]
) -> Roster:
    start, end = dates[0], dates[-1] + DAY
    rows = {row.uid: row for row in old.assignments if row.date in dates}
    shifts = {uid: (Record.of(row), row.sequence) for uid, row in rows.items()}
    for edit in edits:
        uid = edit.either.uid
        sequence = rosters.last_sequence(session, workplace, edit.either.date, uid) + 1
        shifts.pop(uid, None)
        shifts |= {uid: (edit.new, sequence)} if edit.new else {}
    is_whole = (old.start, old.end) == (start, end)
    roster = Roster(
        workplace_id=workplace.id,
        start=start,
        end=end,
        state=RosterState.PUBLISHED,
        outcome=old.outcome,
        need_digest=old.need_digest
        if is_whole
        else demand.digest(need.of(session, workplace), start, end),
        planned_at=old.planned_at,
        published_at=old.published_at,
        cycle=old.cycle,
        assignments=[
            shift.row(workplace, sequence)
            for shift, sequence in sorted(
                shifts.values(), key=lambda s: (s[0].date, s[0].work.start)
            )
        ],
    )
    session.add(roster)
    session.flush()
    return roster
