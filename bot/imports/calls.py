"""How many calls each row stands for, and how long they take."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from bot.imports import amounts
from bot.imports import vocabulary as words
from bot.imports.choices import Decisions
from bot.imports.delimited import Row
from bot.imports.kinds.fields import seconds
from bot.imports.numbers import figure
from bot.imports.table import Column, Table

_GRID_MINUTES = 5
_ANSWERED = re.compile(
    r"agent|answered|handled|completed|connected|y|yes|true|1|응답|연결|완료", re.I
)


def counts(
    columns: Sequence[Column], rows: list[Row], moments: list[dt.datetime], decisions: Decisions
) -> amounts.Amounts:
    """Most numbers in a log are not counts, so there none is summed for being the only one."""
    numeric = [
        column
        for column in columns
        if not (words.DURATION.fit(column.words) or "time" in column.meanings)
        and (words.CALL_COUNT.fit(column.words) or amounts.holds_amounts(column, rows))
        and column.mostly(figure)
    ]
    named = [c for c in numeric if words.CALL_COUNT.fit(c.words)]
    named = [c for c in named if not amounts.is_running_number(c, rows)]
    whole = [column for column in named if not words.PART_OF_CALLS.fit(column.words)] or named
    is_lost = any(words.CALL_COUNT.fit(column.words) for column in columns)
    best: amounts.Factors | None = None
    if not whole and (_is_a_log(moments) or not (numeric or is_lost)):
        best = ()
    elif len(whole) == 1 or (len(numeric) == 1 and not numeric[0].heading):
        best = tuple(whole or numeric)
    return amounts.chosen([*((column,) for column in numeric), ()], best, rows, decisions)


def handle_seconds(
    table: Table, rows: list[Row], counts: Sequence[Decimal], decisions: Decisions
) -> Decimal | None:
    """A row that stands for several calls gives their mean, unless it says that it is a total."""
    column = table.find(words.HANDLING)
    if column is None:
        return None
    outcome = table.find(words.ANSWERED, lambda cell: not cell.isdecimal())
    said = {row.cell(outcome.index) for row in rows} if outcome else set()
    answered = {cell for cell in said if _ANSWERED.fullmatch(words.plain(cell))}
    if taken := table.find(words.TAKEN, str.isdecimal):
        counts = [
            Decimal(n) if (n := row.cell(taken.index)).isdecimal() else Decimal(0) for row in rows
        ]
    wrap_up = None if words.WHOLE_HANDLING.fit(column.words) else table.find(words.WRAP_UP)
    afterwards = seconds(wrap_up, rows, decisions) if wrap_up else [None] * len(rows)
    time = calls = Decimal(0)
    lengths = seconds(column, rows, decisions)
    for row, length, after, count in zip(rows, lengths, afterwards, counts, strict=True):
        is_answered = row.cell(outcome.index) in answered if outcome and answered else length
        if length is not None and is_answered:
            time += length if "total" in column.words else length * count
            if wrap_up and after:
                time += after if "total" in wrap_up.words else after * count
            calls += count
    return round(time / calls, 1) if calls > 0 and 1 <= time / calls <= 36_000 else None


def _is_a_log(times: Sequence[dt.datetime]) -> bool:
    """Calls come at any minute, while a report's rows keep step."""
    steps = Counter(later - earlier for earlier, later in pairwise(sorted(set(times))))
    is_even = 2 * max(steps.values(), default=0) > max(2, steps.total())
    is_on_grid = len({time.minute % _GRID_MINUTES for time in times}) == 1
    if is_on_grid or not is_even:
        return not is_on_grid
    # A busy line has calls in every minute, but not the same number in each.
    rows = Counter(Counter(times).values())
    return 2 * max(rows.values()) <= rows.total()
