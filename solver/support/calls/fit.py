"""How a ring of equal shifts sits on the opening hours. This needs no solver."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult
from solver.support.calls.shifts import starts
from solver.support.calls.workload import agent_work
from solver.values import HOURS_PER_WEEK


class Pattern(NamedTuple):
    shift_hours: int
    overtime_hours: int


# The most usual first.
_PATTERNS = tuple(
    Pattern(*hours) for hours in ((8, 0), (8, 1), (8, 2), (6, 0), (8, 3), (6, 1), (4, 0), (4, 2))
)
_OVERTIME_RATE = 1.5
# A more usual pattern may cost this many times the cheapest.
_NEAR_ENOUGH = 1.15


def closed_share(result: CallCentreResult) -> float:
    """Of the agents' paid hours, those in which nobody is needed."""
    days = zip(result.on_duty, result.need, strict=True)
    hours = [hour for day in days for hour in zip(*day, strict=True)]
    paid = sum(people for people, _need in hours)
    return sum(people for people, need in hours if not need) / max(1, paid)


def usual_pattern(problem: CallCentreProblem, longest_day: float = 24) -> Pattern:
    """The most usual one that keeps one person on the line without much waste."""
    work = agent_work(problem)
    is_open = [bool(work.load(hour)) for hour in range(HOURS_PER_WEEK)]
    costs = {
        pattern: min(_paid_hours(is_open, pattern, first) for first in range(pattern.shift_hours))
        for pattern in _PATTERNS
        if sum(pattern) <= max(4, longest_day)
    }
    return next(each for each, cost in costs.items() if cost <= min(costs.values()) * _NEAR_ENOUGH)


def _paid_hours(is_open: Sequence[bool], pattern: Pattern, first: int) -> float:
    length, overtime = pattern
    # How far into each shift the line is open.
    reach = [
        max((h + 1 for h in range(length) if is_open[(start + h) % HOURS_PER_WEEK]), default=0)
        for start in starts(length, first)
    ]
    return sum(
        hours * _OVERTIME_RATE if hours <= overtime < reach[shift - 1] else length
        for shift, hours in enumerate(reach)
        if hours
    )
