"""What a file was understood to hold. A reading can be pickled, and stored as JSON."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, Field, JsonValue

from bot.imports.choices import Choices, Question
from bot.imports.faults import Skipped
from solver.values import TimeRange

# A weekday from Monday as 0, or a date.
Day = int | dt.date
# Minutes from a day's midnight.
Span = tuple[int, int]


class _Reading(BaseModel):
    rows: int
    first: dt.date | None = None
    last: dt.date | None = None
    skipped: tuple[Skipped, ...] = ()
    # The names of the columns that hold something and were not read.
    unused: tuple[str, ...] = ()
    # What could have been read otherwise, with the option that was taken.
    decisions: tuple[Question, ...] = ()
    # What to remember for the next file with this layout.
    layout: str = ""
    answers: Choices = Choices()


class Trade(_Reading):
    kind: Literal["sales", "calls"]
    # By the local time at which each hour starts or, for calls, each half-hour.
    figures: dict[dt.datetime, Decimal]
    total: Decimal
    # The column's name, or what was counted in its place.
    column: str
    is_money: bool
    # The earliest and the latest row.
    moments: tuple[dt.datetime, dt.datetime]
    # When trade opens and closes. None for daily figures that have not been spread yet.
    hours: Span | None
    is_daily: bool = False
    receipts: int | None = None
    # The mean length of an answered call.
    handle_seconds: Decimal | None = None


class Entry(BaseModel):
    """Something that one line of a file says."""

    line: int


class Employee(Entry):
    name: str
    wage: Decimal | None = None
    roles: tuple[str, ...] = ()
    contract: str = ""
    max_hours: Decimal | None = None
    min_hours: Decimal | None = None
    weekdays: tuple[int, ...] = ()
    first_day: dt.date | None = None
    last_day: dt.date | None = None


class Staff(_Reading):
    kind: Literal["staff"] = "staff"
    entries: list[Employee]


class DayOfPerson(Entry):
    name: str
    day: Day
    # Empty where they can work all day.
    blocked: list[Span]


class Availability(_Reading):
    kind: Literal["availability"] = "availability"
    entries: list[DayOfPerson]


class Needed(Entry):
    day: Day
    people: int
    # With neither hours nor a shift, on every shift.
    hours: Span | None = None
    shift: str = ""
    role: str = ""


class Need(_Reading):
    kind: Literal["need"] = "need"
    entries: list[Needed]


class Duty(Entry):
    # Empty for an open shift.
    name: str
    day: Day
    # Empty where only the shift is named.
    parts: tuple[TimeRange, ...] = ()
    shift: str = ""
    role: str = ""
    break_minutes: int | None = None


class Schedule(_Reading):
    kind: Literal["schedule"] = "schedule"
    entries: list[Duty]


class Booking(Entry):
    name: str
    # Each choice is a start or, with a second date, the dates to lie within.
    choices: list[tuple[dt.date, dt.date | None]]
    days: int | None = None
    rooms: str = ""
    seats: int | None = None
    crew: str = ""
    value: Decimal | None = None
    is_confirmed: bool = False


class Events(_Reading):
    kind: Literal["events"] = "events"
    entries: list[Booking]


class Units(Entry):
    name: str
    region: str
    # By the name of a field of the solver's `Equipment`, or of its service hours.
    figures: dict[str, Decimal]


class Equipment(_Reading):
    kind: Literal["equipment"] = "equipment"
    entries: list[Units]


class Surveys(_Reading):
    kind: Literal["surveys"] = "surveys"
    # As the discovery model takes them.
    records: list[dict[str, JsonValue]]
    score_column: str
    wait_column: str
    factors: list[str]


Reading = Annotated[
    Trade | Staff | Availability | Need | Schedule | Events | Equipment | Surveys,
    Field(discriminator="kind"),
]
