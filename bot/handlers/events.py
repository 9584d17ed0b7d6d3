"""/event."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers import event_terms
from bot.handlers.bookings import TakeDate, enquire, rebook
from bot.locales import N_, _
from bot.parsing import names
from bot.parsing.dates import read_date
from bot.parsing.events import FLAGS, split_event_line
from bot.parsing.keywords import ADD, REMOVE, first_word
from bot.parsing.numbers import read_count
from bot.refusal import Refusal, explained
from bot.services import events
from bot.views import events as view
from bot.views import general, steps
from db.models import Event, EventState


def manage_events(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    coming = events.coming(workplace, turn.today)
    if not workplace.rooms:
        turn.reply(steps.ask_rooms())
    elif (word in ADD and not rest) or not (text or coming):
        turn.reply(steps.ask_event())
    elif word in ADD:
        _add(turn, rest)
    elif word in ("ask", "enquiry"):
        enquire(turn, rest)
    elif word in (*REMOVE, "cancel") and rest:
        _remove(turn, rest, ask_first=False)
    elif word == "confirm" and rest:
        _change(turn, f"{rest} confirm")
    elif not text or (word == "page" and rest.isdecimal()):
        page = read_count(rest or "1", _("A page"), 1, 1000)
        turn.reply(view.overview(workplace, coming, page))
    else:
        _change(turn, text)


def _add(turn: Turn, text: str) -> None:
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1 and all(s.key != "dates" for s in split_event_line(text, turn.today)[1]):
        name = names.clean_name(split_event_line(text, turn.today)[0])
        turn.reply(view.ask_dates(name, f"event add {text}"))
        return
    added = turn.each(lines, lambda line: _add_one(turn, line))
    if len(added) == 1:
        turn.reply(view.card(turn.workplace, added[0], turn.today, changed=True))
    else:
        turn.reply(view.added(added))
    rebook(turn)


def _add_one(turn: Turn, line: str) -> Event:
    name, changes = split_event_line(line, turn.today)
    with explained(f"/event add {name} 2 days 11-15 Jan", keep=f"event add {name}"):
        return event_terms.create(turn, name, changes, EventState.PROVISIONAL)


def _change(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    known = names.split_subject(text, events.coming(workplace, turn.today))
    name, changes = split_event_line(known[1] if known else text, turn.today, has_name=not known)
    name = known[0] if known else name
    event = events.find(workplace, turn.today, name)
    was_fixed, keys = events.is_fixed(event, turn.today), {change.key for change in changes}
    for change in changes:
        if change.key in ("remove", "remove?"):
            _remove(turn, name, ask_first=change.key == "remove?")
            return
        if not change.value and change.key not in FLAGS:
            turn.reply(view.ask(event, change.key))
            return
        if change.key in ("move", "take"):
            with explained(f"/event {event.name} move 18 Jan", keep=f"event #{event.id} move"):
                _move(turn, event, change.value)
            return
        event_terms.apply(turn, event, change)
    if not was_fixed and "confirm" in keys and keys - {"confirm", "crew", "name", "value"}:
        event.start, event.room_ids = None, []  # What is confirmed is the booking that it gets now.
    if changes:
        event_terms.check(turn, event)
        event.is_left_out = False  # So that the manager hears if it still is.
    turn.reply(view.card(workplace, event, turn.today, changed=bool(changes)))
    if changes:
        rebook(turn)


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
        "/event add Book Fair 2 days 11-15 Jan or 8-12 Feb, 300 seats, crew 3",
        "/event add Gala 16 Jan cost 500 or 23 Jan cost 800, room Hall, confirmed",
        "/event Gala crew 4 ushers, 1 technician 17-23",
        "/event Gala set-up 1 day, set-up crew 2 riggers",
        "/event Gala rooms 2 needs stage value 5000",
        "/event Gala confirm",
        "/event Gala move 30 Jan",
        "/event cancel Gala",
    ),
)
