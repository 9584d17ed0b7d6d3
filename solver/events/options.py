"""What the search works on: whole numbers, periods counted from 0, and sets of rooms as bits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Aim(IntEnum):
    """All are minimised, in this order."""

    LOST_VALUE = 0
    COST = 1
    DATE_CHANGES = 2
    ROOM_CHANGES = 3
    SWITCHES = 4


@dataclass(frozen=True, eq=False, slots=True)
class Option:
    """One thing to do with an event: take any `count` of `rooms` from `begin` until `end`.

    Leaving the event out is an option that holds nothing. Keeping its present booking is an
    option whose `rooms` are just those.
    """

    event: int
    # What it adds to each aim before the switches.
    marks: tuple[int, ...]
    start: int = 0
    begin: int = 0
    end: int = 0
    count: int = 0
    rooms: int = 0

    @property
    def periods(self) -> range:
        return range(self.begin, self.end)


class Placement(NamedTuple):
    option: Option
    rooms: int = 0


# The options of each event under consideration.
Choices = Sequence[Sequence[Option]]
# A placement for every event, in the problem's order.
Plan = list[Placement]


class Calendar:
    """The rooms that are taken in each period."""

    def __init__(self, periods: int, placements: Iterable[Placement] = ()) -> None:
        # One spare period, always idle, which is also what index -1 finds.
        self.taken = [0] * (periods + 1)
        for placement in placements:
            self.add(placement)

    def add(self, placement: Placement) -> None:
        for period in placement.option.periods:
            self.taken[period] |= placement.rooms

    def remove(self, placement: Placement) -> None:
        for period in placement.option.periods:
            self.taken[period] &= ~placement.rooms

    def free(self, option: Option) -> int:
        rooms = option.rooms
        for taken in self.taken[option.begin : option.end]:
            rooms &= ~taken
        return rooms

    def fits(self, option: Option) -> bool:
        return self.free(option).bit_count() >= option.count

    def snuggest(self, option: Option) -> Placement:
        """For an option that fits: the free rooms that add the fewest switches."""
        before, after = self.taken[option.begin - 1], self.taken[option.end]
        rooms = sorted(
            members(self.free(option)), key=lambda room: -(before >> room & 1) - (after >> room & 1)
        )
        return Placement(option, room_set(rooms[: option.count]))

    def switches_added(self, placement: Placement) -> int:
        option, rooms = placement
        edges = [option.begin - 1, option.end] if option.begin else [option.end]
        return sum(option.count - 2 * (rooms & self.taken[edge]).bit_count() for edge in edges)

    def switches(self) -> int:
        return sum((a ^ b).bit_count() for a, b in zip(self.taken, self.taken[1:], strict=False))


def members(rooms: int) -> Iterator[int]:
    while rooms:
        lowest = rooms & -rooms
        yield lowest.bit_length() - 1
        rooms ^= lowest


def room_set(rooms: Iterable[int]) -> int:
    return sum(1 << room for room in rooms)


def floor(choices: Choices, aim: Aim) -> int:
    """What an aim would come to if no event were in another's way."""
    return sum(min(option.marks[aim] for option in options) for options in choices)


def affordable(choices: Choices, score: Sequence[int]) -> Choices:
    """Without the options that alone would make one of the first aims worse than these figures."""
    for aim, figure in zip(Aim, score, strict=False):
        slack = figure - floor(choices, aim)
        limits = (slack + min(option.marks[aim] for option in options) for options in choices)
        choices = [
            [option for option in options if option.marks[aim] <= limit]
            for options, limit in zip(choices, limits, strict=True)
        ]
    return choices


def size(choices: Choices) -> int:
    """Roughly how many variables the exact model would have."""
    return sum(option.rooms.bit_count() for options in choices for option in options)
