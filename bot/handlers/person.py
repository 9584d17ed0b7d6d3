"""The settings of one person, as /staff takes them."""

import re
from datetime import date

from bot.conversation.turn import Turn
from bot.handlers import terms
from bot.locales import _
from bot.messages import Message
from bot.parsing.dates import take_coming_days
from bot.parsing.keywords import Setting, expect_nothing_more, means_nothing
from bot.parsing.times import take_part_of_day, take_ranges
from bot.parsing.weekdays import EVERY_DAY, read_weekdays, take_weekdays
from bot.refusal import Refusal, explained
from bot.services import calendar, contracts, invitations, staff
from bot.services.calendar import DAY, WEEK
from bot.views import staff as view
from db.models import Person
from solver.values import TimeRange

KEYS = {
    **terms.KEYS,
    "role": ("roles",),
    "contract": (),
    "away": ("leave", "on leave", "holiday"),
    "back": (),
    "unavailable": ("not", "cannot", "can't"),
    "available": (),
    "disconnect": (),
}
_EXAMPLES = {
    **terms.EXAMPLES,
    "role": "cook",
    "contract": "full-time",
    "away": "5-9 Jan",
    "back": "5 Jan",
    "unavailable": "mon morning",
    "available": "mon",
}


def question(turn: Turn, person: Person, key: str) -> Message:
    if key == "contract":
        return view.ask_contract(turn.workplace, person)
    return terms.question(person, f"staff #{person.id}", key)


def apply(turn: Turn, person: Person, change: Setting, line: str) -> None:
    """`line` is the command as far as the name, kept so that only a wrong value is retyped."""
    example = f"/staff {person.name} {change.key} {_EXAMPLES.get(change.key, '')}"
    with explained(example.strip(), keep=f"{line} {change.key}"):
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
            weekdays, rest = take_weekdays(value)
            staff.add_unavailability(person, weekdays or EVERY_DAY, _hours(rest, weekdays))
        case "available":
            staff.drop_unavailability(person, read_weekdays(value))
        case "disconnect":
            invitations.disconnect(turn.session, person)
        case _other:
            terms.apply(turn, person, change)


def _days_and_hours(turn: Turn, text: str) -> tuple[list[date], TimeRange | None]:
    days, rest = take_coming_days(text, turn.today)
    if not days:
        raise Refusal(_("“{text}” is not a date.").format(text=text))
    if re.fullmatch(r"(?:this|next) week", text, re.IGNORECASE):
        start = calendar.week_start(turn.workplace, days[0])
        days = calendar.dates(start, start + WEEK)
    return days, _hours(rest, days)


def _hours(text: str, days: list[int] | list[date]) -> TimeRange | None:
    part_of_day, text = take_part_of_day(text)
    ranges, text = take_ranges(text)
    expect_nothing_more(text)
    hours = [*ranges, *([part_of_day] if part_of_day else [])]
    if len(hours) > 1 or not (hours or days):
        raise Refusal(_("Give days, one stretch of hours, or both."))
    return hours[0] if hours else None
