"""The list of events, and one event's details."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

from bot.locales import E_, _, ngettext
from bot.messages import Button, Html, Message, bold, join, rows
from bot.services.calendar import DAY
from bot.services.venues import events, rooms
from bot.views import formats, general
from bot.views.venues.rooms import penalties
from db.models import DateChoice, Event, EventState, Phase, Workplace

_PAGE_SIZE = 12

EXAMPLES = {
    "dates": E_("11-15 Jan or 8 Feb"),
    "days": "2",
    "time": "19-23",
    "rooms": "2",
    "seats": "300",
    "needs": E_("stage"),
    "set-up": "1",
    "clear-down": "1",
    "crew": E_("2 ushers, 1 technician 9-17"),
    "set-up crew": E_("2 riggers"),
    "clear-down crew": "3 17-21",
    "value": E_("5000"),
    "daily": E_("200"),
    "penalty": E_("16-17 Jan 100"),
    "move": E_("18 Jan"),
    "take": E_("18 Jan"),
    "name": E_("Spring Fair"),
}


def when(event: Event, start: date) -> str:
    return formats.date_runs([start + DAY * day for day in range(event.days)])


def place(workplace: Workplace, event: Event, start: date, room_ids: Sequence[int | str]) -> str:
    names = " + ".join(rooms.names_of(workplace, room_ids))
    return _("{dates} in {rooms}").format(dates=when(event, start), rooms=names)


def unknown_sizes(workplace: Workplace, event: Event, room_ids: Sequence[int | str]) -> list[str]:
    wanted = set(map(int, room_ids))
    unsized = [room.name for room in workplace.rooms if room.id in wanted and room.seats is None]
    if not (event.seats and unsized):
        return []
    text = _("⚠ {name} needs {count} seats, and I do not know the size of {rooms}: see /rooms.")
    return [text.format(name=event.name, count=event.seats, rooms=formats.listing(unsized))]


def summary(workplace: Workplace, event: Event) -> Html:
    if event.start is None:
        return join(bold(event.name), _("not booked"), separator=" · ")
    return join(
        bold(event.name),
        place(workplace, event, event.start, event.room_ids),
        _("confirmed") if event.state == EventState.CONFIRMED else _("provisional"),
        "" if event.crews else _("no crew yet"),
        separator=" · ",
    )


def overview(workplace: Workplace, coming: Sequence[Event], page: int, note: str = "") -> Message:
    pages = formats.even_pages(coming, _PAGE_SIZE)
    page = min(page, len(pages))
    lines = [note, general.title(_("Events"), workplace)]
    lines += [summary(workplace, event) for event in pages[page - 1]] or [_("None are coming.")]
    buttons = [
        *rows((Button(event.name, f"event #{event.id}") for event in pages[page - 1]), 3),
        general.page_turns(page, len(pages), "event"),
        [Button(_("Add an event"), "event add"), Button(_("Bookings"), "bookings")],
    ]
    return Message(lines, buttons, is_panel=True)


def added(workplace: Workplace, new: Sequence[Event], today: date) -> Message:
    """Their bookings follow in a message of their own, with the next step."""
    if len(new) == 1:
        lines = [general.done(bold(new[0].name)), *_details(workplace, new[0], today)]
        return Message(lines, [[Button(_("Change it"), f"event #{new[0].id}")]])
    names = formats.listing([event.name for event in new], 30)
    return Message([general.done(_("Added {names}.").format(names=names))])


def card(workplace: Workplace, event: Event, today: date, changed: bool) -> Message:
    line, is_fixed = f"event #{event.id}", events.is_fixed(event, today)
    heading = summary(workplace, event)
    if changed:  # A booking that may change now is told once it is settled.
        heading = general.done(heading if is_fixed else bold(event.name))
    lines = [heading, *_details(workplace, event, today)]
    is_confirmed = event.state == EventState.CONFIRMED
    labels = {
        "provisional" if is_confirmed else "confirm": (
            _("Make provisional") if is_confirmed else _("Confirm")
        ),
        "move": _("Move"),
        **({} if is_fixed else {"dates": _("Dates")}),
        "time": _("Time"),
        "days": _("Length"),
        "rooms": _("Rooms"),
        "seats": _("Seats"),
        "needs": _("Features"),
        "value": _("Value"),
        "crew": _("Crew"),
        "set-up crew": _("Set-up crew"),
        "clear-down crew": _("Clear-down crew"),
        "name": _("Rename"),
        "remove?": _("Cancel it"),
    }
    buttons = [Button(label, f"{line} {key}") for key, label in labels.items()]
    buttons.append(Button(_("« Events"), "event"))
    return Message(lines, rows(buttons, 3), is_panel=True)


def ask_dates(name: str, line: str) -> Message:
    text = _(
        "When is {name}? Give its dates, or its length and the dates that would do, best first."
    )
    return general.question(
        text.format(name=name), line, E_("11-12 Jan"), E_("2 days 11-15 Jan or 8 Feb")
    )


def ask(event: Event, key: str) -> Message:
    text = {
        "dates": _("Which dates would do for {name}, best first? Each can have a cost."),
        "days": _("How many days does {name} last?"),
        "time": _("At what time does {name} start, and end?"),
        "rooms": _("How many rooms does {name} need? Or name them, with “and” or “or”."),
        "seats": _("How many must each room of {name} seat?"),
        "needs": _("Which features does {name} need?"),
        "set-up": _("For how many days before {name} are its rooms being set up?"),
        "clear-down": _("For how many days after {name} are its rooms being cleared?"),
        "crew": _("Who runs {name}? Send how many, in which roles, and their hours."),
        "set-up crew": _("Who sets up {name}? Without hours, that takes the day before."),
        "clear-down crew": _("Who clears down {name}? Without hours, that takes the day after."),
        "value": _("What is {name} worth to you? That decides, when not everything fits."),
        "daily": _("What does each day of {name} cost you?"),
        "penalty": _("Which dates are worse for {name}, and by how much a day?"),
        "name": _("What should {name} be called?"),
    }.get(key, _("On which date should {name} start?"))
    return general.question(text.format(name=event.name), f"event #{event.id} {key}", EXAMPLES[key])


def confirm_removal(event: Event) -> Message:
    text, line = _("Cancel {name}?").format(name=event.name), f"event #{event.id}"
    return general.confirmation(text, Button(_("Yes, cancel it"), f"{line} remove"), line)


def _details(workplace: Workplace, event: Event, today: date) -> list[str]:
    lines = [", ".join(_needs(workplace, event))]
    has_its_only_date = [(c.first, c.last, c.cost) for c in event.choices] == [
        (event.start, None, None)
    ]
    if not (events.is_fixed(event, today) or has_its_only_date):
        choices = _(", or else ").join(_choice(workplace, choice) for choice in event.choices)
        lines.append(_("Wants {dates}").format(dates=choices))
    lines += unknown_sizes(workplace, event, event.room_ids)
    return [*lines, *_crews(event), *_money(workplace, event, today)]


def _days(count: int) -> str:
    return ngettext("{count} day", "{count} days", count).format(count=count)


def _needs(workplace: Workplace, event: Event) -> list[str]:
    count, named = event.room_count, rooms.names_of(workplace, event.only_room_ids)
    where = ngettext("{count} room", "{count} rooms", count).format(count=count)
    if named:
        among = _("{rooms} of {names}").format(rooms=where, names=formats.listing(named))
        where = " + ".join(named) if len(named) == count else among
    hours = "–".join(formats.clock(time) for time in (event.starts_at, event.ends_at) if time)
    is_plain = event.days == 1 and not any(choice.last for choice in event.choices)
    length = ngettext("{count} day long", "{count} days long", event.days).format(count=event.days)
    facts = [*filter(None, ("" if is_plain else length, hours)), where, *event.features]
    facts += [_("{count} seats").format(count=event.seats)] if event.seats else []
    for text, days in (
        (_("{days} to set up"), event.set_up_days),
        (_("{days} to clear down"), event.clear_down_days),
    ):
        facts += [text.format(days=_days(days))] if days else []
    return facts


def _choice(workplace: Workplace, choice: DateChoice) -> str:
    first, last = choice.first, choice.last
    dates = formats.period(first, last + DAY) if last else formats.day(first)
    return dates if choice.cost is None else f"{dates} ({formats.money(choice.cost, workplace)})"


def _crews(event: Event) -> list[str]:
    labels = {
        Phase.SET_UP: _("Set-up"),
        Phase.RUNNING: _("Crew"),
        Phase.CLEAR_DOWN: _("Clear-down"),
    }
    ordered = sorted(
        event.crews, key=lambda c: (list(Phase).index(c.phase), c.start_minute, c.end_minute)
    )
    lines = []
    for (phase, span), own in groupby(ordered, lambda c: (c.phase, (c.start_minute, c.end_minute))):
        people = [
            _("{count} × {role}").format(count=c.people, role=c.role)
            if c.role
            else formats.people(c.people)
            for c in own
        ]
        hours = formats.span(span)
        if phase == Phase.SET_UP and event.set_up_days == 1:
            hours = _("{hours} the day before").format(hours=hours)
        if phase == Phase.CLEAR_DOWN and event.clear_down_days == 1:
            hours = _("{hours} the day after").format(hours=hours)
        lines.append(f"{labels[phase]}: {formats.listing(people)}, {hours}")
    return lines


def _money(workplace: Workplace, event: Event, today: date) -> list[str]:
    amounts = ((_("Worth {amount}"), event.value), (_("Costs {amount} a day"), event.daily_cost))
    lines = [text.format(amount=formats.money(each, workplace)) for text, each in amounts if each]
    return lines + penalties(workplace, event.penalties, today)
