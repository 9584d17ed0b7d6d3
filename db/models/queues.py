"""Work that must survive a restart: updates to handle, messages to send, solves to run."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import BigInteger, ForeignKey, Index
from sqlalchemy.orm import Mapped, declared_attr, mapped_column

from db.columns import NEVER_REUSE_IDS, Base, Json, Numbered, workplace_key


class Queued(Numbered, Base):
    """Rows in one lane are worked on one at a time, oldest first."""

    __abstract__ = True

    lane: Mapped[int] = mapped_column(BigInteger)
    payload: Mapped[Json]
    created_at: Mapped[datetime]
    # Counts claims, and so tells the present holder from one whose lease ran out.
    attempts: Mapped[int] = mapped_column(default=0)
    not_before: Mapped[datetime | None]  # The end of a lease, or of the wait before a retry.
    done_at: Mapped[datetime | None]
    # Nobody is waiting for it, so it goes after the rows that somebody is waiting for.
    is_unasked: Mapped[bool] = mapped_column(default=False)

    @declared_attr.directive
    def __table_args__(cls) -> Any:
        by_lane, by_turn = (Index(None, "done_at", key, "id") for key in ("lane", "is_unasked"))
        return by_lane, by_turn, NEVER_REUSE_IDS


class InboxItem(Queued):
    """An update from Telegram. Its lane is its chat."""

    __tablename__ = "inbox"

    update_id: Mapped[int] = mapped_column(BigInteger, unique=True)


class OutboxItem(Queued):
    """Something to send. Its lane is its chat."""

    __tablename__ = "outbox"

    # No foreign key on the workplace: the news that it was deleted must still go out.
    workplace_id: Mapped[int | None]
    # Set on the messages that announce a roster, so that its manager hears whom they missed.
    roster_id: Mapped[int | None] = mapped_column(
        ForeignKey("rosters.id", ondelete="CASCADE"), index=True
    )
    message_id: Mapped[int | None] = mapped_column(BigInteger)
    failure: Mapped[str | None]


class Task(Queued):
    """Slow work for a worker process. Its lane is its workplace."""

    __tablename__ = "tasks"

    workplace_id: Mapped[int] = workplace_key(index=True)
    account_id: Mapped[int] = mapped_column(
        BigInteger, ForeignKey("accounts.id", ondelete="CASCADE")
    )
    kind: Mapped[str]
    title: Mapped[str]
    progress_id: Mapped[int | None] = mapped_column(
        ForeignKey("outbox.id", ondelete="SET NULL"), index=True
    )


class JobRun(Base):
    """Its key is what makes a recurring job run once a period."""

    __tablename__ = "job_runs"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)
    period: Mapped[date] = mapped_column(primary_key=True)
