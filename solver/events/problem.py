"""The events problem: a venue's rooms, and the events that ask for them. Periods count from 1."""

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.values import Count, Document, Name, Number, refuse_repeats

MAX_PERIODS = 4_000
MAX_ROOMS = 200
MAX_EVENTS = 5_000
MAX_STARTS = 100_000
# Summed over every start of every event.
MAX_PERIODS_HELD = 1_000_000
# The solver counts in floating point, where longer figures would no longer be exact.
MAX_DIGITS = 11
_DECIMALS = 4

# Wide on purpose: a period outside the plan is refused later, with its event's or room's name.
_Period = Annotated[int, Field(ge=-100_000, le=100_000)]
_Length = Annotated[int, Field(ge=0, le=MAX_PERIODS)]
_Cost = Annotated[Number, Field(ge=-(10**12), le=10**12, decimal_places=_DECIMALS)]


class Room(Document):
    name: Name
    # A room that gives none takes any number.
    seats: Count | None = None
    features: tuple[Name, ...] = ()
    closed: tuple[_Period, ...] = ()


class Start(Document):
    period: _Period
    # A set-up cost, or a rank: 1 for the first choice, 2 for the second.
    cost: _Cost = Decimal(0)


class Window(Document):
    """Every start that keeps the event itself within these periods, all at one cost."""

    earliest_start: _Period
    latest_end: _Period
    cost: _Cost = Decimal(0)


class Penalty(Document):
    """Charged to an event for each of these periods that it holds. A negative one attracts."""

    periods: tuple[_Period, ...]
    cost: _Cost


class Reservation(Document):
    """Where an event stands today. Without `rooms`, only its dates are settled."""

    start: _Period
    rooms: tuple[Name, ...] = ()
    # A confirmed booking never moves, and may have begun before period 1.
    confirmed: bool = False


class Event(Document):
    name: Name
    duration: Annotated[int, Field(ge=1, le=MAX_PERIODS)]
    # How many at once. It keeps the same ones throughout.
    rooms: Annotated[int, Field(ge=1, le=100_000)] = 1
    starts: tuple[Start, ...] = ()
    windows: tuple[Window, ...] = ()
    # What each one of its rooms must have. Seats do not add up over rooms.
    seats: Count = 0
    features: tuple[Name, ...] = ()
    # Any suitable room when empty.
    only_rooms: tuple[Name, ...] = ()
    # Periods for which it holds its rooms before `start` and after its end.
    set_up: _Length = 0
    clear_down: _Length = 0
    # For each period held, however many rooms.
    operating_cost: _Cost = Decimal(0)
    penalties: tuple[Penalty, ...] = ()
    # What booking it is worth, when not everything fits.
    value: Annotated[_Cost, Field(gt=0)] = Decimal(1)
    booking: Reservation | None = None

    @property
    def confirmed(self) -> bool:
        return self.booking is not None and self.booking.confirmed

    def held(self, start: int) -> range:
        """The periods from set-up to clear-down, which may reach outside the plan."""
        return range(start - self.set_up, start + self.duration + self.clear_down)

    def suits(self, room: Room) -> bool:
        return (
            (room.seats is None or room.seats >= self.seats)
            and all(feature in room.features for feature in self.features)
            and (not self.only_rooms or room.name in self.only_rooms)
        )

    def wanted_starts(self) -> dict[int, Decimal]:
        """The starts open to it, in order, each at the least cost that it is listed with."""
        costs: dict[int, Decimal] = {}
        for periods, cost in self._offers():
            for period in periods:
                costs[period] = min(cost, costs.get(period, cost))
        if self.booking and (self.confirmed or not (self.starts or self.windows)):
            return {self.booking.start: costs.get(self.booking.start, Decimal(0))}
        return dict(sorted(costs.items()))

    def _amounts(self) -> Iterator[Decimal]:
        yield self.operating_cost
        for priced in (self.starts, self.windows, self.penalties):
            yield from (each.cost for each in priced)

    def _offers(self) -> Iterator[tuple[range, Decimal]]:
        for start in self.starts:
            yield range(start.period, start.period + 1), start.cost
        for window in self.windows:
            first = window.earliest_start
            if not self.confirmed:
                first = max(first, self.set_up + 1)
            yield range(first, window.latest_end - self.duration + 2), window.cost

    @model_validator(mode="after")
    def _has_dates(self) -> Self:
        if not (self.starts or self.windows or self.booking):
            raise ValueError(f'the event "{self.name}" needs starts, windows or a booking')
        for window in self.windows:
            if window.latest_end - window.earliest_start + 1 < self.duration:
                raise ValueError(
                    f'the event "{self.name}" lasts {self.duration} periods, so its window from'
                    f" {window.earliest_start} to {window.latest_end} is too short"
                )
        return self


class EventsProblem(Document):
    model: Literal["events"] = "events"
    periods: Annotated[int, Field(ge=1, le=MAX_PERIODS)]
    rooms: Annotated[tuple[Room, ...], Field(max_length=MAX_ROOMS)]
    events: Annotated[tuple[Event, ...], Field(max_length=MAX_EVENTS)]
    # These two apply to the whole venue.
    closed: tuple[_Period, ...] = ()
    penalties: tuple[Penalty, ...] = ()

    @property
    def cost_unit(self) -> Decimal:
        """The largest amount of which every cost is a whole number."""
        amounts = [amount for event in self.events for amount in event._amounts()]
        return _common_unit([*amounts, *(penalty.cost for penalty in self.penalties)])

    @property
    def value_unit(self) -> Decimal:
        return _common_unit(event.value for event in self.events)

    def with_event(self, event: Event) -> "EventsProblem":
        """The same venue with one more event, which is validated against it."""
        return EventsProblem(**dict(self) | {"events": (*self.events, event)})

    @model_validator(mode="after")
    def _describes_a_venue(self) -> Self:
        if not self.rooms:
            raise ValueError("rooms must have at least one entry")
        refuse_repeats("rooms", (room.name for room in self.rooms))
        refuse_repeats("events", (event.name for event in self.events))
        self._within("the venue is closed in", self.closed)
        for room in self.rooms:
            self._within(f'the room "{room.name}" is closed in', room.closed)
        for penalty in self.penalties:
            self._within("the venue has a penalty in", penalty.periods)
        return self

    @model_validator(mode="after")
    def _can_take_its_events(self) -> Self:
        for event in self.events:
            who = f'the event "{event.name}"'
            self._check_dates(event, who)
            self._check_rooms(event, who)
            for penalty in event.penalties:
                self._within(f"{who} has a penalty in", penalty.periods)
        return self

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        starts = held = 0
        cost_unit, value_unit = self.cost_unit, self.value_unit
        venue_charge = max((abs(penalty.cost) for penalty in self.penalties), default=Decimal(0))
        for event in self.events:
            count, length = sum(len(periods) for periods, _ in event._offers()), len(event.held(1))
            starts, held = starts + count, held + count * length
            dearest = max(*map(abs, event._amounts()), venue_charge) / cost_unit
            if max(dearest, event.value / value_unit) >= 10**MAX_DIGITS:
                raise ValueError(
                    f'the costs or value of the event "{event.name}" take more than {MAX_DIGITS}'
                    " digits beside the finest amount given, so round the amounts"
                )
        for count, limit, what in (
            (starts, MAX_STARTS, "possible starts"),
            (held, MAX_PERIODS_HELD, "periods held over all their possible starts"),
        ):
            if count > limit:
                raise ValueError(
                    f"the events have {count:,} {what} and the limit is {limit:,},"
                    " so narrow their windows"
                )
        return self

    def _check_dates(self, event: Event, who: str) -> None:
        if event.booking and event.confirmed:
            held = event.held(event.booking.start)
            if held[-1] < 1:
                raise ValueError(f"{who} is over before period 1, so it is in the past")
            self._within(f"{who} is booked from", [max(held[0], 1)])
            return
        for window in event.windows:
            self._within(f"{who} has a window with", [window.earliest_start, window.latest_end])
        listed = [start.period for start in event.starts]
        if event.booking and not (event.starts or event.windows):
            listed = [event.booking.start]
        self._within(f"{who} starts in", listed)
        self._within(f"{who} would be set up in", (start - event.set_up for start in listed))
        self._within(f"{who} would end in", (start + event.duration - 1 for start in listed))
        if not any(periods for periods, _ in event._offers()) and not listed:
            raise ValueError(f"{who} would be set up before period 1, which is in the past")

    def _check_rooms(self, event: Event, who: str) -> None:
        rooms = {room.name: room for room in self.rooms}
        booked = event.booking.rooms if event.booking else ()
        for name in (*event.only_rooms, *booked):
            if name not in rooms:
                raise ValueError(f'{who} names the room "{name}", which does not exist')
        if event.rooms > len(rooms):
            raise ValueError(f"{who} needs {event.rooms} rooms and the venue has {len(rooms)}")
        if not any(event.suits(room) for room in self.rooms):
            needs = [f"{event.seats} seats"] * bool(event.seats) + list(event.features)
            which = "none of its only_rooms" if event.only_rooms else "no room"
            raise ValueError(f"{who} needs {' and '.join(needs)}, which {which} has")
        if len(set(booked)) < len(booked):
            raise ValueError(f"the booking of {who} names a room twice")
        if event.confirmed and booked:
            if len(booked) != event.rooms:
                raise ValueError(f"{who} is confirmed in {len(booked)} rooms, not {event.rooms}")
            for name in booked:
                if not event.suits(rooms[name]):
                    raise ValueError(f'{who} is confirmed in "{name}", which does not suit it')

    def _within(self, what: str, periods: Iterable[int]) -> None:
        for period in periods:
            if period < 1:
                raise ValueError(f"{what} period {period}, which is in the past: the first is 1")
            if period > self.periods:
                raise ValueError(f"{what} period {period}, but the last is {self.periods}")


def _common_unit(amounts: Iterable[Decimal]) -> Decimal:
    steps = math.gcd(*(int(amount * 10**_DECIMALS) for amount in set(amounts)))
    return Decimal(steps) / 10**_DECIMALS if steps else Decimal(1)
