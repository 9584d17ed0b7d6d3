"""Rows to a table: where the heading is, and what each column looks like."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bot.imports.dates import moment
from bot.imports.decoding import decode
from bot.imports.delimited import Row, split_rows
from bot.imports.headings import Meaning, meanings
from bot.imports.numbers import figure
from bot.imports.reading import UnreadableFileError, quoted
from bot.locales import _

_TOP_ROWS = 60
_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    meanings: frozenset[Meaning]
    # Cells that are not empty, from all through the file.
    sample: tuple[str, ...]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and 2 * sum(map(bool, map(test, self.sample))) >= len(self.sample)


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: list[Row]


def read_table(data: bytes) -> Table:
    rows = split_rows(decode(data))
    if not rows:
        raise UnreadableFileError(_("This file is empty. Export it again and send the new one."))
    heading = _heading(rows)
    names = heading.cells if heading else []
    # Exports joined end to end repeat their heading.
    body = [row for row in rows if not heading or (row.line > heading.line and row.cells != names)]
    if not body:
        raise UnreadableFileError(
            _("This file has a heading but no rows. Export a longer period and send that.")
        )
    sample = _spread(body)
    width = len(names) or max(len(row.cells) for row in sample)
    columns = []
    for index in range(width):
        name = heading.cell(index) if heading else ""
        cells = tuple(cell for row in sample if (cell := row.cell(index)))
        label = quoted(name) or _("Column {number}").format(number=index + 1)
        if name and names.count(name) > 1:
            label = f"{label} ({index + 1})"
        columns.append(Column(index, label, meanings(name), cells))
    return Table(tuple(columns), body)


def _spread(rows: list[Row]) -> list[Row]:
    """In short runs, so that rows that alternate in kind are all seen."""
    if len(rows) <= _SAMPLE_ROWS:
        return rows
    step = len(rows) // (_SAMPLE_ROWS // 10)
    return [row for start in range(0, len(rows), step) for row in rows[start : start + 10]]


def _shape(row: Row) -> dict[int, str]:
    """The cells that hold a value, by column."""
    shape = {}
    for index, cell in enumerate(row.cells):
        if figure(cell):
            shape[index] = "number"
        elif moment(cell):
            shape[index] = "moment"
    return shape


def _heading(rows: list[Row]) -> Row | None:
    """The fullest row of words above the data; titles, group names and units are sparser."""
    shapes = [shape for shape in map(_shape, _spread(rows)) if shape]
    seen = Counter(item for shape in shapes for item in shape.items())
    usual = {item for item, count in seen.items() if 2 * count >= len(shapes)}
    above: list[Row] = []
    for row in rows[:_TOP_ROWS]:
        shape = _shape(row)
        if usual and 2 * len(usual & set(shape.items())) > len(usual):
            break
        if not usual & set(shape.items()) and _spans(row, [index for index, _kind in usual]):
            above.append(row)
    return max(above, key=_likeness_to_heading, default=None)


def _spans(row: Row, indexes: Sequence[int]) -> bool:
    """A title fills one cell. A heading names most of the columns that hold values."""
    named = sum(bool(row.cell(index)) for index in indexes)
    return 2 * named > len(indexes) or named == len(indexes) or sum(map(bool, row.cells)) > 1


def _likeness_to_heading(row: Row) -> tuple[int, int, int]:
    names = {cell for cell in row.cells if cell}
    return len(names), sum(bool(meanings(name)) for name in names), row.line
