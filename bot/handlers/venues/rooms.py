"""/rooms."""

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.venues import closures
from bot.handlers.venues.bookings import rebook
from bot.locales import E_, N_, _
from bot.parsing import korean, names, vocabulary
from bot.parsing.events import read_features, read_penalty
from bot.parsing.keywords import (
    ADD,
    REMOVE,
    Setting,
    expect_nothing_more,
    first_word,
    means_nothing,
    split_settings,
)
from bot.parsing.numbers import read_count
from bot.parsing.rooms import split_rooms, with_seats
from bot.refusal import explained
from bot.services.venues import events, rooms, venue_checks
from bot.services.workplace import workplaces
from bot.views import general, steps
from bot.views.venues import rooms as view
from db.models import Room

_VENUE_KEYS = {"closed": ("close",), "open": ("reopen",), "penalty": ()}
_KEYS = {
    "seats": ("size",),
    "features": ("has", "with"),
    "closed": ("close",),
    "open": ("reopen",),
    "name": ("rename",),
    "remove": REMOVE,
    "remove?": (),
}


def manage_rooms(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    venue_wide = split_settings(rest if word in ("all", "venue") else text, _VENUE_KEYS)
    if _starts_with_name(turn, text):
        _change(turn, text)
    elif (word in ADD and not rest) or not (text or turn.workplace.rooms):
        turn.reply(steps.ask_rooms())
    elif word in ADD:
        added = turn.each(
            split_rooms(text if text.startswith("New ") else rest), lambda line: _add(turn, line)
        )
        turn.reply(view.added(added, workplaces.missing(turn.session, turn.workplace)))
        _replan(turn)
    elif word in REMOVE and rest:
        with explained(""):
            _remove(turn, rest, ask_first=False)
    elif word in REMOVE or not (venue_wide[0] or _is_a_near_miss(turn, word)):
        _change_venue(turn, venue_wide[1])
    else:
        _change(turn, text)


def _starts_with_name(turn: Turn, text: str) -> bool:
    """As in "New Wing closed 5 Jan". A room whose whole name is a verb needs a setting after it."""
    known = names.split_subject(text, turn.workplace.rooms)
    if known is None:
        return False
    unread, changes = _settings(known[1], has_name=False)
    return " " in known[0] or (bool(changes) and not unread)


def _is_a_near_miss(turn: Turn, word: str) -> bool:
    return korean.has_hangul(word) and bool(names.matches(word, turn.workplace.rooms))


def _settings(text: str, has_name: bool) -> tuple[str, list[Setting]]:
    return split_settings(with_seats(text), _KEYS, has_subject=has_name)


def _add(turn: Turn, line: str) -> Room:
    name, changes = _settings(line, has_name=True)
    room = rooms.add(turn.session, turn.workplace, name)
    for change in changes:
        _apply(turn, room, change)
    return room


def _change(turn: Turn, text: str) -> None:
    known = names.split_subject(text, turn.workplace.rooms)
    name, changes = _settings(known[1] if known else text, has_name=not known)
    if known:
        expect_nothing_more(name)
        name = known[0]
    with explained(""):
        room = rooms.find(turn.workplace, name)
    for change in changes:
        if change.key in ("remove", "remove?"):
            _remove(turn, name, ask_first=change.key == "remove?")
            return
        if not change.value:
            turn.reply(view.ask(room, change.key))
            return
        example = vocabulary.example("rooms", room.name, change.key, view.EXAMPLES[change.key])
        with explained(example, keep=f"rooms #{room.id} {change.key}"):
            _apply(turn, room, change)
    turn.reply(view.card(room, turn.today, changed=bool(changes)))
    if changes:
        _replan(turn)


def _change_venue(turn: Turn, changes: list[Setting]) -> None:
    workplace = turn.workplace
    for change in changes:
        if not change.value:
            turn.reply(view.ask(None, change.key))
            return
        example = vocabulary.example("rooms", "", change.key, view.EXAMPLES[change.key])
        with explained(example, f"rooms {change.key}"):
            if change.key == "penalty":
                rooms.set_penalty(workplace, *read_penalty(change.value, turn.today))
            else:
                closures.change(turn, workplace, change)
    turn.reply(view.overview(workplace, turn.today, general.done(_("Saved.")) if changes else ""))
    if changes:
        _replan(turn)


def _apply(turn: Turn, room: Room, change: Setting) -> None:
    is_nothing = means_nothing(change.value)
    match change.key:
        case "seats":
            what = _("The number of seats")
            room.seats = None if is_nothing else read_count(change.value, what, 1, limits.SEATS)
        case "features":
            room.features = [] if is_nothing else read_features(change.value)
        case "name":
            rooms.rename(turn.workplace, room, change.value)
        case "closed" | "open":
            closures.change(turn, room, change)


def _remove(turn: Turn, name: str, ask_first: bool) -> None:
    workplace = turn.workplace
    room = rooms.find(workplace, name)
    if ask_first or not names.is_exactly(name, room):
        turn.reply(view.confirm_removal(room))
        return
    workplace.rooms.remove(room)
    venue_checks.refuse_impossible(workplace, turn.today)
    for event in workplace.events:
        event.only_room_ids = [key for key in event.only_room_ids if key != room.id]
        event.room_ids = [key for key in event.room_ids if key != room.id]
    note = general.done(_("Removed {name}.").format(name=room.name))
    turn.reply(view.overview(workplace, turn.today, note))
    _replan(turn)


def _replan(turn: Turn) -> None:
    if events.coming(turn.workplace, turn.today):
        with explained(""):
            rebook(turn)


ROOMS = Command(
    "rooms",
    Access.MANAGER,
    N_("A venue's rooms and closed dates"),
    manage_rooms,
    (
        E_("/rooms add Hall 400 seats with stage, Studio 60 seats"),
        E_("/rooms Hall closed 5-9 Jan"),
        E_("/rooms Hall open 5 Jan"),
        E_("/rooms closed 25 Dec"),
        E_("/rooms closed sundays"),
        E_("/rooms penalty 24-31 Dec 100"),
        E_("/rooms remove Studio"),
    ),
)
