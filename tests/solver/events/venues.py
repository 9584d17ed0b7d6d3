"""Small venues, written briefly."""

from solver.events.problem import Event, EventsProblem


def event(name, duration=1, starts=(), **fields):
    """`starts` maps periods to costs, or lists free periods."""
    costs = starts if isinstance(starts, dict) else dict.fromkeys(starts, 0)
    listed = [{"period": period, "cost": cost} for period, cost in costs.items()]
    return {"name": name, "duration": duration, "starts": listed} | fields


def request(*args, **fields):
    return Event.model_validate(event(*args, **fields))


def booking(start, rooms="", *, confirmed=False):
    """Rooms have names of one letter."""
    return {"start": start, "rooms": list(rooms), "confirmed": confirmed}


def venue(rooms, *events, periods=10, **fields):
    rooms = [{"name": room} if isinstance(room, str) else room for room in rooms]
    document = {"periods": periods, "rooms": rooms, "events": events}
    return EventsProblem.model_validate(document | fields)


def places(result):
    return {each.event: (each.start, "".join(each.rooms)) for each in result.bookings}
