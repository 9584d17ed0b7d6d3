"""/roster and /today."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.rostering.publish import find_draft
from bot.locales import E_, N_, _
from bot.messages import Button
from bot.parsing.dates import read_date
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.rostering import schedules
from bot.views.rostering import drafts as drafts_view
from bot.views.rostering import rosters as view
from db import rosters
from db.models import RosterState


def roster(turn: Turn, text: str) -> None:
    """With no date, this week or else the next one that there is."""
    word, rest = first_word(text)
    if word == "draft" or word.startswith("#"):
        _show_draft(turn, word if word != "draft" else "", all_problems=rest == "problems")
        return
    workplace = turn.workplace
    day = read_date(text, turn.today) if text else turn.today
    start = calendar.week_start(workplace, day)
    weeks = schedules.published_weeks(turn.session, workplace, day, count=2)
    if text and weeks and weeks[0].start != start:
        weeks = []
    drafts = rosters.drafts(turn.session, workplace, start) if _sees_drafts(turn) else []
    drafts = [draft for draft in drafts if not text or draft.start < start + WEEK]
    if weeks:
        buttons = [view.week_after(weeks[1])] if len(weeks) > 1 else []
        buttons += [Button(_("Show the draft"), f"roster #{draft.id}") for draft in drafts[:1]]
        turn.reply(view.week(weeks[0], buttons))
    elif drafts:
        turn.reply(drafts_view.draft(workplace, drafts[0], week_of=day if text else None))
    else:
        turn.reply(view.nothing_published(workplace, day, _sees_drafts(turn)))


def today(turn: Turn, text: str) -> None:
    day = read_date(text, turn.today) if text else turn.today
    shifts = schedules.shifts_on(turn.session, turn.now, turn.workplace, day)
    if shifts is None:
        turn.reply(view.nothing_published(turn.workplace, day, _sees_drafts(turn)))
    else:
        turn.reply(view.on_day(turn.workplace, day, shifts, turn.now))


def _sees_drafts(turn: Turn) -> bool:
    return turn.may(Access.MANAGER) and not turn.in_group


def _show_draft(turn: Turn, reference: str, all_problems: bool) -> None:
    if not _sees_drafts(turn):
        raise Refusal(_("Only a manager can see a draft, and only in private."), example="")
    draft = find_draft(turn, reference)
    if all_problems:
        turn.reply(drafts_view.all_problems(turn.workplace, draft))
    elif draft.state == RosterState.DRAFT:
        turn.reply(drafts_view.draft(turn.workplace, draft))
    else:
        roster(turn, str(draft.start))


ROSTER = Command(
    "roster",
    Access.MEMBER,
    N_("The whole team's week"),
    roster,
    (E_("/roster next week"), E_("/roster 4 Jan")),
    in_groups=True,
)
TODAY = Command(
    "today",
    Access.MEMBER,
    N_("Who works today"),
    today,
    (E_("/today tomorrow"), E_("/today sat")),
    in_groups=True,
)
