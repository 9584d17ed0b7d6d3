"""How busy a workplace gets."""

import datetime as dt
from decimal import Decimal
from enum import StrEnum

from sqlalchemy import DateTime, Enum, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from db.columns import Base, InWorkplace, workplace_key


class FigureKind(StrEnum):
    NEED = "NEED"
    SALES = "SALES"
    CURRENT = "CURRENT"  # The people on duty today.
    ADJUSTMENT = "ADJUSTMENT"  # A factor on a day's forecast.


class Figure(InWorkplace, Base):
    """A typed number for a weekday or a date: for a shift, a stretch of hours or the whole day."""

    __tablename__ = "figures"

    kind: Mapped[FigureKind] = mapped_column(Enum(FigureKind, native_enum=False, length=20))
    weekday: Mapped[int | None]
    date: Mapped[dt.date | None]
    shift_id: Mapped[int | None] = mapped_column(ForeignKey("shifts.id", ondelete="CASCADE"))
    # From that day's midnight; past 1440 is the next morning.
    start_minute: Mapped[int | None]
    end_minute: Mapped[int | None]
    role: Mapped[str | None]
    value: Mapped[Decimal]


class PastHour(Base):
    """What was sold, or how many called, in one hour. Calls may come by the half-hour."""

    __tablename__ = "past_hours"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    kind: Mapped[str] = mapped_column(primary_key=True)
    start: Mapped[dt.datetime] = mapped_column(DateTime, primary_key=True)  # Local time.
    amount: Mapped[Decimal]
