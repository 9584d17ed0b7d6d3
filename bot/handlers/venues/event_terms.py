"""An event's settings, as /event and /bookings take them."""

from collections.abc import Sequence
from decimal import Decimal

from bot import limits
from bot.conversation.turn import Turn
from bot.locales import _
from bot.messages import Button
from bot.parsing import names, vocabulary
from bot.parsing.crews import read_crew
from bot.parsing.event_lines import split_event_line
from bot.parsing.events import read_choices, read_features, read_money, read_penalty, read_time
from bot.parsing.keywords import Setting, means_nothing
from bot.parsing.numbers import read_count
from bot.refusal import Refusal, explained
from bot.services.venues import crew_hours, events, rooms, venue_checks
from bot.services.workplace import staff
from bot.views import formats
from bot.views.venues.events import EXAMPLES
from db.models import Event, EventState, Phase

_PHASES = {"set-up crew": Phase.SET_UP, "crew": Phase.RUNNING, "clear-down crew": Phase.CLEAR_DOWN}


def read(turn: Turn, line: str, has_name: bool = True) -> tuple[str, list[Setting]]:
    workplace = turn.workplace
    return split_event_line(line, turn.today, workplace.rooms, staff.roles(workplace), has_name)


def create(turn: Turn, name: str, changes: Sequence[Setting], state: EventState) -> Event:
    """With no length given, it fills its first choice of dates."""
    workplace = turn.workplace
    if not workplace.rooms:
        raise Refusal(_("There are no rooms yet."), Button(_("Add rooms"), "rooms add"))
    event = events.new(workplace, turn.today, name, state)
    for change in in_order(changes):
        apply(turn, event, change)
    first = next(iter(event.choices), None)
    if first and first.last and all(change.key != "days" for change in changes):
        event.days = _days(str((first.last - first.first).days + 1), 1)
    settle(turn, event, changes)
    workplace.events.append(event)
    turn.session.flush()
    staff.refuse_too_many_roles(workplace)
    return event


def in_order(changes: Sequence[Setting]) -> list[Setting]:
    """The time of day goes first, because a crew without hours takes it."""
    return sorted(changes, key=lambda change: change.key != "time")


def settle(turn: Turn, event: Event, changes: Sequence[Setting]) -> None:
    """What follows from its terms taken together."""
    keys = {change.key for change in changes}
    for phase in crew_hours.needing_a_day(event):
        is_set_up = phase == Phase.SET_UP
        key = "set-up" if is_set_up else "clear-down"
        if key in keys and not (event.set_up_days if is_set_up else event.clear_down_days):
            text = _("The hours of its {phase} crew need a day of their own: change those first.")
            example = vocabulary.example("event", event.name, f"{key} crew", "none")
            raise Refusal(text.format(phase=vocabulary.keyword("event", key)), example=example)
        crew_hours.give_day(event, phase)
    venue_checks.refuse_without_dates(event, turn.today)
    venue_checks.refuse_without_rooms(turn.workplace, event)
    if event.state != EventState.ENQUIRY:
        events.refuse_namesake(turn.workplace, turn.today, event)


def apply(turn: Turn, event: Event, change: Setting) -> None:
    example = vocabulary.example("event", event.name, change.key, EXAMPLES.get(change.key, ""))
    if event.id is None:
        _apply(turn, event, change)
        return
    with explained(example, keep=f"event #{event.id} {change.key}"):
        _apply(turn, event, change)


def _apply(turn: Turn, event: Event, change: Setting) -> None:
    workplace, value = turn.workplace, change.value
    is_nothing = means_nothing(value) or value.lower() == "any"
    match change.key:
        case "dates" if events.is_fixed(event, turn.today):
            text = _("{name} is confirmed or under way, so its dates change only if you move it.")
            day = read_choices(value)[0].first
            move = _("Move it to {day}").format(day=formats.day(day))
            raise Refusal(
                text.format(name=event.name), Button(move, f"event #{event.id} move {day}")
            )
        case "dates":
            events.set_choices(event, turn.today, read_choices(value))
        case "days":
            event.days = _days(value, 1)
        case "time":
            crew_hours.set_time(event, *((None, None) if is_nothing else read_time(value)))
        case "set-up":
            event.set_up_days = 0 if is_nothing else _days(value, 0)
        case "clear-down":
            event.clear_down_days = 0 if is_nothing else _days(value, 0)
        case "rooms" if is_nothing:
            event.only_room_ids = []
        case "rooms" if value.removesuffix("개").isdecimal():
            event.room_count = read_count(value, _("The number of rooms"), 1, limits.ROOMS)
        case "rooms":
            _set_rooms(turn, event, value)
        case "seats":
            what = _("The number of seats")
            event.seats = 0 if is_nothing else read_count(value, what, 0, limits.SEATS)
        case "needs":
            event.features = [] if is_nothing else read_features(value)
        case "value":
            event.value = None if is_nothing else read_money(value, _("A value"))
        case "daily":
            event.daily_cost = Decimal(0) if is_nothing else read_money(value, _("A cost"))
        case "penalty":
            rooms.set_penalty(event, *read_penalty(value, turn.today))
        case "confirm":
            event.state = EventState.CONFIRMED
        case "provisional":
            event.state = EventState.PROVISIONAL
        case "name":
            event.name = names.clean_name(value)
        case key if key in _PHASES:
            teams = [] if is_nothing else read_crew(value, staff.roles(workplace))
            crew_hours.set_crew(workplace, event, _PHASES[key], teams)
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
