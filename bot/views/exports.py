"""A roster as a file."""

import csv
import io
from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal

from bot.locales import _
from bot.messages import File, Message
from bot.services import calendar
from bot.views import formats, general
from db.models import Assignment, Workplace

_COLUMNS = [
    "date",
    "start",
    "end",
    "shift",
    "employee",
    "role",
    "hours",
    "break_minutes",
    "gap_start",
    "gap_end",
]
# A spreadsheet runs a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")


def roster_csv(
    workplace: Workplace, start: date, end: date, shifts: Sequence[Assignment], is_draft: bool
) -> Message:
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(_COLUMNS)
    writer.writerows(_cells(workplace, row) for row in shifts)
    # Excel needs the mark to read anything but ASCII; other programs are happier without it.
    text = table.getvalue() if table.getvalue().isascii() else "\ufeff" + table.getvalue()
    heading = _("Draft for {period}") if is_draft else _("Roster for {period}")
    title = general.title(heading.format(period=formats.period(start, end)), workplace)
    return Message([title], file=File(f"roster-{start}.csv", text))


def _cells(workplace: Workplace, row: Assignment) -> list[str]:
    hours = round(Decimal(calendar.paid_minutes(workplace, [row])) / 60, 2)
    return [
        row.date.isoformat(),
        _clock(row.start),
        _clock(row.end),
        _as_text(row.shift_name),
        _as_text(row.person.name if row.person else ""),
        _as_text(row.role or ""),
        f"{hours.normalize():f}",
        str(row.break_minutes),
        _clock(row.gap_start),
        _clock(row.gap_end),
    ]


def _clock(value: time | None) -> str:
    return "" if value is None else formats.clock(value)


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell
