"""The parts of /rules that are about pay: presets, premiums and public holidays."""

from datetime import date

from bot.conversation.turn import Turn
from bot.locales import _
from bot.parsing.dates import take_dates
from bot.parsing.keywords import REMOVE, first_word, means_nothing
from bot.parsing.numbers import read_amount, read_share
from bot.parsing.vocabulary import keyword
from bot.refusal import Refusal
from bot.services.paying import labour, public_holidays
from bot.views.paying import labour as view

_PRESET_SPELLINGS = {"kr": "korea", "usa": "us", "europe": "eu", "korea small": "korea-small"}


def preset(turn: Turn, text: str) -> list[str]:
    """Returns what the manager should be told."""
    workplace, name = turn.workplace, _PRESET_SPELLINGS.get(text.lower(), text.lower())
    if name not in labour.PRESETS:
        choices = ", ".join(keyword("rules", each) for each in labour.PRESETS)
        raise Refusal(_("The presets are {choices}.").format(choices=choices))
    given_breaks = labour.apply(workplace, labour.PRESETS[name])
    notes = view.preset_applied(workplace, labour.PRESETS[name], given_breaks)
    workplace.has_had_preset = True
    return notes


def premium(turn: Turn, term: view.Premium, text: str) -> None:
    workplace, label = turn.workplace, _(term.label)
    premiums = {field: value for field, value in workplace.premiums.items() if field != term.field}
    if means_nothing(text):
        pass
    elif term.field == "weekly_holiday":
        premiums[term.field] = True
    elif "hours" in term.field:
        premiums = {"overtime_premium": "0.5"} | premiums
        premiums[term.field] = str(read_amount(text, label, 1, 168 if "week" in term.field else 24))
    else:
        premiums[term.field] = str(read_share(text.lstrip("+"), label, 0, 300))
    if "overtime_premium" in premiums and not any("after" in field for field in premiums):
        is_being_set = term.field == "overtime_premium"
        premiums |= {"overtime_after_hours_per_week": "40"} if is_being_set else {}
    workplace.premiums = premiums


def holidays(turn: Turn, text: str) -> None:
    """A country or a region, or dates of the workplace's own."""
    workplace, (word, rest) = turn.workplace, first_word(text)
    days = set(map(date.isoformat, take_dates(rest if word in REMOVE else text, turn.today)[0]))
    if days:
        own = set(workplace.own_holidays)
        workplace.own_holidays = sorted(own - days if word in REMOVE else own | days)
    elif means_nothing(text):
        workplace.holiday_country, workplace.own_holidays = None, []
    else:
        workplace.holiday_country = public_holidays.find(workplace, text)


def ask_region(turn: Turn) -> None:
    if regions := public_holidays.regions_to_choose(
        turn.workplace.holiday_country, turn.today.year
    ):
        turn.reply(view.ask_region(regions))
