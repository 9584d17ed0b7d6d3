"""Absences and sickness."""

from collections.abc import Sequence

from bot.locales import E_, _
from bot.messages import Button, Message, bold, rows
from bot.services.changing.absences import Absence
from bot.services.rostering.records import Record
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.workplace import staff
from db.models import Person, Revision, Workplace

_MOST_SHIFTS_OFFERED = 4


def when(absence: Absence) -> str:
    days = (
        formats.weekdays(absence.weekdays) if absence.weekdays else formats.date_runs(absence.dates)
    )
    every = _("every {days}").format(days=days) if absence.weekdays else days
    every = _("every day") if len(absence.weekdays) == 7 else every
    times = f"{every} {formats.span(absence.hours.span)}" if absence.hours else every
    return _("except {when}").format(when=times) if absence.is_all_but else times


def ask_whom(workplace: Workplace, line: str, page: int) -> Message:
    people, turns = staff.page_of(workplace.staff, page, line)
    buttons = rows((Button(person.name, f"{line} #{person.id}") for person in people), 3)
    return Message([_("Who? Tap a name or type it.")], [*buttons, turns], asks=line, is_panel=True)


def ask_when(person: Person, line: str, coming: Sequence[Record], is_own: bool = False) -> Message:
    buttons = [Button(changes.brief(s), f"{line} {s.date}") for s in coming[:_MOST_SHIFTS_OFFERED]]
    text = _("When can you not work?") if is_own else _("When can {name} not work?")
    return general.question(
        text.format(name=person.name), line, E_("today"), E_("5-6 Jan"), buttons=buttons
    )


def recorded(
    person: Person, absence: Absence, hit: Sequence[Record], revision: Revision
) -> Message:
    text = general.done(_("{name} is away {when}.").format(name=person.name, when=when(absence)))
    rest = _("I am drafting the repair.") if hit else _("No published shift is affected.")
    return Message([text, rest], [changes.undo_button(revision)])


def called_in(
    person: Person, absence: Absence, shifts: Sequence[Record], revision: Revision | None
) -> Message:
    """With a revision, for the manager who recorded it."""
    text = (
        _("{name} is sick {when}.")
        if revision
        else _("I have told your manager at {workplace} that you are sick {when}.")
    )
    lines: list[str] = [
        general.done(
            text.format(name=person.name, when=when(absence), workplace=person.workplace.name)
        )
    ]
    taken = _("Off the roster: {shifts}.").format(shifts=", ".join(map(changes.brief, shifts)))
    lines.append(taken if shifts else _("No shift to come is affected."))
    return Message(lines, [changes.undo_button(revision)])


def is_sick(person: Person) -> str:
    return _("{name} is sick").format(name=person.name)


def sick_note(
    person: Person, absence: Absence, shifts: Sequence[Record], is_on_duty: bool
) -> Message:
    lines: list[str] = [
        bold(_("{name} is sick {when}.").format(name=person.name, when=when(absence)))
    ]
    if is_on_duty:
        text = _(
            "⚠ Their shift has started. /assign gives the rest of it to somebody else,"
            " and /worked records what they did work."
        )
        lines.append(text)
    if not shifts:
        return Message([*lines, _("No shift to come is affected.")])
    lines.append(_("Shifts now open: {count}.").format(count=len(shifts)))
    return Message(
        lines,
        [[Button(_("Draft a repair"), f"plan {shifts[0].date}"), Button(_("Open shifts"), "open")]],
    )
