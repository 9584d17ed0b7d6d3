"""Shifts for a workplace that has sales but no shifts yet."""

import math
from itertools import pairwise

from solver.demand.ring import clock
from solver.demand.week import TypicalWeek
from solver.values import TimeRange

_LONGEST_SHIFT_HOURS = 8
_SHORTEST_SHIFT_HOURS = 3


def suggest_shifts(week: TypicalWeek) -> tuple[TimeRange, ...]:
    """One to three shifts of nearly equal length that between them cover every trading hour."""
    trading = [hour for hour in range(24) if any(day[hour] for day in week.sales)]
    if not trading:
        return ()
    # The day opens after the longest stretch without sales; round the clock, at 06:00.
    closed_for = {
        later % 24: later - earlier - 1 for earlier, later in pairwise([*trading, trading[0] + 24])
    }
    opens = max(closed_for, key=lambda hour: (closed_for[hour], hour == 6))
    length = max(24 - closed_for[opens], _SHORTEST_SHIFT_HOURS)
    count = math.ceil(length / _LONGEST_SHIFT_HOURS)
    cuts = [opens + math.ceil(length * index / count) for index in range(count + 1)]
    return tuple(
        TimeRange(start=clock(start * 60), end=clock(end * 60))
        for start, end in pairwise(cuts)
        if any(hour % 24 in trading for hour in range(start, end))
    )
