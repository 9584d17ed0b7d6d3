"""When each row happened, in local time."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from bot.imports.choices import Decisions
from bot.imports.dates import Moment, bare_times, is_serial, moment, numeric_date
from bot.imports.days import date_order
from bot.imports.faults import Unread, UnreadableFileError, quoted
from bot.imports.opening import hours_text, opening_hours
from bot.imports.table import Column, Table, spread
from bot.imports.vocabulary import ARRIVAL, DURATION
from bot.locales import _

_MINUTE = dt.timedelta(minutes=1)
_MOST_OPTIONS = 24
_SAME_EVENT_MINUTES = 20

_Parser = Callable[[str], Moment | None]


class _Source(NamedTuple):
    column: Column
    parse: _Parser


# Where the date comes from, and the time of day, if there is any.
_Pair = tuple[_Source, _Source | None]


class Timestamps(NamedTuple):
    # One for each row of the table.
    values: list[dt.datetime | Unread]
    # Every column that holds dates or times, whether chosen or not.
    columns: frozenset[int]
    is_daily: bool


def read_timestamps(table: Table, decisions: Decisions) -> Timestamps:
    dated = date_columns(table)
    taken = {source.column.index for source in dated}
    timed = _time_columns([column for column in table.columns if column.index not in taken])
    date, time = _choose(table, dated, timed, decisions)

    date_cells = [row.cell(date.column.index) for row in table.rows]
    time_cells = [row.cell((time or date).column.index) for row in table.rows]
    dates = list(map(date.parse, date_cells))
    times = list(map(time.parse, time_cells)) if time else [Moment((), 0)] * len(dates)
    cell_of = {
        on.dates: cell for cell, on in zip(date_cells, dates, strict=True) if on and on.dates
    }
    order = date_order(cell_of, decisions)
    values: list[dt.datetime | Unread] = []
    for date_cell, time_cell, on, at in zip(date_cells, time_cells, dates, times, strict=True):
        day = on.dates[order] if on and on.dates else None
        if day is None:
            values.append(Unread("bad_date", date_cell))
        elif at is None or at.minute is None:
            values.append(Unread("bad_time", time_cell))
        else:
            values.append(_at(day, at.minute, at.offset if decisions.setting.timezone else None))
    columns = frozenset(taken | {source.column.index for source in timed})
    return Timestamps(_local(values, time_cells, decisions), columns, is_daily=time is None)


def _at(day: dt.date, minute: int, offset: int | None) -> dt.datetime:
    return _midnight(day, offset) + _MINUTE * minute


@lru_cache(maxsize=4096)
def _midnight(day: dt.date, offset: int | None) -> dt.datetime:
    zone = None if offset is None else dt.timezone(_MINUTE * offset)
    return dt.datetime.combine(day, dt.time(), zone)


def date_columns(table: Table) -> list[_Source]:
    """Bare numbers are dates under a name that says so or beside times, if none is written out."""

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
    serials = (c for c in table.columns if not table.has_heading and c.mostly(is_serial))
    return (
        holding_dates(table.columns, moment)
        or holding_dates(named, numeric_date)
        or holding_dates(
            serials if any(c.mostly(_is_a_time) for c in table.columns) else (), numeric_date
        )
    )


def _is_a_time(cell: str) -> bool:
    return ":" in cell and moment(cell) is not None


def _time_columns(columns: list[Column]) -> list[_Source]:
    """Without the lengths of time, which are often written and named like times of day."""

    def is_a_clock(source: _Source) -> bool:
        return source.column.mostly(
            lambda cell: (
                not cell.isdecimal() and (at := source.parse(cell)) and (at.minute or 0) >= 60
            )
        )

    named = (column for column in columns if not DURATION.fit(column.words))
    timed = [source for column in named if (source := _as_times(column)) and _has_times(*source)]
    return list(filter(is_a_clock, timed)) or timed


def _as_times(column: Column) -> _Source | None:
    if "time" in column.meanings and not column.meanings & {"money", "quantity"}:
        parse = bare_times(column.sample)
        return _Source(column, cache(parse)) if column.mostly(parse) else None
    # Without a name to go by, 12.30 is a price.
    if column.mostly(lambda cell: moment(cell) and not cell.replace(".", "", 1).isdecimal()):
        return _Source(column, cache(moment))
    return None


def _has_times(column: Column, parse: _Parser) -> bool:
    """Dates that all fall at midnight have no time of day."""
    return any(found and found.minute for found in map(parse, column.sample))


def _choose(
    table: Table, dated: list[_Source], timed: list[_Source], decisions: Decisions
) -> _Pair:
    if not dated:
        message = _(
            "I found no dates in this file (line {line} is “{row}”). Send one with the date,"
            " time and amount on each row, such as 2027-01-31 12:30, 18.50."
        )
        row = table.rows[0]
        raise UnreadableFileError(message.format(line=row.line, row=quoted(", ".join(row.cells))))
    whole = [source for source in dated if _has_times(*source)]
    pairs: list[_Pair] = [(source, source) for source in whole]
    pairs += [(date, time) for date in dated if date not in whole for time in timed]
    pairs = pairs[:_MOST_OPTIONS] or [(date, None) for date in dated[:_MOST_OPTIONS]]
    if len(pairs) == 1:
        return pairs[0]
    keyed = {f"{on.column.index}+{(at or on).column.index}": (on, at) for on, at in pairs}
    labels = {
        key: " + ".join(dict.fromkeys(source.column.name for source in pair if source))
        for key, pair in keyed.items()
    }
    return keyed[decisions.settle("timestamp", labels, likeliest=_first_step(table, keyed))]


def _first_step(table: Table, keyed: dict[str, _Pair]) -> str | None:
    """Where the columns are steps of one sale or call, minutes apart, work starts at the first."""
    steps = {key: _minutes(table, *pair) for key, pair in keyed.items()}
    filled = {key: sum(map(bool, values)) for key, values in steps.items()}
    full = [key for key in steps if filled[key] >= 0.95 * max(filled.values())]
    rows = [row for row in zip(*(steps[key] for key in full), strict=True) if all(row)]
    if rows and sum(max(r) - min(r) <= _SAME_EVENT_MINUTES for r in rows) >= 0.8 * len(rows):
        return min(full, key=lambda key: sum(row[full.index(key)] for row in rows))
    named = [key for key in full if ARRIVAL.fit((keyed[key][1] or keyed[key][0]).column.words)]
    return named[0] if len(named) == 1 else None


def _minutes(table: Table, date: _Source, time: _Source | None) -> list[int]:
    """For a sample of rows. Logs put 0:00:00 for a step that was not reached, which gives 0."""
    found = []
    for row in spread(table.rows):
        on = date.parse(row.cell(date.column.index))
        at = time.parse(row.cell(time.column.index)) if time else Moment((), 1)
        day = next(filter(None, on.dates), None) if on else None
        found.append(day.toordinal() * 1440 + at.minute if day and at and at.minute else 0)
    return found


def _local(
    values: list[dt.datetime | Unread], cells: list[str], decisions: Decisions
) -> list[dt.datetime | Unread]:
    """Many tills put a Z on local times, so a zone is converted only on the manager's word."""
    marked = Counter(value for value in values if isinstance(value, dt.datetime) and value.tzinfo)
    if not (marked and decisions.setting.timezone):
        return values
    zone, combine = ZoneInfo(decisions.setting.timezone), dt.datetime.combine
    clocks = {
        "written": {at: combine(at, at.time()) for at in marked},
        "local": {at: combine(here := at.astimezone(zone), here.time()) for at in marked},
    }
    chosen = "written"
    if clocks["written"] != clocks["local"]:
        texts = {"written": _("{hours}, as written"), "local": _("{hours}, converted")}
        hours = {
            key: opening_hours(own[at] for at in marked.elements()) for key, own in clocks.items()
        }
        labels = {key: texts[key].format(hours=hours_text(hours[key])) for key in clocks}
        chosen = decisions.settle("clock", labels, cells[values.index(next(iter(marked)))])
    return [clocks[chosen].get(v, v) if isinstance(v, dt.datetime) else v for v in values]
