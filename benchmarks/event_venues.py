"""Seeded random venues for the events benchmark."""

import random
from typing import Any

from solver.events.problem import Event, EventsProblem, Reservation, Room
from solver.events.result import EventsResult

SIZES = (40, 40, 80, 80, 150, 150, 300, 600)
FEATURES = ("stage", "catering", "daylight")


def venue(
    events: int, rooms: int, periods: int, load: float, *, unequal: bool = False, seed: int = 0
) -> EventsProblem:
    """Events that together ask for about `load` of all room-periods.

    Each has two windows of four starts, at costs from 1 to 40, and each room closes for two
    periods in 90. Equal rooms are taken one or two at a time. Unequal ones have five sizes and
    three features, and are taken up to three at a time, sometimes with set-up and clear-down.
    """
    draw = random.Random(seed)
    halls = [_room(draw, number, periods, unequal) for number in range(rooms)]
    mean_hold = load * rooms * periods / events / (1.3 if unequal else 1.27)
    requests = [_event(draw, n, halls, periods, mean_hold, unequal) for n in range(events)]
    return EventsProblem(periods=periods, rooms=tuple(halls), events=tuple(requests))


def _room(draw: random.Random, number: int, periods: int, unequal: bool) -> Room:
    return Room(
        name=f"R{number + 1}",
        closed=tuple(sorted(draw.sample(range(1, periods + 1), periods // 45))),
        seats=SIZES[number % len(SIZES)] if unequal else None,
        features=tuple(each for each in FEATURES if unequal and draw.random() < 0.5),
    )


def _event(
    draw: random.Random, number: int, rooms: list[Room], periods: int, hold: float, unequal: bool
) -> Event:
    held = max(1, round(draw.uniform(0.5, 2 * hold - 0.5)))
    fields: dict[str, Any] = {"rooms": 1 + (draw.random() < 0.27)}
    margin = 0
    if unequal:
        # Modelled on one of the rooms, so that some room suits it.
        like = draw.choice(rooms)
        seats = round((like.seats or 0) * draw.uniform(0.4, 1))
        features = [each for each in like.features if draw.random() < 0.3]
        alike = sum((r.seats or 0) >= seats and {*features} <= {*r.features} for r in rooms)
        count = min(alike, draw.choices((1, 2, 3), (75, 20, 5))[0])
        margin = int(held > 2 and draw.random() < 0.3)
        fields = {"rooms": count, "seats": seats, "features": features}
    firsts = [draw.randint(1 + margin, periods - held - 2) for _ in range(2)]
    starts = sorted({first + step for first in firsts for step in range(4)})
    return Event.model_validate(
        fields
        | {"name": f"E{number + 1}", "duration": held - 2 * margin}
        | {"set_up": margin, "clear_down": margin}
        | {"starts": [{"period": start, "cost": draw.randint(1, 40)} for start in starts]}
    )


def booked(problem: EventsProblem, result: EventsResult, confirmed: float) -> EventsProblem:
    """The venue with a result's bookings entered, and about this share of them confirmed."""
    draw = random.Random(0)
    bookings = {
        each.event: Reservation(
            start=each.start, rooms=each.rooms, confirmed=draw.random() < confirmed
        )
        for each in result.bookings
    }
    events = [e.model_copy(update={"booking": bookings.get(e.name)}) for e in problem.events]
    return problem.model_copy(update={"events": tuple(events)})
