"""Choosing an event's rooms among those that are free, where nothing else has to give way."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _, written
from bot.refusal import Refusal
from bot.services.calendar import WEEK
from bot.services.venues import closures, events, venue_checks
from db.models import Event, Room, Workplace

_WEEKS_SEARCHED = 8


class Diary:
    """Who has each room on each coming day."""

    def __init__(self, workplace: Workplace, today: date) -> None:
        self._workplace, self._today = workplace, today
        self._holders: dict[tuple[int, date], Event] = {}
        for event in events.coming(workplace, today):
            self._holders |= dict.fromkeys(_places(event), event)

    def in_the_way(self, event: Event, start: date, room: Room) -> str:
        days = [day for day in events.held(event, start) if day >= self._today]
        if closed := closures.among(days, room, self._workplace):
            text = _("{room} is closed on {date}.")
            return text.format(room=room.name, date=written(min(closed)))
        for day in days:
            if (other := self._holders.get((room.id, day), event)) is not event:
                text = _("{name} has {room} on {date}.")
                return text.format(name=other.name, room=room.name, date=written(day))
        return ""

    def best_rooms(self, event: Event, start: date, liked: Sequence[int] = ()) -> list[int]:
        """Those that it likes, then the smallest that seat it. None if too few are free."""
        free = [
            room
            for room in self._workplace.rooms
            if venue_checks.suits(event, room) and not self.in_the_way(event, start, room)
        ]
        if event.seats:
            free.sort(key=lambda room: (room.seats is None, room.seats or 0))
        free.sort(key=lambda room: room.id not in liked)
        chosen = sorted(room.id for room in free[: event.room_count])
        return chosen if len(chosen) == event.room_count else []

    def snug_rooms(self, event: Event, start: date, planned: Sequence[int | str]) -> list[int]:
        """A plan counts all rooms alike. This keeps the large ones for large events."""
        return (self.best_rooms(event, start) if event.seats else []) or sorted(map(int, planned))

    def same_weekday(self, event: Event, wanted: date) -> date | None:
        """The first later week in which it would fit."""
        starts = (wanted + WEEK * weeks for weeks in range(1, _WEEKS_SEARCHED + 1))
        return next((start for start in starts if self.best_rooms(event, start)), None)

    def give(self, event: Event, room_ids: list[int]) -> None:
        for place in _places(event):
            self._holders.pop(place, None)
        event.room_ids = room_ids
        self._holders |= dict.fromkeys(_places(event), event)


def _places(event: Event) -> list[tuple[int, date]]:
    days = events.held(event, event.start) if event.start else []
    return [(room_id, day) for room_id in event.room_ids for day in days]


def rehouse(workplace: Workplace, today: date, event: Event) -> None:
    """Give it the rooms that it now asks for. It keeps those that still suit."""
    assert event.start
    diary = Diary(workplace, today)
    if room_ids := diary.best_rooms(event, event.start, liked=event.room_ids):
        event.room_ids = room_ids
        return
    suitable = (room for room in workplace.rooms if venue_checks.suits(event, room))
    causes = [cause for room in suitable if (cause := diary.in_the_way(event, event.start, room))]
    raise Refusal(" ".join([*causes[:3], _("{name} stays where it is.").format(name=event.name)]))


def fit_snugly(workplace: Workplace, today: date, newly_placed: Sequence[Event]) -> None:
    diary = Diary(workplace, today)
    for event in sorted(newly_placed, key=lambda event: event.seats):
        if event.start:
            diary.give(event, diary.snug_rooms(event, event.start, event.room_ids))


def keep(workplace: Workplace, today: date, event: Event, old_ids: Sequence[int]) -> None:
    """On new dates, go back to its old rooms as far as they are free."""
    assert event.start
    if old_ids:
        diary = Diary(workplace, today)
        event.room_ids = diary.best_rooms(event, event.start, liked=old_ids) or event.room_ids
