"""Kim and Moon's eight-step heuristic for model P: dates within each period's number of rooms."""

import heapq
import math
import time
from collections.abc import Sequence

from solver.events.five_steps import assign_rooms
from solver.events.options import Aim, Option, Plan
from solver.events.venue import Venue


def paper_plan(venue: Venue, deadline: float = math.inf) -> Plan | None:
    """Both of the paper's heuristics in turn. None if either fails, or the time runs out."""
    dates = construct(venue)
    if dates is None or (dates := exchange(venue, dates, deadline)) is None:
        return None
    # The search's own options for these dates also know which rooms are promised.
    allowed = [
        [each for each in options if each.count and each.start == option.start]
        for option, options in zip(dates, venue.choices, strict=True)
    ]
    return assign_rooms(options[-1] for options in allowed) if all(allowed) else None


def construct(venue: Venue) -> list[Option] | None:
    """Steps 1 to 7. None when an event runs out of starts."""
    spare = _Capacity(venue)
    certain = [_certain_periods(options) for options in venue.wanted]
    for request, periods in zip(venue.events, certain, strict=True):
        spare.take(periods, request.rooms)
    # Cheapest last, and the earlier of two equally cheap starts after the later.
    starts = [sorted(options, key=_cost)[::-1] for options in venue.wanted]
    queue = [(-_gap(options), event) for event, options in enumerate(starts)]
    heapq.heapify(queue)
    dates = []
    while queue:
        _, event = heapq.heappop(queue)
        option = starts[event].pop()
        spare.take(certain[event], -option.count)
        if spare.fits(option):
            spare.take(option.periods, option.count)
            dates.append(option)
        elif starts[event]:
            spare.take(certain[event], option.count)
            heapq.heappush(queue, (-_gap(starts[event]), event))
        else:
            return None
    return sorted(dates, key=lambda option: option.event)


def exchange(
    venue: Venue, dates: Sequence[Option], deadline: float = math.inf
) -> list[Option] | None:
    """Step 8: while it saves, an event takes a cheaper start, and one other may make way."""
    plan = _Exchanges(venue, dates)
    improved = True
    while improved:
        improved = False
        for event in range(len(dates)):
            if time.monotonic() > deadline:
                return None
            improved |= plan.improve(event)
    return plan.dates


class _Capacity:
    def __init__(self, venue: Venue) -> None:
        self.rooms = [(venue.all_rooms & ~closed).bit_count() for closed in venue.closed.taken]

    def take(self, periods: range, count: int) -> None:
        for period in periods:
            self.rooms[period] -= count

    def fits(self, option: Option) -> bool:
        return min(self.rooms[option.begin : option.end]) >= option.count


class _Exchanges:
    def __init__(self, venue: Venue, dates: Sequence[Option]) -> None:
        self.dates = list(dates)
        self._starts = [sorted(options, key=_cost) for options in venue.wanted]
        self._spare = _Capacity(venue)
        self._present: list[set[int]] = [set() for _ in range(venue.periods)]
        for option in dates:
            self._book(option)

    def improve(self, event: int) -> bool:
        old = self.dates[event]
        self._release(old)
        for new in self._starts[event]:
            if (saving := _cost(old) - _cost(new)) <= 0:
                break
            if self._spare.fits(new):
                self._book(new)
                return True
            if self._displace_one(new, saving):
                return True
        self._book(old)
        return False

    def _displace_one(self, new: Option, saving: int) -> bool:
        full = [period for period in new.periods if self._spare.rooms[period] < new.count]
        for other in sorted(self._present[full[0]] & self._present[full[-1]]):
            old = self.dates[other]
            self._release(old)
            if self._spare.fits(new):
                self._book(new)
                for option in self._starts[other]:
                    if _cost(option) - _cost(old) >= saving:
                        break
                    if self._spare.fits(option):
                        self._book(option)
                        return True
                self._release(new)
            self._book(old)
        return False

    def _book(self, option: Option) -> None:
        self.dates[option.event] = option
        self._spare.take(option.periods, option.count)
        for period in option.periods:
            self._present[period].add(option.event)

    def _release(self, option: Option) -> None:
        self._spare.take(option.periods, -option.count)
        for period in option.periods:
            self._present[period].remove(option.event)


def _cost(option: Option) -> int:
    return option.marks[Aim.COST]


def _gap(starts: Sequence[Option]) -> float:
    return _cost(starts[-2]) - _cost(starts[-1]) if len(starts) > 1 else math.inf


def _certain_periods(starts: Sequence[Option]) -> range:
    """Step 5: the periods that an event with a single window holds wherever it starts."""
    single_window = starts[-1].start - starts[0].start == len(starts) - 1
    return range(starts[-1].begin, starts[0].end) if single_window else range(0)
