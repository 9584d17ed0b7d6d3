"""The list of shifts and the payroll, as tables and as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, time
from decimal import Decimal

from bot.locales import _
from bot.parsing.names import fold
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.views import formats
from bot.views.exports.specs import Column, Table, Value
from db.models import Assignment, Person, Workplace
from solver.roster.pay import Payslip

# By the first day of each week.
Payroll = Mapping[date, Sequence[tuple[Person, Payslip]]]

# A spreadsheet runs a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")


def shifts(workplace: Workplace, rows: Iterable[Assignment]) -> Table:
    columns = [
        Column("date", _("Date"), "date"),
        Column("start", _("Start"), "time"),
        Column("end", _("End"), "time"),
        Column("shift", _("Shift"), "text"),
        Column("employee", _("Employee"), "text"),
        Column("role", _("Role"), "text"),
        Column("hours", _("Hours"), "number"),
        Column("break_minutes", _("Break minutes"), "number"),
        Column("gap_start", _("Gap start"), "time"),
        Column("gap_end", _("Gap end"), "time"),
    ]
    cells: list[list[Value]] = [
        [
            *(row.date, row.start, row.end, row.shift_name),
            *(row.person.name if row.person else None, row.role),
            round(Decimal(calendar.paid_minutes(workplace, [row])) / 60, 2),
            *(row.break_minutes, row.gap_start, row.gap_end),
        ]
        for row in rows
    ]
    return Table(_("Shifts"), columns, cells)


def shifts_with_events(workplace: Workplace, rows: Sequence[Assignment]) -> Table:
    """With one more column where a shift says at which event, and in which room, it is worked."""
    table = shifts(workplace, rows)
    if not any(row.note for row in rows):
        return table
    cells = [[*own, row.note] for own, row in zip(table.rows, rows, strict=True)]
    return replace(table, columns=[*table.columns, Column("event", _("Event"), "text")], rows=cells)


def pay(workplace: Workplace, weeks: Payroll) -> Table:
    """A row for each person and week, because overtime and the weekly holiday go by the week."""
    columns = [
        Column("employee", _("Employee"), "text"),
        Column("from", _("First day"), "date"),
        Column("to", _("Last day"), "date"),
        Column("hours", _("Hours"), "number", is_summed=True),
        Column("overtime_hours", _("Overtime hours"), "number", is_summed=True),
        Column("night_hours", _("Night hours"), "number", is_summed=True),
        Column("holiday_hours", _("Holiday hours"), "number", is_summed=True),
        Column("wage", _("Hourly wage"), "money"),
        Column("base_pay", _("Base pay"), "money", is_summed=True),
        Column("overtime_premium", _("Overtime premium"), "money", is_summed=True),
        Column("night_premium", _("Night premium"), "money", is_summed=True),
        Column("holiday_premium", _("Holiday premium"), "money", is_summed=True),
        Column("weekly_holiday_pay", _("Weekly holiday pay"), "money", is_summed=True),
        Column("total_pay", _("Total pay"), "money", is_summed=True),
        Column("currency", _("Currency"), "text"),
    ]
    slips = [(person, start, slip) for start, own in weeks.items() for person, slip in own]
    cells: list[list[Value]] = [
        [
            *(person.name, start, start + WEEK - DAY),
            *(slip.hours, slip.overtime_hours, slip.night_hours, slip.holiday_hours),
            *(slip.wage, slip.base, slip.overtime, slip.night, slip.holiday),
            *(slip.weekly_holiday, slip.total, workplace.currency),
        ]
        for person, start, slip in sorted(slips, key=lambda s: (fold(s[0].name), s[0].id, s[1]))
    ]
    return Table(_("Hours and pay"), columns, cells)


def as_csv(table: Table) -> str:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(column.key for column in table.columns)
    writer.writerows(map(_written, row) for row in table.rows)
    # Excel needs the mark to read anything but ASCII; other programs are happier without it.
    return file.getvalue() if file.getvalue().isascii() else "\ufeff" + file.getvalue()


def _written(value: Value) -> str:
    match value:
        case str() if value.startswith(_FORMULA_STARTS):
            return f"'{value}"
        case Decimal():
            return f"{value.normalize():f}"
        case time():
            return formats.clock(value)
        case _:
            return "" if value is None else str(value)
