"""The people who can be rostered, and the terms on which they work."""

from datetime import date, datetime, time
from decimal import Decimal

from sqlalchemy import BigInteger, DateTime, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from db.columns import Base, InWorkplace, Json
from db.models.workplaces import Workplace, owned


class Terms:
    """What a contract sets, and a person may set differently."""

    name: Mapped[str]
    wage: Mapped[Decimal | None]
    days: Mapped[list[str] | None]
    productivity: Mapped[Decimal | None]
    rules: Mapped[Json] = mapped_column(default=dict)


class Contract(InWorkplace, Terms, Base):
    __tablename__ = "contracts"

    min_share: Mapped[Decimal | None]


class Person(InWorkplace, Terms, Base):
    __tablename__ = "people"

    account_id: Mapped[int | None] = mapped_column(
        BigInteger, ForeignKey("accounts.id", ondelete="SET NULL"), index=True
    )
    contract_id: Mapped[int | None] = mapped_column(ForeignKey("contracts.id", ondelete="SET NULL"))
    roles: Mapped[list[str]] = mapped_column(default=list)
    is_placeholder: Mapped[bool] = mapped_column(default=False)
    is_minor: Mapped[bool] = mapped_column(default=False)
    added_at: Mapped[datetime]
    removed_at: Mapped[datetime | None]

    workplace: Mapped[Workplace] = relationship(viewonly=True)
    contract: Mapped[Contract | None] = relationship()
    leave: Mapped[list["Leave"]] = owned("Leave.start")
    unavailable: Mapped[list["Unavailability"]] = owned("Unavailability.id")
    wishes: Mapped[list["Wish"]] = owned("Wish.id")


class Leave(InWorkplace, Base):
    __tablename__ = "leave"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    # Local times, so that they stay put if the workplace's zone is corrected.
    start: Mapped[datetime] = mapped_column(DateTime)
    end: Mapped[datetime] = mapped_column(DateTime)


class Unavailability(InWorkplace, Base):
    __tablename__ = "unavailability"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    days: Mapped[list[str]]
    start: Mapped[time]
    end: Mapped[time]


class Wish(InWorkplace, Base):
    """To work, or not: on some weekdays from `first` on or, with no weekdays, on that date."""

    __tablename__ = "wishes"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    to_work: Mapped[bool]
    first: Mapped[date]
    days: Mapped[list[str] | None]
    start: Mapped[time | None]
    end: Mapped[time | None]
