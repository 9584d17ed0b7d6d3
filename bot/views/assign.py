"""Giving somebody a shift by hand."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _
from bot.messages import Button, Message, bold, join, rows
from bot.services import calendar
from bot.services.hand_edits import Proposal
from bot.views import changes, formats, gaps, general
from db.models import Person, Revision, Workplace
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


def warning(proposal: Proposal, line: str) -> Message:
    workplace = proposal.person.workplace
    broken = dict.fromkeys(gaps.breaches(workplace, [each]) for each in proposal.violations)
    lines = [_outcome(proposal), bold(_("That breaks a rule:")), *(f"• {each}" for each in broken)]
    buttons = [Button(_("Do it anyway"), f"{line} anyway"), Button(_("Leave it"), "start")]
    return Message(lines, [buttons])


def done(proposal: Proposal, revision: Revision, unreached: Sequence[Person]) -> Message:
    lines: list[str] = [general.done(_outcome(proposal))]
    if proposal.violations:
        lines.append(_("The rules that it breaks are waived, for this day alone."))
    if proposal.is_published:
        lines += [_("It is published, and later plans keep it."), *changes.not_reached(unreached)]
    else:
        lines.append(_("Every plan for that week will keep it."))
    repair = Button(_("Plan that week"), f"plan {proposal.day}")
    return Message(lines, [[*changes.undo_button(revision), repair]])


def _outcome(proposal: Proposal) -> str:
    day_off = _("{day} · day off").format(day=formats.day(proposal.day))
    return join(
        f"{proposal.person.name}:", changes.shift(proposal.shift) if proposal.shift else day_off
    )
