"""Tables with days along one side, and people or hours along the other."""

import datetime as dt
import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from bot.imports import vocabulary as words
from bot.imports.cells import hours_in, text_of, weekdays_in
from bot.imports.dates import is_serial, moment
from bot.imports.days import names_a_day
from bot.imports.delimited import Row
from bot.imports.faults import LeftOut
from bot.imports.headings import meanings, says_total
from bot.imports.numbers import figure
from bot.imports.table import Column, Table

_EPOCH = dt.date(1899, 12, 30)
_TOP_ROWS = 20
_FEWEST_DAYS = 3
_DAY_AND_TIME = re.compile(r"([^\W\d]+)\.?,? +(.*\d.*)")
_DAY_NUMBER = re.compile(r"(\d\d?) ?일?(?: ?\(?[^\W\d]{1,3}\)?)?")
_WEEK = re.compile(
    r"(?:week|w/[ce])\D{0,20}?(?P<date>\d+[./-]\d+[./-]\d+|\d+\w* [a-z]{3,9}(?: \d{4})?)", re.I
)
_AROUND_A_DAY = re.compile(r"availab\w+|가능|[\[\]]", re.IGNORECASE)
_MONTH = re.compile(r"20\d\d ?[년./-] ?\d\d?|[^\W\d]{3,} 20\d\d")


class Square(NamedTuple):
    line: int
    # A person, a shift or some hours.
    label: str
    day: str
    # Set where the day is cut into slots.
    time: str
    value: str
    role: str = ""

    @property
    def row(self) -> Row:
        return Row(self.line, [self.label, self.day, self.value])


@dataclass(frozen=True)
class Grid:
    # With the words in its corner.
    titles: str
    squares: list[Square]
    rows: int
    left_out: LeftOut
    unused: tuple[str, ...] = ()

    def summary(self) -> dict[str, Any]:
        """The fields that every reading has."""
        return {"rows": self.rows, "skipped": self.left_out.summary(), "unused": self.unused}

    @property
    def week(self) -> re.Match[str] | None:
        """A title such as "Week commencing 28/12/2026", which dates a grid of weekdays."""
        return _WEEK.search(self.titles)


def days_across(rows: list[Row]) -> Grid | None:
    """A later row of days starts another week."""
    titles = ""
    for place, heading in enumerate(rows[:_TOP_ROWS]):
        if days := _days_in(heading, titles):
            below = rows[place + 1 : place + 9]
            if sum(_days_in(row, "").keys() == days.keys() for row in below) > max(
                1, len(below) / 2
            ):
                return None
            return _across(rows[place:], titles)
        titles += " ".join(heading.cells) + " "
    return None


def days_down(table: Table) -> Grid | None:
    """People, hours or shifts are the columns, and any others sum them up."""
    day = next((column for column in table.columns if column.mostly(_when)), None)
    others = [column for column in table.columns if column is not day]
    if not (table.has_heading and others and day):
        return None
    people = [column for column in others if _is_a_person(column) or _is_a_stretch(column)]
    if len(people) < 2 or 2 * len(people) <= len(others):
        return None
    # Flags such as "holiday" and "promotion" beside the day's figures are not people.
    figures = (c for c in others if c not in people and not says_total(c.heading))
    if any(c.meanings & {"money", "price"} or words.TELEPHONY.fit(c.words) for c in figures):
        return None
    second = others[0]
    has_times = second not in people and second.mostly(lambda c: moment(c) or hours_in(c)[0])
    squares, left_out, count = [], LeftOut(), 0
    for row in table.rows:
        if (when := _when(row.cell(day.index))) is None:
            left_out.add(row, "total" if any(map(says_total, row.cells)) else "bad_date")
            continue
        count += 1
        time = row.cell(second.index) if has_times else when[1]
        squares += [
            Square(row.line, text_of(one.heading), when[0], time, row.cell(one.index))
            for one in people
        ]
    unused = [c.name for c in others[has_times:] if c not in people and c.sample]
    return Grid(f"{table.titles} {day.heading}", squares, count, left_out, tuple(unused))


def _is_a_stretch(column: Column) -> bool:
    name = column.heading
    is_timed = hours_in(name)[0] or (moment(name) and not figure(name))
    return bool(is_timed or (name[1:] and words.SHIFT_WORD.fullmatch(name))) and column.mostly(
        figure
    )


def _is_a_person(column: Column) -> bool:
    def is_a_mark(cell: str) -> object:
        whole = (words.NO, words.OFF, words.SHIFT_WORD)
        return words.YES.match(cell) or any(w.fullmatch(cell) for w in whole) or hours_in(cell)[0]

    is_a_field = words.is_heading(column.heading) and not re.search(r"\d| [A-Z]$", column.heading)
    is_named = column.heading and not is_a_field and not meanings(column.heading)
    return bool(is_named) and column.mostly(is_a_mark)


def _when(cell: str) -> tuple[str, str] | None:
    """The day, and any time of day."""
    if names_a_day(cell):
        found = moment(cell)
        minute = found.minute if found else None
        return cell, "" if minute is None else f"{minute // 60:02}:{minute % 60:02}"
    parts = _DAY_AND_TIME.fullmatch(cell)
    if parts and weekdays_in(parts[1]) and (moment(parts[2]) or hours_in(parts[2])[0]):
        return parts[1], parts[2]
    return None


def _days_in(row: Row, titles: str) -> dict[int, tuple[str, str]]:
    """By column, if the row is a heading of days."""
    filled = sum(map(bool, row.cells))
    if filled < _FEWEST_DAYS:
        return {}
    cells = _numbered_days(row, titles) or [
        _AROUND_A_DAY.sub("", c).strip(" -:") for c in row.cells
    ]
    days = {index: when for index, cell in enumerate(cells) if (when := _when(cell))}
    is_distinct = len(set(days.values())) == len(days) or all(map(weekdays_in, cells[min(days) :]))
    least = 2 if words.PERSON.fit(words.plain(row.cell(0))) else _FEWEST_DAYS
    has_labels = 0 not in days or any(words.PERSON.fit(words.plain(cell)) for cell in cells)
    return days if len(days) >= max(least, filled / 2) and is_distinct and has_labels else {}


def _numbered_days(row: Row, titles: str) -> list[str] | None:
    """1, 2, 3 under a title that gives the month, or a spreadsheet's counts of days."""
    serials = {n: int(cell) for n, cell in enumerate(row.cells) if is_serial(cell)}
    if len(serials) >= _FEWEST_DAYS and len({day - n for n, day in serials.items()}) == 1:
        return [
            str(_EPOCH + dt.timedelta(serials[n])) if n in serials else c
            for n, c in enumerate(row.cells)
        ]
    month = _MONTH.search(titles)
    found = month and (moment(f"1 {month[0]}" if month[0][0].isalpha() else f"{month[0]}-1"))
    first = found.dates[2] if found and found.dates else None
    numbers = {n: int(m[1]) for n, c in enumerate(row.cells) if (m := _DAY_NUMBER.fullmatch(c))}
    if first is None or len(numbers) < 5 or len({day - n for n, day in numbers.items()}) > 1:
        return None
    return [
        str(first + dt.timedelta(numbers[index] - 1)) if index in numbers else cell
        for index, cell in enumerate(row.cells)
    ]


def _across(rows: list[Row], titles: str) -> Grid:
    days, squares, left_out, count = _days_in(rows[0], titles), [], LeftOut(), 0
    corner = [words.plain(cell) for cell in rows[0].cells]
    role = next((n for n, name in enumerate(corner) if words.ROLE.fit(name)), None)
    plain = [n for n, name in enumerate(corner) if n != role and not words.IDENTIFIER.fit(name)]
    plain = [n for n in plain if n not in days]
    label = next((n for n in plain if words.PERSON.fit(corner[n])), plain[0] if plain else 0)
    is_under_heading = True
    for row in rows[1:]:
        values = [_value(row, index, is_wide=index + 1 not in days) for index in days]
        if later := _days_in(row, titles):
            # Weekdays under their dates add nothing.
            if not (is_under_heading and all(weekdays_in(day) for day, _time in later.values())):
                days = later
            is_under_heading = True
        elif any(map(says_total, row.cells[: max(min(days), label + 1)])):
            left_out.add(row, "total")
        elif not (name := text_of(row.cell(label))):
            if any(values) and not is_under_heading:
                left_out.add(row, "no_name")
        else:
            is_under_heading, count = False, count + 1
            own_role = text_of(row.cell(role)) if role is not None and role != label else ""
            squares += [
                Square(row.line, name, day, time, value, own_role)
                for (day, time), value in zip(days.values(), values, strict=True)
            ]
    return Grid(titles + " ".join(corner), squares, count, left_out)


def _value(row: Row, index: int, is_wide: bool) -> str:
    """A day may have a column for the start and the next for the end."""
    start, end = row.cell(index), row.cell(index + 1)
    both = f"{start}-{end}"
    return (
        both if is_wide and ":" in start and not hours_in(start)[0] and hours_in(both)[0] else start
    )
