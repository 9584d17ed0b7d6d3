"""The week as a ring of minutes from Monday's midnight, so that Sunday night runs into Monday."""

from datetime import time

from solver.values import MINUTES_PER_DAY, MINUTES_PER_WEEK, Span


def on_day(day: int, span: Span) -> Span:
    """A span of one day, moved to that weekday. It may end past the end of the week."""
    return span[0] + day * MINUTES_PER_DAY, span[1] + day * MINUTES_PER_DAY


def holds(span: Span, minute: int) -> bool:
    return (minute - span[0]) % MINUTES_PER_WEEK < span[1] - span[0]


def clock(minute: int) -> time:
    return time(*divmod(minute % MINUTES_PER_DAY, 60))
