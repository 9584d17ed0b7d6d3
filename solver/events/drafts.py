"""Quick ways to a lawful plan, and to a slightly better one."""

from collections.abc import Iterable
from itertools import product

from solver.events.options import Calendar, Placement, Plan, members
from solver.events.venue import Venue


def completed(venue: Venue, placements: Iterable[Placement]) -> Plan | None:
    """Keep the placements that do not clash, then give every event the best option still free.

    None if a confirmed event is left without rooms.
    """
    plan = [Placement(option) for option in venue.left_out]
    calendar = Calendar(venue.periods)
    for placement in sorted(placements, key=lambda each: _urgency(venue, each.option.event)):
        if placement.rooms and not placement.rooms & ~calendar.free(placement.option):
            plan[placement.option.event] = venue.recognised(placement)
            calendar.add(placement)
    order = sorted(range(len(plan)), key=lambda event: _urgency(venue, event))
    improved = True
    while improved:
        improved = False
        for event in order:
            present = plan[event]
            better = [each for each in venue.choices[event] if each.marks < present.option.marks]
            if better:
                calendar.remove(present)
                for option in sorted(better, key=lambda option: option.marks):
                    if calendar.fits(option):
                        plan[event], improved = venue.recognised(calendar.snuggest(option)), True
                        break
                calendar.add(plan[event])
    stranded = any(e.confirmed and not p.rooms for e, p in zip(venue.events, plan, strict=True))
    return None if stranded else plan


def _urgency(venue: Venue, event: int) -> tuple[bool, int, int]:
    rooms = sum(option.rooms.bit_count() // max(option.count, 1) for option in venue.choices[event])
    return not venue.events[event].confirmed, -venue.left_out[event].marks[0], rooms


def nudged(venue: Venue, plan: Plan) -> Plan:
    """Each event in turn takes, of its equally good places, the one with the fewest switches."""
    plan, calendar = list(plan), Calendar(venue.periods, plan)
    for event, present in enumerate(plan):
        calendar.remove(present)
        equals = (each for each in venue.choices[event] if each.marks == present.option.marks)
        places = [calendar.snuggest(option) for option in equals if calendar.fits(option)]
        plan[event] = min([present, *places], key=calendar.switches_added)
        calendar.add(plan[event])
    return plan


def tidied(venue: Venue, plan: Plan) -> Plan:
    """Fewer switches on the same dates.

    Where one room falls idle just as another comes into use, the two trade their next events.
    """
    rooms = _Rooms(venue, plan)
    improved = True
    while improved:
        improved = False
        for period in range(1, venue.periods):
            before, now = rooms.calendar.taken[period - 1 : period + 1]
            for one, other in product(members(before & ~now), members(now & ~before)):
                improved |= rooms.trade(one, other, period)
    return [venue.recognised(placement) for placement in rooms.plan]


class _Rooms:
    def __init__(self, venue: Venue, plan: Plan) -> None:
        self.plan = list(plan)
        self.calendar = Calendar(venue.periods, plan)
        self._holders: list[list[int | None]] = [
            [None] * (venue.periods + 1) for _ in venue.problem.rooms
        ]
        for option, rooms in plan:
            for room, period in product(members(rooms), option.periods):
                self._holders[room][period] = option.event

    def trade(self, one: int, other: int, begin: int) -> bool:
        """Swap the two rooms' events from `begin` to the first point where that saves switches."""
        first, second, both = self._holders[one], self._holders[other], 1 << one | 1 << other
        if first[begin] is not None or second[begin] is None:
            return False
        movers: set[int] = set()
        for end in range(begin + 1, len(first)):
            for event in (first[end - 1], second[end - 1]):
                if event is not None and self.plan[event].rooms & both != both:
                    if both & ~self.plan[event].option.rooms:
                        return False
                    movers.add(event)
            edges = [(holders[end - 1], holders[end]) for holders in (first, second)]
            if any(last is not None and last == following for last, following in edges):
                continue
            # A room in use on both sides, beside one idle on both, would be broken in two.
            if {(a is None, b is None) for a, b in edges} != {(True, True), (False, False)}:
                first[begin:end], second[begin:end] = second[begin:end], first[begin:end]
                self._swap(movers, both)
                return True
        return False

    def _swap(self, movers: set[int], both: int) -> None:
        for event in movers:
            self.calendar.remove(self.plan[event])
        for event in movers:
            option, rooms = self.plan[event]
            self.plan[event] = Placement(option, rooms ^ both)
            self.calendar.add(self.plan[event])
