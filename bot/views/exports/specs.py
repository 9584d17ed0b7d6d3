"""What a file holds, already in the reader's words."""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from typing import Literal, NamedTuple

Value = str | int | Decimal | date | time | None


class Column(NamedTuple):
    key: str  # Its heading in a CSV file, which programs read, so the same in every language.
    label: str
    kind: Literal["text", "date", "time", "number", "money"]
    is_summed: bool = False


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[Column]
    rows: list[list[Value]]


class Duty(NamedTuple):
    times: tuple[str, ...]  # Two for a split shift.
    shift: str
    role: str
    colour: str
    event: str = ""

    @property
    def details(self) -> list[str]:
        """What goes under its times, a line each."""
        return [text for text in (self.role, self.event) if text]


class Line(NamedTuple):
    name: str
    duties: list[Duty | None]  # None is a day off.
    hours: Decimal | None


@dataclass(frozen=True)
class Grid:
    """One week, people by days."""

    title: str
    period: str
    badge: str
    days: list[date]
    lines: list[Line]
    # Each shift's name and colour.
    legend: dict[str, str]
