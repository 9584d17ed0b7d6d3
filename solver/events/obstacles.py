"""What stands in an event's way, and the nearest starts where nothing does."""

from solver.events.options import Calendar, Option, Plan, members
from solver.events.result import Booking, Obstacle
from solver.events.venue import Venue

ALTERNATIVES = 3


class Diary:
    """A plan, arranged for questions about events that are not in it."""

    def __init__(self, venue: Venue, plan: Plan) -> None:
        self._venue = venue
        self._plan = plan
        self.calendar = Calendar(venue.periods, plan)
        self._present: list[list[int]] = [[] for _ in range(venue.periods)]
        for option, _ in plan:
            for period in option.periods:
                self._present[period].append(option.event)
        # For each room, the periods in which it is open and idle, as bits.
        self._idle = [0] * len(venue.problem.rooms)
        for period in range(venue.periods):
            busy = self.calendar.taken[period] | venue.closed.taken[period]
            for room in members(venue.all_rooms & ~busy):
                self._idle[room] |= 1 << period

    def holders(self, option: Option) -> list[int]:
        """The events that have any of the option's rooms in any of its periods."""
        present = set().union(*self._present[option.begin : option.end])
        return sorted(event for event in present if self._plan[event].rooms & option.rooms)

    def obstacle(self, option: Option) -> Obstacle:
        """For one of `Venue.wanted` that does not fit."""
        venue, suitable = self._venue, self._venue.suitable[option.event]
        too_few, closed = (rooms.bit_count() < option.count for rooms in (suitable, option.rooms))
        return Obstacle(
            start=option.start,
            cause="too_few_rooms" if too_few else "closed" if closed else "booked",
            events=tuple(venue.events[event].name for event in self.holders(option)),
            closed_rooms=venue.room_names(suitable & ~option.rooms),
            free_rooms=venue.room_names(self.calendar.free(option)),
        )

    def alternatives(self, event: int) -> tuple[Booking, ...]:
        """Nearest to a wanted start first, and of two equally near, the earlier."""
        venue = self._venue
        near = sum(1 << (option.start - 1) for option in venue.wanted[event])
        unseen = self._open_starts(event) & ~near
        starts: list[int] = []
        while unseen and len(starts) < ALTERNATIVES:
            near |= near << 1 | near >> 1
            starts += [bit + 1 for bit in members(unseen & near)]
            unseen &= ~near
        options = (venue.option(event, start) for start in starts[:ALTERNATIVES])
        return tuple(venue.booking(self.calendar.snuggest(option)) for option in options)

    def _open_starts(self, number: int) -> int:
        """As bits, the starts for which enough suitable rooms are idle throughout."""
        venue, event = self._venue, self._venue.events[number]
        # Clear-down may run past the last period.
        beyond = ((1 << event.clear_down) - 1) << venue.periods
        length = len(event.held(1))
        # For each count from 0, the first periods from which that many rooms would do.
        enough = [-1] + [0] * event.rooms
        for room in members(venue.suitable[number]):
            firsts, reach = self._idle[room] | beyond, 1
            while reach < length:
                step = min(reach, length - reach)
                firsts, reach = firsts & firsts >> step, reach + step
            for count in range(event.rooms, 0, -1):
                enough[count] |= enough[count - 1] & firsts
        return enough[-1] << event.set_up
