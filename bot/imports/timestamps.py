"""When each row happened, in local time."""

import datetime as dt
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from babel.dates import format_date

from bot.imports.dates import ORDERS, Moment, bare_times, moment, numeric_date
from bot.imports.reading import Choices, SkipReason, UnreadableFileError, quoted, settle
from bot.imports.table import Column, Table
from bot.locales import _, current_locale

_MOST_OPTIONS = 24

_Parser = Callable[[str], Moment | None]


class Unread(NamedTuple):
    """Why a row gave no value, and the cell to blame."""

    reason: SkipReason
    value: str


class _Source(NamedTuple):
    column: Column
    parse: _Parser


class Timestamps(NamedTuple):
    # One for each row of the table.
    values: list[dt.datetime | Unread]
    # Every column that holds dates or times, whether chosen or not.
    columns: frozenset[int]


def read_timestamps(table: Table, choices: Choices) -> Timestamps:
    dated = _date_columns(table)
    taken = {source.column.index for source in dated}
    others = [column for column in table.columns if column.index not in taken]
    timed = [source for column in others if (source := _as_times(column))]
    date, time = _choose(table, dated, _times_of_day(timed), choices)

    date_cells = [row.cell(date.column.index) for row in table.rows]
    time_cells = [row.cell(time.column.index) for row in table.rows]
    dates = list(map(date.parse, date_cells))
    times = list(map(time.parse, time_cells))
    order = _order(date_cells, dates, choices)
    values: list[dt.datetime | Unread] = []
    for date_cell, time_cell, on, at in zip(date_cells, time_cells, dates, times, strict=True):
        day = on.dates[order] if on and on.dates else None
        if day is None:
            values.append(Unread("bad_date", date_cell))
        elif at is None or at.minute is None:
            values.append(Unread("bad_time", time_cell))
        else:
            midnight = dt.datetime.combine(day, dt.time(), dt.UTC if at.utc else None)
            values.append(midnight + dt.timedelta(minutes=at.minute))
    columns = frozenset(taken | {source.column.index for source in timed})
    return Timestamps(_local(values, time_cells, choices), columns)


def _date_columns(table: Table) -> list[_Source]:
    """Bare numbers are dates only under a name that says so, and where none is written out."""

    def holding_dates(columns: Iterable[Column], parse: _Parser) -> list[_Source]:
        return [
            _Source(column, cache(parse))
            for column in columns
            if column.mostly(lambda cell: (found := parse(cell)) and found.dates)
        ]

    named = (
        column
        for column in table.columns
        if "date" in column.meanings
        # Six digits under "Time" are 09:30:15.
        and ("time" not in column.meanings or _has_times(column, numeric_date))
    )
    return holding_dates(table.columns, moment) or holding_dates(named, numeric_date)


def _as_times(column: Column) -> _Source | None:
    if "time" in column.meanings and not column.meanings & {"money", "quantity"}:
        parse = bare_times(column.sample)
        return _Source(column, cache(parse)) if column.mostly(parse) else None
    # Without a name to go by, 12.30 is a price.
    if column.mostly(lambda cell: moment(cell) and not cell.replace(".", "", 1).isdecimal()):
        return _Source(column, cache(moment))
    return None


def _times_of_day(timed: list[_Source]) -> list[_Source]:
    """Without the lengths of time, which are often written and named like them."""

    def is_a_clock(source: _Source) -> bool:
        return source.column.mostly(
            lambda cell: ":" in cell and (at := source.parse(cell)) and (at.minute or 0) >= 60
        )

    timed = [source for source in timed if "duration" not in source.column.meanings]
    return list(filter(is_a_clock, timed)) or timed


def _has_times(column: Column, parse: _Parser) -> bool:
    """Dates that all fall at midnight have no time of day."""
    return any(found and found.minute for found in map(parse, column.sample))


def _choose(
    table: Table, dated: list[_Source], timed: list[_Source], choices: Choices
) -> tuple[_Source, _Source]:
    if not dated:
        text = _("I found no dates in this file (line {line} is “{row}”).")
        row = table.rows[0]
        fault = text.format(line=row.line, row=quoted(", ".join(row.cells)))
        raise UnreadableFileError(f"{fault} {_what_to_send(choices)}")
    whole = [source for source in dated if _has_times(*source)]
    pairs = [(source, source) for source in whole]
    pairs += [(date, time) for date in dated if date not in whole for time in timed]
    if not pairs:
        fault = _("This file has dates but no times of day, so it cannot show your busy hours.")
        raise UnreadableFileError(f"{fault} {_what_to_send(choices)}")
    if len(pairs) == 1:
        return pairs[0]
    keyed = {f"{date.column.index}+{time.column.index}": (date, time) for date, time in pairs}
    labels = {
        key: " + ".join(dict.fromkeys(source.column.name for source in pair))
        for key, pair in list(keyed.items())[:_MOST_OPTIONS]
    }
    return keyed[settle("timestamp", labels, choices)]


def _what_to_send(choices: Choices) -> str:
    if choices.subject == "calls":
        return _(
            "Send a CSV with the date and time of each call, or calls by the hour, such as"
            " 2027-01-31 12:00, 40."
        )
    return _(
        "Send a CSV with the date, time and amount of each sale, or sales by the hour, such as"
        " 2027-01-31 12:30, 18.50."
    )


def _order(cells: list[str], moments: list[Moment | None], choices: Choices) -> int:
    """Which of ORDERS the column is in."""
    example = {on.dates: cell for cell, on in zip(cells, moments, strict=True) if on and on.dates}
    readable = [{dates for dates in example if dates[order]} for order in range(len(ORDERS))]
    orders = [order for order, own in enumerate(readable) if not any(own < o for o in readable)]
    # Taking the day for a two-digit year scatters a few weeks over decades.
    years = {
        order: len({date.year for dates in example if (date := dates[order])}) for order in orders
    }
    orders = [order for order in orders if years[order] <= min(years.values()) + 1]

    def meanings_of(dates: tuple[dt.date | None, ...]) -> set[dt.date | None]:
        return {dates[order] for order in orders}

    if all(len(meanings_of(dates)) == 1 for dates in example):
        return orders[0]
    shown = max(example, key=lambda dates: (len(meanings_of(dates)), all(meanings_of(dates))))
    names = {"dmy": _("day first"), "mdy": _("month first"), "ymd": _("year first")}
    labels = {
        ORDERS[order]: f"{format_date(date, locale=current_locale())} ({names[ORDERS[order]]})"
        if (date := shown[order])
        else names[ORDERS[order]]
        for order in orders
    }
    return ORDERS.index(settle("date_order", labels, choices, example[shown]))


def _local(
    values: list[dt.datetime | Unread], cells: list[str], choices: Choices
) -> list[dt.datetime | Unread]:
    """Many tills put a Z on local times, so UTC is converted only on the manager's word."""
    zone: dt.tzinfo = ZoneInfo(choices.timezone)
    for value, cell in zip(values, cells, strict=True):
        if isinstance(value, dt.datetime) and value.tzinfo and value.astimezone(zone).utcoffset():
            labels = {"written": f"{value:%H:%M}", "local": f"{value.astimezone(zone):%H:%M}"}
            if settle("clock", labels, choices, cell) == "written":
                zone = dt.UTC
            break
    return [
        value.astimezone(zone).replace(tzinfo=None)
        if isinstance(value, dt.datetime) and value.tzinfo
        else value
        for value in values
    ]
