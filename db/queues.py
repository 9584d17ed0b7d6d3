"""Claiming queued rows, in ways that hold when several processes share the database.

Every step is an UPDATE that names the state it expects, so only one process can take it.
"""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import (
    Integer,
    Select,
    Update,
    bindparam,
    delete,
    false,
    func,
    or_,
    select,
    true,
    update,
)
from sqlalchemy.orm import Session, aliased
from sqlalchemy.orm.attributes import set_committed_value

from db.models import InboxItem, OutboxItem, Queued, Roster, Task

Row = TypeVar("Row", bound=Queued)

QUEUES = (InboxItem, Task, OutboxItem)
# Longer than the day for which Telegram keeps offering an unconfirmed update.
_KEEP_DONE_ROWS = timedelta(days=3)
# Statements that every update needs are built once, which costs more than running them does.
_IF_STILL_OPEN = update(InboxItem).where(
    InboxItem.update_id == bindparam("key"), InboxItem.done_at.is_(None)
)


def ready(
    session: Session,
    queue: type[Row],
    now: datetime,
    room: int,
    busy_lanes: Collection[int] = (),
    kept_free: int = 0,
) -> list[Row]:
    """The oldest open row of each lane, unless it is held or waiting.

    Lanes in which somebody waits for an answer go first, and the others leave them `kept_free`.
    """
    awaited, unasked = _heads(queue)
    values = {"now": now, "busy": list(busy_lanes), "room": room}
    rows = list(session.scalars(awaited, values))
    if (room := room - len(rows) - kept_free) > 0:
        busy = [*busy_lanes, *(row.lane for row in rows)]
        rows += session.scalars(unasked, {"now": now, "busy": busy, "room": room})
    return rows


@cache
def _heads(queue: type[Row]) -> tuple[Select[Row], Select[Row]]:
    """Each follows an index, so that it costs no more when thousands of rows are waiting."""
    other = aliased(queue)
    others = select(other.lane).where(other.done_at.is_(None))
    heads = select(queue).where(
        queue.lane.not_in(bindparam("busy", expanding=True)),
        or_(queue.not_before.is_(None), queue.not_before <= bindparam("now")),
    )
    awaited_lanes = others.where(other.is_unasked == false())
    oldest = select(func.min(queue.id)).where(
        queue.done_at.is_(None), queue.lane.in_(awaited_lanes)
    )
    awaited = heads.where(queue.id.in_(oldest.group_by(queue.lane).correlate(None)))
    unasked = heads.where(
        queue.done_at.is_(None),
        queue.is_unasked == true(),
        ~others.where(other.lane == queue.lane, other.id < queue.id).exists(),
    )
    room = bindparam("room", type_=Integer)
    return awaited.order_by(queue.id).limit(room), unasked.order_by(queue.id).limit(room)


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
    which = {"key": row.id, "claims": row.attempts}
    if not session.connection().execute(_if_still_ours(type(row)), which | values).rowcount:
        return False
    for name, value in values.items():
        set_committed_value(row, name, value)
    return True


@cache
def _if_still_ours(queue: type[Queued]) -> Update:
    is_ours = queue.id == bindparam("key"), queue.attempts == bindparam("claims")
    return update(queue).where(*is_ours, queue.done_at.is_(None))


def finish_update(session: Session, update_id: int, now: datetime) -> bool:
    """An update needs no lease: whichever transaction closes it is the one that takes effect."""
    values = {"key": update_id, "done_at": now, "payload": {}}
    return bool(session.connection().execute(_IF_STILL_OPEN, values).rowcount)


def missed_chats(session: Session, roster_id: int) -> set[int]:
    """The chats that a roster's announcements failed to reach, once none is left to send."""
    # The lock makes two processes that settle the last two rows see each other's work.
    session.execute(select(Roster.id).where(Roster.id == roster_id).with_for_update())
    announcements = select(OutboxItem.lane).where(OutboxItem.roster_id == roster_id)
    if session.scalar(announcements.where(OutboxItem.done_at.is_(None)).limit(1)) is not None:
        return set()
    return set(session.scalars(announcements.where(OutboxItem.failure.is_not(None))))


def backlog(session: Session, queue: type[Queued]) -> tuple[int, datetime | None]:
    """How many rows are open, and when the oldest of them was queued."""
    figures = select(func.count(), func.min(queue.created_at)).where(queue.done_at.is_(None))
    count, oldest = session.execute(figures).one()
    return count, oldest


def open_rows(session: Session) -> int:
    return sum(backlog(session, queue)[0] for queue in QUEUES)


def prune(session: Session, now: datetime) -> None:
    for queue in QUEUES:
        session.execute(delete(queue).where(queue.done_at < now - _KEEP_DONE_ROWS))
