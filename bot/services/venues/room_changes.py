"""Changing or keeping a booked event's rooms, where nothing else has to give way."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _
from bot.refusal import Refusal
from bot.services.needs import closures
from bot.services.venues import events, venue_checks
from db.models import Event, Room, Workplace


def rehouse(workplace: Workplace, today: date, event: Event) -> None:
    """Give it the rooms that it now asks for. It keeps those that still suit."""
    suitable = [room for room in workplace.rooms if venue_checks.suits(event, room)]
    suitable.sort(key=lambda room: room.id not in event.room_ids)
    causes = {room: _in_the_way(workplace, today, event, room) for room in suitable}
    free = [room.id for room in suitable if not causes[room]]
    if len(free) < event.room_count:
        text = _("{name} stays where it is.").format(name=event.name)
        raise Refusal(" ".join([*[cause for cause in causes.values() if cause][:3], text]))
    event.room_ids = sorted(free[: event.room_count])


def keep(workplace: Workplace, today: date, event: Event, old_ids: Sequence[int]) -> None:
    """On new dates, go back to its old rooms as far as they are free."""
    old = [
        room.id
        for room in workplace.rooms
        if room.id in old_ids
        and venue_checks.suits(event, room)
        and not _in_the_way(workplace, today, event, room)
    ]
    event.room_ids = sorted(list(dict.fromkeys([*old, *event.room_ids]))[: event.room_count])


def _in_the_way(workplace: Workplace, today: date, event: Event, room: Room) -> str:
    assert event.start
    days = {day for day in events.held(event, event.start) if day >= today}
    if closed := closures.among(days, room, workplace):
        return _("{room} is closed on {date}.").format(room=room.name, date=min(closed))
    for other in events.coming(workplace, today):
        is_there = other is not event and room.id in other.room_ids
        if is_there and other.start and (both := days & set(events.held(other, other.start))):
            text = _("{name} has {room} on {date}.")
            return text.format(name=other.name, room=room.name, date=min(both))
    return ""
