"""/event."""

from collections.abc import Sequence

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.venues import event_terms
from bot.handlers.venues.bookings import TakeDate, enquire, rebook
from bot.locales import E_, N_, _, as_typed
from bot.parsing import names
from bot.parsing.dates import read_date
from bot.parsing.event_lines import FLAGS, starts_with_term
from bot.parsing.keywords import ADD, REMOVE, Setting, first_word
from bot.parsing.numbers import read_count
from bot.refusal import Refusal, explained
from bot.services.venues import events, room_changes
from bot.views import general, steps
from bot.views.venues import events as view
from db.models import Event, EventState

_VERBS = (*ADD, *REMOVE, "ask", "enquiry", "cancel", "confirm", "page")
_LEAVE_THE_BOOKING = {"confirm", "crew", "name", "time", "value"}


def manage_events(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    coming = events.coming(workplace, turn.today)
    if not workplace.rooms:
        turn.reply(steps.ask_rooms())
    elif word in _VERBS and _starts_with_name(turn, text, coming):
        _change(turn, text)
    elif (word in ADD and not rest) or not (text or coming):
        turn.reply(steps.ask_event())
    elif word in ADD:
        _add(turn, text if text.startswith("New ") else rest)
    elif word in ("ask", "enquiry"):
        enquire(turn, text if text.startswith("Ask the ") else rest)
    elif word in (*REMOVE, "cancel") and rest:
        with explained(""):
            _remove(turn, rest, ask_first=False)
    elif word == "confirm" and rest:
        _change(turn, f"{rest} confirm")
    elif not text or (word == "page" and rest.isdecimal()):
        page = read_count(rest or "1", _("A page"), 1, 1000)
        turn.reply(view.overview(workplace, coming, page))
    elif _is_new(turn, text, coming):
        _add(turn, text)
    else:
        _change(turn, text)


def _starts_with_name(turn: Turn, text: str, coming: Sequence[Event]) -> bool:
    """As in "New Year Ball confirm", whose first word is no verb."""
    opening = names.fold(text).split()[:2]
    if len(opening) > 1 and any(names.fold(e.name).split()[:2] == opening for e in coming):
        return True
    known = names.split_subject(text, coming)
    return known is not None and starts_with_term(known[1], turn.today)


def _add(turn: Turn, text: str) -> None:
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1 and all(s.key != "dates" for s in event_terms.read(turn, text)[1]):
        name = names.clean_name(event_terms.read(turn, text)[0])
        turn.reply(view.ask_dates(name, f"event add {text} dates"))
        return
    added = turn.each(lines, lambda line: _add_one(turn, line))
    turn.reply(view.added(turn.workplace, added, turn.today))
    rebook(turn)


def _add_one(turn: Turn, line: str) -> Event:
    name, changes = event_terms.read(turn, line)
    example = as_typed("/event add {name} 2 days 11-15 Jan").format(name=name)
    with explained(example, keep=f"event add {name} dates"):
        return event_terms.create(turn, name, changes, EventState.PROVISIONAL)


def _change(turn: Turn, text: str) -> None:
    known = names.split_subject(text, events.coming(turn.workplace, turn.today))
    with explained(""):
        name = known[0] if known else event_terms.read(turn, text)[0]
        event = events.find(turn.workplace, turn.today, name)
        with explained(as_typed("/event {name} seats 300").format(name=event.name)):
            changes = event_terms.read(turn, known[1] if known else text, has_name=not known)[1]
        for change in changes:
            if change.key in ("remove", "remove?"):
                _remove(turn, name, ask_first=change.key == "remove?")
                return
        _change_terms(turn, event, changes)


def _is_new(turn: Turn, line: str, coming: Sequence[Event]) -> bool:
    """A whole booking under a name like no other needs no "add"."""
    if line.startswith("#") or names.split_subject(line, coming):
        return False
    name, changes = event_terms.read(turn, line.splitlines()[0])
    keys = {change.key for change in changes}
    return "dates" in keys and len(keys) > 1 and not names.matches(name, coming)


def _change_terms(turn: Turn, event: Event, changes: Sequence[Setting]) -> None:
    asked = next((c for c in changes if not c.value and c.key not in FLAGS), None)
    move = next((c for c in changes if c.value and c.key in ("move", "take")), None)
    terms = [change for change in changes if change not in (asked, move)]
    if terms:
        _apply(turn, event, terms)
    if terms or not changes:
        turn.reply(view.card(turn.workplace, event, turn.today, changed=bool(terms)))
    if terms:
        rebook(turn)
    if asked:
        turn.reply(view.ask(event, asked.key))
    elif move:
        with explained(
            as_typed("/event {name} move 18 Jan").format(name=event.name),
            keep=f"event #{event.id} move",
        ):
            _move(turn, event, move.value)


def _apply(turn: Turn, event: Event, terms: Sequence[Setting]) -> None:
    was_fixed, keys = events.is_fixed(event, turn.today), {term.key for term in terms}
    for term in event_terms.in_order(terms):
        event_terms.apply(turn, event, term)
    if not was_fixed and "confirm" in keys and keys - _LEAVE_THE_BOOKING:
        event.start, event.room_ids = None, []  # What is confirmed is the booking that it gets now.
    event_terms.settle(turn, event, terms)
    if "rooms" in keys and events.is_fixed(event, turn.today):
        room_changes.rehouse(turn.workplace, turn.today, event)
    event.is_left_out = False  # So that the manager hears if it still is.


def _move(turn: Turn, event: Event, text: str) -> None:
    start = read_date(text, turn.today)
    if events.held(event, start)[0] < turn.today:
        text = _("{name} would have to begin, or be set up, in the past.")
        raise Refusal(text.format(name=event.name))
    events.refuse_namesake(turn.workplace, turn.today, event)
    turn.start(TakeDate(event_id=event.id, start=start), _("Checking that date"))


def _remove(turn: Turn, name: str, ask_first: bool) -> None:
    workplace = turn.workplace
    event = events.find(workplace, turn.today, name)
    if ask_first or not names.is_exactly(name, event):
        turn.reply(view.confirm_removal(event))
        return
    workplace.events.remove(event)
    note = general.done(_("Cancelled {name}.").format(name=event.name))
    turn.reply(view.overview(workplace, events.coming(workplace, turn.today), 1, note))
    rebook(turn)


EVENT = Command(
    "event",
    Access.MANAGER,
    N_("Events, with their dates and crews"),
    manage_events,
    (
        E_("/event add Book Fair 2 days 11-15 Jan or 8-12 Feb, 300 seats, crew 3"),
        E_("/event add Gala 16 Jan cost 500 or 23 Jan cost 800, room Hall, confirmed"),
        E_("/event Gala crew 4 ushers 17-23, 1 technician 15-23"),
        E_("/event Gala set-up 1 day, set-up crew 2 riggers"),
        E_("/event Gala rooms 2 needs stage value 5000"),
        E_("/event Gala confirm"),
        E_("/event Gala move 30 Jan"),
        E_("/event cancel Gala"),
    ),
)
