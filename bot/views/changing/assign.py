"""Giving somebody a shift by hand."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _
from bot.messages import Button, Message, bold, join, rows
from bot.services import calendar
from bot.services.changing.hand_edits import Proposal
from bot.services.rostering.records import Record
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.rostering import gaps
from db.models import Person, Revision, Workplace
from solver.roster.result import Violation
from solver.values import WorkingTime


def ask_day(person: Person, line: str, first: date) -> Message:
    days = calendar.dates(first, first + calendar.WEEK)
    buttons = [Button(formats.day(day), f"{line} {day}") for day in days]
    text = _("Which day, for {name}? Tap one or type a date.").format(name=person.name)
    return Message([text], rows(buttons, 3), asks=line, is_panel=True)


def ask_shift(workplace: Workplace, person: Person, day: date, line: str) -> Message:
    buttons = [Button(shift.name, f"{line} #{shift.id}") for shift in workplace.shifts]
    text = _("What does {name} work on {day}? Tap a shift, or type hours.")
    text = text.format(name=person.name, day=formats.day(day))
    return general.question(
        text, line, "10-15", buttons=[*buttons, Button(_("Day off"), f"{line} off")]
    )


def typed(work: WorkingTime) -> str:
    return formats.times(work).replace("–", "-").replace(" + ", " ").replace(":", "")


def warning(
    person: Person, day: date, shift: Record | None, violations: Sequence[Violation], line: str
) -> Message:
    broken = dict.fromkeys(gaps.breaches(person.workplace, [each]) for each in violations)
    lines = [_outcome(person, day, shift), bold(_("That breaks a rule:"))]
    lines += [f"• {each}" for each in broken]
    buttons = [Button(_("Do it anyway"), f"{line} anyway"), Button(_("Leave it"), "start")]
    return Message(lines, [buttons])


def done(proposal: Proposal, revision: Revision, unreached: Sequence[Person]) -> Message:
    lines: list[str] = [general.done(_outcome(proposal.person, proposal.day, proposal.shift))]
    if old := proposal.replaced:
        lines.append(_("It was {before}.").format(before=formats.times(old.work)))
    if proposal.uncovered_hours:
        lines.append(
            _("⚠ {hours} of work is not covered.").format(
                hours=formats.hours(proposal.uncovered_hours)
            )
        )
    if proposal.violations:
        lines.append(_("The rules that it breaks are waived, for this day alone."))
    if proposal.is_published:
        lines += [_("It is published, and later plans keep it."), *changes.not_reached(unreached)]
    else:
        lines.append(_("Every plan for that week will keep it."))
    repair = Button(_("Plan that week"), f"plan {proposal.day}")
    return Message(lines, [[*changes.undo_button(revision), repair]])


def _outcome(person: Person, day: date, shift: Record | None) -> str:
    day_off = _("{day} · day off").format(day=formats.day(day))
    return join(f"{person.name}:", changes.shift(shift) if shift else day_off)
