"""What each row of a table of sales is worth."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from bot.imports import vocabulary as words
from bot.imports.choices import Decisions
from bot.imports.delimited import Row
from bot.imports.faults import Unread, UnreadableFileError, quoted
from bot.imports.numbers import figure, read_numbers
from bot.imports.table import Column, spread
from bot.locales import _

_MOST_PRODUCTS = 6
_SHORTEST_RUN = 8
_ROWS_COMPARED = 2000

# The columns to multiply: one, a quantity and a price, or none to count the rows.
Factors = tuple[Column, ...]


class Amounts(NamedTuple):
    name: str
    is_money: bool
    # One for each row.
    values: list[Decimal | Unread]


def takings(columns: Sequence[Column], rows: list[Row], decisions: Decisions) -> Amounts:
    numeric = [column for column in columns if holds_amounts(column, rows)]
    quantities = [column for column in numeric if "quantity" in column.meanings]
    prices = [column for column in numeric if "price" in column.meanings]
    products = [(count, price) for count in quantities for price in prices if count != price]
    lost = _lost_money(columns, numeric)
    if lost and not numeric:
        message = _(
            "The column “{column}” holds no sales (its first value is “{value}”)."
            " Send a file with amounts such as 18.50."
        )
        first = quoted(lost.sample[0]) if lost.sample else ""
        raise UnreadableFileError(message.format(column=lost.name, value=first))
    options: list[Factors] = [*products[:_MOST_PRODUCTS], *((column,) for column in numeric), ()]
    best = _best_takings(numeric, products, columns, rows)
    # A column of guests or items is not taken in place of money that could not be read.
    if best is None and not lost and not any(map(is_money, numeric)):
        counts = quantities or numeric
        best = () if not counts else (counts[0],) if len(counts) == 1 else None
    return chosen(options, best, rows, decisions)


def count_receipts(columns: Sequence[Column], rows: list[Row]) -> int | None:
    named = (c for c in columns if words.RECEIPT.fit(c.words) and c.meanings == {"label"})
    running = (c for c in columns if not c.heading and is_running_number(c, rows))
    column = next(named, None) or next(running, None)
    return (len({row.cell(column.index) for row in rows} - {""}) or None) if column else None


def chosen(
    options: list[Factors], best: Factors | None, rows: list[Row], decisions: Decisions
) -> Amounts:
    def key(factors: Factors) -> str:
        return "x".join(f"c{column.index + 1}" for column in factors) or "rows"

    keyed = {key(each): each for each in options}
    labels = {own: _name(each) for own, each in keyed.items()}
    likeliest = None if best is None else key(best)
    factors = keyed[decisions.settle("amount", labels, likeliest=likeliest)]
    cells = [[row.cell(column.index) for row in rows] for column in factors]
    numbers = read_numbers((cell for column in cells for cell in column), decisions)

    def value(own: tuple[str, ...]) -> Decimal | Unread:
        if len(own) == 1 and own[0] in numbers:
            return numbers[own[0]]
        unread = next((cell for cell in own if cell not in numbers), None)
        if unread is not None:
            return Unread("bad_amount" if unread else "no_amount", unread)
        # A refund may have the minus on its quantity and on its price.
        sign = -1 if any(numbers[cell] < 0 for cell in own) else 1
        return math.prod((abs(numbers[cell]) for cell in own), start=Decimal(sign))

    by_row = list(zip(*cells, strict=True)) if cells else [()] * len(rows)
    known = {own: value(own) for own in set(by_row)}
    return Amounts(_name(factors), any(map(is_money, factors)), [known[own] for own in by_row])


def _best_takings(
    numeric: list[Column],
    products: list[tuple[Column, Column]],
    columns: Sequence[Column],
    rows: list[Row],
) -> Factors | None:
    """Net sales before totals, and those before quantity × price. None where two are as good."""
    money = [c for c in numeric if is_money(c) and not words.NOT_TAKINGS.fit(c.words)]
    product = min(products, key=lambda pair: "money" in pair[0].meanings, default=None)
    for rank, name in enumerate(words.TAKINGS):
        if found := [c for c in money if name.fit(c.words)]:
            if len({column.sample for column in found}) > 1:
                return None
            # An order's total, repeated beside each of its items, is far above what they come to.
            is_repeated = rank and product and _sum(found[:1], rows) > 1.5 * _sum(product, rows) > 0
            return None if is_repeated else (found[0],)
    if product:
        return product[1:] if _is_for_the_line(*product, columns, rows) else product
    return (money[0],) if len(money) == 1 else None


def _sum(factors: Sequence[Column], rows: list[Row]) -> float:
    found = (_values(row.cell(column.index) for column in factors) for row in spread(rows))
    return float(sum(math.prod(own) for own in found if len(own) == len(factors)))


def _is_for_the_line(
    count: Column, price: Column, columns: Sequence[Column], rows: list[Row]
) -> bool:
    """Then an item has fewer different prices once they are divided by the quantity."""
    texts = [column for column in columns if column.sample and not column.mostly(figure)]
    sold = [
        (row, own[0], own[1])
        for row in rows[:_ROWS_COMPARED]
        if len(own := _values([row.cell(count.index), row.cell(price.index)])) == 2 and own[0]
    ]
    as_written = sum(len({(row.cell(c.index), paid) for row, _n, paid in sold}) for c in texts)
    divided = sum(len({(row.cell(c.index), paid / n) for row, n, paid in sold}) for c in texts)
    return divided < 0.8 * as_written


def _name(factors: Factors) -> str:
    return " × ".join(column.name for column in factors) or _("Number of rows")


def _values(cells: Iterable[str]) -> list[Decimal]:
    return [found.likeliest for found in map(figure, cells) if found]


def is_money(column: Column) -> bool:
    if has_currency(column):
        return True
    # "Total products" counts things, and "Sales no" is a label.
    if "quantity" in column.meanings or words.IDENTIFIER.fit(column.words):
        return "money" in column.meanings and has_cents(column)
    return bool(column.meanings & {"money", "price"}) or has_cents(column)


def has_currency(column: Column) -> bool:
    return any(found and found.has_currency for found in map(figure, column.sample))


def has_cents(column: Column) -> bool:
    return any(value % 1 for value in _values(column.sample))


def holds_amounts(column: Column, rows: list[Row]) -> bool:
    if not column.mostly(figure):
        return False
    if not any(_values(column.sample)) and not any(_values({r.cell(column.index) for r in rows})):
        return False
    if is_money(column) or "quantity" in column.meanings:
        return True
    return "label" not in column.meanings and not is_running_number(column, rows)


def is_running_number(column: Column, rows: list[Row]) -> bool:
    """Receipt numbers move one way, mostly a step at a time."""
    values = _values(row.cell(column.index) for row in rows[:200])
    steps = [later - earlier for earlier, later in pairwise(values) if later != earlier]
    return len(steps) >= _SHORTEST_RUN and any(
        steps.count(Decimal(way)) >= 0.8 * len(steps) for way in (1, -1)
    )


def _lost_money(columns: Sequence[Column], numeric: Sequence[Column]) -> Column | None:
    """A column that should hold money. One of words alone, such as "Sales rep", need not."""
    for column in columns:
        is_words = column.mostly(lambda cell: not any(map(str.isdigit, cell)))
        is_lost = column not in numeric and (not is_words or len(columns) == 1)
        if column.meanings == {"money"} and is_lost:
            return column
    return None
