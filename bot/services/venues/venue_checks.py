"""What no choice of dates and rooms could put right, refused by name."""

from datetime import date

from bot.locales import _, as_typed, written
from bot.refusal import Refusal
from bot.services.venues import bookings, closures, events
from db.models import Event, Room, Workplace


def refuse_impossible(workplace: Workplace, today: date) -> None:
    taken: dict[tuple[int, date], Event] = {}
    for event in events.coming(workplace, today):
        refuse_without_rooms(workplace, event)
        if events.is_fixed(event, today):
            _refuse_clash(workplace, event, today, taken)


def refuse_without_dates(event: Event, today: date) -> None:
    if not event.choices:
        raise Refusal(_("{name} needs dates.").format(name=event.name))
    for choice in event.choices:
        if choice.last and (room := (choice.last - choice.first).days + 1) < event.days:
            text = _("{name} lasts {days} days, and its window from {first} has only {room}.")
            raise Refusal(
                text.format(
                    name=event.name, days=event.days, first=written(choice.first), room=room
                )
            )
    if not events.is_fixed(event, today) and not bookings.windows(event, today):
        text = _("{name} would have to begin, or be set up, in the past.")
        raise Refusal(text.format(name=event.name))


def refuse_without_rooms(workplace: Workplace, event: Event) -> None:
    suitable = [room for room in workplace.rooms if suits(event, room)]
    if len(suitable) >= event.room_count:
        return
    needs = [_("{count} seats").format(count=event.seats)] * bool(event.seats) + event.features
    if suitable or not needs:
        text = _("{name} needs {count} suitable rooms, and there would be only {found}.")
    elif event.only_room_ids:
        text = _("{name} needs {needs}, which none of the rooms that it asks for has.")
    else:
        text = _("{name} needs {needs}, which no room has.")
    raise Refusal(
        text.format(
            name=event.name, count=event.room_count, found=len(suitable), needs=", ".join(needs)
        )
    )


def suits(event: Event, room: Room) -> bool:
    return (
        (room.seats is None or room.seats >= event.seats)
        and set(event.features) <= set(room.features)
        and (not event.only_room_ids or room.id in event.only_room_ids)
    )


def _refuse_clash(
    workplace: Workplace, event: Event, today: date, taken: dict[tuple[int, date], Event]
) -> None:
    assert event.start
    rooms = [room for room in workplace.rooms if room.id in event.room_ids and suits(event, room)]
    if not len(rooms) == len(event.room_ids) == event.room_count:
        text = _("{name} is confirmed or under way, and its rooms would no longer do.")
        raise Refusal(
            text.format(name=event.name),
            example=as_typed("/event {name} provisional").format(name=event.name),
        )
    days = [day for day in events.held(event, event.start) if day >= today]
    for room in rooms:
        closed = closures.among(days, room, workplace)
        for day in days:
            other = taken.setdefault((room.id, day), event)
            if other is not event:
                text = _("{name} and {other} would both be confirmed in {room} on {date}.")
            elif day in closed:
                text = _("{name} is confirmed in {room} on {date}, when it would be closed.")
            else:
                continue
            raise Refusal(
                text.format(name=event.name, other=other.name, room=room.name, date=written(day)),
                example=as_typed("/event {name} provisional").format(name=event.name),
            )
