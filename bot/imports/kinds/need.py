"""How many people are needed: a row for each stretch of hours or shift, or hours by days."""

from collections.abc import Iterator

from bot import limits
from bot.imports import vocabulary as words
from bot.imports.cells import hours_in
from bot.imports.choices import Decisions
from bot.imports.days import first_and_last, read_days
from bot.imports.delimited import Row
from bot.imports.faults import RowError
from bot.imports.grids import Grid
from bot.imports.kinds.availability import slot_spans
from bot.imports.kinds.fields import Fields, refuse_too_many, required
from bot.imports.kinds.schedule import has_time
from bot.imports.numbers import figure
from bot.imports.readings import Need, Needed
from bot.imports.table import Table


def read_list(table: Table, decisions: Decisions) -> Need:
    fields = Fields(table, decisions)
    people = fields.count(required(fields.take(words.NEEDED), "people"))
    dates = fields.day_column()
    days, day = fields.days(dates), fields.text(dates)
    start, end = (fields.take(name, has_time) for name in (words.START, words.END))
    hours = fields.hours(end and start, start and end)
    shift, role = fields.text(fields.take(words.SHIFT)), fields.text(fields.take(words.ROLE))
    slot = fields.text((None if end else start) or fields.take(words.HOURS))
    slots = slot_spans(map(slot, table.rows))

    def needed(row: Row) -> Iterator[Needed]:
        if (count := people(row)) is None or count > limits.PEOPLE:
            raise RowError("bad_value" if count else "no_amount")
        if slot(row) and slot(row) not in slots:
            raise RowError("bad_time", slot(row))
        whole = hours(row) or next(iter(hours_in(shift(row))[0]), None)
        span = whole.span if whole else slots.get(slot(row))
        for each in days(day(row)) if dates else range(7):
            yield Needed(
                line=row.line, day=each, people=count, hours=span, shift=shift(row), role=role(row)
            )

    entries = fields.each(needed)
    first, last = first_and_last(entry.day for entry in entries)
    return Need(entries=entries, first=first, last=last, **fields.summary())


def read_grid(grid: Grid, decisions: Decisions) -> Need:
    refuse_too_many(len(grid.squares))
    days = read_days((square.day for square in grid.squares), decisions, grid.titles)
    slots = slot_spans(square.label for square in grid.squares)
    entries = []
    for square in grid.squares:
        found = figure("0" if words.OFF.fullmatch(square.value) else square.value)
        if square.day not in days:
            grid.left_out.add(square.row, "bad_date", square.day)
        elif found is None or found.likeliest not in range(limits.PEOPLE + 1):
            grid.left_out.add(square.row, "bad_value", square.value)
        else:
            entries += [
                Needed(
                    line=square.line,
                    day=day,
                    people=int(found.likeliest),
                    hours=slots.get(square.label),
                    shift="" if square.label in slots else square.label,
                    role=square.role,
                )
                for day in days[square.day]
            ]
    grid.left_out.refuse_if_most(len(entries))
    first, last = first_and_last(entry.day for entry in entries)
    return Need(entries=entries, first=first, last=last, **grid.summary())
