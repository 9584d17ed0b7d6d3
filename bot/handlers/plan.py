"""/plan."""

import re

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers import publish
from bot.handlers.drafting import PlanWeeks, RotateThenPlan, SizeThenPlan, SupportThenPlan
from bot.locales import N_, _
from bot.messages import Message
from bot.parsing.dates import read_date
from bot.parsing.keywords import first_word, leftover
from bot.parsing.numbers import read_count
from bot.refusal import Refusal
from bot.services import (
    calendar,
    cycles,
    planning,
    rotation,
    sizing,
    workplaces,
)
from bot.services.calendar import WEEK
from bot.services.support import plans
from bot.services.workplaces import Missing
from bot.views import formats, general, steps
from db.models import Kind, RosterState

_WEEKS = re.compile(r"(?<!\S)(-?[0-9]+)\s*(?:weeks?|wks?|w|주)(?!\S)", re.IGNORECASE)
_AFRESH = re.compile(r"\b(?:afresh|fresh|from scratch)\b", re.IGNORECASE)


def plan(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ("discard", "remove", "delete"):
        _discard(turn, rest)
        return
    text, afresh = _AFRESH.subn(" ", text)
    length = _WEEKS.search(text)
    weeks = (
        read_count(length[1], _("The number of weeks"), 1, limits.WEEKS_PLANNED) if length else 1
    )
    text = _WEEKS.sub(" ", text)
    day = read_date(text, turn.today) if leftover(text) else turn.today + WEEK
    start = calendar.week_start(turn.workplace, day)
    begin(turn, PlanWeeks(start=start, weeks=weeks, afresh=bool(afresh)))


def begin(turn: Turn, errand: PlanWeeks) -> None:
    planning.first_open_day(turn.session, turn.now, turn.workplace, errand.start, errand.end)
    if is_ready(turn):
        turn.start(_first_step(turn)(**dict(errand)), errand.title)


def draft_what_is_outdated(turn: Turn) -> None:
    workplace = turn.workplace
    for first, end in planning.outdated(turn.session, workplace, turn.today):
        start = calendar.week_start(workplace, first)
        errand = PlanWeeks(start=start, weeks=-(-(end - start).days // 7))
        turn.follow_up(errand, errand.title)


def _first_step(turn: Turn) -> type[PlanWeeks]:
    workplace = turn.workplace
    if workplace.kind == Kind.ROTATION:
        is_current = cycles.current(turn.session, workplace, rotation.of(turn.session, workplace))
        return PlanWeeks if is_current else RotateThenPlan
    if workplace.kind == Kind.SUPPORT:
        return PlanWeeks if workplace.staff and plans.is_followed(workplace) else SupportThenPlan
    return SizeThenPlan if sizing.needs_placeholders(workplace) else PlanWeeks


def is_ready(turn: Turn) -> bool:
    """If it is not, the manager is asked for what is missing."""
    missing = workplaces.missing(turn.session, turn.workplace)
    if missing not in (Missing.STAFF, Missing.NOTHING):
        text = _("I cannot plan {name} yet.").format(name=turn.workplace.name)
        turn.reply(steps.then(missing, [text]))
        return False
    return True


def _discard(turn: Turn, reference: str) -> None:
    draft = publish.find_draft(turn, reference)
    if draft.state != RosterState.DRAFT:
        raise Refusal(_("That roster has been published; plan again to replace it."), example="")
    turn.session.delete(draft)
    text = _("Discarded the draft for {period}.").format(
        period=formats.period(draft.start, draft.end)
    )
    turn.reply(Message([general.done(text)], [[steps.plan_button()]]))


PLAN = Command(
    "plan",
    Access.MANAGER,
    N_("Draft next week's roster"),
    plan,
    (
        "/plan 4 Jan",
        "/plan",
        "/plan this week",
        "/plan 4 Jan 2 weeks",
        "/plan afresh",
        "/plan discard",
    ),
)
