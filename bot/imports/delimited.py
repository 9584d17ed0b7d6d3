"""Text to rows of cells, whichever separator it uses."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bot.imports.dates import moment
from bot.imports.numbers import figure
from bot.imports.reading import UnreadableFileError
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
    # Room for a heading and titles, so that a file of exactly the limit is read.
    if text.count("\n") > MAX_ROWS + _SAMPLE_LINES:
        message = _(
            "This file has over {limit} rows. Export only the last few weeks and send that."
        )
        raise UnreadableFileError(message.format(limit=MAX_ROWS))
    lines = ["\n" if line.startswith("```") else line for line in io.StringIO(text)]
    if max(map(len, lines), default=0) > _LONGEST_LINE:
        raise _too_wide()
    if lines and (declared := _DECLARATION.fullmatch(lines[0])) and declared[1] not in '" ':
        lines[0], separator = "\n", declared[1]
    else:
        sample = [line for line in lines[: 10 * _SAMPLE_LINES] if line.strip()][:_SAMPLE_LINES]
        separator = max(_SEPARATORS, key=lambda separator: _values_found(sample, separator))
    try:
        return _kept(_records(lines, separator))
    except csv.Error:
        # A stray quotation mark would swallow every line after it.
        return _kept(_single_lines(lines, separator))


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


def _kept(records: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows = []
    for line, raw in records:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise _too_wide()
        if cells:
            rows.append(Row(line, cells))
    return rows


def _values_found(lines: list[str], separator: str) -> tuple[int, int]:
    """The right separator sets the most dates free, and then the most numbers."""
    cells = [cell for _line, row in _single_lines(lines, separator) for cell in row[:MAX_COLUMNS]]
    dated = sum(1 for cell in cells if (found := moment(cell)) and found.dates)
    return dated, sum(1 for cell in cells if figure(cell) or moment(cell))


def _too_wide() -> UnreadableFileError:
    message = _(
        "The rows of this file are too long; I read up to {limit} columns."
        " Keep the date, the time and the amount, and send it again."
    )
    return UnreadableFileError(message.format(limit=MAX_COLUMNS))
