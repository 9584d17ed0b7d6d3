"""A till's export as sales by the hour, and a phone system's as calls by the half-hour."""

import datetime as dt
import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from bot.imports import amounts, calls, opening
from bot.imports import vocabulary as words
from bot.imports.choices import Decisions
from bot.imports.delimited import Row
from bot.imports.faults import LeftOut, Unread, UnreadableFileError
from bot.imports.grids import Grid
from bot.imports.numbers import LARGEST
from bot.imports.readings import Trade
from bot.imports.table import Table, make_table
from bot.imports.timestamps import read_timestamps
from bot.locales import _

_SLOT_MINUTES = {"sales": 60, "calls": 30}
_REFUND = re.compile(r"refund|return|환불|반품", re.IGNORECASE)


def read_sales(table: Table, decisions: Decisions) -> Trade:
    return _read("sales", table, decisions)


def read_calls(table: Table, decisions: Decisions) -> Trade:
    return _read("calls", table, decisions)


def as_list(grid: Grid) -> Table:
    """Hours down the side, and dates across."""
    rows = [Row(s.line, [s.day, s.label, s.value]) for s in grid.squares if s.value]
    return make_table([Row(0, ["date", "time", "total"]), *rows])


def _read(kind: Literal["sales", "calls"], table: Table, decisions: Decisions) -> Trade:
    left_out = LeftOut()
    table = replace(table, rows=table.single_rows(left_out))
    timestamps = read_timestamps(table, decisions)
    rows, moments = [], []
    for row, when in zip(table.rows, timestamps.values, strict=True):
        if isinstance(when, Unread):
            left_out.add(row, *when)
        else:
            rows.append(row)
            moments.append(when)
    left_out.refuse_if_most(len(rows))

    columns = [column for column in table.columns if column.index not in timestamps.columns]
    if kind == "sales":
        worth = amounts.takings(columns, rows, decisions)
        values = _after_refunds(table, rows, worth.values)
    else:
        worth = calls.counts(columns, rows, moments, decisions)
        values = worth.values
    by_minute: dict[dt.datetime, Decimal] = {}
    kept, counts, busy = [], [], []
    for row, when, amount in zip(rows, moments, values, strict=True):
        if isinstance(amount, Unread):
            left_out.add(row, *amount)
            continue
        by_minute[when] = by_minute[when] + amount if when in by_minute else amount
        kept.append(row)
        counts.append(amount)
        if amount > 0:
            busy.append(when)
    left_out.refuse_if_most(len(kept))
    figures, slot = defaultdict[dt.datetime, Decimal](Decimal), _SLOT_MINUTES[kind]
    past_its_start = [dt.timedelta(minutes=minute % slot) for minute in range(60)]
    for when in sorted(by_minute):
        figures[when - past_its_start[when.minute]] += by_minute[when]
    if not 0 < max(figures.values()) < LARGEST:
        message = _("“{column}” does not add up to anything in any hour. Is it the right column?")
        raise UnreadableFileError(message.format(column=worth.name))
    reading = Trade(
        kind=kind,
        rows=len(kept),
        first=min(figures).date(),
        last=max(figures).date(),
        skipped=left_out.summary(),
        figures=figures,
        total=sum(figures.values(), Decimal(0)),
        column=worth.name,
        is_money=worth.is_money and kind == "sales",
        moments=(min(by_minute), max(by_minute)),
        hours=None if timestamps.is_daily else opening.opening_hours(busy),
        is_daily=timestamps.is_daily,
        receipts=amounts.count_receipts(columns, kept) if kind == "sales" else None,
        handle_seconds=calls.handle_seconds(table, kept, counts, decisions)
        if kind == "calls"
        else None,
    )
    if reading.is_daily and decisions.choices.spread:
        shape = opening.day_shape(decisions.choices.spread)
        reading.figures = opening.spread_over(figures, shape)
        reading.hours = min(shape) * 60, max(shape) * 60 + 60
    return reading


def _after_refunds(
    table: Table, rows: list[Row], values: list[Decimal | Unread]
) -> list[Decimal | Unread]:
    """Some tills say in a word, and not with a minus, that money did not come in."""
    values = list(values)
    for column in (c for c in table.columns if words.SALE_STATE.fit(c.words)):
        cells = [row.cell(column.index) for row in rows]
        marks = {c for c in set(cells) if words.CANCELLED.fullmatch(c) or _REFUND.fullmatch(c)}
        for place, cell in enumerate(cells if marks else ()):
            if cell in marks and isinstance(value := values[place], Decimal) and value > 0:
                values[place] = -value if _REFUND.fullmatch(cell) else Unread("cancelled", cell)
    return values
