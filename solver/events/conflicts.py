"""Rooms for the confirmed events, or else the ones that clash."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from solver.events.crowding import crowded_sets
from solver.events.five_steps import assign_rooms
from solver.events.model import ExactModel
from solver.events.options import Calendar, Option, Placement
from solver.events.result import Conflict
from solver.events.venue import Venue


class Confirmed(NamedTuple):
    placements: list[Placement]
    conflicts: list[Conflict]


def place_confirmed(venue: Venue, deadline: float, threads: int) -> Confirmed:
    """Raises TimeoutError when neither rooms nor a clash could be found in time."""
    confirmed = [number for number, event in enumerate(venue.events) if event.confirmed]
    options = [venue.kept.get(event) or venue.wanted[event][0] for event in confirmed]
    if conflicts := list(_plain_conflicts(venue, options)):
        return Confirmed([], conflicts)
    placements = []
    for group in _overlapping_groups(options):
        choices = [venue.choices[option.event] for option in group]
        found = assign_rooms(each[0] for each in choices) if all(choices) else None
        if found is None and all(choices):
            found = _rooms_for(venue, [each[0] for each in choices], deadline, threads)
        if found is None:
            conflicts.append(_conflict(venue, _core(venue, group, deadline, threads)))
        placements += found or []
    return Confirmed(placements, conflicts)


def _plain_conflicts(venue: Venue, options: Sequence[Option]) -> Iterator[Conflict]:
    """Too few open rooms for one event, or one room promised to two."""
    present: list[Option] = []
    for option in sorted(options, key=lambda option: option.begin):
        rooms = _asked_for(venue, option)
        if (rooms & option.rooms).bit_count() < option.count:
            yield _conflict(venue, [option])
        if rooms.bit_count() == option.count:
            present = [other for other in present if other.end > option.begin]
            for other in present:
                if shared := rooms & _asked_for(venue, other):
                    yield _conflict(venue, [other, option], shared)
                    break
            present.append(option)


def _overlapping_groups(options: Sequence[Option]) -> list[list[Option]]:
    groups: list[list[Option]] = []
    end = 0
    for option in sorted(options, key=lambda option: option.begin):
        if option.begin >= end:
            groups.append([])
        groups[-1].append(option)
        end = max(end, option.end)
    return groups


def _rooms_for(
    venue: Venue, options: Sequence[Option], deadline: float, threads: int
) -> list[Placement] | None:
    model = ExactModel([[each] for each in options], Calendar(venue.periods), threads=threads)
    outcome = model.mip.minimise(0, deadline=deadline)
    if outcome.status == "timeout":
        raise TimeoutError
    return model.placements(outcome) if outcome.found else None


def _core(venue: Venue, group: list[Option], deadline: float, threads: int) -> list[Option]:
    """Events that cannot all have rooms, though they could without any one of them."""
    for period in sorted({option.begin for option in group}):
        present = [option for option in group if period in option.periods]
        if crowded := crowded_sets([(option.rooms, option.count) for option in present]):
            group = [option for option in present if not option.rooms & ~crowded[0]]
            break
    try:
        for option in group[::-1]:
            rest = [other for other in group if other is not option]
            if assign_rooms(rest) is None and _rooms_for(venue, rest, deadline, threads) is None:
                group = rest
    except TimeoutError:
        # They still clash, though fewer of them might.
        pass
    return group


def _asked_for(venue: Venue, option: Option) -> int:
    booking = venue.events[option.event].booking
    return venue.rooms_named(booking.rooms if booking else ()) or venue.suitable[option.event]


def _conflict(venue: Venue, options: Sequence[Option], rooms: int = 0) -> Conflict:
    rooms = rooms or reduce(or_, (_asked_for(venue, option) for option in options))
    closed = 0
    for option in options:
        closed |= _asked_for(venue, option) & ~venue.wanted[option.event][0].rooms
    return Conflict(
        events=tuple(venue.events[event].name for event in sorted(o.event for o in options)),
        rooms=venue.room_names(rooms),
        closed_rooms=venue.room_names(rooms & closed),
        period=max(option.begin for option in options) + 1,
    )
