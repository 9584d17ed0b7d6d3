"""Giving somebody a shift by hand."""

from collections.abc import Mapping, Sequence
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

_MOST_RELIEFS = 6


def ask_day(person: Person, line: str, first: date) -> Message:
    days = calendar.dates(first, first + calendar.WEEK)
    buttons = [Button(formats.day(day), f"{line} {day}") for day in days]
    text = _("Which day, for {name}? Tap one or type a date.").format(name=person.name)
    return Message([text], rows(buttons, 3), asks=line, is_panel=True)


def ask_shift(workplace: Workplace, person: Person, days: Sequence[date], line: str) -> Message:
    buttons = [Button(shift.name, f"{line} #{shift.id}") for shift in workplace.shifts]
    text = _("What does {name} work on {day}? Tap a shift, or type hours.")
    text = text.format(name=person.name, day=formats.date_runs(days))
    return general.question(
        text, line, "10-15", buttons=[*buttons, Button(_("Day off"), f"{line} off")]
    )


def typed(work: WorkingTime) -> str:
    return formats.times(work).replace("–", "-").replace(" + ", " ").replace(":", "")


def in_two_goes(first: Sequence[date], rest: Sequence[date]) -> str:
    text = _("I change one week's roster at a time: give {first} first, and then {rest}.")
    return text.format(first=formats.date_runs(first), rest=formats.date_runs(rest))


def warning(
    person: Person, shifts: Mapping[date, Record | None], violations: Sequence[Violation], line: str
) -> Message:
    broken = dict.fromkeys(gaps.breaches(person.workplace, [each]) for each in violations)
    lines = [*_outcomes(person, shifts).values(), bold(_("That breaks a rule:"))]
    lines += [f"• {each}" for each in broken]
    buttons = [Button(_("Do it anyway"), f"{line} anyway"), Button(_("Leave it"), "start")]
    return Message(lines, [buttons])


def done(
    proposal: Proposal,
    revision: Revision,
    unreached: Sequence[Person],
    spare: Mapping[date, Sequence[Person]],
) -> Message:
    lines: list[str] = []
    for day, outcome in _outcomes(proposal.person, proposal.shifts).items():
        lines.append(general.done(outcome))
        if old := proposal.replaced.get(day):
            lines.append(_("It was {before}.").format(before=formats.times(old.work)))
    if proposal.uncovered_hours:
        lines.append(
            _("⚠ {hours} of work is not covered.").format(
                hours=formats.hours(proposal.uncovered_hours)
            )
        )
    if proposal.violations:
        lines.append(
            _("The rules that it breaks are waived, for this day alone.")
            if len(proposal.shifts) == 1
            else _("The rules that it breaks are waived, for these days alone.")
        )
    if proposal.is_published:
        lines += [_("It is published, and later plans keep it."), *changes.not_reached(unreached)]
    else:
        lines.append(_("Every plan for that week will keep it."))
    if spare:
        text = _(
            "That shift now has more people than it needs on {days}. Give someone the day off?"
        )
        lines.append(text.format(days=formats.date_runs(list(spare))))
    repair = Button(_("Plan that week"), f"plan {min(proposal.shifts)}")
    return Message(lines, [*rows(_reliefs(spare), 2), [*changes.undo_button(revision), repair]])


def _reliefs(spare: Mapping[date, Sequence[Person]]) -> list[Button]:
    return [
        Button(
            _("{name} off {day}").format(name=person.name, day=formats.weekday(day.weekday())),
            f"assign #{person.id} {day} off",
        )
        for day, people in spare.items()
        for person in people[: max(1, _MOST_RELIEFS // len(spare))]
    ]


def _outcomes(person: Person, shifts: Mapping[date, Record | None]) -> dict[date, str]:
    def outcome(day: date, shift: Record | None) -> str:
        day_off = _("{day} · day off").format(day=formats.day(day))
        return join(f"{person.name}:", changes.shift(shift) if shift else day_off)

    return {day: outcome(day, shift) for day, shift in shifts.items()}
