"""A list of people, with their wages, roles and limits."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from bot.imports import vocabulary as words
from bot.imports.cells import weekdays_in
from bot.imports.choices import Decisions
from bot.imports.days import could_be_a_day
from bot.imports.delimited import Row
from bot.imports.faults import RowError
from bot.imports.kinds.fields import Fields, Getter
from bot.imports.numbers import figure
from bot.imports.readings import Employee, Staff
from bot.imports.table import Table
from bot.parsing.names import fold


def read(table: Table, decisions: Decisions) -> Staff:
    fields = Fields(table if table.has_heading else _with_heading(table), decisions)
    person = fields.person()
    first_day, last_day = _first_and_last_days(fields)
    wage = fields.number(fields.take(words.WAGE))
    least = fields.number(fields.take(words.MIN_HOURS))
    most = fields.number(fields.take(words.MAX_HOURS))
    role, contract = (fields.text(fields.take(name)) for name in (words.ROLE, words.CONTRACT))
    days = fields.text(fields.take(words.WEEKDAYS, weekdays_in))
    seen: set[str] = set()

    def employee(row: Row) -> Iterator[Employee]:
        if not (name := person(row)):
            raise RowError("no_name")
        if fold(name) in seen:
            raise RowError("repeated", name)
        if days(row) and not weekdays_in(days(row)) and not words.YES.match(days(row)):
            raise RowError("bad_value", days(row))
        yield Employee(
            line=row.line,
            name=name,
            wage=wage(row),
            roles=tuple(filter(None, re.split(r"\s*[,;/&+|]\s*", role(row)))),
            contract=contract(row),
            max_hours=most(row),
            min_hours=least(row),
            weekdays=weekdays_in(days(row)),
            first_day=first_day(row),
            last_day=last_day(row),
        )
        seen.add(fold(name))

    return Staff(entries=fields.each(employee), **fields.summary())


def _first_and_last_days(fields: Fields) -> list[Getter[date | None]]:
    columns = [fields.take(name, _is_date_or_word) for name in (words.FIRST_DAY, words.LAST_DAY)]
    days = fields.days(*columns)

    def read(text: Getter[str], row: Row) -> date | None:
        found = days(text(row)) if re.search(r"\d", text(row)) else ()
        return next((day for day in found if isinstance(day, date)), None)

    return [partial(read, fields.text(column)) for column in columns]


def _is_date_or_word(cell: str) -> bool:
    """Most cells under "Leaving date" may say "n/a" or "ongoing"."""
    return could_be_a_day(cell) or not re.search(r"\d", cell)


def _with_heading(table: Table) -> Table:
    """The first words are the name and the next the role; a lone column of figures is the wage."""
    numbers = [column for column in table.columns if column.mostly(figure)]
    texts = [column for column in table.columns if column not in numbers]
    names = dict(zip(texts, ("name", "role"), strict=False))
    names |= {numbers[0]: "wage"} if len(numbers) == 1 else {}
    return replace(table, columns=tuple(replace(c, words=names.get(c, "")) for c in table.columns))
