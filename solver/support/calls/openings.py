"""The stretches for which the line is open, and the overlapping shifts that may cover them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.workload import agent_work
from solver.values import HOURS_PER_WEEK, WEEKDAYS

# A shorter time without calls, such as lunch, is worked through.
_CLOSING_HOURS = 4
# By which an own shift may be longer than an opening. A half-day gets a shift to fit.
_SPARE_HOURS = 2


class Option(NamedTuple):
    """A shift that people may be put on, from an hour of the week."""

    start: int
    hours: int
    overtime: int = 0

    @property
    def covers(self) -> list[int]:
        return _wrapped(range(self.start, self.start + self.hours + self.overtime))


def options(
    problem: CallCentreProblem, need: Sequence[int], length: int, overtime: int
) -> list[Option]:
    """People stay on only to close the line, which keeps the kinds of shift few."""
    found = set[Option]()
    for opening in _openings(need):
        for shift in _own(problem, opening) or _staggered(opening, length):
            found.add(shift)
            left = (opening.stop - shift.start - shift.hours) % HOURS_PER_WEEK
            if 0 < left <= min(overtime, problem.longest_duty - shift.hours):
                found.add(shift._replace(overtime=left))
    return sorted(found)


def suits_overlap(problem: CallCentreProblem) -> bool:
    """Round the clock, shifts that may start at any hour would be too many to roster."""
    is_open = [bool(load) for load in map(agent_work(problem).load, range(HOURS_PER_WEEK))]
    return all(len(opening) <= 24 or _own(problem, opening) for opening in _openings(is_open))


def _openings(need: Sequence[int]) -> Iterator[range]:
    """One that passes Sunday's midnight counts on beyond the week's end."""
    busy = [hour for hour, people in enumerate(need) if people]
    following = [*busy[1:], *(hour + HOURS_PER_WEEK for hour in busy[:1])]
    closings = [(a + 1, b) for a, b in zip(busy, following, strict=True) if b - a > _CLOSING_HOURS]
    if busy and not closings:
        yield range(HOURS_PER_WEEK)
    for index, (closes, _reopens) in enumerate(closings):
        opens = closings[index - 1][1] % HOURS_PER_WEEK
        yield range(opens, closes + HOURS_PER_WEEK * (closes <= opens))


def _own(problem: CallCentreProblem, opening: range) -> list[Option]:
    """None, unless together they cover all of it."""
    hours = set(_wrapped(opening))
    own = (Option(WEEKDAYS.index(s.day) * 24 + s.start_hour, s.hours) for s in problem.own_shifts)
    longest = min(problem.longest_duty, len(opening) + _SPARE_HOURS)
    useful = [s for s in own if s.hours <= longest and hours.intersection(s.covers)]
    return useful if hours <= {hour for shift in useful for hour in shift.covers} else []


def _staggered(opening: range, length: int) -> list[Option]:
    hours = min(length, len(opening))
    starts = opening if len(opening) == HOURS_PER_WEEK else opening[: len(opening) - hours + 1]
    return [Option(start, hours) for start in _wrapped(starts)]


def _wrapped(hours: range) -> list[int]:
    return [hour % HOURS_PER_WEEK for hour in hours]
