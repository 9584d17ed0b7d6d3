"""An Excel workbook: a sheet for each week's grid, and then one for each table."""

import io
import re
import unicodedata
from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal
from functools import cache
from typing import Any

from babel.numbers import get_currency_precision
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from bot.locales import _, pgettext
from bot.views.exports.specs import Grid, Table, Value
from bot.views.pictures import colours

_CELL = {"border": 1, "border_color": colours.RULE, "valign": "vcenter"}
_HEAD = {"bold": True, "font_color": colours.PAPER, "bg_color": colours.BAND, "text_wrap": True}
_ALIGNMENTS = {"text": "left", "money": "right"}
_MOST_PEOPLE_ON_ONE_PAGE = 45
_LINE_HEIGHT = 15
_A4 = 9


def write(grids: Sequence[Grid], tables: Sequence[Table], currency: str) -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        writer = _Writer(book, currency)
        for grid in grids:
            writer.add_grid(grid)
        for table in tables:
            writer.add_table(table)
    return file.getvalue()


class _Writer:
    def __init__(self, book: Any, currency: str) -> None:
        self._book = book
        self._style = cache(lambda **look: book.add_format(_CELL | look))
        decimals = "0" * get_currency_precision(currency)
        self._numbers = {
            "text": "@",
            "date": "yyyy-mm-dd",
            "time": "hh:mm",
            "number": "General",
            "money": f"#,##0.{decimals}".rstrip("."),
        }

    def add_grid(self, grid: Grid) -> None:
        sheet, last = self._sheet(grid.period, head=2), len(grid.days) + 1
        title = " · ".join(filter(None, (grid.title, grid.period, grid.badge)))
        _put(sheet, 0, 0, title, self._style(bold=True, font_size=15, border=0))
        if len(grid.lines) <= _MOST_PEOPLE_ON_ONE_PAGE:
            sheet.fit_to_pages(1, 1)
        sheet.set_row(0, 28)
        sheet.set_row(2, 22)
        sheet.set_column(0, 0, _width([_("Employee"), *(line.name for line in grid.lines)]))
        events = [duty.event for line in grid.lines for duty in line.duties if duty and duty.event]
        sheet.set_column(1, last - 1, min(max(15, _width(events)), 32))
        # Real dates, which read the same in any copy of Excel.
        look = pgettext("Excel's format for a day", "[$-809]ddd d mmm")
        _put(sheet, 2, 0, _("Employee"), self._style(**_HEAD))
        for column, day in enumerate(grid.days, start=1):
            _put(sheet, 2, column, day, self._style(**_HEAD, align="center", num_format=look))
        _put(sheet, 2, last, _("Hours"), self._style(**_HEAD, align="right"))
        for row, line in enumerate(grid.lines, start=3):
            _put(sheet, row, 0, line.name, self._style(bold=True, num_format="@"))
            texts = [
                "\n".join((*duty.times, *duty.details)) if duty else None for duty in line.duties
            ]
            for column, (day, duty) in enumerate(zip(grid.days, line.duties, strict=True)):
                empty = colours.WEEKEND if day.weekday() >= 5 else colours.PAPER
                fill = duty.colour if duty else empty
                style = self._style(bg_color=fill, align="center", text_wrap=True, num_format="@")
                _put(sheet, row, column + 1, texts[column], style)
            _put(sheet, row, last, line.hours, self._style())
            tallest = max((text or "").count("\n") + 1 for text in texts)
            sheet.set_row(row, _LINE_HEIGHT * tallest + 6)
        for place, (name, colour) in enumerate(grid.legend.items()):
            row, column = divmod(place, len(grid.days))
            style = self._style(bg_color=colour, align="center", shrink=True, num_format="@")
            _put(sheet, len(grid.lines) + 4 + row, column + 1, name, style)

    def add_table(self, table: Table) -> None:
        sheet, count = self._sheet(table.name, head=0), len(table.rows)
        sheet.set_row(0, 2 * _LINE_HEIGHT + 4)
        sheet.autofilter(0, 0, count, len(table.columns) - 1)
        for place, column in enumerate(table.columns):
            values, look = [row[place] for row in table.rows], self._numbers[column.kind]
            if column.kind == "number" and column.is_summed:
                look = "0.00"  # Hours, of which a third would show four decimals.
            texts = [value for value in values if isinstance(value, str)]
            sheet.set_column(place, place, _width(texts))
            align = _ALIGNMENTS.get(column.kind, "center")
            _put(sheet, 0, place, column.label, self._style(**_HEAD, align=align))
            style = self._style(num_format=look, align=align)
            for row, value in enumerate(values, start=1):
                _put(sheet, row, place, value, style)
            if column.is_summed and count:
                bold = self._style(
                    bold=True, bg_color=colours.WEEKEND, num_format=look, align=align
                )
                total = sum(value for value in values if isinstance(value, Decimal))
                # It follows the filter, so choosing one person gives their total.
                formula = f"=SUBTOTAL(9,{xl_range(1, place, count, place)})"
                sheet.write_formula(count + 2, place, formula, bold, float(total))
                _put(
                    sheet,
                    count + 2,
                    0,
                    _("Total"),
                    self._style(bold=True, bg_color=colours.WEEKEND),
                )

    def _sheet(self, name: str, head: int) -> Any:
        sheet = self._book.add_worksheet(re.sub(r"[][:*?/\\]", ".", name)[:31])
        sheet.freeze_panes(head + 1, 1)
        sheet.repeat_rows(0, head)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        return sheet


def _put(sheet: Any, row: int, column: int, value: Value, style: Any) -> None:
    """By type, because the library's own `write` would make formulas and links of names."""
    match value:
        case None:
            sheet.write_blank(row, column, None, style)
        case str():
            sheet.write_string(row, column, value, style)
        case date() | time():
            sheet.write_datetime(row, column, value, style)
        case _:
            sheet.write_number(row, column, float(value), style)


def _width(texts: Sequence[str]) -> int:
    """In digits' widths, of which a Hangul syllable takes two."""
    widths = (sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text) for text in texts)
    return max([10, *widths]) + 3
