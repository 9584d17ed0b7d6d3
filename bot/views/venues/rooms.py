"""A venue's rooms."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from bot.locales import E_, _
from bot.messages import Button, Html, Message, bold, join, rows
from bot.services.venues import closures
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from db.columns import Json
from db.models import Room, Workplace

EXAMPLES = {
    "seats": "400",
    "features": E_("stage projector"),
    "closed": E_("5-9 Jan"),
    "open": E_("5 Jan"),
    "name": E_("Great Hall"),
    "penalty": E_("24-31 Dec 100"),
}


def overview(workplace: Workplace, today: date, note: str = "") -> Message:
    lines = [note, general.title(_("Rooms"), workplace)]
    lines += [_describe(room, today) for room in workplace.rooms]
    if closed := _closed(workplace, today):
        lines.append(_("The whole venue is closed {dates}.").format(dates=closed))
    lines += penalties(workplace, workplace.penalties, today)
    buttons = [
        Button(_("Add rooms"), "rooms add"),
        Button(_("Close the venue"), "rooms closed"),
        *([Button(_("Open it again"), "rooms open")] if closed else []),
        Button(_("Dearer dates"), "rooms penalty"),
        Button(_("Events"), "event"),
        Button(_("Bookings"), "bookings"),
    ]
    each = (Button(room.name, f"rooms #{room.id}") for room in workplace.rooms)
    return Message(lines, [*rows(each, 3), *rows(buttons, 2)], is_panel=True)


def penalties(workplace: Workplace, by_date: Json, today: date) -> list[str]:
    lines = []
    for amount in dict.fromkeys(by_date.values()):
        if dates := _coming((day for day in by_date if by_date[day] == amount), today):
            is_dearer = Decimal(amount) > 0
            text = (
                _("{amount} more a day: {dates}")
                if is_dearer
                else _("{amount} less a day: {dates}")
            )
            money = formats.money(abs(Decimal(amount)), workplace)
            lines.append(text.format(amount=money, dates=dates))
    return lines


def added(rooms: Sequence[Room], missing: Missing) -> Message:
    lines = [general.done(_describe(room, date.min)) for room in rooms]
    return steps.then(missing, lines, [[Button(_("Rooms"), "rooms")]])


def card(room: Room, today: date, changed: bool) -> Message:
    line, text = f"rooms #{room.id}", _describe(room, today)
    buttons = [
        Button(_("Seats"), f"{line} seats"),
        Button(_("Features"), f"{line} features"),
        Button(_("Close"), f"{line} closed"),
        *([Button(_("Open again"), f"{line} open")] if _closed(room, today) else []),
        Button(_("Rename"), f"{line} name"),
        Button(_("Remove"), f"{line} remove?"),
        Button(_("« Rooms"), "rooms"),
    ]
    return Message([general.done(text) if changed else text], rows(buttons, 3), is_panel=True)


def ask(room: Room | None, key: str) -> Message:
    """With no room, for the whole venue."""
    text = {
        "seats": _("How many does {name} seat?"),
        "features": _("Which features does {name} have? One word each."),
        "closed": _("When is {name} closed? Give dates, or weekdays such as “Sundays”."),
        "open": _("On which dates or weekdays is {name} open after all?"),
        "name": _("What should {name} be called?"),
        "penalty": _(
            "Which dates would you keep free, and what does each day of them cost you?"
            " A negative amount draws events to them, and 0 clears it."
        ),
    }[key].format(name=room.name if room else _("the venue"))
    return general.question(
        text, f"rooms #{room.id} {key}" if room else f"rooms {key}", EXAMPLES[key]
    )


def confirm_removal(room: Room) -> Message:
    text, line = _("Remove the room {name}?").format(name=room.name), f"rooms #{room.id}"
    return general.confirmation(text, Button(_("Yes, remove"), f"{line} remove"), line)


def _describe(room: Room, today: date) -> Html:
    closed = _closed(room, today)
    return join(
        bold(room.name),
        _("{count} seats").format(count=room.seats) if room.seats else _("size not given"),
        ", ".join(room.features),
        closed and _("closed {dates}").format(dates=closed),
        separator=" · ",
    )


def _closed(place: closures.Place, today: date) -> str:
    weekly = ""
    if weekdays := closures.weekdays(place):
        opened = _coming(place.opened, today)
        text = _("{days} each week, except {dates}") if opened else _("{days} each week")
        weekly = text.format(days=formats.weekdays(weekdays), dates=opened)
    return "; ".join(filter(None, (weekly, _coming(place.closed, today))))


def _coming(days: Iterable[str], today: date) -> str:
    return formats.date_runs([day for day in map(date.fromisoformat, days) if day >= today])
