"""A venue's diary, entered as /event would take each row."""

from bot.conversation.turn import Turn
from bot.handlers.venues import event_terms
from bot.imports.readings import Booking, Events
from bot.locales import _
from bot.messages import Button
from bot.parsing import names
from bot.parsing.keywords import Setting
from bot.refusal import Refusal
from bot.services.uploads.effects import Effects, on_line
from bot.services.venues import events, rooms, venue_checks
from db.models import EventState


def keep(turn: Turn, reading: Events) -> Effects:
    """An event that is there already stays as it is, with the booking that it has been given."""
    workplace, effects = turn.workplace, Effects()
    for entry in reading.entries:
        with on_line(entry.line):
            _add_rooms(turn, entry, effects)
    if not workplace.rooms:
        raise Refusal(_("There are no rooms yet."), Button(_("Add rooms"), "rooms add"))
    known = {names.fold(event.name) for event in events.coming(workplace, turn.today)}
    for entry in reading.entries:
        if names.fold(entry.name) not in known:
            state = EventState.CONFIRMED if entry.is_confirmed else EventState.PROVISIONAL
            with on_line(entry.line):
                effects.added.append(
                    event_terms.create(turn, entry.name, _settings(entry), state).name
                )
    venue_checks.refuse_impossible(workplace, turn.today)
    return effects


def _add_rooms(turn: Turn, entry: Booking, effects: Effects) -> None:
    known = turn.workplace.rooms
    if not entry.rooms.isdecimal() and not any(names.is_exactly(entry.rooms, r) for r in known):
        for name in names.split_list(entry.rooms):
            if not any(names.is_exactly(name, room) for room in known):
                effects.places.append(rooms.add(turn.session, turn.workplace, name).name)


def _settings(entry: Booking) -> list[Setting]:
    dates = " or ".join(f"{first}..{last}" if last else str(first) for first, last in entry.choices)
    value = entry.value and f"{entry.value:.2f}"
    given = {"dates": dates, "days": entry.days, "rooms": entry.rooms, "seats": entry.seats}
    given |= {"crew": entry.crew, "value": value or None}
    return [Setting(key, str(text)) for key, text in given.items() if text]
