"""/plan."""

import re
from collections.abc import Iterable, Sequence
from datetime import date

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.rostering import publish
from bot.handlers.rostering.drafting import PlanWeeks, RotateThenPlan, SizeThenPlan, SupportThenPlan
from bot.locales import E_, N_, _
from bot.messages import Button, Message
from bot.parsing.dates import read_date, take_weeks
from bot.parsing.keywords import first_word, leftover
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import hand_edits, notices
from bot.services.needs import demand, sizing
from bot.services.rostering import drafts, planning, schedules
from bot.services.rotations import cycles, rotation
from bot.services.support import plans
from bot.services.workplace import staff, workplaces
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.rostering import drafts as drafts_view
from db import rosters
from db.models import Kind, Roster, RosterState

_AFRESH = re.compile(r"\b(?:afresh|fresh|from scratch)\b", re.IGNORECASE)


def plan(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ("discard", "remove", "delete"):
        _discard(turn, rest)
        return
    if word in ("fix", "open"):
        (_fix if word == "fix" else _open_gaps)(turn, rest)
        return
    text, afresh = _AFRESH.subn(" ", text)
    weeks, text = take_weeks(text)
    day = read_date(text, turn.today) if leftover(text) else turn.today + WEEK
    start = calendar.week_start(turn.workplace, day)
    keeping: planning.Keeping = "nothing" if afresh else "published"
    begin(turn, PlanWeeks(start=start, weeks=weeks or 1, keeping=keeping))


def begin(turn: Turn, errand: PlanWeeks) -> None:
    planning.first_open_day(turn.session, turn.now, turn.workplace, errand.start, errand.end)
    staff.remove_leavers(turn.session, turn.now, turn.workplace)
    if is_ready(turn):
        turn.start(_first_step(turn)(**dict(errand)), errand.title)


def draft_what_is_outdated(turn: Turn, drafts_too: bool = True) -> None:
    for first, end in demand.outdated(turn.session, turn.workplace, turn.today, drafts_too):
        _follow_up(turn, first, end, "published", follows_need=True)


def repair(turn: Turn, days: Iterable[date]) -> None:
    """Drafts the published weeks of these days again, with the fewest changes."""
    for start in sorted({calendar.week_start(turn.workplace, day) for day in days}):
        turn.workplace.notices_due_at = turn.now + notices.TIME_TO_REPAIR
        _follow_up(turn, start, start + WEEK, "published")


def redraft(turn: Turn, days: Sequence[date]) -> None:
    """The same for drafts of weeks that are not published."""
    state = turn.session, turn.workplace
    for draft in rosters.drafts(*state, min(days), max(days) + DAY) if days else ():
        if draft.end > turn.today and not rosters.published_days(*state, draft.start, draft.end):
            _follow_up(turn, draft.start, draft.end, "draft")


def _follow_up(
    turn: Turn, first: date, end: date, keeping: planning.Keeping, follows_need: bool = False
) -> None:
    start = calendar.week_start(turn.workplace, first)
    step = _first_step(turn) if turn.workplace.kind == Kind.ROTATION else PlanWeeks
    weeks = schedules.week_count(start, end)
    errand = step(start=start, weeks=weeks, keeping=keeping, follows_need=follows_need)
    turn.follow_up(errand, errand.title)


def _open_draft(turn: Turn, reference: str) -> Roster:
    draft = publish.find_draft(turn, reference)
    if draft.state != RosterState.DRAFT:
        raise Refusal(_("That roster has been published; plan again to replace it."), example="")
    return draft


def _fix(turn: Turn, text: str) -> None:
    reference, number = first_word(text)
    draft = _open_draft(turn, reference)
    fix = next((f for n, f in enumerate(drafts.fixes(draft)) if str(n) == number), None)
    if fix is None:
        raise Refusal(_("That draft has been replaced or discarded; /roster shows the latest."))
    hand_edits.allow(turn.session, turn.now, turn.workplace, turn.name, fix)
    draft.fixes = []
    _follow_up(turn, draft.start, draft.end, "draft")


def _open_gaps(turn: Turn, reference: str) -> None:
    draft = _open_draft(turn, reference)
    turn.reply(drafts_view.opened(draft, drafts.open_gaps(turn.workplace, draft)))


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
    if missing is Missing.EVENTS and turn.workplace.events:
        text = _("I cannot plan {name} yet: no booked event has a crew.")
        events = Button(_("Events"), "event")
        turn.reply(Message([text.format(name=turn.workplace.name)], [[events]]))
        return False
    if missing not in (Missing.STAFF, Missing.NOTHING):
        text = _("I cannot plan {name} yet.").format(name=turn.workplace.name)
        turn.reply(steps.then(missing, [text]))
        return False
    return True


def _discard(turn: Turn, reference: str) -> None:
    draft = _open_draft(turn, reference)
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
        E_("/plan 4 Jan"),
        "/plan",
        E_("/plan this week"),
        E_("/plan 4 Jan 2 weeks"),
        E_("/plan afresh"),
        E_("/plan discard"),
    ),
)
