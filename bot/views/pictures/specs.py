"""What a picture shows, already in the reader's words. Light to import; workers draw them."""

from typing import Literal

from pydantic import BaseModel

PEOPLE_PER_PAGE = 20
LINES_PER_PAGE = 30
ROOMS_PER_PAGE = 5


class Cell(BaseModel):
    """One person's shift on one day."""

    colour: int  # An index into the palette; the same for the same shift.
    times: list[str]  # "9–17", or two parts for a split shift.
    note: str = ""  # Such as the role.


class Row(BaseModel):
    name: str
    cells: list[Cell | None]  # None is a day off.
    away: list[bool]
    total: str  # "38 h"


class Day(BaseModel):
    weekday: str  # "Mon"
    date: str  # "4"
    weekend: bool
    shortage: str = ""  # "−2" where people are missing that day.


class LegendEntry(BaseModel):
    colour: int
    label: str  # "Open 08:00–14:00"


class RosterGrid(BaseModel):
    """One page of a week: at most PEOPLE_PER_PAGE people by seven days."""

    kind: Literal["roster"] = "roster"
    title: str
    subtitle: str  # "4 – 10 Jan 2027 · 1/2"
    badge: str = ""  # "Draft"
    away_label: str
    shortage_label: str
    days: list[Day]
    rows: list[Row]
    legend: list[LegendEntry]


class Step(BaseModel):
    """A stretch of one day in which nothing changes."""

    start: float  # Hours from that day's midnight; past 24 runs into the next morning.
    end: float
    need: float
    planned: float
    current: float | None = None


class StaffingDay(BaseModel):
    label: str
    steps: list[Step]


class StaffingChart(BaseModel):
    """Need against today's staffing and the optimum, through each day of the week."""

    kind: Literal["staffing"] = "staffing"
    title: str
    subtitle: str
    need_label: str
    current_label: str
    planned_label: str
    days: list[StaffingDay]


class CycleRow(BaseModel):
    name: str
    marks: str  # For each day or half-day: "1" working, "0" off, "W" a weekend off.


class CycleChart(BaseModel):
    """One page of a rotation: people by the days of the whole cycle."""

    kind: Literal["cycle"] = "cycle"
    title: str
    subtitle: str
    weeks: list[str]  # "4 Jan"
    weekdays: list[str]
    weekend: list[bool]
    rows: list[CycleRow]
    labels: dict[str, str]  # By mark.


class Bar(BaseModel):
    """An event in a room. Its days count from the chart's first, and may reach outside it."""

    name: str
    first: int
    days: int
    before: int  # Days of set-up.
    after: int
    is_confirmed: bool


class RoomColumn(BaseModel):
    name: str
    use: str  # "75%"
    bars: list[Bar]
    closed: list[int]


class RoomsChart(BaseModel):
    """One page of a venue's calendar: dates down the side, rooms across."""

    kind: Literal["rooms"] = "rooms"
    title: str
    subtitle: str
    days: list[Day]
    rooms: list[RoomColumn]
    # For confirmed, provisional, set-up and closed.
    labels: tuple[str, str, str, str]


class Series(BaseModel):
    label: str = ""
    xs: list[float]
    ys: list[float]
    ranges: list[tuple[float, float]] = []  # An interval round each point.
    marked: int | None = None  # The point that stands out.


class Graph(BaseModel):
    """Figures on two axes. Several series of bars are stacked."""

    kind: Literal["graph"] = "graph"
    title: str
    subtitle: str
    style: Literal["bars", "line", "points"] = "bars"
    labels: dict[float, str] = {}  # Along the bottom; plain numbers when empty.
    series: list[Series]
    # A dashed line across, and one from top to bottom.
    level: float | None = None
    divide: float | None = None


class BarRow(BaseModel):
    name: str
    values: list[float]


class BarTable(BaseModel):
    """One page of people, with a bar for each of a few figures."""

    kind: Literal["bars"] = "bars"
    title: str
    subtitle: str
    labels: list[str]
    most: list[float]  # What fills each column, the same on every page.
    rows: list[BarRow]


class ForecastDay(BaseModel):
    label: str
    total: str
    amounts: list[float]  # For each of the chart's hours.
    peak: str
    is_special: bool  # A holiday, or adjusted.


class ForecastChart(BaseModel):
    """A week's sales or calls, by day and hour."""

    kind: Literal["forecast"] = "forecast"
    title: str
    subtitle: str
    hours: list[str]
    days: list[ForecastDay]


Picture = BarTable | ForecastChart | RosterGrid | StaffingChart | CycleChart | RoomsChart | Graph
