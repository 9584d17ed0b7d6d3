"""What goes out unasked: reminders, unclaimed shifts and the call for wishes. Each goes once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import Literal

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import overrides
from bot.services.rostering import schedules
from bot.services.rostering.records import Record
from db import rosters
from db.models import Account, Notice, Person, Receipt, Workplace

LONGEST_REMINDER = timedelta(hours=24)
# A manager who has just been told gets this long before being chased.
TIME_TO_REPAIR = timedelta(minutes=30)
# A shift that is open, or whose holder cannot come, is brought up this long before it starts.
_UNCLAIMED_WARNINGS = (timedelta(hours=24), timedelta(hours=3))
_WISHES_AHEAD = timedelta(days=1)
_BEFORE_QUIET = timedelta(hours=1)
_LOOK_AHEAD = timedelta(days=3)


@dataclass(frozen=True)
class Due:
    kind: Literal["reminder", "unclaimed", "stranded", "wishes"]
    key: str
    at: datetime
    # After this it is no use.
    until: datetime
    shift: Record | None = None
    week: date | None = None


def due(session: Session, now: datetime) -> Sequence[int]:
    return session.scalars(select(Workplace.id).where(Workplace.notices_due_at <= now)).all()


def first_time(session: Session, workplace: Workplace, key: str, day: date) -> bool:
    if was_given(session, workplace, key):
        return False
    session.add(Notice(workplace_id=workplace.id, key=key, date=day))
    return True


def was_given(session: Session, workplace: Workplace, key: str) -> bool:
    return session.get(Notice, (workplace.id, key)) is not None


def offer_key(shift: Record) -> str:
    return f"offer {shift.uid}"


def just_opened(session: Session, now: datetime, workplace: Workplace, shift: Record) -> None:
    """It is not on offer yet, and the manager has this moment been told of it."""
    own = Notice.workplace_id == workplace.id, Notice.key.contains(shift.uid)
    session.execute(delete(Notice).where(*own))
    for warning in _unclaimed(workplace, shift):
        if warning.at <= now:
            first_time(session, workplace, warning.key, shift.date)


def take_due(session: Session, now: datetime, workplace: Workplace) -> list[Due]:
    today = calendar.local_time(workplace, now).date()
    old = Notice.workplace_id == workplace.id, Notice.date < today - WEEK
    session.execute(delete(Notice).where(*old))
    coming = [each for each in _all(session, workplace, today) if each.until > now]
    midnight = datetime.combine(today + DAY, time(), workplace.zone)
    has_more = coming or rosters.published_days(session, workplace, today)
    later = [each.at for each in coming if each.at > now]
    workplace.notices_due_at = min([midnight, *later]) if has_more else None
    ready = (each for each in coming if each.at <= now)
    taken = [each for each in ready if first_time(session, workplace, each.key, each.until.date())]
    # After downtime, one warning for a shift is enough.
    return list({(each.kind, each.shift): each for each in taken}.values())


def look_again(session: Session, now: datetime, workplace_ids: Sequence[int]) -> None:
    session.execute(
        update(Workplace).where(Workplace.id.in_(workplace_ids)).values(notices_due_at=now)
    )


def sent(session: Session, now: datetime, person: Person, end: date) -> Receipt:
    receipt = Receipt(workplace_id=person.workplace_id, person_id=person.id, end=end, sent_at=now)
    session.add(receipt)
    session.flush()
    return receipt


def mark_seen(session: Session, now: datetime, person: Person, receipt_id: int) -> None:
    own = Receipt.person_id == person.id, Receipt.id <= receipt_id, Receipt.seen_at.is_(None)
    session.execute(update(Receipt).where(*own).values(seen_at=now))


def unseen(session: Session, workplace: Workplace, today: date) -> dict[Person, Receipt]:
    """For each person who has not tapped, the latest that they were sent about coming days."""
    waiting = select(Receipt).where(
        Receipt.workplace_id == workplace.id, Receipt.end > today, Receipt.seen_at.is_(None)
    )
    latest = {each.person_id: each for each in session.scalars(waiting.order_by(Receipt.id))}
    return {p: latest[p.id] for p in workplace.staff if p.id in latest and p.account_id}


def _all(session: Session, workplace: Workplace, today: date) -> Iterator[Due]:
    accounts = {
        p.id: session.get_one(Account, p.account_id) for p in workplace.staff if p.account_id
    }
    waivers = overrides.waivers(session, workplace, today, today + _LOOK_AHEAD)
    excused = {(int(w.employee), day) for w in waivers if w.rule == "away" for day in w.dates}
    for row in rosters.published_assignments(session, workplace, today, today + _LOOK_AHEAD):
        shift = Record.of(row)
        if shift.person_id is None:
            yield from _unclaimed(workplace, shift)
        elif schedules.cannot_be_worked(row) and (row.person_id, row.date) not in excused:
            for due in _unclaimed(workplace, shift):
                yield replace(due, kind="stranded", key=f"stranded {due.key}")
        elif (account := accounts.get(shift.person_id)) and account.reminder_minutes:
            yield _reminder(workplace, account, shift)
    if (planned := workplace.weekly_due_at) is not None:
        week = calendar.week_start(workplace, calendar.local_time(workplace, planned).date()) + WEEK
        asked = calendar.local_time(workplace, planned - _WISHES_AHEAD)
        # Whenever the job runs, people are asked by day.
        at = asked.replace(hour=min(max(asked.hour, 9), 18), tzinfo=workplace.zone)
        yield Due("wishes", f"wishes {week}", at, planned, week=week)


def _unclaimed(workplace: Workplace, shift: Record) -> Iterator[Due]:
    starts = shift.starts(workplace)
    for ahead in _UNCLAIMED_WARNINGS:
        yield Due("unclaimed", f"unclaimed {shift.uid} {ahead}", starts - ahead, starts, shift)


def _reminder(workplace: Workplace, account: Account, shift: Record) -> Due:
    """One that would fall in the quiet hours goes before them, and none is sent late into them."""
    starts = shift.starts(workplace)
    at = starts - timedelta(minutes=account.reminder_minutes)
    local, until = calendar.local_time(workplace, at), starts
    for day in (local.date() - DAY, local.date(), local.date() + DAY):
        begins, ends = (
            datetime.combine(day, each, workplace.zone)
            for each in (account.quiet_from, account.quiet_until)
        )
        ends += DAY * (ends < begins)
        if begins <= at < ends:
            at = begins - _BEFORE_QUIET
        if at < begins < ends:
            until = min(until, begins)
    return Due("reminder", f"reminder {shift.uid} {account.id} {starts}", at, until, shift)
