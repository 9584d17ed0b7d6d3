"""What each row of a table of sales or calls is worth."""

import datetime as dt
import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from bot.imports import calls
from bot.imports.delimited import Row
from bot.imports.numbers import figure, read_numbers
from bot.imports.reading import Choices, UnreadableFileError, quoted, settle
from bot.imports.table import Column
from bot.imports.timestamps import Unread
from bot.locales import _

_MOST_PRODUCTS = 6
_SHORTEST_RUN = 8


class Amounts(NamedTuple):
    name: str
    # One for each row.
    values: list[Decimal | Unread]


def read_amounts(
    columns: Sequence[Column], rows: list[Row], times: Sequence[dt.datetime], choices: Choices
) -> Amounts:
    if choices.subject == "calls":
        factors = _choose_calls(columns, rows, times, choices)
    else:
        factors = _choose(columns, rows, choices)
    numbers = read_numbers((row.cell(column.index) for column in factors for row in rows), choices)
    values: list[Decimal | Unread] = []
    for row in rows:
        cells = [row.cell(column.index) for column in factors]
        unread = next((cell for cell in cells if cell not in numbers), None)
        if unread is None:
            values.append(math.prod((numbers[cell] for cell in cells), start=Decimal(1)))
        else:
            values.append(Unread("bad_amount" if unread else "no_amount", unread))
    return Amounts(_name(factors), values)


def _choose(columns: Sequence[Column], rows: list[Row], choices: Choices) -> tuple[Column, ...]:
    """The columns to multiply: one, a quantity and a price, or none to count the rows."""
    numeric = [column for column in columns if _holds_amounts(column, rows)]
    quantities = [column for column in numeric if "quantity" in column.meanings]
    prices = [column for column in numeric if "price" in column.meanings]
    products = [(count, price) for count in quantities for price in prices if count != price]
    options: list[tuple[Column, ...]] = [*products[:_MOST_PRODUCTS]]
    options += [(column,) for column in numeric]
    if not numeric and (lost := _lost_money(columns)):
        message = _(
            "The column “{column}” holds no sales (its first value is “{value}”)."
            " Send a file with amounts such as 18.50."
        )
        first = quoted(lost.sample[0]) if lost.sample else ""
        raise UnreadableFileError(message.format(column=lost.name, value=first))
    # A lone column of guests or items is not taken for money that could not be read.
    if len(options) == 1 and (_is_money(numeric[0]) or not (quantities or _lost_money(columns))):
        return options[0]
    if not any(map(_is_money, numeric)):
        options.append(())
    return _ask(options, choices)


def _choose_calls(
    columns: Sequence[Column], rows: list[Row], times: Sequence[dt.datetime], choices: Choices
) -> tuple[Column, ...]:
    """Most numbers in a file of calls are not counts, so none is summed for being the only one."""
    named = calls.count_columns(columns)
    if len(named) == 1:
        return (named[0],)
    numeric = [c for c in columns if "duration" not in c.meanings and _holds_amounts(c, rows)]
    if not named and calls.is_a_log(times) and not any(map(calls.might_count, numeric)):
        return ()
    return _ask([*((column,) for column in named or numeric), ()], choices)


def _ask(options: Sequence[tuple[Column, ...]], choices: Choices) -> tuple[Column, ...]:
    keyed = {"x".join(str(column.index) for column in each) or "rows": each for each in options}
    return keyed[settle("amount", {key: _name(each) for key, each in keyed.items()}, choices)]


def _name(factors: tuple[Column, ...]) -> str:
    return " × ".join(column.name for column in factors) or _("Number of rows")


def _values(cells: Iterable[str]) -> list[Decimal]:
    return [found.likeliest for found in map(figure, cells) if found]


def _is_money(column: Column) -> bool:
    return (
        "money" in column.meanings
        or any(found and found.has_currency for found in map(figure, column.sample))
        or any(value % 1 for value in _values(column.sample))
    )


def _holds_amounts(column: Column, rows: list[Row]) -> bool:
    if not column.mostly(figure):
        return False
    if not any(_values(column.sample)) and not any(_values({r.cell(column.index) for r in rows})):
        return False
    if _is_money(column) or "quantity" in column.meanings:
        return True
    top = _values([row.cell(column.index) for row in rows[:200]])
    return "label" not in column.meanings and not _is_running_number(top)


def _is_running_number(values: list[Decimal]) -> bool:
    """Receipt numbers move one way, mostly a step at a time."""
    steps = [later - earlier for earlier, later in pairwise(values) if later != earlier]
    return len(steps) >= _SHORTEST_RUN and any(
        steps.count(Decimal(way)) >= 0.8 * len(steps) for way in (1, -1)
    )


def _lost_money(columns: Sequence[Column]) -> Column | None:
    """A column that should hold money. One of words alone, such as "Sales rep", need not."""
    for column in columns:
        is_words = column.mostly(lambda cell: not any(map(str.isdigit, cell)))
        if column.meanings == {"money"} and (not is_words or len(columns) == 1):
            return column
    return None
