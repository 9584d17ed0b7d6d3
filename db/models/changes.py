"""What has been done to published rosters, and the choices that later plans must keep."""

import datetime as dt
from decimal import Decimal
from enum import StrEnum

from sqlalchemy import JSON, Enum, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from db.columns import Base, InWorkplace, Json, workplace_key


class Act(StrEnum):
    PUBLISH = "PUBLISH"
    ASSIGN = "ASSIGN"
    SICK = "SICK"
    LEAVE = "LEAVE"
    LEFT = "LEFT"
    COVER = "COVER"
    SWAP = "SWAP"
    WAIVE = "WAIVE"
    WORKED = "WORKED"
    UNDO = "UNDO"


class Revision(InWorkplace, Base):
    """One line of the history."""

    __tablename__ = "revisions"

    at: Mapped[dt.datetime]
    by: Mapped[str]  # A name, which outlives its account.
    act: Mapped[Act] = mapped_column(Enum(Act, native_enum=False, length=20))
    # The dates that it is about; `end` is the day after the last.
    start: Mapped[dt.date]
    end: Mapped[dt.date]
    # Each published shift before and after. A first publication lists none.
    edits: Mapped[list[Json]] = mapped_column(JSON, default=list)
    # Whom it is about, and whatever else undoing or showing it takes.
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id", ondelete="SET NULL"))
    details: Mapped[Json] = mapped_column(default=dict)
    is_undone: Mapped[bool] = mapped_column(default=False)


class _Override(InWorkplace):
    """Undoing its revision removes it."""

    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id", ondelete="CASCADE"))
    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"))
    date: Mapped[dt.date] = mapped_column(index=True)


class Pin(_Override, Base):
    """A person's latest pin for a date is the one that holds."""

    __tablename__ = "pins"

    shift: Mapped[Json | None] = mapped_column(JSON(none_as_null=True))  # None for a day off.


class Waiver(_Override, Base):
    __tablename__ = "waivers"

    rule: Mapped[str]
    limit: Mapped[Decimal | None]  # The rule is only eased to this.


class Timesheet(_Override, Base):
    """What somebody really worked, in place of the roster. The latest for a date holds."""

    __tablename__ = "timesheets"

    work: Mapped[Json | None] = mapped_column(JSON(none_as_null=True))  # None for a no-show.


class PastRates(Base):
    """The wages, premiums and holidays with which a week ended."""

    __tablename__ = "past_rates"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    start: Mapped[dt.date] = mapped_column(primary_key=True)
    rates: Mapped[Json]


class Receipt(InWorkplace, Base):
    """Shifts were sent to somebody."""

    __tablename__ = "receipts"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    end: Mapped[dt.date]  # The day after the last that it spoke of.
    sent_at: Mapped[dt.datetime]
    seen_at: Mapped[dt.datetime | None]


class Notice(Base):
    """Its key is what makes a reminder or an offer go out once."""

    __tablename__ = "notices"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    date: Mapped[dt.date]  # It can be forgotten after this.
