"""Checking an uploaded schedule, and making a draft of it."""

from functools import partial
from typing import ClassVar

from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import PlanWeeks, solver_call
from bot.imports.readings import Schedule
from bot.locales import _
from bot.messages import Message, rows
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.needs import need
from bot.services.rostering import drafts, planning
from bot.services.rostering.schedules import week_count
from bot.services.uploads import audits, records, schedules
from bot.services.uploads.audits import Appraisal, Audit
from bot.services.uploads.schedules import Placed
from bot.services.workplace import workplaces
from bot.views.needs import need as need_view
from bot.views.rostering import drafts as drafts_view
from bot.views.uploads import audits as view
from bot.workers import Call
from db.models import Import

_APPRAISAL = "bot.services.uploads.appraisal"
_APPRAISAL_SECONDS = 120


class AuditSchedule(Errand):
    kind: ClassVar[str] = "audit_schedule"

    key: int

    def prepare(self, turn: Turn) -> Work:
        placed = _placed(turn, self.key)
        audit = audits.prepare(turn.session, turn.workplace, placed)
        arguments = audit.problem, audit.assignments
        call = solver_call(turn, f"{_APPRAISAL}:compare", *arguments, effort=_weeks(turn, placed))
        return Work(call, partial(self._report, placed, audit))

    def _report(
        self, placed: Placed, audit: Audit, turn: Turn, both: tuple[Appraisal, Appraisal | None]
    ) -> None:
        lines = view.report(turn.workplace, placed, *both, audit.has_need)
        is_lawful = not both[0].violations
        buttons = view.next_steps(
            turn.workplace, self.key, placed, turn.today, is_lawful, audit.has_need
        )
        turn.reply(Message(lines, rows(buttons, 1)))


class AdoptSchedule(Errand):
    kind: ClassVar[str] = "plan_from_schedule"

    key: int

    def prepare(self, turn: Turn) -> Work:
        state, placed = (turn.session, turn.now, turn.workplace), _placed(turn, self.key)
        first = planning.first_open_day(*state, placed.start, placed.end)
        made = planning.prepare(*state, first, placed.end, "nothing")
        coming = [shift for shift in placed.shifts if shift.date >= first]
        arguments = made.problem, audits.assignments(coming, made.problem)
        call = Call(f"{_APPRAISAL}:appraise", arguments, _APPRAISAL_SECONDS)
        return Work(call, partial(self._store, made))

    def _store(self, made: planning.Plan, turn: Turn, found: Appraisal) -> None:
        """One that breaks a rule is planned again, with the fewest changes."""
        draft = drafts.store(turn.session, turn.now, turn.workplace, made, found.result)
        if not found.violations:
            turn.reply(drafts_view.draft(turn.workplace, draft))
            return
        start = calendar.week_start(turn.workplace, made.start)
        errand = PlanWeeks(start=start, weeks=week_count(start, made.end), keeping="draft")
        turn.follow_up(errand, _("Mending your schedule, with the fewest changes"))


def begin(turn: Turn, record: Import) -> None:
    turn.start(AuditSchedule(key=record.id), _("Checking your schedule"))


def adopt(turn: Turn, record: Import, _text: str) -> None:
    if not need.of(turn.session, turn.workplace).is_set:
        take_need(turn, record, "")  # A later plan would otherwise have no use for anybody.
    turn.start(AdoptSchedule(key=record.id), _("Checking your schedule"))


def take_need(turn: Turn, record: Import, _text: str) -> None:
    session, workplace = turn.session, turn.workplace
    audits.take_as_need(workplace, _placed(turn, record.id))
    missing = workplaces.missing(session, workplace)
    turn.reply(need_view.changed(need.of(session, workplace), turn.today, missing))


def _placed(turn: Turn, key: int) -> Placed:
    reading = records.reading_of(records.find(turn.session, turn.workplace, f"#{key}"))
    if not isinstance(reading, Schedule):
        raise records.gone()
    placed = schedules.place(turn.session, turn.now, turn.workplace, reading)
    if placed.effects.people or placed.effects.shifts:
        raise Refusal(_("Staff or shifts have changed since that file: send it again."), example="")
    return placed


def _weeks(turn: Turn, placed: Placed) -> int:
    return week_count(calendar.week_start(turn.workplace, placed.start), placed.end)
