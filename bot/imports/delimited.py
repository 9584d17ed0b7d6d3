"""Text to rows of cells, whichever separator it uses."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bot.imports.dates import moment
from bot.imports.faults import UnreadableFileError
from bot.imports.numbers import figure
from bot.locales import _

MAX_ROWS = 500_000
MAX_COLUMNS = 200

_LONGEST_LINE = 20_000
# A comma goes last, because it also turns up inside the numbers of the other kinds.
_SEPARATORS = "\t;|,"
_SAMPLE_LINES = 100
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n?', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    # Trimmed, and without the empty ones at the end.
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def split_rows(text: str) -> list[Row]:
    """Every row that is not blank."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip()
    refuse_past_limits(text.count("\n"), 0)
    lines = ["\n" if line.startswith("```") else line + "\n" for line in text.split("\n")]
    if max(map(len, lines), default=0) > _LONGEST_LINE:
        raise _too_wide()
    if lines and (declared := _DECLARATION.fullmatch(lines[0])) and declared[1] not in '" ':
        lines[0], separator = "\n", declared[1]
    else:
        sample = [line for line in lines[: 10 * _SAMPLE_LINES] if line.strip()][:_SAMPLE_LINES]
        separator = max(_SEPARATORS, key=lambda separator: _values_found(sample, separator))
    try:
        return kept_rows(_records(lines, separator))
    except csv.Error:
        # A stray quotation mark would swallow every line after it.
        return kept_rows(_single_lines(lines, separator))


def refuse_past_limits(rows: int, columns: int) -> None:
    # Room for a heading and titles, so that a file of exactly the limit is read.
    if rows > MAX_ROWS + _SAMPLE_LINES:
        text = _("This file has over {limit} rows. Export only the last few months and send that.")
        raise UnreadableFileError(text.format(limit=f"{MAX_ROWS:,}"))
    if columns > MAX_COLUMNS:
        raise _too_wide()


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    for cells in reader:
        yield line, cells
        line = reader.line_num + 1


def _single_lines(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, 1):
        balanced = line.replace('"', "") if line.count('"') % 2 else line
        yield number, next(csv.reader([balanced], delimiter=separator, skipinitialspace=True), [])


def kept_rows(records: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows = []
    for line, raw in records:
        cells = list(map(str.strip, raw))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise _too_wide()
        if cells:
            rows.append(Row(line, cells))
    return rows


def _values_found(lines: list[str], separator: str) -> tuple[int, int, int]:
    """The right separator sets the most dates free, then numbers, then gives rows of one width."""
    rows = [row[:MAX_COLUMNS] for _line, row in _single_lines(lines, separator) if len(row) > 1]
    cells = [cell.strip() for row in rows for cell in row]
    dated = sum(1 for cell in cells if (found := moment(cell)) and found.dates)
    values = sum(1 for cell in cells if figure(cell) or moment(cell))
    return dated, values, max(Counter(map(len, rows)).values(), default=0)


def _too_wide() -> UnreadableFileError:
    message = _(
        "The rows of this file are too long; I read up to {limit} columns."
        " Keep only the columns that matter, and send it again."
    )
    return UnreadableFileError(message.format(limit=MAX_COLUMNS))
