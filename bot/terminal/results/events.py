"""Bookings, and why any event has none."""

from bot.terminal.tables import columns
from solver.events.problem import EventsProblem
from solver.events.result import EventsResult, LeftOut


def describe(problem: EventsProblem, result: EventsResult) -> str:
    table = [["Event", "Start", "Rooms", "Cost"]] + [
        [booking.event, str(booking.start), ", ".join(booking.rooms), f"{booking.cost:,}"]
        for booking in result.bookings
    ]
    heuristic = "no plan" if result.heuristic_cost is None else f"{result.heuristic_cost:,}"
    summary = [
        f"{result.status}: {len(result.bookings)} of {len(problem.events)} events, cost"
        f" {result.cost:,} (the paper's method: {heuristic}), {result.switches} switches,"
        f" {result.utilisation:.0%} of rooms in use",
        *map(_left_out, result.left_out),
    ]
    return "\n\n".join([columns(table), "\n".join(summary)])


def _left_out(event: LeftOut) -> str:
    blockers = dict.fromkeys(
        name
        for obstacle in event.obstacles
        for name in (*obstacle.events, *(f"{room} (closed)" for room in obstacle.closed_rooms))
    )
    starts = ", ".join(str(booking.start) for booking in event.alternatives) or "none"
    cause = ", ".join(blockers) or "too few suitable rooms"
    return f"left out: {event.event}, blocked by {cause}; nearest free starts: {starts}"
