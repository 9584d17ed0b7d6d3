"""How many calls each row of a table stands for."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from bot.imports.headings import words_of
from bot.imports.numbers import figure
from bot.imports.table import Column

_COUNTS = {
    *("calls", "count", "offered", "volume", "contacts", "arrivals", "received", "incoming"),
    *("inbound", "n", "qty", "quantity", "anrufe", "anzahl", "appels", "llamadas", "звонки"),
    *("건수", "콜수", "인입", "인입콜", "인입건수", "통화수", "통화건수"),
}
# Any other word narrows the count, as in "abandoned calls" and "transfer count".
_NEUTRAL = {"call", "total", "all", "number", "num", "no", "nr", "of", "per", "hour", "interval"}
_GRID_MINUTES = 5


def count_columns(columns: Sequence[Column]) -> list[Column]:
    """Those whose names say that they count all the calls."""
    named = ((column, words_of(column.name)) for column in columns)
    return [
        column
        for column, words in named
        if words & _COUNTS and words <= _COUNTS | _NEUTRAL and column.mostly(figure)
    ]


def might_count(column: Column) -> bool:
    return bool(words_of(column.name) & _COUNTS) and "duration" not in column.meanings


def is_a_log(times: Sequence[dt.datetime]) -> bool:
    """Calls come at any minute, while a report's rows keep step."""
    steps = Counter(later - earlier for earlier, later in pairwise(sorted(set(times))))
    is_even = 2 * max(steps.values(), default=0) > steps.total()
    is_on_grid = len({time.minute % _GRID_MINUTES for time in times}) == 1
    if is_on_grid or not is_even:
        return not is_on_grid
    # A busy line has calls in every minute, but not the same number in each.
    rows = Counter(Counter(times).values())
    return 2 * max(rows.values()) <= rows.total()
