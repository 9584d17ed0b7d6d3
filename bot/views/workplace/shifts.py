"""Shifts."""

from collections.abc import Sequence

from bot.locales import E_, _
from bot.messages import Button, Html, Message, bold, join, rows
from bot.services import calendar
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from db.models import Shift, Workplace
from solver.values import MINUTES_PER_DAY


def describe(shift: Shift) -> Html:
    work = calendar.working_time(shift)
    facts = [formats.duration(work.paid_minutes)]
    if work.span[1] > MINUTES_PER_DAY:
        facts.append(_("ends the next day"))
    if shift.break_minutes:
        facts.append(_("{minutes} min unpaid break").format(minutes=shift.break_minutes))
    if shift.days:
        facts.append(formats.weekday_codes(shift.days))
    return join(bold(shift.name), formats.times(work), f"({', '.join(facts)})")


def overview(workplace: Workplace, missing: Missing, note: str = "") -> Message:
    lines = [note, general.title(_("Shifts"), workplace), *map(describe, workplace.shifts)]
    buttons = [Button(shift.name, f"shift #{shift.id}") for shift in workplace.shifts]
    last_row = [Button(_("Add a shift"), "shift add")]
    last_row += [] if missing is Missing.SHIFTS else [steps.next_step(missing)]
    return Message(lines, [*rows(buttons, 3), last_row], is_panel=True)


def added(shifts: Sequence[Shift], missing: Missing) -> Message:
    lines = [general.done(describe(shift)) for shift in shifts]
    return steps.then(missing, lines, [[Button(_("Add another shift"), "shift add")]])


def card(shift: Shift, changed: bool = False) -> Message:
    line = f"shift #{shift.id}"
    buttons = [
        Button(_("Times"), f"{line} times"),
        Button(_("Break"), f"{line} break"),
        Button(_("Days"), f"{line} days"),
        Button(_("Rename"), f"{line} name"),
        Button(_("Remove"), f"{line} remove?"),
        Button(_("« Shifts"), "shift"),
    ]
    text = describe(shift)
    return Message([general.done(text) if changed else text], rows(buttons, 3), is_panel=True)


def ask_times(name: str, line: str) -> Message:
    text = _("When does {name} start and end? For a split shift, send both parts.")
    return general.question(text.format(name=name), line, "9-17", "11-14 18-22")


def ask(shift: Shift, key: str) -> Message:
    line = f"shift #{shift.id} {key}"
    if key == "times":
        return ask_times(shift.name, line)
    text, *examples = {
        "break": (_("How many minutes of unpaid break does {name} have?"), "30", "0"),
        "days": (_("On which days does {name} run?"), E_("mon-fri"), E_("every day")),
        "name": (_("What should {name} be called?"), E_("Brunch")),
    }[key]
    return general.question(text.format(name=shift.name), line, *examples)


def confirm_removal(shift: Shift) -> Message:
    text = _("Remove the shift {name}? Published rosters keep it.").format(name=shift.name)
    yes = Button(_("Yes, remove"), f"shift #{shift.id} remove")
    return general.confirmation(text, yes, f"shift #{shift.id}")
