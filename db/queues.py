"""Claiming queued rows, in ways that hold when several processes share the database.

Every step is an UPDATE that names the state it expects, so only one process can take it.
"""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, delete, func, or_, select, update
from sqlalchemy.orm import Session

from db.models import InboxItem, OutboxItem, Queued, Roster, Task

Row = TypeVar("Row", bound=Queued)

_QUEUES = (InboxItem, Task, OutboxItem)
# Longer than the day for which Telegram keeps offering an unconfirmed update.
_KEEP_DONE_ROWS = timedelta(days=3)


def ready(
    session: Session,
    queue: type[Row],
    now: datetime,
    limit: int,
    busy_lanes: Collection[int] = (),
    first: ColumnElement[bool] | None = None,
) -> Sequence[Row]:
    """The oldest open row of each lane, unless it is held or waiting. `first` jumps the queue."""
    heads = select(func.min(queue.id)).where(queue.done_at.is_(None)).group_by(queue.lane)
    query = select(queue).where(
        queue.id.in_(heads),
        queue.lane.not_in(busy_lanes),
        or_(queue.not_before.is_(None), queue.not_before <= now),
    )
    if first is not None:
        query = query.order_by(first.desc())
    return session.scalars(query.order_by(queue.id).limit(limit)).all()


def claim(session: Session, rows: Sequence[Row], until: datetime) -> list[Row]:
    """Lease the rows that no other process has taken since they were read."""
    return [
        row for row in rows if _change(session, row, attempts=row.attempts + 1, not_before=until)
    ]


def hold(session: Session, row: Queued, until: datetime | None) -> bool:
    """Renew a lease, put off a retry, or with None let go. False if the row is no longer ours."""
    return _change(session, row, not_before=until)


def finish(session: Session, row: Queued, now: datetime, **values: Any) -> bool:
    """Close a row, along with the rest of this transaction. False if it is no longer ours."""
    return _change(session, row, done_at=now, payload={}, **values)


def _change(session: Session, row: Queued, **values: Any) -> bool:
    queue = type(row)
    still_ours = (queue.id == row.id, queue.attempts == row.attempts, queue.done_at.is_(None))
    return (
        session.scalar(update(queue).where(*still_ours).values(values).returning(queue.id))
        is not None
    )


def finish_update(session: Session, update_id: int, now: datetime) -> bool:
    """An update needs no lease: whichever transaction closes it is the one that takes effect."""
    still_open = (InboxItem.update_id == update_id, InboxItem.done_at.is_(None))
    closing = update(InboxItem).where(*still_open).values(done_at=now, payload={})
    return session.scalar(closing.returning(InboxItem.id)) is not None


def missed_chats(session: Session, roster_id: int) -> set[int]:
    """The chats that a roster's announcements failed to reach, once none is left to send."""
    # The lock makes two processes that settle the last two rows see each other's work.
    session.execute(select(Roster.id).where(Roster.id == roster_id).with_for_update())
    announcements = select(OutboxItem.lane).where(OutboxItem.roster_id == roster_id)
    if session.scalar(announcements.where(OutboxItem.done_at.is_(None)).limit(1)) is not None:
        return set()
    return set(session.scalars(announcements.where(OutboxItem.failure.is_not(None))))


def open_rows(session: Session) -> int:
    return sum(
        session.scalar(select(func.count()).select_from(queue).where(queue.done_at.is_(None))) or 0
        for queue in _QUEUES
    )


def prune(session: Session, now: datetime) -> None:
    for queue in _QUEUES:
        session.execute(delete(queue).where(queue.done_at < now - _KEEP_DONE_ROWS))
