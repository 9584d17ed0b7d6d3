"""Rows to a table: where the heading is, and what each column looks like."""

import hashlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bot.imports.dates import moment
from bot.imports.days import names_a_day
from bot.imports.delimited import Row
from bot.imports.faults import LeftOut, no_rows, quoted
from bot.imports.headings import Meaning, meanings, says_total
from bot.imports.numbers import figure
from bot.imports.vocabulary import Words, is_heading, plain
from bot.locales import _

_TOP_ROWS = 60
_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Column:
    index: int
    # As it is shown, as it was written, and as plain words.
    name: str
    heading: str
    words: str
    meanings: frozenset[Meaning]
    # Cells that are not empty, from all through the file.
    sample: tuple[str, ...]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and 2 * sum(map(bool, map(test, self.sample))) >= len(self.sample)


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: list[Row]
    titles: str = ""

    @property
    def has_heading(self) -> bool:
        return any(column.heading for column in self.columns)

    @property
    def layout(self) -> str:
        """The same for every export of one report."""
        names = [c.words or f"{c.mostly(figure)} {c.mostly(moment)}" for c in self.columns]
        return hashlib.sha256(repr(names).encode()).hexdigest()[:16]

    def find(self, name: Words, test: Callable[[str], object] | None = None) -> Column | None:
        """The first column with such a name, and with cells that mostly pass the test."""
        named = (column for column in self.columns if name.fit(column.words))
        return next((column for column in named if test is None or column.mostly(test)), None)

    def single_rows(self, left_out: LeftOut) -> list[Row]:
        """Those that are neither totals nor shifted out of their columns."""
        # A word that fills its column, as in an hourly report, marks no row out.
        filled = [c for c in self.columns if c.sample and all(map(says_total, c.sample))]
        totals = set(filter(says_total, {c for row in self.rows for c in row.cells if c >= "A"}))
        totals -= {cell for column in filled for cell in column.sample if len(column.sample) > 1}
        rows = []
        for row in self.rows:
            if totals and not totals.isdisjoint(row.cells):
                left_out.add(row, "total")
            elif len(row.cells) > len(self.columns):
                left_out.add(row, "extra_cells")
            else:
                rows.append(row)
        left_out.refuse_if_most(len(rows))
        return rows


def make_table(rows: list[Row]) -> Table:
    heading = _heading(rows)
    names = heading.cells if heading else []
    # Exports joined end to end repeat their heading.
    body = [row for row in rows if not heading or (row.line > heading.line and row.cells != names)]
    if not body:
        raise no_rows()
    sample = spread(body)
    width = len(names) or max(len(row.cells) for row in sample)
    columns = []
    for index in range(width):
        name = heading.cell(index) if heading else ""
        cells = tuple(cell for row in sample if (cell := row.cell(index)))
        label = quoted(name) or _("Column {number}").format(number=index + 1)
        if name and names.count(name) > 1:
            label = f"{label} ({index + 1})"
        columns.append(Column(index, label, name, plain(name), meanings(name), cells))
    above = [row for row in rows[:_TOP_ROWS] if heading and row.line < heading.line]
    return Table(tuple(columns), body, " ".join(cell for row in above for cell in row.cells))


def spread(rows: list[Row]) -> list[Row]:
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
    shapes = [shape for shape in map(_shape, spread(rows)) if shape]
    seen = Counter(item for shape in shapes for item in shape.items())
    usual = {item for item, count in seen.items() if 2 * count >= len(shapes)}
    if not usual:
        return _heading_of_words(rows[:_TOP_ROWS])
    above: list[Row] = []
    for row in rows[:_TOP_ROWS]:
        shape = _shape(row)
        if 2 * len(usual & set(shape.items())) > len(usual):
            break
        if not usual & set(shape.items()) and _spans(row, [index for index, _kind in usual]):
            above.append(row)
    return max(above, key=_likeness_to_heading, default=None)


def _heading_of_words(rows: list[Row]) -> Row | None:
    """Without figures to go by: the best known row, or else the one above a column of days."""
    widest = max(len(row.cells) for row in rows)
    full = [row for row in rows if 2 * sum(map(bool, row.cells)) > min(widest, 3)] or rows
    best = max(full[:5], key=lambda row: sum(map(_is_known, row.cells)))
    if any(map(_is_known, best.cells)) and not names_a_day(best.cell(0)):
        return best
    starts = [names_a_day(row.cell(0)) for row in full[:2]]
    return full[0] if starts == [False, True] else None


def _is_known(name: str) -> bool:
    return bool(meanings(name)) or is_heading(name)


def _spans(row: Row, indexes: Sequence[int]) -> bool:
    """A title fills one cell. A heading names most of the columns that hold values."""
    named = sum(bool(row.cell(index)) for index in indexes)
    return 2 * named > len(indexes) or named == len(indexes) or sum(map(bool, row.cells)) > 1


def _likeness_to_heading(row: Row) -> tuple[int, int, int]:
    names = {cell for cell in row.cells if cell}
    return len(names), sum(map(_is_known, names)), row.line
