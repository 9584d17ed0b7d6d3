"""Cells that name a day: a date, a date without its year, or weekdays."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping

from babel.dates import format_date

from bot.imports.cells import weekdays_in
from bot.imports.choices import Decisions
from bot.imports.dates import ORDERS, Moment, moment, numeric_date
from bot.imports.readings import Day
from bot.locales import _, current_locale
from bot.parsing.weekdays import take_weekdays

_Dates = tuple[dt.date | None, ...]

# Nobody writes 9-5 for a date, and 12.50 is a price.
_LOOKS_YEARLESS = re.compile(r"\d ?/ ?\d|\d\.\d\d?\.|[^\W\d]")
_LEAP_YEAR = 2024


def names_a_day(cell: str) -> bool:
    found = moment(cell)
    return bool((found and found.dates) or weekdays_in(cell) or _in_year(cell, _LEAP_YEAR))


def could_be_a_day(cell: str) -> bool:
    """Under a heading that says so, bare digits are a date too."""
    return names_a_day(cell) or numeric_date(cell) is not None


def read_days(
    cells: Iterable[str], decisions: Decisions, titles: str = ""
) -> dict[str, tuple[Day, ...]]:
    """The days of each cell that names any."""
    near = _anchor(titles, decisions.setting.today)
    days: dict[str, tuple[Day, ...]] = {}
    dated: dict[str, _Dates] = {}
    for cell in dict.fromkeys(cells):
        found = moment(cell) or numeric_date(cell)
        if dates := (found.dates if found else ()) or _without_year(cell, near):
            dated[cell] = dates
        elif weekdays := weekdays_in(cell):
            days[cell] = weekdays
    if dated:
        order = date_order({dates: cell for cell, dates in dated.items()}, decisions, is_plan=True)
        days |= {cell: (date,) for cell, dates in dated.items() if (date := dates[order])}
    return days


def date_order(example: Mapping[_Dates, str], decisions: Decisions, is_plan: bool = False) -> int:
    """Which of ORDERS a column is in, given a cell for each of its dates."""
    readable = [{dates for dates in example if dates[order]} for order in range(len(ORDERS))]
    orders = [order for order, own in enumerate(readable) if not any(own < o for o in readable)]
    found = {order: {date for dates in example if (date := dates[order])} for order in orders}
    # Taking the day for a two-digit year scatters a few weeks over decades.
    years = {order: len({date.year for date in found[order]}) for order in orders}
    orders = [order for order in orders if years[order] <= min(years.values()) + 1]

    def meanings_of(dates: _Dates) -> set[dt.date | None]:
        return {dates[order] for order in orders}

    if len(orders) == 1:
        decisions.learn("date_order", ORDERS[orders[0]])
    if all(len(meanings_of(dates)) == 1 for dates in example):
        return orders[0]
    shown = max(example, key=lambda dates: (len(meanings_of(dates)), all(meanings_of(dates))))
    names = {"dmy": _("day first"), "mdy": _("month first"), "ymd": _("year first")}
    labels = {
        ORDERS[order]: f"{format_date(date, locale=current_locale())} ({names[ORDERS[order]]})"
        if (date := shown[order])
        else names[ORDERS[order]]
        for order in orders
    }
    # A plan is for days running, never for the same day of each month.
    running = [ORDERS[order] for order in orders if is_plan and _are_running(found[order])]
    likeliest = running[0] if len(running) == 1 else None
    return ORDERS.index(decisions.settle("date_order", labels, example[shown], likeliest))


def first_and_last(days: Iterable[Day]) -> tuple[dt.date | None, dt.date | None]:
    dates = [day for day in days if isinstance(day, dt.date)]
    return min(dates, default=None), max(dates, default=None)


def _are_running(dates: set[dt.date]) -> bool:
    return len(dates) >= 3 and (max(dates) - min(dates)).days < 2 * len(dates)


def _anchor(titles: str, today: dt.date) -> dt.date:
    """The date that a date without a year lies nearest to."""
    year = re.search(r"(?<!\d)20\d\d(?!\d)", titles)
    about_now = {(today + dt.timedelta(days)).year for days in (-60, 60)}
    return dt.date(int(year[0]), 7, 1) if year and int(year[0]) not in about_now else today


def _in_year(cell: str, year: int) -> Moment | None:
    if not _LOOKS_YEARLESS.search(cell) or ":" in cell:
        return None
    found = moment(f"{year}년 {cell}" if re.search(r"\d월", cell) else f"{cell} {year}")
    return found if found and found.dates and found.minute is None else None


def _without_year(cell: str, near: dt.date) -> _Dates:
    years = [found.dates for step in (-1, 0, 1) if (found := _in_year(cell, near.year + step))]
    weekdays = take_weekdays(cell)[0] if years else []

    def distance(date: dt.date) -> tuple[bool, int]:
        return date.weekday() not in weekdays, abs((date - near).days)

    return tuple(
        min(filter(None, dates), key=distance, default=None) for dates in zip(*years, strict=True)
    )
