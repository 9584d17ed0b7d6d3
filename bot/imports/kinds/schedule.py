"""Who works when: a row for each shift, or people by days."""

import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import replace

from bot.imports import vocabulary as words
from bot.imports.cells import clock_seconds, hours_in, text_of
from bot.imports.choices import Decisions
from bot.imports.days import first_and_last, read_days
from bot.imports.delimited import Row
from bot.imports.faults import RowError, no_rows
from bot.imports.grids import Grid, Square
from bot.imports.kinds.fields import Fields, refuse_too_many, required
from bot.imports.numbers import figure
from bot.imports.readings import Day, Duty, Schedule
from bot.imports.table import Table
from bot.locales import N_, _, languages, speaking
from solver.values import TimeRange

# Our own export. Its workbook has the headings in the language of whoever made it.
_OWN_COLUMNS = {
    "date": N_("Date"),
    "start": N_("Start"),
    "end": N_("End"),
    "shift": N_("Shift"),
    "employee": N_("Employee"),
    "role": N_("Role"),
    "hours": N_("Hours"),
    "break minutes": N_("Break minutes"),
    "gap start": N_("Gap start"),
    "gap end": N_("Gap end"),
}
_NOBODY = re.compile(r"open( shifts?)?|unassigned|unfilled|tb[acd]|\?+|미정|미배정", re.IGNORECASE)


def is_own_export(table: Table) -> bool:
    return [column.words for column in table.columns[:6]] == list(_OWN_COLUMNS)[:6]


def untranslated(table: Table) -> Table:
    """Our own export with its columns known by their English names. Any other table as it is."""
    for language in languages() if len(table.columns) == len(_OWN_COLUMNS) else ():
        with speaking(language):
            if [column.heading for column in table.columns] == list(map(_, _OWN_COLUMNS.values())):
                pairs = zip(table.columns, _OWN_COLUMNS, strict=True)
                return replace(table, columns=tuple(replace(c, words=own) for c, own in pairs))
    return table


def read_list(table: Table, decisions: Decisions) -> Schedule:
    fields = Fields(table, decisions)
    person, dates = fields.person(), required(fields.day_column(), "date")
    days, date = fields.days(dates), fields.text(dates)
    gap = fields.hours(fields.take(words.GAP_START), fields.take(words.GAP_END))
    start, end = (fields.take(name, has_time) for name in (words.START, words.END))
    hours = fields.hours(start, end)
    shifts = fields.take(words.SHIFT)
    ranges = fields.take(words.HOURS, lambda cell: hours_in(cell)[0])
    required((end and start) or shifts or ranges, "start")
    shift, written = fields.text(shifts), fields.text(ranges)
    role, unpaid = fields.text(fields.take(words.ROLE)), fields.text(fields.take(words.BREAK))
    seen: set[tuple[object, ...]] = set()

    def duties(row: Row) -> Iterator[Duty]:
        whole = hours(row)
        parts, label = (_split(whole, gap(row)), shift(row)) if whole else hours_in(shift(row))
        parts = parts or hours_in(written(row))[0]
        if not parts and is_off(label):
            return
        name = "" if _NOBODY.fullmatch(person(row)) and not is_own_export(table) else person(row)
        if name and (name, date(row), parts, label) in seen:
            raise RowError("repeated")
        seen.add((name, date(row), parts, label))
        for day in days(date(row)):
            yield Duty(
                line=row.line,
                name=name,
                day=day,
                parts=parts,
                shift=label,
                role=role(row),
                break_minutes=_minutes(unpaid(row)),
            )

    entries = fields.each(duties)
    if not entries:
        raise no_rows()
    first, last = first_and_last(entry.day for entry in entries)
    return Schedule(entries=entries, first=first, last=last, **fields.summary())


def read_grid(grid: Grid, decisions: Decisions) -> Schedule:
    refuse_too_many(len(grid.squares))
    days = read_days((square.day for square in grid.squares), decisions, grid.titles)
    if week := grid.week:
        days = _in_week(days, week, decisions)
    labels = {square.label for square in grid.squares}
    by_shift = sum(bool(hours_in(x)[0] or words.SHIFT_WORD.fullmatch(x)) for x in labels if x[1:])
    read = _names_in if 2 * by_shift > len(labels) else _shift_in
    entries: list[Duty] = []
    for square in grid.squares:
        if is_off(square.value):
            continue
        if square.day not in days:
            grid.left_out.add(square.row, "bad_date", square.day)
        elif read is _shift_in and re.search(r"\d[:-]", hours_in(square.value)[1]):
            grid.left_out.add(square.row, "bad_time", square.value)
        else:
            entries += [duty for day in days[square.day] for duty in read(square, day)]
    grid.left_out.refuse_if_most(len(entries))
    first, last = first_and_last(day for own in days.values() for day in own)
    return Schedule(entries=entries, first=first, last=last, **grid.summary())


def has_time(cell: str) -> bool:
    """As opposed to a date alone."""
    return bool(re.search(r":|[ap]\.?m|시|\dh|^\d{1,4}([.,]\d+)?$", cell, re.IGNORECASE))


def is_off(cell: str) -> bool:
    return bool(words.OFF.fullmatch(cell) or words.NO.fullmatch(cell)) and cell.lower() != "n"


def _in_week(
    days: dict[str, tuple[Day, ...]], week: re.Match[str], decisions: Decisions
) -> dict[str, tuple[Day, ...]]:
    if not any(isinstance(day, int) for own in days.values() for day in own):
        return days
    named = read_days([week["date"]], decisions).get(week["date"], (0,))[0]
    if not isinstance(named, dt.date):
        return days
    first = named - dt.timedelta(6 if re.search("end|w/e", week[0].lower()) else 0)
    dates: dict[Day, Day] = {(d := first + dt.timedelta(step)).weekday(): d for step in range(7)}
    return {cell: tuple(dates.get(day, day) for day in own) for cell, own in days.items()}


def _shift_in(square: Square, day: Day) -> Iterator[Duty]:
    parts, label = hours_in(text_of(square.value))
    name = "" if _NOBODY.fullmatch(square.label) else square.label
    yield Duty(line=square.line, name=name, day=day, parts=parts, shift=label, role=square.role)


def _names_in(square: Square, day: Day) -> Iterator[Duty]:
    parts, label = hours_in(square.label)
    for name in filter(None, map(text_of, re.split(r"[,;/&\n]", square.value))):
        yield Duty(line=square.line, name=name, day=day, parts=parts, shift=label, role=square.role)


def _split(whole: TimeRange, gap: TimeRange | None) -> tuple[TimeRange, ...]:
    if gap is None:
        return (whole,)
    return TimeRange(start=whole.start, end=gap.start), TimeRange(start=gap.end, end=whole.end)


def _minutes(cell: str) -> int | None:
    """From 30, 0:30, or 0.5 hours: no break is under five minutes."""
    if (clock := clock_seconds(cell)) is not None:
        return int(clock / 60 if cell.count(":") == 2 else clock)
    if found := figure(re.sub(r"\s*[^\W\d]+$", "", cell)):
        return round(abs(found.likeliest) * (60 if found.likeliest < 5 else 1))
    return None
