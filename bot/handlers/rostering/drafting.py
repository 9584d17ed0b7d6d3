"""The slow work behind /plan: whatever the kind of workplace needs first, then the roster."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import ClassVar

from bot.conversation.errands import Anytime, Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering import publish
from bot.locales import _
from bot.messages import Button, Message
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.needs import need, sizing
from bot.services.rostering import drafts, planning, publishing
from bot.services.rotations import cycles
from bot.services.support import centre, expected, plans, problems
from bot.services.workplace import staff
from bot.views import formats
from bot.views.changing import changes
from bot.views.needs import forecast
from bot.views.rostering import drafts as view
from bot.views.rostering import gaps
from bot.views.rotations import rotation as rotation_view
from bot.workers import Call
from solver.roster.result import Fix, RosterResult
from solver.staffing.result import StaffingResult
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult

# On top of the solver's own limit, for starting the worker and building the model.
_GRACE_SECONDS = 60


class PlanWeeks(Errand):
    kind: ClassVar[str] = "plan_weeks"

    start: date
    weeks: int = 1
    keeping: planning.Keeping = "published"
    is_weekly: bool = False
    # Nobody asked for this plan: the need has changed.
    follows_need: bool = False

    @property
    def end(self) -> date:
        return self.start + WEEK * self.weeks

    @property
    def title(self) -> str:
        return _("Planning {period}").format(period=formats.period(self.start, self.end))

    def prepare(self, turn: Turn) -> Work:
        state = turn.session, turn.now, turn.workplace
        first = planning.first_open_day(*state, self.start, self.end)
        is_afresh = self.keeping == "nothing"
        cycle = cycles.to_follow(turn.session, turn.workplace, first, self.end, is_afresh)
        plan = planning.prepare(*state, first, self.end, self.keeping, cycle)
        call = solver_call(turn, "solver.roster.advice:advise", plan.problem, effort=self.weeks)
        # A weekly plan that was stopped is only a draft.
        stopped = partial(self.model_copy(update={"is_weekly": False})._store, plan, is_cut=True)
        anytime = Anytime(lambda turn, stages: view.so_far(turn.workplace, stages), stopped)
        return Work(call, partial(self._store, plan), anytime=anytime)

    def _store(
        self,
        plan: planning.Plan,
        turn: Turn,
        advice: tuple[RosterResult, Sequence[Fix]],
        is_cut: bool = False,
    ) -> None:
        workplace, (result, fixes) = turn.workplace, advice
        if result.conflicts:
            reason = gaps.breaches(workplace, result.conflicts)
            text = _("The shifts that were set by hand leave no lawful roster: {reason}")
            raise Refusal(text.format(reason=reason), Button(_("History"), "history"))
        if result.status not in ("optimal", "feasible"):
            raise Refusal(_("I found no roster in the time allowed: try fewer weeks at once."))
        draft = drafts.store(turn.session, turn.now, workplace, plan, result, fixes)
        edits = publishing.edits_of(turn.session, workplace, draft)
        is_needless = self.follows_need and edits == [] and not is_cut
        if is_needless and publishing.keep_published(turn.session, workplace, draft):
            turn.reply(view.no_change(draft))
            return
        notes = [] if edits is None else changes.in_draft(workplace, edits)
        notes += [_("This is the best that I had found when you stopped me.")] if is_cut else []
        notes += view.lost_pins(workplace, plan.lost_pins)
        if on_new_lines := publishing.on_new_lines_in(turn.session, workplace, draft):
            notes.append(view.new_lines(on_new_lines))
        outlook = need.in_force(turn.session, workplace)
        notes += forecast.in_plan(outlook, draft.start, draft.end, turn.today) if outlook else []
        if self.is_weekly and workplace.weekly_publishes:
            is_short = result.gaps or result.unmet_minimums or staff.placeholders(workplace)
            if (
                not is_short
                and publishing.review(turn.session, turn.now, workplace, draft).is_clear
            ):
                publish.announce(turn, draft, show_roster=True)
                if outlook and outlook.is_stale(turn.today):
                    turn.reply(Message(forecast.stale_warning(outlook, turn.today)))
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
        weeks = (
            [
                needed.on(day)
                for day in sorted(calendar.dates(first, first + WEEK), key=date.weekday)
            ]
            for first in calendar.dates(self.start, self.end)[::7]
        )
        week = max(weeks, key=lambda days: sum(entry.value for day in days for entry in day))
        problem = sizing.prepare(turn.workplace, week)
        return Work(solver_call(turn, "solver.staffing.solve:solve", problem), self._fill)

    def _fill(self, turn: Turn, result: StaffingResult) -> None:
        if sizing.needs_placeholders(turn.workplace):
            sizing.refuse_without_plan(result)
            sizing.fill_with_placeholders(turn.session, turn.now, turn.workplace, result)
        turn.follow_up(PlanWeeks(**dict(self)), self.title)


class RotateThenPlan(PlanWeeks):
    """First bring the cycle up to date with the need, the rules and the staff."""

    kind: ClassVar[str] = "rotate_then_plan"

    def prepare(self, turn: Turn) -> Work:
        brief = cycles.prepare(turn.session, turn.workplace, self.start)
        call = solver_call(turn, "solver.days_off.advice:advise", brief.problem)
        return Work(call, partial(self._keep, brief))

    def _keep(self, brief: cycles.Brief, turn: Turn, advice: rotation_view.Advice) -> None:
        result, workplace = advice[0], turn.workplace
        if result.status not in ("optimal", "feasible"):
            turn.reply(rotation_view.impossible(brief.rotation, advice))
            return
        if not brief.person_ids:
            cycles.name_placeholders(turn.session, turn.now, workplace, result.headcount)
        cycle = cycles.store(turn.session, workplace, brief, result)
        if brief.person_ids and (
            broken := cycles.broken_joins(turn.session, workplace, brief, cycle)
        ):
            turn.reply(Message(rotation_view.upheaval([], broken)))
        turn.follow_up(PlanWeeks(**dict(self)), self.title)


class SupportThenPlan(PlanWeeks):
    """First turn a support centre's calls into shifts, and the people needed on them."""

    kind: ClassVar[str] = "support_then_plan"

    def prepare(self, turn: Turn) -> Work:
        problem = problems.calls(turn.workplace, centre.of(turn.workplace))
        call = solver_call(turn, "solver.support.calls.solve:solve", problem)
        return Work(call, partial(self._follow, problem))

    def _follow(self, problem: CallCentreProblem, turn: Turn, result: CallCentreResult) -> None:
        if result.payroll is None:
            raise Refusal(_("I found no shifts in the time allowed: try less overtime."))
        busier = expected.busiest(turn.session, turn.workplace, self.start, self.end)
        plans.fill_with_placeholders(turn.session, turn.now, turn.workplace, result, busier)
        plans.follow(turn.session, turn.workplace, problem, result)
        turn.follow_up(PlanWeeks(**dict(self)), self.title)


def solver_call(turn: Turn, function: str, *arguments: object, effort: int = 1) -> Call:
    """`effort` is in multiples of the time that planning one week may take."""
    seconds = turn.site.settings.solve_seconds * effort
    return Call(function, arguments, seconds + _GRACE_SECONDS, {"time_limit": seconds})
