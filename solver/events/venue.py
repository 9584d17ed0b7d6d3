"""An events problem turned into options, and plans turned back into bookings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate

from solver.events.options import Aim, Calendar, Option, Placement, Plan, members, room_set
from solver.events.problem import EventsProblem, Penalty
from solver.events.result import Booking, Move


class Venue:
    def __init__(self, problem: EventsProblem) -> None:
        self.problem = problem
        self.periods = problem.periods
        self.events = problem.events
        self.all_rooms = (1 << len(problem.rooms)) - 1
        self._numbers = {room.name: number for number, room in enumerate(problem.rooms)}
        self._cost_unit = problem.cost_unit
        self._value_unit = problem.value_unit
        self._venue_charges = self._charges(problem.penalties)
        self._event_charges = [self._charges(event.penalties) for event in self.events]
        self.suitable = [
            room_set(number for number, room in enumerate(problem.rooms) if event.suits(room))
            for event in self.events
        ]
        self.closed = Calendar(self.periods)
        for period in problem.closed:
            self.closed.taken[period - 1] = self.all_rooms
        for number, room in enumerate(problem.rooms):
            for period in room.closed:
                self.closed.taken[period - 1] |= 1 << number

        # Every start that each event asks for, whether or not any room could take it.
        self.wanted = [
            [self.option(number, start, cost) for start, cost in event.wanted_starts().items()]
            for number, event in enumerate(self.events)
        ]
        self._present_costs = [_present_cost(options) for options in self.wanted]
        self.left_out = [
            Option(number, (int(event.value / self._value_unit), 0, bool(event.booking), 0))
            for number, event in enumerate(self.events)
        ]
        # The present bookings that name their rooms and are still allowed.
        self.kept = {option.event: option for option in self._present_bookings()}
        promised = Calendar(self.periods)
        for option in self.kept.values():
            if self.events[option.event].confirmed:
                promised.add(Placement(option, option.rooms))
        self.choices = [self._choices(number, promised) for number in range(len(self.events))]

    def option(self, number: int, start: int, start_cost: Decimal = Decimal(0)) -> Option:
        event = self.events[number]
        held = event.held(start)
        begin, end = max(held.start - 1, 0), min(held.stop - 1, self.periods)
        cost = int((start_cost + event.operating_cost * (end - begin)) / self._cost_unit)
        for charges in (self._venue_charges, self._event_charges[number]):
            cost += charges[end] - charges[begin] if charges else 0
        other_dates = bool(event.booking and start != event.booking.start)
        other_rooms = bool(event.booking and event.booking.rooms and not other_dates)
        rooms = self.suitable[number]
        for closed in self.closed.taken[begin:end]:
            rooms &= ~closed
        marks = (0, cost, other_dates, other_rooms)
        return Option(number, marks, start, begin, end, event.rooms, rooms)

    def score(self, plan: Plan) -> tuple[int, ...]:
        """One figure for each aim."""
        marks = [placement.option.marks for placement in plan]
        sums = (sum(each[aim] for each in marks) for aim in range(Aim.SWITCHES))
        return (*sums, Calendar(self.periods, plan).switches())

    def recognised(self, placement: Placement) -> Placement:
        """A placement that happens to be the event's present booking counts as keeping it."""
        kept = self.kept.get(placement.option.event)
        if kept and (kept.start, kept.rooms) == (placement.option.start, placement.rooms):
            return Placement(kept, kept.rooms)
        return placement

    def added_cost(self, option: Option) -> int:
        """Compared with the event's present booking, if it has one."""
        if not option.marks[Aim.DATE_CHANGES]:
            return 0
        return option.marks[Aim.COST] - self._present_costs[option.event]

    def money(self, cost: int) -> Decimal:
        return cost * self._cost_unit

    def value_kept(self, lost: int) -> Decimal:
        return sum((event.value for event in self.events), -lost * self._value_unit)

    def room_names(self, rooms: int) -> tuple[str, ...]:
        return tuple(self.problem.rooms[number].name for number in members(rooms))

    def rooms_named(self, names: Iterable[str]) -> int:
        return room_set(self._numbers[name] for name in names)

    def booking(self, placement: Placement) -> Booking:
        option = placement.option
        return Booking(
            event=self.events[option.event].name,
            start=option.start,
            rooms=self.room_names(placement.rooms),
            cost=self.money(option.marks[Aim.COST]),
        )

    def bookings(self, plan: Plan) -> tuple[Booking, ...]:
        return tuple(self.booking(placement) for placement in plan if placement.rooms)

    def moves(self, placements: Iterable[Placement]) -> tuple[Move, ...]:
        return tuple(
            Move(
                event=event.name,
                from_start=event.booking.start,
                from_rooms=event.booking.rooms,
                to_start=option.start if rooms else None,
                to_rooms=self.room_names(rooms),
                rooms_only=not option.marks[Aim.DATE_CHANGES],
            )
            for option, rooms in placements
            if (event := self.events[option.event]).booking
            and (option.marks[Aim.DATE_CHANGES] or option.marks[Aim.ROOM_CHANGES])
        )

    def _present_bookings(self) -> Iterator[Option]:
        for event, options in zip(self.events, self.wanted, strict=True):
            if event.booking and len(event.booking.rooms) == event.rooms:
                rooms = self.rooms_named(event.booking.rooms)
                for option in options:
                    if option.start == event.booking.start and not rooms & ~option.rooms:
                        yield replace(option, rooms=rooms, marks=(0, option.marks[Aim.COST], 0, 0))

    def _choices(self, number: int, promised: Calendar) -> list[Option]:
        event, kept = self.events[number], self.kept.get(number)
        if kept and event.confirmed:
            return [kept]
        options = [kept] if kept and promised.fits(kept) else []
        for option in self.wanted[number]:
            if (rooms := promised.free(option)).bit_count() >= option.count:
                options.append(option if rooms == option.rooms else replace(option, rooms=rooms))
        return options if event.confirmed else [*options, self.left_out[number]]

    def _charges(self, penalties: Sequence[Penalty]) -> list[int]:
        """Running totals by period, or nothing where there are no penalties."""
        if not penalties:
            return []
        charges = [0] * (self.periods + 1)
        for penalty in penalties:
            for period in set(penalty.periods):
                charges[period] += int(penalty.cost / self._cost_unit)
        return list(accumulate(charges))


def _present_cost(options: Sequence[Option]) -> int:
    """Nothing for a booking at a start that the event no longer asks for."""
    return next((each.marks[Aim.COST] for each in options if not each.marks[Aim.DATE_CHANGES]), 0)
