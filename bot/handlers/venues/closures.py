"""`closed` and `open`, as /rooms takes them for a room or the whole venue."""

import re

from bot.conversation.turn import Turn
from bot.locales import _
from bot.messages import Button
from bot.parsing.date_lists import spell_out
from bot.parsing.dates import take_coming_days, take_dates
from bot.parsing.keywords import Setting, expect_nothing_more, means_nothing
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.venues import closures
from bot.views import formats
from db.models import Room

_FOR_GOOD = re.compile(r"days\b|\b(?:every|each|weekends|daily)", re.IGNORECASE)
_ONCE = re.compile(r"\b(?:this|next)\b", re.IGNORECASE)


def change(turn: Turn, place: closures.Place, setting: Setting) -> None:
    if means_nothing(setting.value) or setting.value.lower() == "all":
        closures.clear(place)
        return
    text, is_closed = spell_out(setting.value, turn.today), setting.key == "closed"
    dates, rest = take_dates(text, turn.today)
    weekdays, rest = take_weekdays(rest)
    if weekdays and dates:
        raise Refusal(_("Give either weekdays or dates, one message each."))
    if weekdays and not _ONCE.search(text):
        expect_nothing_more(rest)
        if not _FOR_GOOD.search(text):
            raise _once_or_for_good(place, setting.key, weekdays)
        closures.set_weekdays(place, weekdays, is_closed)
    else:
        dates, rest = take_coming_days(text, turn.today)
        expect_nothing_more(rest)
        if not dates or dates[-1] < turn.today:
            raise Refusal(_("“{text}” is not a coming date.").format(text=setting.value))
        closures.set_dates(place, dates, is_closed)


def _once_or_for_good(place: closures.Place, key: str, weekdays: list[int]) -> Refusal:
    line = f"rooms #{place.id} {key}" if isinstance(place, Room) else f"rooms {key}"
    codes = " ".join(calendar.day_codes(weekdays))
    return Refusal(
        _("{days} every week, or only this once?").format(days=formats.weekdays(weekdays)),
        Button(_("Every week"), f"{line} every {codes}"),
        Button(_("Only once"), f"{line} this {codes}"),
    )
