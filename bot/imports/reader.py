"""The one way in for uploads, pasted text and `rotabot read`."""

import gc
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from bot.imports import grids, workbooks
from bot.imports.choices import (
    KIND_NAMES,
    Choices,
    Decisions,
    Kind,
    Question,
    Setting,
    UnsettledError,
)
from bot.imports.decoding import decode, refuse_other_files
from bot.imports.delimited import Row, refuse_past_limits, split_rows
from bot.imports.faults import UnreadableFileError, quoted
from bot.imports.grids import Grid
from bot.imports.kinds import (
    availability,
    detection,
    equipment,
    events,
    need,
    schedule,
    staff,
    surveys,
    trade,
)
from bot.imports.readings import Reading
from bot.imports.table import Table, make_table
from bot.locales import _

_LISTS: dict[Kind, Callable[[Table, Decisions], Reading]] = {
    "sales": trade.read_sales,
    "calls": trade.read_calls,
    "staff": staff.read,
    "availability": availability.read_list,
    "need": need.read_list,
    "schedule": schedule.read_list,
    "events": events.read,
    "equipment": equipment.read,
    "surveys": surveys.read,
}
_GRIDS: dict[Kind, Callable[[Grid, Decisions], Reading]] = {
    "schedule": schedule.read_grid,
    "availability": availability.read_grid,
    "need": need.read_grid,
    "sales": lambda grid, decisions: trade.read_sales(trade.as_list(grid), decisions),
    "calls": lambda grid, decisions: trade.read_calls(trade.as_list(grid), decisions),
}
_MOST_SHEETS = 40


@contextmanager
def _without_collections() -> Iterator[None]:
    """Rows hold no cycles, and looking through them for some takes much of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collections()
def read(data: bytes, choices: Choices, setting: Setting) -> Reading | Question:
    """Raises UnreadableFileError. After a question, call again with `choices.answer(...)`."""
    decisions = Decisions(choices, setting)
    try:
        refuse_other_files(data)
        sheets = workbooks.read_sheets(data) if workbooks.is_workbook(data) else None
        found = (
            _shaped(split_rows(decode(data, decisions)))
            if sheets is None
            else _sheet(sheets, decisions)
        )
        layout = found.layout if isinstance(found, Table) else ""
        decisions.choices = choices.over(setting.remembered.get(layout, Choices()))
        if isinstance(found, Table) and any(re.search("[가-힣]", c.heading) for c in found.columns):
            decisions.decimal_mark = "point"
        reading = _read(found, decisions)
    except UnsettledError as unsettled:
        return unsettled.question
    notes: dict[str, Any] = {
        "decisions": tuple(each for each in decisions.taken.values() if len(each.options) > 1),
        "layout": layout,
        "answers": decisions.choices.model_copy(update={"encoding": None, "sheet": None}),
    }
    return reading.model_copy(update=notes)


def _read(found: Table | Grid, decisions: Decisions) -> Reading:
    kinds = list(_LISTS if isinstance(found, Table) else _GRIDS)
    likely = detection.kinds_of(found, decisions.setting)
    if not decisions.choices.kind:
        if not likely:
            raise detection.unknown(found)
        kinds = likely if len(likely) > 1 else kinds
    labels = {str(kind): _(KIND_NAMES[kind]) for kind in kinds}
    key = decisions.settle("kind", labels, likeliest=likely[0] if len(likely) == 1 else None)
    kind = next(kind for kind in kinds if kind == key)
    if isinstance(found, Table):
        return _LISTS[kind](found, decisions)
    return _GRIDS[kind](found, decisions)


def _shaped(rows: list[Row]) -> Table | Grid:
    if not rows:
        raise UnreadableFileError(_("This file is empty. Export it again and send the new one."))
    if grid := grids.days_across(rows):
        return grid
    table = schedule.untranslated(make_table(rows))
    return grids.days_down(table) or table


def _sheet(sheets: dict[str, list[Row]], decisions: Decisions) -> Table | Grid:
    """Cover pages and notes are passed over, and sheets with the same columns are read as one."""
    refuse_past_limits(sum(map(len, sheets.values())), 0)
    known: dict[str, Table | Grid] = {}
    labels = {}
    for number, (name, rows) in enumerate(list(sheets.items())[:_MOST_SHEETS], 1):
        try:
            found = _shaped(rows)
        except UnreadableFileError:
            continue
        if detection.kinds_of(found, decisions.setting):
            known[f"s{number}"], labels[f"s{number}"] = found, quoted(name)
    if not known:
        return _shaped(max(sheets.values(), key=len, default=[]))
    tables = {key: found for key, found in known.items() if isinstance(found, Table)}
    likeliest = next(iter(known)) if len(known) == 1 else None
    if len(tables) == len(known) > 1 and len({table.layout for table in tables.values()}) == 1:
        if not _share_rows(list(tables.values())):
            likeliest = "all"
        rows = [row for table in tables.values() for row in table.rows]
        known["all"], labels["all"] = (
            replace(next(iter(tables.values())), rows=rows),
            _("All sheets"),
        )
    own_export = (key for key, table in tables.items() if schedule.is_own_export(table))
    return known[decisions.settle("sheet", labels, likeliest=likeliest or next(own_export, None))]


def _share_rows(tables: list[Table]) -> bool:
    """Then one may be a copy or an extract of another."""
    own = [{tuple(row.cells) for row in table.rows if row.cell(1)} for table in tables]
    return len(set().union(*own)) < sum(map(len, own))
