"""The equipment that field crews install and look after, a row for each kind in each region."""

from collections.abc import Iterator

from bot.imports import vocabulary as words
from bot.imports.choices import Decisions
from bot.imports.delimited import Row
from bot.imports.faults import RowError
from bot.imports.kinds.fields import Fields, required
from bot.imports.readings import Equipment, Units
from bot.imports.table import Table
from bot.parsing.names import fold


def read(table: Table, decisions: Decisions) -> Equipment:
    fields = Fields(table, decisions)
    names = fields.take(words.EQUIPMENT, lambda cell: not cell.isdecimal())
    name = fields.text(required(names or fields.take(words.PERSON), "equipment"))
    region = fields.text(fields.take(words.REGION))
    columns = {key: fields.take(heading) for key, heading in words.EQUIPMENT_FIGURES.items()}
    required(next(filter(None, columns.values()), None), "installed")
    numbers = {key: fields.number(column) for key, column in columns.items()}
    seen: set[tuple[str, str]] = set()

    def units(row: Row) -> Iterator[Units]:
        if not name(row):
            raise RowError("no_name")
        if (key := (fold(region(row)), fold(name(row)))) in seen:
            raise RowError("repeated", name(row))
        figures = {own: value for own, read in numbers.items() if (value := read(row)) is not None}
        seen.add(key)
        yield Units(line=row.line, name=name(row), region=region(row), figures=figures)

    return Equipment(entries=fields.each(units), **fields.summary())
