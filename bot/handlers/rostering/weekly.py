"""/weekly, and what the weekly job does when it falls due."""

import re
from datetime import date

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.rostering import plan
from bot.handlers.rostering.drafting import PlanWeeks
from bot.locales import E_, N_, _
from bot.messages import Button, Message
from bot.parsing.keywords import expect_nothing_more, means_nothing
from bot.parsing.times import take_time
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.rostering import weekly
from bot.views import formats, general
from bot.views.workplace import settings as view
from db import rosters


def manage_weekly(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if text == "change":
        turn.reply(view.ask_weekly_time())
        return
    if means_nothing(text):
        weekly.schedule(turn.now, workplace, None, None)
        workplace.weekly_publishes = False
        turn.reply(view.weekly_off())
        return
    if text and not _change(turn, text):
        return
    turn.reply(view.weekly(workplace, general.done(_("Saved.")) if text else ""))


def _change(turn: Turn, text: str) -> bool:
    """False where a day or a time had to be asked for."""
    workplace = turn.workplace
    rest, auto = re.subn(r"\bauto(?:matic(?:ally)?)?\b", " ", text, flags=re.IGNORECASE)
    rest = re.sub(r"\b(?:ask|manual)\b", " ", rest, flags=re.IGNORECASE)
    weekdays, rest = take_weekdays(rest)
    is_fine = calendar.day_codes(weekdays if len(weekdays) == 1 else ()) + ["auto"] * bool(auto)
    with explained(E_("/weekly thu 17:00"), keep=" ".join(["weekly", *is_fine])):
        at, rest = take_time(rest)
        expect_nothing_more(rest)
        if len(weekdays) > 1:
            raise Refusal(_("Choose one day of the week."))
    weekday = weekdays[0] if weekdays else workplace.weekly_weekday
    at = workplace.weekly_time if at is None else at
    if weekday is None or at is None:
        missing, example = (
            (_("On which day?"), E_("thu")) if weekday is None else (_("At what time?"), "17:00")
        )
        turn.reply(general.question(missing, f"weekly {text}", example))
        return False
    weekly.schedule(turn.now, workplace, weekday, at)
    workplace.weekly_publishes = bool(auto)
    return True


def plan_week(turn: Turn, start: date) -> None:
    if len(rosters.published_days(turn.session, turn.workplace, start, start + WEEK)) < 7:
        plan.begin(turn, PlanWeeks(start=start, is_weekly=True))
        return
    text = _("{period} is already published for {name}, so I have left it as it is.").format(
        period=formats.period(start, start + WEEK), name=turn.workplace.name
    )
    turn.reply(Message([text], [[Button(_("Show the roster"), f"roster {start}")]]))


WEEKLY = Command(
    "weekly",
    Access.MANAGER,
    N_("Plan every week by itself"),
    manage_weekly,
    (E_("/weekly thu 17:00"), E_("/weekly thu 17:00 auto"), E_("/weekly off")),
)
