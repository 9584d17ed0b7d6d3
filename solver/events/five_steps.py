"""Kim and Moon's five-step heuristic for model Q: rooms for events whose dates are settled."""

from collections import defaultdict
from collections.abc import Iterable

from solver.events.options import Option, Placement, members, room_set


def assign_rooms(dates: Iterable[Option]) -> list[Placement] | None:
    """By start date, take the free rooms that have been idle the shortest time.

    That gives the fewest switches in equal rooms that never close. Elsewhere it can leave an
    event without rooms, and then there is no answer.
    """
    idle_from: dict[int, int] = defaultdict(int)
    placements = []
    for option in sorted(dates, key=lambda option: option.begin):
        free = [room for room in members(option.rooms) if idle_from[room] <= option.begin]
        if len(free) < option.count:
            return None
        rooms = sorted(free, key=lambda room: -idle_from[room])[: option.count]
        idle_from |= dict.fromkeys(rooms, option.end)
        placements.append(Placement(option, room_set(rooms)))
    return sorted(placements, key=lambda placement: placement.option.event)
