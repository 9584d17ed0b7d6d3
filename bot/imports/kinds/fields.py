"""Reading a list by the names of its columns."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, TypeVar

from bot.imports import vocabulary as words
from bot.imports.cells import clock_seconds, hours_in, text_of
from bot.imports.choices import Decisions
from bot.imports.dates import bare_times, moment
from bot.imports.days import could_be_a_day, read_days
from bot.imports.delimited import Row
from bot.imports.faults import LeftOut, RowError, UnreadableFileError
from bot.imports.numbers import read_numbers
from bot.imports.readings import Day
from bot.imports.table import Column, Table
from bot.imports.vocabulary import Words
from bot.locales import _
from bot.parsing.times import clock_at
from solver.values import TimeRange

Item = TypeVar("Item")
Getter = Callable[[Row], Item]

MAX_ENTRIES = 30_000

_UNITS = {r"\bmin|분": 60, r"\b(?:hours?|hrs?)\b": 3600}
_PER = re.compile(
    r"\s*(?:(?:/|per |an? )\s*(?:h|hr|hour|week|wk|시간)"
    r"|h|hrs?|hours?|mins?|days?|시간|분|일|대|석)$",
    re.I,
)
_BLANK = re.compile(r"[-–—?]*|n/?a|none|없음", re.IGNORECASE)


class Fields:
    """Each method takes a column, or None where the file lacks it, and gives its reader."""

    def __init__(self, table: Table, decisions: Decisions) -> None:
        refuse_too_many(len(table.rows))
        self.table = table
        self._decisions = decisions
        self._left_out = LeftOut()
        self._rows = table.single_rows(self._left_out)
        self._taken: set[int] = set()
        self._rows_read = 0

    def take(self, name: Words, test: Callable[[str], object] | None = None) -> Column | None:
        """A column is given out once."""
        for column in self.table.columns:
            is_free = column.index not in self._taken and name.fit(column.words)
            if is_free and (test is None or column.mostly(test)):
                self._taken.add(column.index)
                return column
        return None

    def text(self, column: Column | None) -> Getter[str]:
        return lambda row: text_of(row.cell(column.index)) if column else ""

    def person(self) -> Getter[str]:
        first, last = self.take(words.FIRST_NAME), self.take(words.LAST_NAME)
        whole = None if first else self.take(words.PERSON)
        parts = [self.text(column) for column in (first or required(whole or last, "name"), last)]
        return lambda row: " ".join(dict.fromkeys(filter(None, (part(row) for part in parts))))

    def number(self, column: Column | None) -> Getter[Decimal | None]:
        text = self.text(column)
        numbers = read_numbers((_PER.sub("", text(row)) for row in self._rows), self._decisions)

        def read(row: Row) -> Decimal | None:
            value = numbers.get(_PER.sub("", text(row)))
            if (value is None and not _BLANK.fullmatch(text(row))) or (value or 0) < 0:
                raise RowError("bad_value", text(row))
            return value

        return read

    def count(self, column: Column | None) -> Getter[int | None]:
        number = self.number(column)

        def read(row: Row) -> int | None:
            if (value := number(row)) is not None and value % 1:
                raise RowError("bad_value", str(value))
            return None if value is None else int(value)

        return read

    def day_column(self) -> Column | None:
        """Dates come before weekdays. A start may carry its own date."""
        dated = self.take(words.DAY, lambda cell: re.search(r"\d", cell))
        named = dated or self.take(words.DAY, could_be_a_day)
        return named or self.table.find(words.START, could_be_a_day)

    def days(self, *columns: Column | None) -> Callable[[str], tuple[Day, ...]]:
        """Reads any cell of these columns, which settle the order of day and month together."""
        cells = (self.text(column)(row) for column in columns for row in self._rows)
        known = read_days(cells, self._decisions, self.table.titles)

        def read(cell: str) -> tuple[Day, ...]:
            if cell not in known:
                raise RowError("bad_date", cell)
            return known[cell]

        return read

    def hours(self, start: Column | None, end: Column | None) -> Getter[TimeRange | None]:
        first, last = self.text(start), self.text(end)
        cells = [text(row) for row in self._rows for text in (first, last)]
        parse = bare_times([cell for cell in cells if cell])
        # Only where no cell shows a 24-hour clock is 9 to 5 a day's work.
        is_open = all(re.fullmatch(r"|([1-9]|1[0-2])([:.]\d\d)?", cell) for cell in cells)

        def read(row: Row) -> TimeRange | None:
            pair = first(row), last(row)
            if all(words.OFF.fullmatch(cell) for cell in pair):
                return None
            if is_open and (ranges := hours_in("-".join(pair))[0]):
                return ranges[0]
            minutes = [
                m.minute for c in pair if (m := parse(c) or moment(c)) and m.minute is not None
            ]
            if len(minutes) < 2:
                raise RowError("bad_time", " – ".join(pair))
            return TimeRange(start=clock_at(minutes[0]), end=clock_at(minutes[1]))

        return read

    def each(self, read: Callable[[Row], Iterable[Item]]) -> list[Item]:
        items: list[Item] = []
        for row in self._rows:
            try:
                items += list(read(row))
                self._rows_read += 1
            except RowError as error:
                self._left_out.add(row, error.reason, error.value)
        self._left_out.refuse_if_most(self._rows_read)
        return items

    def summary(self) -> dict[str, Any]:
        """The fields that every reading has."""
        unused = [c.name for c in self.table.columns if c.index not in self._taken and c.sample]
        return {"rows": self._rows_read, "skipped": self._left_out.summary(), "unused": unused}


def required(column: Column | None, name: str) -> Column:
    if column is None:
        text = _("I found no column called “{name}”. Add that heading, and send it again.")
        raise UnreadableFileError(text.format(name=name))
    return column


def refuse_too_many(count: int) -> None:
    if count > MAX_ENTRIES:
        text = _("A file of this kind can have {limit} entries. Send a shorter period.")
        raise UnreadableFileError(text.format(limit=f"{MAX_ENTRIES:,}"))


def seconds(column: Column, rows: list[Row], decisions: Decisions) -> list[Decimal | None]:
    """Lengths of time. Bare numbers are seconds, unless the heading gives another unit."""
    unit = next((n for pattern, n in _UNITS.items() if re.search(pattern, column.words)), 1)
    cells = [row.cell(column.index) for row in rows]
    known = {cell: value * unit for cell, value in read_numbers(cells, decisions).items()}
    lengths = {cell: known.get(cell, clock_seconds(cell)) for cell in set(cells)}
    return [lengths[cell] for cell in cells]
