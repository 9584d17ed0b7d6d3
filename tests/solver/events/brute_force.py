"""Random tiny venues as plain JSON, and every plan for them, sharing no code with the solver."""

import random
from itertools import combinations
from typing import NamedTuple


class Place(NamedTuple):
    start: int
    rooms: frozenset
    cells: frozenset
    cost: float


def random_venue(seed, events=5):
    draw = random.Random(seed)
    periods, names = draw.randint(6, 9), "ABC"[: draw.randint(2, 3)]
    plain = draw.random() < 0.3

    def sometimes(chance):
        return not plain and draw.random() < chance

    def some_periods():
        return draw.sample(range(1, periods + 1), draw.randint(1, 2))

    rooms = [
        {
            "name": name,
            "seats": 100 if name == "A" or not sometimes(0.5) else 50,
            "features": ["stage"] * (name == "A" or sometimes(0.5)),
            "closed": some_periods() if sometimes(0.4) else [],
        }
        for name in names
    ]
    requests = []
    for number in range(events):
        duration, set_up = draw.randint(1, 3), int(sometimes(0.2))
        firsts = range(1 + set_up, periods - duration + 2)
        starts = draw.sample(firsts, draw.randint(1, 3))
        request = {
            "name": f"E{number}",
            "duration": duration,
            "rooms": draw.choice([1, 1, 1, 2]),
            "starts": [{"period": start, "cost": draw.randint(0, 3)} for start in starts],
            "seats": 80 * sometimes(0.2),
            "features": ["stage"] * sometimes(0.2),
            "only_rooms": ["A", names[-1]] * sometimes(0.1),
            "set_up": set_up,
            "clear_down": int(sometimes(0.2)),
            "operating_cost": 0.5 * sometimes(0.2),
            "penalties": [{"periods": some_periods(), "cost": -1}] * sometimes(0.15),
            "value": draw.randint(2, 3) if sometimes(0.3) else 1,
        }
        if draw.random() < 0.45:
            suitable = [room["name"] for room in rooms if suits(request, room)]
            named = len(suitable) >= request["rooms"] and draw.random() < 0.75
            request["booking"] = {
                "start": draw.choice(starts if draw.random() < 0.9 else firsts),
                "rooms": draw.sample(suitable, request["rooms"]) if named else [],
                "confirmed": draw.random() < 0.3,
            }
            if request["booking"]["confirmed"] and duration > 1 and sometimes(0.3):
                request["booking"]["start"] = 0
        requests.append(request)
    return {
        "periods": periods,
        "rooms": rooms,
        "events": requests,
        "closed": some_periods()[:1] * sometimes(0.15),
        "penalties": [{"periods": some_periods(), "cost": draw.choice([-2, 2])}] * sometimes(0.3),
    }


def suits(event, room):
    return (
        room["seats"] >= event["seats"]
        and set(event["features"]) <= set(room["features"])
        and room["name"] in (event["only_rooms"] or "ABC")
    )


def is_confirmed(event):
    return event.get("booking", {}).get("confirmed", False)


def places_at(venue, event, start):
    first, last = start - event["set_up"], start + event["duration"] + event["clear_down"] - 1
    held = set(range(max(first, 1), min(last, venue["periods"]) + 1))
    cost = sum(each["cost"] for each in event["starts"] if each["period"] == start)
    cost += event["operating_cost"] * len(held)
    for penalty in venue["penalties"] + event["penalties"]:
        cost += penalty["cost"] * len(held & set(penalty["periods"]))
    promised = event["booking"]["rooms"] if is_confirmed(event) else []
    usable = [
        room["name"]
        for room in venue["rooms"]
        if suits(event, room)
        and not held & {*room["closed"], *venue["closed"]}
        and room["name"] in (promised or "ABC")
    ]
    return [
        Place(start, frozenset(rooms), frozenset((r, p) for r in rooms for p in held), cost)
        for rooms in combinations(usable, event["rooms"])
    ]


def places(venue, event):
    if is_confirmed(event):
        return places_at(venue, event, event["booking"]["start"])
    return [place for each in event["starts"] for place in places_at(venue, event, each["period"])]


def plans(offers, taken=frozenset()):
    """Every way to take one place from each list. None stands for leaving an event out."""
    if not offers:
        yield ()
        return
    for place in offers[0]:
        if place is None or taken.isdisjoint(place.cells):
            for rest in plans(offers[1:], taken | place.cells if place else taken):
                yield place, *rest


def changes(events, plan):
    """How many bookings change their dates, and how many only their rooms."""
    dates = rooms = 0
    for event, place in zip(events, plan, strict=True):
        if booking := event.get("booking"):
            if place is None or place.start != booking["start"]:
                dates += 1
            elif booking["rooms"] and place.rooms != set(booking["rooms"]):
                rooms += 1
    return dates, rooms


def best_figures(venue):
    """Value, cost, date changes, room changes and switches; None if there is no plan."""
    events = venue["events"]

    def leading(plan):
        booked = [(event, place) for event, place in zip(events, plan, strict=True) if place]
        value = sum(event["value"] for event, _ in booked)
        return -value, sum(place.cost for _, place in booked), *changes(events, plan)

    def switches(plan):
        used = {cell for place in plan if place for cell in place.cells}
        steps = [(room, period) for room in "ABC" for period in range(1, venue["periods"] + 1)]
        return sum(((room, at) in used) != ((room, at + 1) in used) for room, at in steps)

    offers = [places(venue, event) + [None] * (not is_confirmed(event)) for event in events]
    ranked = [(leading(plan), plan) for plan in plans(offers)]
    if not ranked:
        return None
    best = min(figures for figures, _ in ranked)
    return -best[0], *best[1:], min(switches(plan) for figures, plan in ranked if figures == best)
