"""A venue's diary. Rows with the same name are one event's choices of dates, the best first."""

import datetime as dt
import re
from collections.abc import Iterator

from bot.imports import vocabulary as words
from bot.imports.choices import Decisions
from bot.imports.days import could_be_a_day, first_and_last
from bot.imports.delimited import Row
from bot.imports.faults import RowError
from bot.imports.kinds.fields import Fields, required
from bot.imports.readings import Booking, Events
from bot.imports.table import Table
from bot.parsing.names import fold

_CONFIRMED = re.compile(r"confirmed|definite|booked|y|yes|true|확정|예", re.IGNORECASE)


def read(table: Table, decisions: Decisions) -> Events:
    fields = Fields(table, decisions)
    title = fields.text(required(fields.take(words.EVENT) or fields.take(words.PERSON), "event"))
    ends = fields.take(words.END, could_be_a_day)
    starts = required(fields.take(words.START, could_be_a_day) or fields.day_column(), "date")
    days = fields.days(starts, ends)
    length, seats = (fields.count(fields.take(name)) for name in (words.LENGTH, words.SEATS))
    room, crew, state = (
        fields.text(fields.take(n)) for n in (words.ROOM, words.CREW, words.STATUS)
    )
    value = fields.number(fields.take(words.VALUE))
    known: dict[str, Booking] = {}

    def date(cell: str) -> dt.date:
        if not isinstance(day := days(cell)[0], dt.date):
            raise RowError("bad_date", cell)
        return day

    def booking(row: Row) -> Iterator[Booking]:
        if not (name := title(row)):
            raise RowError("no_name")
        if words.CANCELLED.fullmatch(state(row)):
            raise RowError("cancelled", name)
        first, until = date(fields.text(starts)(row)), fields.text(ends)(row)
        last = date(until) if until else first
        if last < first:
            raise RowError("bad_date", until)
        if last < decisions.setting.today:
            raise RowError("past", str(last))
        choice = first, last if last > first else None
        if earlier := known.get(fold(name)):
            if choice in earlier.choices:
                raise RowError("repeated", name)
            earlier.choices.append(choice)
            return
        known[fold(name)] = Booking(
            line=row.line,
            name=name,
            choices=[choice],
            days=length(row),
            rooms=room(row),
            seats=seats(row),
            crew=crew(row),
            value=value(row),
            is_confirmed=bool(_CONFIRMED.fullmatch(state(row))),
        )
        yield known[fold(name)]

    entries = fields.each(booking)
    first, last = first_and_last(d for e in entries for own in e.choices for d in own if d)
    return Events(entries=entries, first=first, last=last, **fields.summary())
