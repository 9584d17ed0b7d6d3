"""Rosters as versions: a published one is replaced, never edited."""

import datetime as dt
from enum import StrEnum

from sqlalchemy import JSON, Enum, ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column, relationship

from db.columns import NEVER_REUSE_IDS, Base, InWorkplace, Json, workplace_key
from db.models.people import Person
from db.models.workplaces import Hours, owned


class RosterState(StrEnum):
    DRAFT = "DRAFT"
    PUBLISHED = "PUBLISHED"
    SUPERSEDED = "SUPERSEDED"


class Cycle(InWorkplace, Base):
    """A rotation's days off, repeating for ever. A change makes a new one."""

    __tablename__ = "cycles"

    first_monday: Mapped[dt.date]
    half_days: Mapped[bool]
    # By person's id, a character for each period from that Monday: 1 working, 0 off.
    lines: Mapped[Json]
    # Tell whether the promises, and whether anything at all, have changed since it was made.
    promises_digest: Mapped[str]
    digest: Mapped[str]


class Roster(InWorkplace, Base):
    __tablename__ = "rosters"
    __table_args__ = (Index(None, "workplace_id", "published_at"), NEVER_REUSE_IDS)

    start: Mapped[dt.date]
    end: Mapped[dt.date]  # The day after the last.
    state: Mapped[RosterState] = mapped_column(Enum(RosterState, native_enum=False, length=20))
    # The solver's result document, less its assignments.
    outcome: Mapped[Json]
    # Tells whether the need has changed since this was planned.
    need_digest: Mapped[str]
    # The latest revision that its planning saw, and the proved fixes for its gaps.
    revision_seen: Mapped[int] = mapped_column(default=0)
    fixes: Mapped[list[Json]] = mapped_column(JSON, default=list)
    planned_at: Mapped[dt.datetime]
    published_at: Mapped[dt.datetime | None]
    cycle_id: Mapped[int | None] = mapped_column(ForeignKey("cycles.id", ondelete="SET NULL"))

    cycle: Mapped[Cycle | None] = relationship()
    assignments: Mapped[list["Assignment"]] = owned("(Assignment.date, Assignment.start)")


class Assignment(InWorkplace, Hours, Base):
    """One shift on one date. It has its own times, so editing a shift rewrites no roster."""

    __tablename__ = "assignments"
    __table_args__ = (
        Index(None, "roster_id", "date"),
        Index(None, "person_id", "date"),
        NEVER_REUSE_IDS,
    )

    roster_id: Mapped[int] = mapped_column(ForeignKey("rosters.id", ondelete="CASCADE"))
    uid: Mapped[str]  # The same in every version of the roster.
    sequence: Mapped[int] = mapped_column(default=0)  # Goes up whenever it changes.
    is_one_off: Mapped[bool] = mapped_column(default=False)  # Its times are not its shift's.
    date: Mapped[dt.date]
    shift_id: Mapped[int | None]  # No foreign key: the shift may be gone.
    shift_name: Mapped[str]
    half: Mapped[int | None]  # 0 or 1, where only that half of the shift is worked.
    role: Mapped[str | None]
    note: Mapped[str | None]
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id", ondelete="SET NULL"))

    person: Mapped[Person | None] = relationship()


class PublishedDay(Base):
    """Which roster is in force on a date. A later one may replace only part of an earlier one."""

    __tablename__ = "published_days"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    date: Mapped[dt.date] = mapped_column(primary_key=True)
    roster_id: Mapped[int] = mapped_column(ForeignKey("rosters.id", ondelete="CASCADE"), index=True)
