"""A till's export as sales by the hour."""

import datetime as dt
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

from bot.imports.amounts import read_amounts
from bot.imports.delimited import Row
from bot.imports.headings import says_total
from bot.imports.numbers import LARGEST
from bot.imports.reading import (
    Choices,
    Question,
    SalesReading,
    Skipped,
    SkipReason,
    UnreadableFileError,
    UnsettledError,
    quoted,
)
from bot.imports.table import Table, read_table
from bot.imports.timestamps import Unread, read_timestamps
from bot.locales import _


class _LeftOut:
    """Counts skipped rows by reason, and keeps the first of each."""

    def __init__(self) -> None:
        self._counts: Counter[SkipReason] = Counter()
        self._first: dict[SkipReason, tuple[int, str]] = {}

    def add(self, row: Row, reason: SkipReason, value: str = "") -> None:
        self._counts[reason] += 1
        if reason not in self._first:
            self._first[reason] = row.line, quoted(value or ", ".join(row.cells))

    def summary(self) -> tuple[Skipped, ...]:
        return tuple(
            Skipped(reason=reason, count=self._counts[reason], line=line, value=value)
            for reason, (line, value) in self._first.items()
        )

    def refuse_if_most(self, rows_read: int) -> None:
        """Totals and empty amounts are normal in a report, however many there are."""
        faults = [
            s for s in self.summary() if not rows_read or s.reason not in ("total", "no_amount")
        ]
        if sum(fault.count for fault in faults) > rows_read:
            message = _("I cannot read most of this file: {fault} Correct it and send it again.")
            worst = max(faults, key=lambda fault: fault.count)
            raise UnreadableFileError(message.format(fault=worst.text))


def read_sales(data: bytes, choices: Choices) -> SalesReading | Question:
    """Raises UnreadableFileError. After a question, call again with `choices.answer(...)`."""
    try:
        return from_table(read_table(data), choices)
    except UnsettledError as unsettled:
        return unsettled.question


def from_table(table: Table, choices: Choices) -> SalesReading:
    left_out = _LeftOut()
    table = replace(table, rows=_single_sales(table, left_out))
    timestamps = read_timestamps(table, choices)
    rows, times = [], []
    for row, when in zip(table.rows, timestamps.values, strict=True):
        if isinstance(when, Unread):
            left_out.add(row, *when)
        else:
            rows.append(row)
            times.append(when)
    left_out.refuse_if_most(len(rows))

    columns = [column for column in table.columns if column.index not in timestamps.columns]
    amounts = read_amounts(columns, rows, times, choices)
    hourly: dict[dt.datetime, Decimal] = defaultdict(Decimal)
    rows_read = 0
    for row, when, amount in zip(rows, times, amounts.values, strict=True):
        if isinstance(amount, Unread):
            left_out.add(row, *amount)
        else:
            minute = when.minute // choices.minutes * choices.minutes
            hourly[when.replace(minute=minute, fold=0)] += amount
            rows_read += 1
    left_out.refuse_if_most(rows_read)
    if not 0 < max(hourly.values()) < LARGEST:
        message = _("“{column}” does not add up to anything in any hour. Is it the right column?")
        raise UnreadableFileError(message.format(column=amounts.name))
    return SalesReading(
        hourly=dict(sorted(hourly.items())),
        rows=rows_read,
        first=min(hourly).date(),
        last=max(hourly).date(),
        total=sum(hourly.values(), Decimal(0)),
        amount_column=amounts.name,
        skipped=left_out.summary(),
    )


def _single_sales(table: Table, left_out: _LeftOut) -> list[Row]:
    """The rows that are neither totals nor shifted out of their columns."""
    # A word that fills its column, as in an hourly report, marks no row out.
    marks = {
        column.index
        for column in table.columns
        if not column.sample or not all(map(says_total, column.sample))
    }
    words = {
        cell for cell in {row.cell(i) for i in marks for row in table.rows} if says_total(cell)
    }
    rows = []
    for row in table.rows:
        if words and any(row.cell(index) in words for index in marks):
            left_out.add(row, "total")
        elif len(row.cells) > len(table.columns):
            left_out.add(row, "extra_cells")
        else:
            rows.append(row)
    left_out.refuse_if_most(len(rows))
    return rows
