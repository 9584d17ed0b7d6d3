"""/plan."""

import re
from datetime import date
from functools import partial
from typing import ClassVar

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers import publish
from bot.locales import N_, _
from bot.messages import Message
from bot.parsing.dates import read_date
from bot.parsing.keywords import first_word, leftover
from bot.parsing.numbers import read_count
from bot.refusal import Refusal
from bot.services import calendar, drafts, need, planning, publishing, sizing, staff, workplaces
from bot.services.calendar import WEEK
from bot.services.workplaces import Missing
from bot.views import drafts as view
from bot.views import formats, general, steps
from bot.workers import Call
from db.models import RosterState
from solver.roster.result import RosterResult
from solver.staffing.result import StaffingResult
from solver.values import Document

# On top of the solver's own limit, for starting the worker and building the model.
_GRACE_SECONDS = 60
_WEEKS = re.compile(r"(?<!\S)(-?[0-9]+)\s*(?:weeks?|wks?|w|주)(?!\S)", re.IGNORECASE)
_AFRESH = re.compile(r"\b(?:afresh|fresh|from scratch)\b", re.IGNORECASE)


class PlanWeeks(Errand):
    kind: ClassVar[str] = "plan_weeks"

    start: date
    weeks: int = 1
    afresh: bool = False
    is_weekly: bool = False

    @property
    def end(self) -> date:
        return self.start + WEEK * self.weeks

    @property
    def title(self) -> str:
        return _("Planning {period}").format(period=formats.period(self.start, self.end))

    def prepare(self, turn: Turn) -> Work:
        state = turn.session, turn.now, turn.workplace
        first = planning.first_open_day(*state, self.start, self.end)
        plan = planning.prepare(*state, first, self.end, self.afresh)
        call = solver_call(turn, "solver.roster.solve:solve", plan.problem, self.weeks)
        return Work(call, partial(self._store, plan))

    def _store(self, plan: planning.Plan, turn: Turn, result: RosterResult) -> None:
        if result.status not in ("optimal", "feasible"):
            raise Refusal(_("I found no roster in the time allowed: try fewer weeks at once."))
        workplace = turn.workplace
        draft = drafts.store(turn.session, turn.now, workplace, plan, result)
        notes = []
        if (changed := publishing.people_affected(turn.session, workplace, draft)) is not None:
            notes.append(view.changes(len(changed)))
        if self.is_weekly and workplace.weekly_publishes:
            is_short = result.gaps or result.unmet_minimums or staff.placeholders(workplace)
            if (
                not is_short
                and publishing.review(turn.session, turn.now, workplace, draft).is_clear
            ):
                publish.announce(turn, draft, show_roster=True)
                return
            notes.append(_("I have not published it, because it needs your eye."))
        elif self.is_weekly:
            notes.append(_("This is your weekly plan. Nobody sees it until you publish it."))
        turn.reply(view.draft(workplace, draft, notes))


class SizeThenPlan(PlanWeeks):
    """With nobody on the staff, first find how many it takes, and make them placeholders."""

    kind: ClassVar[str] = "size_then_plan"

    def prepare(self, turn: Turn) -> Work:
        needed = need.of(turn.session, turn.workplace)
        days = sorted(calendar.dates(self.start, self.start + WEEK), key=date.weekday)
        week = [needed.on(day) for day in days] if self.weeks == 1 else needed.week
        problem = sizing.prepare(turn.workplace, week)
        return Work(solver_call(turn, "solver.staffing.solve:solve", problem), self._fill)

    def _fill(self, turn: Turn, result: StaffingResult) -> None:
        if sizing.needs_placeholders(turn.workplace):
            sizing.refuse_without_plan(result)
            sizing.fill_with_placeholders(turn.session, turn.now, turn.workplace, result)
        turn.start(PlanWeeks(**dict(self)), self.title)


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
        needs_sizing = sizing.needs_placeholders(turn.workplace)
        turn.start(SizeThenPlan(**dict(errand)) if needs_sizing else errand, errand.title)


def is_ready(turn: Turn) -> bool:
    """If it is not, the manager is asked for what is missing."""
    missing = workplaces.missing(turn.session, turn.workplace)
    if missing not in (Missing.STAFF, Missing.NOTHING):
        text = _("I cannot plan {name} yet.").format(name=turn.workplace.name)
        turn.reply(steps.then(missing, [text]))
        return False
    return True


def solver_call(turn: Turn, function: str, problem: Document, weeks: int = 1) -> Call:
    seconds = turn.site.settings.solve_seconds * weeks
    return Call(function, (problem,), seconds + _GRACE_SECONDS, {"time_limit": seconds})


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
