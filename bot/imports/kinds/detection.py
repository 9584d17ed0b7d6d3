"""Which kind of file a table is, from the names of its columns and what stands under them."""

import re
from collections.abc import Callable, Collection

from bot.imports import vocabulary as words
from bot.imports.amounts import has_cents, has_currency, is_money
from bot.imports.cells import hours_in, weekdays_in
from bot.imports.choices import Kind, Setting
from bot.imports.days import could_be_a_day
from bot.imports.faults import UnreadableFileError, no_rows, quoted
from bot.imports.grids import Grid
from bot.imports.kinds import schedule, surveys
from bot.imports.numbers import figure
from bot.imports.table import Table
from bot.imports.timestamps import date_columns
from bot.locales import _

_NAME = re.compile(r"[^\W\d_]+(?:[ .'’-]+[^\W\d_]+){0,3}\.?")
_MOST_PEOPLE_AT_ONCE = 30


def kinds_of(found: Table | Grid, setting: Setting) -> list[Kind]:
    """One where it can be told, several to ask about, and none for a table of something else."""
    kinds = _of_table(found, setting) if isinstance(found, Table) else _of_grid(found)
    return [setting.expected] if setting.expected and setting.expected in kinds else kinds


def unknown(found: Table | Grid) -> UnreadableFileError:
    if isinstance(found, Grid):
        return no_rows()
    row = found.rows[0]
    text = _(
        "I cannot tell what this file holds: I found no dates, and no headings that I know"
        " (line {line} is “{row}”). In the chat, /import has templates."
    )
    return UnreadableFileError(text.format(line=row.line, row=quoted(", ".join(row.cells))))


def _of_table(table: Table, setting: Setting) -> list[Kind]:
    if schedule.is_own_export(table):
        return ["schedule"]
    has, is_dated = table.find, bool(date_columns(table))
    has_takings = any(
        column.mostly(figure) and is_money(column) and column.meanings & {"money", "price"}
        for column in table.columns
        if not words.MAX_HOURS.fit(column.words) and not words.PAY.fit(column.words)
    )
    has_calls = bool(has(words.TELEPHONY))
    score = has(words.SCORE, figure)
    if score and not has_takings and not (has(words.WAGE) and has(words.PERSON)):
        if has_calls and is_dated:
            # A log of calls has a score on only some of its rows.
            is_log = not all(row.cell(score.index) for row in table.rows[:200])
            if not surveys.wait_column(table, score) or (is_log and setting.expected != "surveys"):
                return ["calls"]
            return ["calls", "surveys"] if has(words.HANDLING) else ["surveys"]
        return ["surveys"]
    figures = sum(bool(has(name, figure)) for name in words.EQUIPMENT_FIGURES.values())
    if figures >= 3 or (has(words.EQUIPMENT) and figures and not is_dated):
        return ["equipment"]
    has_days = has(words.DAY, could_be_a_day) or has(words.START, could_be_a_day) or is_dated
    has_venue = has(words.ROOM) or has(words.SEATS) or has(words.LENGTH, figure)
    if has(words.EVENT) and has_days and not has_calls and (has_venue or not has_takings):
        return ["events"]
    has_people = has(words.PERSON, lambda cell: not figure(cell))
    if has(words.NEEDED, figure) and not (has_takings or has_calls or has_people):
        return ["need"]
    if has_people and not has_calls and (kinds := _about_people(table, has_takings, is_dated)):
        return kinds
    if not is_dated:
        is_a_list = not table.has_heading and all(map(_NAME.fullmatch, table.columns[0].sample))
        has_wages = any(column.mostly(figure) for column in table.columns)
        return ["staff"] if is_a_list and (has_wages or setting.expected == "staff") else []
    # "Total" and "value" may count calls.
    says_sales = has(words.SALES) or any(has_currency(c) or has_cents(c) for c in table.columns)
    if has_takings and says_sales and not has_calls:
        return ["sales"]
    says_calls = has_calls or words.TELEPHONY.fit(words.plain(table.titles))
    return ["calls" if says_calls or setting.expected == "calls" else "sales"]


def _about_people(table: Table, has_takings: bool, is_dated: bool) -> list[Kind]:
    has, titles = table.find, words.plain(table.titles)
    has_days = has(words.DAY, could_be_a_day) or has(words.START, could_be_a_day)
    has_hours = (has(words.START, schedule.has_time) and has(words.END, schedule.has_time)) or has(
        words.HOURS, lambda cell: hours_in(cell)[0]
    )
    has_terms = has(words.WAGE) or has(words.CONTRACT) or has(words.ROLE)
    marks = (words.AVAILABLE, words.UNAVAILABLE)
    says_so = any(has(name) or name.fit(titles) for name in marks)
    if has_days and says_so and (has_hours or not has_terms):
        return ["availability"]
    if has_days and not has_takings and (has_hours or has(words.SHIFT)):
        return ["schedule"] if is_dated or has(words.SHIFT) else ["schedule", "availability"]
    if has_takings and is_dated:
        return []
    if has(words.START, could_be_a_day) and has(words.END, could_be_a_day) and not has_terms:
        return ["availability"]
    is_staff = any(map(has, (words.WAGE, words.ROLE))) or _has_only_employment_dates(table)
    return ["staff"] if is_staff or not (is_dated or has_takings) else []


def _has_only_employment_dates(table: Table) -> bool:
    """A log with a name and a "start" on each row has times too."""
    found = [table.find(name, could_be_a_day) for name in (words.FIRST_DAY, words.LAST_DAY)]
    return any(found) and not any(":" in cell for c in table.columns for cell in c.sample)


def _of_grid(grid: Grid) -> list[Kind]:
    squares, titles = grid.squares[:2000], words.plain(grid.titles)
    values = [square.value for square in squares if square.value]
    if not values:
        return []
    is_weekly = all(weekdays_in(square.day) for square in squares)
    by_name = _most({square.label for square in squares}, lambda label: label[0].isalpha())
    is_by_shift = _most({square.label for square in squares}, words.SHIFT_WORD.fullmatch)
    if _most(values, figure) and (is_by_shift or not by_name or set(values) - {"0", "1"}):
        numbers = [found.likeliest for found in map(figure, values) if found]
        if is_weekly or by_name or words.NEEDED.fit(titles):
            return ["need"]
        if words.TELEPHONY.fit(titles):
            return ["calls"]
        is_small = all(n % 1 == 0 and n <= _MOST_PEOPLE_AT_ONCE for n in numbers)
        return ["need", "sales", "calls"] if is_small else ["sales", "calls"]
    answers = [value for value in values if not schedule.is_off(value) or value.lower() in "ox"]
    if words.AVAILABLE.fit(titles) or _most(answers, _is_a_tick):
        return ["availability"]
    if words.SCHEDULE.fit(titles) or grid.week:
        return ["schedule"]
    if any(words.YES.match(value) for value in answers if value[1:2].isalpha()):
        return ["availability"]
    is_open = is_weekly and any(hours_in(value)[0] for value in values)
    return ["schedule", "availability"] if is_open else ["schedule"]


def _is_a_tick(cell: str) -> bool:
    return bool(words.YES.match(cell)) or cell.lower() in ("x", "n")


def _most(cells: Collection[str], test: Callable[[str], object]) -> bool:
    return sum(bool(test(cell)) for cell in cells) >= 0.8 * len(cells)
