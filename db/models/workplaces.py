"""A workplace, its settings and its shifts."""

from datetime import datetime, time
from decimal import Decimal
from enum import StrEnum
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

from sqlalchemy import BigInteger
from sqlalchemy.orm import Mapped, mapped_column, relationship

from db.columns import Base, InWorkplace, Json, Numbered

if TYPE_CHECKING:
    from db.models.demand import Figure
    from db.models.people import Contract, Person
    from db.models.support import Scenario, SupportCentre
    from db.models.venues import Event, Room


def owned(order_by: str) -> Any:
    """Rows that live and die with their parent."""
    return relationship(order_by=order_by, cascade="all, delete-orphan", passive_deletes=True)


class Kind(StrEnum):
    RESTAURANT = "restaurant"
    ROTATION = "rotation"
    VENUE = "venue"
    SUPPORT = "support"


class Workplace(Numbered, Base):
    __tablename__ = "workplaces"

    name: Mapped[str]
    kind: Mapped[str] = mapped_column(default=Kind.RESTAURANT)
    timezone: Mapped[str]
    currency: Mapped[str]
    first_weekday: Mapped[int] = mapped_column(default=0)  # 0 is Monday, here and everywhere.
    priority: Mapped[str] = mapped_column(default="balanced")
    rules: Mapped[Json]
    rules_for_minors: Mapped[Json] = mapped_column(default=dict)
    premiums: Mapped[Json] = mapped_column(default=dict)
    # Public holidays: a country's, and the workplace's own as ISO dates.
    holiday_country: Mapped[str | None]
    own_holidays: Mapped[list[str]] = mapped_column(default=list)
    has_had_preset: Mapped[bool] = mapped_column(default=False)
    approves_swaps: Mapped[bool] = mapped_column(default=True)
    # When a reminder, or anything else that goes out unasked, may next fall due.
    notices_due_at: Mapped[datetime | None] = mapped_column(index=True)

    # How sales become need.
    peak_staff: Mapped[int | None]
    service_level: Mapped[Decimal] = mapped_column(default=Decimal("0.8"))
    min_crew: Mapped[int | None]
    # How much busier than those sales it is expected to be.
    sales_factor: Mapped[Decimal] = mapped_column(default=Decimal(1))
    # Of the busiest hour when `peak_staff` was given, so that more trade later needs more people.
    peak_sales: Mapped[Decimal | None]
    # New whenever the history of sales or calls changes.
    history_stamp: Mapped[str | None]
    # How history becomes a forecast. With no method, the back-test chooses.
    forecast_method: Mapped[str | None]
    plans_for_busy: Mapped[bool] = mapped_column(default=False)

    # A rotation's week: its block of time off, in days or in half-days, and what it aims at.
    half_days: Mapped[bool] = mapped_column(default=False)
    periods_off: Mapped[int] = mapped_column(default=2)
    evens_spare_staff: Mapped[bool] = mapped_column(default=False)

    # For a whole venue, by ISO date: the days that it is closed, and what holding a day costs.
    closed: Mapped[list[str]] = mapped_column(default=list)
    penalties: Mapped[Json] = mapped_column(default=dict)
    closed_weekdays: Mapped[list[str]] = mapped_column(default=list)
    opened: Mapped[list[str]] = mapped_column(default=list)  # Dates open despite their weekday.

    group_chat_id: Mapped[int | None] = mapped_column(BigInteger, index=True)
    group_thread_id: Mapped[int | None] = mapped_column(BigInteger)
    group_title: Mapped[str | None]

    weekly_weekday: Mapped[int | None]
    weekly_time: Mapped[time | None]
    weekly_publishes: Mapped[bool] = mapped_column(default=False)
    weekly_due_at: Mapped[datetime | None] = mapped_column(index=True)

    shifts: Mapped[list["Shift"]] = owned("(Shift.start, Shift.id)")
    contracts: Mapped[list["Contract"]] = owned("Contract.id")
    people: Mapped[list["Person"]] = owned("Person.id")
    figures: Mapped[list["Figure"]] = owned("Figure.id")
    rooms: Mapped[list["Room"]] = owned("Room.id")
    events: Mapped[list["Event"]] = owned("Event.id")
    scenarios: Mapped[list["Scenario"]] = owned("Scenario.id")
    support: Mapped["SupportCentre | None"] = relationship(
        cascade="all, delete-orphan", passive_deletes=True
    )

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def staff(self) -> list["Person"]:
        """`people` also holds those who have left, whom old rosters still name."""
        return [person for person in self.people if person.removed_at is None]


class Hours:
    """Wall-clock working times. The gap, if any, splits them in two parts."""

    start: Mapped[time]
    end: Mapped[time]
    gap_start: Mapped[time | None]
    gap_end: Mapped[time | None]
    break_minutes: Mapped[int] = mapped_column(default=0)


class Shift(InWorkplace, Hours, Base):
    __tablename__ = "shifts"

    name: Mapped[str]
    days: Mapped[list[str] | None]  # The weekdays on which it runs; all when absent.
    # Made for an event's crew, or by a support centre's plan, whose next one may remove it.
    is_planned: Mapped[bool] = mapped_column(default=False)
    overtime_hours: Mapped[int] = mapped_column(default=0)  # Its last hours are paid as overtime.
