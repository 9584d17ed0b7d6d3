"""A venue's rooms, and the events that want them."""

import datetime as dt
from decimal import Decimal
from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, Enum, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from db.columns import Base, InWorkplace, Json


class Room(InWorkplace, Base):
    __tablename__ = "rooms"

    name: Mapped[str]
    seats: Mapped[int | None]
    features: Mapped[list[str]] = mapped_column(default=list)
    closed: Mapped[list[str]] = mapped_column(default=list)  # ISO dates.
    closed_weekdays: Mapped[list[str]] = mapped_column(default=list)
    opened: Mapped[list[str]] = mapped_column(default=list)  # Dates open despite their weekday.


class EventState(StrEnum):
    ENQUIRY = "ENQUIRY"  # Only asked about.
    PROVISIONAL = "PROVISIONAL"
    CONFIRMED = "CONFIRMED"


class Phase(StrEnum):
    SET_UP = "SET_UP"
    RUNNING = "RUNNING"
    CLEAR_DOWN = "CLEAR_DOWN"


def _parts(order_by: str) -> Any:
    return relationship(
        order_by=order_by, cascade="all, delete-orphan", passive_deletes=True, lazy="selectin"
    )


class Event(InWorkplace, Base):
    __tablename__ = "events"

    name: Mapped[str]
    state: Mapped[EventState] = mapped_column(Enum(EventState, native_enum=False, length=20))
    days: Mapped[int]
    # Rooms are held by the day, so these only guide its crews.
    starts_at: Mapped[dt.time | None]
    ends_at: Mapped[dt.time | None]
    set_up_days: Mapped[int]
    clear_down_days: Mapped[int]
    room_count: Mapped[int]
    seats: Mapped[int]
    features: Mapped[list[str]]
    only_room_ids: Mapped[list[int]] = mapped_column(JSON)
    value: Mapped[Decimal | None]
    daily_cost: Mapped[Decimal]
    penalties: Mapped[Json]  # Amounts as text, by ISO date.

    # Its booking: its own first day, after any set-up.
    start: Mapped[dt.date | None]
    room_ids: Mapped[list[int]] = mapped_column(JSON)
    # The manager has been told that it does not fit.
    is_left_out: Mapped[bool] = mapped_column(default=False)
    # Its crew is on a published roster.
    is_announced: Mapped[bool] = mapped_column(default=False)

    choices: Mapped[list["DateChoice"]] = _parts("DateChoice.id")
    crews: Mapped[list["Crew"]] = _parts("Crew.id")


class DateChoice(InWorkplace, Base):
    """A start date or, with `last`, dates that the whole event must lie within. Best first."""

    __tablename__ = "date_choices"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id", ondelete="CASCADE"), index=True)
    first: Mapped[dt.date]
    last: Mapped[dt.date | None]
    cost: Mapped[Decimal | None]


class Crew(InWorkplace, Base):
    """People in one role, on each day of one phase of an event."""

    __tablename__ = "crews"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id", ondelete="CASCADE"), index=True)
    phase: Mapped[Phase] = mapped_column(Enum(Phase, native_enum=False, length=20))
    role: Mapped[str | None]
    people: Mapped[int]
    # From that day's midnight; past 1440 is the next morning.
    start_minute: Mapped[int]
    end_minute: Mapped[int]
