"""Whether some bookings answer an events problem, and how good they are. Needs no solver."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from solver.events.problem import Event, EventsProblem
from solver.events.result import Booking, Violation


def check(problem: EventsProblem, bookings: Sequence[Booking]) -> list[Violation]:
    """Leaving out an event is no violation unless it is confirmed.

    An unknown event or room is a ValueError.
    """
    booked = _with_events(problem, bookings)
    return [*_requests(problem, booked), *_rooms(problem, booked)]


def total_cost(problem: EventsProblem, bookings: Sequence[Booking]) -> Decimal:
    cost = Decimal(0)
    for event, booking in _with_events(problem, bookings):
        held = _held(problem, event, booking)
        cost += event.wanted_starts().get(booking.start, 0) + event.operating_cost * len(held)
        for penalty in (*problem.penalties, *event.penalties):
            cost += penalty.cost * sum(period in held for period in set(penalty.periods))
    return cost


def periods_in_use(problem: EventsProblem, bookings: Sequence[Booking]) -> dict[str, set[int]]:
    """By room, with set-up and clear-down."""
    used: dict[str, set[int]] = {room.name: set() for room in problem.rooms}
    for event, booking in _with_events(problem, bookings):
        for room in booking.rooms:
            used[room].update(_held(problem, event, booking))
    return used


def switches(problem: EventsProblem, bookings: Sequence[Booking]) -> int:
    """Model Q's objective: how often a room differs, idle or in use, from the period after.

    Every room is idle after the last period. Nothing comes before the first.
    """
    return sum(
        (period + 1 not in used) + (period > 1 and period - 1 not in used)
        for used in periods_in_use(problem, bookings).values()
        for period in used
    )


def _with_events(
    problem: EventsProblem, bookings: Sequence[Booking]
) -> list[tuple[Event, Booking]]:
    events = {event.name: event for event in problem.events}
    rooms = {room.name for room in problem.rooms}
    for booking in bookings:
        if booking.event not in events:
            raise ValueError(f'there is no event named "{booking.event}"')
        for room in booking.rooms:
            if room not in rooms:
                raise ValueError(f'there is no room named "{room}"')
    return [(events[booking.event], booking) for booking in bookings]


def _held(problem: EventsProblem, event: Event, booking: Booking) -> range:
    held = event.held(booking.start)
    return range(max(held.start, 1), min(held.stop, problem.periods + 1))


def _requests(problem: EventsProblem, booked: list[tuple[Event, Booking]]) -> Iterator[Violation]:
    seen: set[str] = set()
    for event, booking in booked:
        if event.name in seen:
            yield Violation(rule="booked_twice", event=event.name)
        seen.add(event.name)
        if booking.start not in event.wanted_starts():
            yield Violation(rule="confirmed" if event.confirmed else "start", event=event.name)
        if not len(booking.rooms) == len(set(booking.rooms)) == event.rooms:
            yield Violation(rule="rooms", event=event.name)
        promised = event.booking.rooms if event.booking and event.confirmed else ()
        for room in promised:
            if room not in booking.rooms:
                yield Violation(rule="confirmed", event=event.name, room=room)
    for event in problem.events:
        if event.confirmed and event.name not in seen:
            yield Violation(rule="confirmed", event=event.name)


def _rooms(problem: EventsProblem, booked: list[tuple[Event, Booking]]) -> Iterator[Violation]:
    for room in problem.rooms:
        closed = {*room.closed, *problem.closed}
        holders: dict[int, str] = {}
        for event, booking in booked:
            if room.name not in booking.rooms:
                continue
            held = _held(problem, event, booking)
            if not event.suits(room):
                yield Violation(rule="rooms", event=event.name, room=room.name)
            if not closed.isdisjoint(held):
                yield Violation(rule="closed", event=event.name, room=room.name)
            for other in dict.fromkeys(holders[period] for period in held if period in holders):
                yield Violation(rule="overlap", event=event.name, room=room.name, other_event=other)
            holders |= dict.fromkeys(held, event.name)
