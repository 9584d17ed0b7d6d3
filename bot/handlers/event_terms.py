"""An event's settings, as /event and /bookings take them."""

from collections.abc import Sequence
from decimal import Decimal

from bot import limits
from bot.conversation.turn import Turn
from bot.locales import _
from bot.messages import Button
from bot.parsing import names
from bot.parsing.events import read_choices, read_crew, read_features, read_penalty
from bot.parsing.keywords import Setting, means_nothing
from bot.parsing.numbers import read_amount, read_count
from bot.refusal import Refusal, explained
from bot.services import events, rooms, staff, venue_checks
from bot.views.events import EXAMPLES
from db.models import Event, EventState, Phase

_PHASES = {"set-up crew": Phase.SET_UP, "crew": Phase.RUNNING, "clear-down crew": Phase.CLEAR_DOWN}


def create(turn: Turn, name: str, changes: Sequence[Setting], state: EventState) -> Event:
    """With no length given, it fills its first choice of dates."""
    workplace = turn.workplace
    if not workplace.rooms:
        raise Refusal(_("There are no rooms yet."), Button(_("Add rooms"), "rooms add"))
    event = events.new(workplace, turn.today, name, state)
    for change in changes:
        apply(turn, event, change)
    first = next(iter(event.choices), None)
    if first and first.last and all(change.key != "days" for change in changes):
        event.days = _days(str((first.last - first.first).days + 1), 1)
    check(turn, event)
    workplace.events.append(event)
    turn.session.flush()
    staff.refuse_too_many_roles(workplace)
    return event


def check(turn: Turn, event: Event) -> None:
    venue_checks.refuse_without_dates(event, turn.today)
    venue_checks.refuse_without_rooms(turn.workplace, event)
    if event.state != EventState.ENQUIRY:
        events.refuse_namesake(turn.workplace, turn.today, event)


def apply(turn: Turn, event: Event, change: Setting) -> None:
    example = f"/event {event.name} {change.key} {EXAMPLES.get(change.key, '')}"
    if event.id is None:
        _apply(turn, event, change)
        return
    with explained(example.strip(), keep=f"event #{event.id} {change.key}"):
        _apply(turn, event, change)


def _apply(turn: Turn, event: Event, change: Setting) -> None:
    workplace, value = turn.workplace, change.value
    is_nothing = means_nothing(value) or value.lower() == "any"
    match change.key:
        case "dates" if events.is_fixed(event, turn.today):
            text = _("{name} is confirmed or under way, so its dates change only if you move it.")
            raise Refusal(
                text.format(name=event.name), Button(_("Move"), f"event #{event.id} move")
            )
        case "dates":
            events.set_choices(event, turn.today, read_choices(value))
        case "days":
            event.days = _days(value, 1)
        case "set-up":
            event.set_up_days = 0 if is_nothing else _days(value, 0)
        case "clear-down":
            event.clear_down_days = 0 if is_nothing else _days(value, 0)
        case "rooms" if is_nothing:
            event.only_room_ids = []
        case "rooms" if value.isdecimal():
            event.room_count = read_count(value, _("The number of rooms"), 1, limits.ROOMS)
        case "rooms":
            _set_rooms(turn, event, value)
        case "seats":
            what = _("The number of seats")
            event.seats = 0 if is_nothing else read_count(value, what, 0, limits.SEATS)
        case "needs":
            event.features = [] if is_nothing else read_features(value)
        case "value":
            event.value = None if is_nothing else read_amount(value, _("A value"))
        case "daily":
            event.daily_cost = Decimal(0) if is_nothing else read_amount(value, _("A cost"))
        case "penalty":
            rooms.set_penalty(event, *read_penalty(value, turn.today))
        case "confirm":
            event.state = EventState.CONFIRMED
        case "provisional":
            event.state = EventState.PROVISIONAL
        case "name":
            event.name = names.clean_name(value)
        case key if key in _PHASES:
            people, hours = ({}, None) if is_nothing else read_crew(value, staff.roles(workplace))
            events.set_crew(turn.session, workplace, event, _PHASES[key], people, hours)
        case key:
            raise Refusal(_("I do not understand “{text}” there.").format(text=key))


def _days(text: str, least: int) -> int:
    return read_count(text, _("The number of days"), least, limits.EVENT_DAYS)


def _set_rooms(turn: Turn, event: Event, text: str) -> None:
    """ "A and B" takes both; "A or B" takes either."""
    is_either = " or " in text
    typed = [text] if names.matches(text, turn.workplace.rooms) else names.split_list(text)
    event.only_room_ids = sorted({rooms.find(turn.workplace, name).id for name in typed})
    if not is_either:
        event.room_count = len(event.only_room_ids)
