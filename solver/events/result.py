"""What solving, checking or enquiring about an events problem gives."""

from decimal import Decimal
from typing import Literal

from solver.values import Document, Number, Status

StageName = Literal["value", "cost", "date_changes", "room_changes", "switches"]


class Booking(Document):
    event: str
    # The event's own first period. Its set-up comes before.
    start: int
    rooms: tuple[str, ...]
    cost: Number = Decimal(0)


class Move(Document):
    """A provisional booking that changes."""

    event: str
    from_start: int
    from_rooms: tuple[str, ...]
    # Null, with no rooms, when the event is left out.
    to_start: int | None
    to_rooms: tuple[str, ...]
    rooms_only: bool


class Obstacle(Document):
    """Why an event cannot have one start, as the other bookings stand."""

    start: int
    # The venue has too few suitable rooms; too few of them are open; or too few of those are free.
    cause: Literal["too_few_rooms", "closed", "booked"]
    # The events that hold suitable, open rooms then.
    events: tuple[str, ...] = ()
    # Suitable rooms that are closed for some of the time, and those that are free throughout.
    closed_rooms: tuple[str, ...] = ()
    free_rooms: tuple[str, ...] = ()


class LeftOut(Document):
    event: str
    # One for each wanted start.
    obstacles: tuple[Obstacle, ...]
    # The nearest starts that it did not ask for and that fit as things stand, nearest first.
    alternatives: tuple[Booking, ...]


class Conflict(Document):
    """Confirmed events that cannot all be held, and the rooms that they compete for."""

    events: tuple[str, ...]
    rooms: tuple[str, ...]
    # Those of `rooms` that are closed while one of the events needs them.
    closed_rooms: tuple[str, ...] = ()
    # The first period that the last of them to begin holds.
    period: int


class RoomUse(Document):
    room: str
    # Set-up and clear-down count as use.
    periods_used: int
    periods_open: int
    utilisation: Number


class Stage(Document):
    """One aim: what was reached, and the best possible without giving up on an earlier aim."""

    name: StageName
    value: Number
    bound: Number


class EventsResult(Document):
    model: Literal["events"] = "events"
    # `optimal` proves value and cost. `stages` says how far the later aims are proved.
    status: Status
    cost: Number = Decimal(0)
    # The least that a plan of this value could cost.
    bound: Number | None = None
    # The paper's method after its exchanges; null where it cannot book every event.
    heuristic_cost: Number | None = None
    value: Number = Decimal(0)
    switches: int = 0
    # In the order of the problem's events.
    bookings: tuple[Booking, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    moves: tuple[Move, ...] = ()
    # The share of open room-periods in use, from 0 to 1.
    utilisation: Number = Decimal(0)
    room_use: tuple[RoomUse, ...] = ()
    stages: tuple[Stage, ...] = ()
    # Why there is no plan.
    conflicts: tuple[Conflict, ...] = ()
    reason: str | None = None


class Answer(Document):
    """Whether a new event can have one of its wanted starts."""

    start: int
    # `unknown` when the time ran out before either moves or a proof were found.
    verdict: Literal["fits", "fits_with_moves", "blocked", "unknown"]
    # The new event's own rooms and cost.
    booking: Booking | None = None
    moves: tuple[Move, ...] = ()
    # What the moves add to the other events' cost. It can be negative.
    added_cost: Number = Decimal(0)
    # With `unknown`: it would take at least this many moves, if it can be done at all.
    least_moves: int = 0
    # What is in the way as things stand; null when it fits.
    obstacle: Obstacle | None = None


class Enquiry(Document):
    event: str
    answers: tuple[Answer, ...]
    # As in `LeftOut`.
    alternatives: tuple[Booking, ...]
    # Where confirmed bookings already clash there are these, and no answers.
    conflicts: tuple[Conflict, ...] = ()


class Violation(Document):
    """Something wrong with a set of bookings."""

    rule: Literal["booked_twice", "start", "rooms", "confirmed", "closed", "overlap"]
    event: str
    room: str | None = None
    other_event: str | None = None
