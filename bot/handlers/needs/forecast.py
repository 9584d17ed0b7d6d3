"""/forecast."""

import re
from datetime import date

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.rostering import plan
from bot.locales import E_, N_, _
from bot.parsing.dates import read_date
from bot.parsing.forecasts import is_adjustment, read_adjustment
from bot.parsing.keywords import first_word
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.needs import forecasts
from bot.services.needs.forecasts import Outlook
from bot.services.support import expected
from bot.services.workplace import workplaces
from bot.views.needs import forecast as view
from solver.demand.forecast import METHODS, Method

# Buttons and questions say which week was on show.
_SHOWN_WEEK = re.compile(r"week ([0-9]{4}-[0-9]{2}-[0-9]{2})\s*")
_WEEK_KINDS = {"busy": True, "바쁜": True, "typical": False, "usual": False, "보통": False}
_METHODS: dict[str, Method | None] = {
    **{method.replace("_", " "): method for method in METHODS},
    **dict.fromkeys(("choi", "4 weeks", "four week mean", "mean", "4주"), "four_weeks"),
    **dict.fromkeys(("auto", "automatic", "best", "자동")),
}


def manage_forecast(turn: Turn, text: str) -> None:
    workplace, outlook = turn.workplace, forecasts.of(turn.session, turn.workplace)
    if outlook is None:
        turn.reply(view.no_history(workplace))
        return
    shown = _SHOWN_WEEK.match(text)
    day = read_date(shown[1], turn.today) if shown else turn.today + WEEK
    week, text = calendar.week_start(workplace, day), text[shown.end() if shown else 0 :]
    word, rest = first_word(text)
    method = re.sub("[-_]", " ", rest if word == "method" else text).lower()
    if word == "adjust" and not rest:
        turn.reply(view.ask_adjustment(outlook, week, turn.today))
        return
    if word == "method" and method not in _METHODS:
        turn.reply(view.methods(outlook, week))
        return
    if word in _WEEK_KINDS and rest.lower() in ("", "week", "주"):
        workplace.plans_for_busy = _WEEK_KINDS[word]
    elif method in _METHODS:
        workplace.forecast_method = _METHODS[method]
        expected.follow_forecast(turn.session, workplace)
    elif text.lower() in ("clear", "reset"):
        forecasts.clear_adjustments(workplace)
    elif is_adjustment(text):
        with explained(E_("/forecast sat +30%"), keep=f"forecast week {week}"):
            lines = re.split(
                r"[\n;]|(?<=%)\s*,|(?<=closed)\s*,", rest if word == "adjust" else text
            )
            week = turn.each(
                filter(None, map(str.strip, lines)), lambda s: _adjust(turn, outlook, week, s)
            )[0]
    else:
        with explained(E_("/forecast sat +30%")):
            day = read_date(text, turn.today) if text else week
        _show(turn, calendar.week_start(workplace, day), is_changed=False)
        return
    _show(turn, week, is_changed=True)
    plan.draft_what_is_outdated(turn, drafts_too=False)


def _adjust(turn: Turn, outlook: Outlook, week: date, text: str) -> date:
    """Returns the week that shows it."""
    change = read_adjustment(text, turn.today, week)
    days = change.days
    if change.factor == 1 and outlook.measure == "calls":
        weekdays = {day.weekday() if isinstance(day, date) else day for day in days}
        if weekdays - outlook.forecast.open_weekdays:
            sentence = _("I have no calls for that weekday to go by: type them.")
            raise Refusal(sentence, example=E_("/support calls sat 9-13 15"))
    elif change.factor and change.factor != 1:
        # "This week +10%" must not open the days on which the place is shut.
        days = tuple(filter(outlook.is_open, days))
        if not days:
            raise view.closed_then(change.days[0])
    forecasts.adjust(turn.workplace, days, change.factor)
    return calendar.week_start(turn.workplace, days[0]) if isinstance(days[0], date) else week


def _show(turn: Turn, week: date, is_changed: bool) -> None:
    outlook = forecasts.of(turn.session, turn.workplace)
    assert outlook is not None
    missing = workplaces.missing(turn.session, turn.workplace)
    turn.reply(view.week(outlook, week, turn.today, missing, is_changed))


FORECAST = Command(
    "forecast",
    Access.MANAGER,
    N_("How busy next week will be"),
    manage_forecast,
    (
        E_("/forecast sat +30%"),
        E_("/forecast 4 Jan"),
        E_("/forecast 25 Dec closed"),
        E_("/forecast every mon -10%"),
        E_("/forecast sat normal"),
        E_("/forecast busy"),
        E_("/forecast method"),
    ),
)
