"""The hours of trade: found from times, or given for figures that have none."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import pairwise

from bot.imports.cells import hours_in
from bot.imports.faults import UnreadableFileError
from bot.imports.readings import Span
from bot.locales import _

# An hour with under this share of the busiest one's rows holds strays, such as a late cashing up.
_STRAYS = 0.1


def opening_hours(moments: Iterable[dt.datetime]) -> Span:
    """The day opens after its longest quiet stretch."""
    counts = Counter(moment.hour for moment in moments)
    busy = sorted(hour for hour, count in counts.items() if count >= _STRAYS * max(counts.values()))
    last, first = max(pairwise([busy[-1] - 24, *busy]), key=lambda pair: pair[1] - pair[0])
    return first * 60, (last + 25) * 60


def hours_text(hours: Span) -> str:
    opens, closes = (minute // 60 for minute in hours)
    return f"{opens:02}:00–{(closes - 1) % 24 + 1:02}:00"


def day_shape(text: str) -> dict[int, int]:
    """A weight for each hour from midnight. In `9-21 busy 12-14`, the busy hours count twice."""
    opening, *rushes = re.split(r"busy|peak|rush|피크|혼잡", text.lower())
    shape = dict.fromkeys(_hours(opening), 1)
    busy = [hour if hour in shape else hour + 24 for rush in rushes for hour in _hours(rush)]
    if not shape or not shape.keys() >= set(busy):
        message = _("Give your opening hours, then any busy hours within them: 9-21 busy 12-14.")
        raise UnreadableFileError(message)
    return shape | dict.fromkeys(busy, 2)


def _hours(text: str) -> list[int]:
    spans = (hours.span for hours in hours_in(text)[0])
    return [hour for opens, closes in spans for hour in range(opens // 60, -(-closes // 60))]


def spread_over(
    days: Mapping[dt.datetime, Decimal], shape: Mapping[int, int]
) -> dict[dt.datetime, Decimal]:
    whole = sum(shape.values())
    return {
        day + dt.timedelta(hours=hour): round(amount * weight / whole, 4)
        for day, amount in days.items()
        for hour, weight in sorted(shape.items())
    }
