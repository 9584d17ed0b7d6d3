"""The values that every problem and result document is made of."""

from collections import Counter
from collections.abc import Iterable
from datetime import time
from decimal import Decimal
from typing import Annotated, Literal, Self, TypeVar, get_args
from zoneinfo import ZoneInfo

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    model_validator,
)

MINUTES_PER_DAY = 24 * 60
MINUTES_PER_WEEK = 7 * MINUTES_PER_DAY
HOURS_PER_WEEK = 7 * 24

# A start and an end in minutes; the end is not included.
Span = tuple[int, int]

Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)

Status = Literal["optimal", "feasible", "infeasible", "timeout"]


class Document(BaseModel):
    """A plain, immutable value that reads and writes as JSON and refuses unknown fields."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", validate_by_name=True, serialize_by_alias=True
    )


def _read_clock(value: object) -> time:
    if isinstance(value, time):
        return value
    hour, _, minute = str(value).partition(":")
    if (hour, minute) == ("24", "00"):
        return time(0)
    try:
        return time(int(hour), int(minute.removesuffix(":00")))
    except (ValueError, OverflowError):
        raise ValueError(f'{value!r} is not a time of day, such as "09:30"') from None


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f'{name!r} is not a time zone, such as "Europe/London"') from None
    return name


def _json_number(value: Decimal) -> int | float:
    return int(value) if value == value.to_integral_value() else float(value)


_Item = TypeVar("_Item")

Clock = Annotated[
    time,
    BeforeValidator(_read_clock),
    PlainSerializer(lambda value: f"{value:%H:%M}", return_type=str, when_used="json"),
]
Number = Annotated[Decimal, PlainSerializer(_json_number, when_used="json")]
Amount = Annotated[Number, Field(ge=0, le=10**12)]
Share = Annotated[Number, Field(ge=0, le=1)]
Count = Annotated[int, Field(ge=0, le=100_000)]
Name = Annotated[str, Field(min_length=1, max_length=200)]
ZoneName = Annotated[str, AfterValidator(_known_zone)]
Week = Annotated[tuple[_Item, ...], Field(min_length=7, max_length=7)]


def refuse_repeats(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f'{count} {what} are named "{name}"')


def minute_of_day(clock: time) -> int:
    return clock.hour * 60 + clock.minute


class TimeRange(Document):
    """Wall-clock times. An end at or before the start is on the next day."""

    start: Clock
    end: Clock

    @property
    def span(self) -> Span:
        """Start and end in minutes from the midnight before the start."""
        start, end = minute_of_day(self.start), minute_of_day(self.end)
        return start, end if end > start else end + MINUTES_PER_DAY


class WorkingTime(TimeRange):
    """A day's work. A `gap` splits it in two parts; gap and break are both unpaid."""

    gap: TimeRange | None = None
    break_minutes: Count = 0

    @property
    def parts(self) -> tuple[Span, ...]:
        """The spans on duty, in minutes from the midnight before the start."""
        start, end = self.span
        if self.gap is None:
            return ((start, end),)
        leaves, returns = self.gap.span
        next_day = MINUTES_PER_DAY if leaves < start else 0
        return (start, leaves + next_day), (returns + next_day, end)

    @property
    def paid_minutes(self) -> int:
        """On a day when the clocks do not change."""
        return sum(end - start for start, end in self.parts) - self.break_minutes

    @model_validator(mode="after")
    def _leaves_time_to_work(self) -> Self:
        if any(end <= start for start, end in self.parts):
            raise ValueError("the gap must lie inside the shift")
        if self.paid_minutes <= 0:
            raise ValueError("the break must be shorter than the shift")
        return self


class Shift(WorkingTime):
    name: Name
    days: tuple[Weekday, ...] = WEEKDAYS
