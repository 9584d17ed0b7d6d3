"""/export."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import N_, _
from bot.parsing.dates import read_date
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services import calendar, drafts, schedules
from bot.services.calendar import WEEK
from bot.views import exports, steps
from db import rosters
from db.models import Roster, RosterState


def export(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ("xlsx", "xls", "excel", "pdf"):
        raise Refusal(_("I export CSV, which any spreadsheet opens."))
    which, workplace = rest if word == "csv" else text, turn.workplace
    roster: Roster | None
    if which.startswith("#"):
        roster = drafts.find(turn.session, workplace, which)
    elif not which:
        roster = rosters.latest(turn.session, workplace)
    else:
        start = calendar.week_start(workplace, read_date(which, turn.today))
        for week in schedules.published_weeks(turn.session, workplace, start, count=1):
            if week.start == start:
                turn.reply(exports.roster_csv(workplace, start, week.end, week.assignments, False))
                return
        roster = next(iter(rosters.drafts(turn.session, workplace, start, start + WEEK)), None)
    if roster is None:
        raise Refusal(_("There is no roster to export: plan first."), steps.plan_button())
    is_draft = roster.state == RosterState.DRAFT
    turn.reply(
        exports.roster_csv(workplace, roster.start, roster.end, roster.assignments, is_draft)
    )


EXPORT = Command(
    "export",
    Access.MANAGER,
    N_("The roster as a CSV file"),
    export,
    ("/export csv", "/export csv 4 Jan"),
)
