"""Sets of rooms that are asked for more than they hold in one period (Hall's condition)."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from solver.events.options import members

_NOTHING = 1e-7
_WORTH_A_ROW = 1e-3


def crowded_sets(demands: Sequence[tuple[int, float]]) -> list[int]:
    """Each demand is some amount, maybe fractional, of any of a set of rooms.

    They are poured into the rooms as a maximum flow. One that does not go in has reached a set of
    full rooms, all filled by demands that can go nowhere else.
    """
    spare: dict[int, float] = defaultdict(lambda: 1.0)
    # For each room, how much it holds of the demand for each set.
    holds: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    crowded = []
    for wanted, amount in sorted(demands, key=lambda demand: demand[0].bit_count()):
        while amount > _NOTHING:
            path, reached = _path_to_space(wanted, spare, holds)
            if not path:
                if amount > _WORTH_A_ROW:
                    crowded.append(reached)
                break
            # Each room on the path takes a demand over from the next.
            handed = [(source, demand) for (_, demand), (source, _) in pairwise(path)]
            step = min(amount, spare[path[0][0]], *(holds[room][each] for room, each in handed))
            for room, demand in path:
                holds[room][demand] += step
            for room, demand in handed:
                holds[room][demand] -= step
            spare[path[0][0]] -= step
            amount -= step
    return list(dict.fromkeys(crowded))


def _path_to_space(
    wanted: int, spare: dict[int, float], holds: dict[int, dict[int, float]]
) -> tuple[list[tuple[int, int]], int]:
    """Rooms, each with the demand that would enter it, from one with space back to `wanted`."""
    for room in members(wanted):
        if spare[room] > _NOTHING:
            return [(room, wanted)], wanted
    reached = wanted
    paths = [[(room, wanted)] for room in members(wanted)]
    for path in paths:
        room = path[0][0]
        if spare[room] > _NOTHING:
            return path, reached
        for demand, amount in holds[room].items():
            if amount > _NOTHING and demand & ~reached:
                paths += [[(other, demand), *path] for other in members(demand & ~reached)]
                reached |= demand
    return [], reached
