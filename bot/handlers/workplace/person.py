"""The settings of one person, as /staff takes them."""

import re
from datetime import date

from bot.conversation.turn import Turn
from bot.handlers.workplace import terms
from bot.locales import E_, _
from bot.messages import Message
from bot.parsing import vocabulary
from bot.parsing.absences import read_days_and_hours, read_weekdays_and_hours
from bot.parsing.keywords import Setting, means_nothing, split_settings
from bot.parsing.weekdays import EVERY_DAY, read_weekdays
from bot.refusal import Refusal, explained
from bot.services.calendar import DAY
from bot.services.workplace import contracts, employment, invitations, staff
from bot.views.workplace import staff as view
from db.models import Person
from solver.values import TimeRange

_CANNOT = [
    f"{cannot} {verb}".strip()
    for cannot in ("cannot", "can't", "can’t", "cant", "doesn't", "doesn’t", "does not")
    for verb in ("", "do", "work")
]
KEYS = {
    **terms.KEYS,
    "role": ("roles",),
    "contract": (),
    "starts": ("starting", "is starting", "joins", "first day", "first day is"),
    "leaves": ("leaving", "is leaving", "last day", "last day is"),
    "away": (
        "leave",
        "on leave",
        "holiday",
        "on holiday",
        "is away",
        "is on leave",
        "is on holiday",
    ),
    "back": (),
    "unavailable": ("not", "never works", *_CANNOT),
    "available": (),
    "minor": ("under 18",),
    "disconnect": (),
}
_EXAMPLES = {
    **terms.EXAMPLES,
    "role": E_("cook"),
    "contract": E_("full-time"),
    "starts": E_("5 Jan"),
    "leaves": E_("5 Jan"),
    "away": E_("5-9 Jan"),
    "back": E_("5 Jan"),
    "unavailable": E_("mon morning"),
    "available": E_("mon"),
    "minor": E_("yes"),
}


def split(text: str, has_name: bool = True) -> tuple[str, list[Setting]]:
    name, changes = split_settings(text, KEYS, has_subject=has_name, flags=terms.SWITCHES)
    return name, terms.completed(changes)


def question(turn: Turn, person: Person, key: str) -> Message:
    if key == "contract":
        return view.ask_contract(turn.workplace, person)
    return terms.question(person, f"staff #{person.id}", key)


def apply(turn: Turn, person: Person, change: Setting, line: str) -> None:
    """`line` is the command as far as the name, kept so that only a wrong value is retyped."""
    example = vocabulary.example("staff", person.name, change.key, _EXAMPLES.get(change.key, ""))
    with explained(example, keep=f"{line} {change.key}"):
        _apply(turn, person, change)


def _apply(turn: Turn, person: Person, change: Setting) -> None:
    workplace, value = turn.workplace, change.value
    match change.key:
        case "name":
            staff.rename(workplace, person, value)
        case "role":
            roles = [] if means_nothing(value) else re.split(r"\s*(?:[,/&+]|\band\b)\s*", value)
            staff.set_roles(workplace, person, filter(None, roles))
        case "contract" if means_nothing(value):
            person.contract = None
        case "contract":
            person.contract = contracts.find_or_add(turn.session, workplace, value)
        case "starts":
            employment.set_days(person, _one_day(turn, value), employment.last_day(person))
        case "leaves":
            employment.set_days(person, employment.first_day(person), _one_day(turn, value))
        case "away" | "back" if means_nothing(value) or value.lower() == "all":
            staff.cancel_leave(person, turn.today, date.max)
        case "away":
            staff.add_leave(person, *_days_and_hours(turn, value))
        case "back":
            for day in _days_and_hours(turn, value)[0]:
                staff.cancel_leave(person, day, day + DAY)
        case "unavailable" if means_nothing(value):
            staff.drop_unavailability(person, EVERY_DAY)
        case "unavailable":
            staff.add_unavailability(person, *read_weekdays_and_hours(value))
        case "available":
            staff.drop_unavailability(person, read_weekdays(value))
        case "minor":
            person.is_minor = not means_nothing(value)
        case "disconnect":
            invitations.disconnect(turn.session, person)
        case _other:
            terms.apply(turn, person, change)


def _one_day(turn: Turn, text: str) -> date | None:
    if means_nothing(text):
        return None
    days, hours = _days_and_hours(turn, text)
    if len(days) > 1 or hours:
        raise Refusal(_("Give one date, or “none”."))
    return days[0]


def _days_and_hours(turn: Turn, text: str) -> tuple[list[date], TimeRange | None]:
    return read_days_and_hours(text, turn.today, turn.workplace.first_weekday)
