"""One week on the phones, played out in SimPy. Times are seconds from Monday's midnight.

The processes are the desks and not the callers, which leaves one event for each answered call.
The desk that comes free first takes the earliest caller who has not given up.
"""

import math
import time
from collections.abc import Generator
from typing import NamedTuple, cast

import numpy as np
import simpy
from numpy.typing import NDArray

from solver.support.queues.problem import QueueWeek
from solver.values import HOURS_PER_WEEK

Floats = NDArray[np.float64]

HOUR = 3600
# Monday meets the queue that Sunday night leaves, and Sunday's last callers get their answer.
_HOURS = range(-8, HOURS_PER_WEEK + 24)
_HOURS_BETWEEN_CLOCK_CHECKS = 4


class Stint(NamedTuple):
    """A desk is open for this long. At a change of shift it passes from one agent to the next."""

    start: float
    end: float


class Calls(NamedTuple):
    """In order of arrival."""

    arrives: Floats
    lasts: Floats
    # When patience runs out or the lines close, whichever is first.
    gives_up: Floats


class Answers(NamedTuple):
    """For each call; not a number where it was never answered."""

    picked_up: Floats
    # When it ended or, if sooner, when the stint did.
    busy_until: Floats


def stints(week: QueueWeek) -> list[Stint]:
    """The last desk to open is the first to close."""
    found: list[Stint] = []
    opened: list[float] = []

    def set_desks(count: int, at: float) -> None:
        opened.extend([at] * (count - len(opened)))
        while len(opened) > count:
            found.append(Stint(opened.pop(), at))

    for hour in _HOURS:
        people = week.on_phones[hour % HOURS_PER_WEEK]
        set_desks(math.ceil(people), hour * HOUR)
        set_desks(math.floor(people), (hour + people % 1) * HOUR)
    set_desks(0, _HOURS.stop * HOUR)
    return sorted(found)


def draw_calls(week: QueueWeek, random: np.random.Generator) -> Calls:
    """The draws do not depend on the staff, so two plans meet the same callers."""
    per_hour = len(week.calls) // HOURS_PER_WEEK
    intervals = np.arange(_HOURS.start * per_hour, len(week.calls))
    each = np.repeat(intervals, random.poisson(np.asarray(week.calls)[intervals]))
    arrives = np.sort(each + random.random(len(each))) * (HOUR / per_hour)
    lasts = random.exponential(week.handle_seconds, len(each))
    closed = [hour for hour in _HOURS if not week.on_phones[hour % HOURS_PER_WEEK]]
    closings = np.array([*closed, _HOURS.stop], float) * HOUR
    gives_up = np.maximum(arrives, closings[np.searchsorted(closings + HOUR, arrives, "right")])
    if week.patience_seconds is not None:
        patience = random.exponential(week.patience_seconds, len(each))
        gives_up = np.minimum(gives_up, arrives + patience)
    return Calls(arrives, lasts, gives_up)


def answer(calls: Calls, desks: list[Stint], deadline: float = math.inf) -> Answers | None:
    """None if the deadline passes first."""
    env = simpy.Environment(_HOURS.start * HOUR)
    total = len(calls.arrives)
    answers = Answers(np.full(total, np.nan), np.full(total, np.nan))
    # Single items are several times quicker through a memoryview than through numpy.
    views = (cast("memoryview[float]", each.data) for each in (*calls, *answers))
    arrives, lasts, gives_up, picked_up, busy_until = views
    timeout, first_in_line = env.timeout, 0

    def desk(now: float, closes: float) -> Generator[simpy.Event, None, None]:
        nonlocal first_in_line
        while (call := first_in_line) < total:
            start = arrives[call]
            if start < now:
                start = now
            if start >= closes:
                return
            first_in_line += 1
            if start <= gives_up[call]:
                end = start + lasts[call]
                picked_up[call], busy_until[call] = start, end if end < closes else closes
                yield timeout(end - now)
                now = end

    def open_desks() -> Generator[simpy.Event, None, None]:
        for stint in desks:
            if stint.start > env.now:
                yield timeout(stint.start - env.now)
            env.process(desk(*stint))

    env.process(open_desks())
    for hour in range(_HOURS.stop, _HOURS.start, -_HOURS_BETWEEN_CLOCK_CHECKS)[::-1]:
        if time.monotonic() > deadline:
            return None
        env.run(until=hour * HOUR)
    return answers
