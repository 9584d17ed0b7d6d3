"""A table of people needed."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot import limits
from bot.imports.readings import Need, Needed
from bot.locales import _
from bot.messages import Button
from bot.parsing import names
from bot.refusal import Refusal
from bot.services.needs import figures
from bot.services.needs.figures import Day, Entry
from bot.services.uploads.effects import Effects, on_line, still_to_come
from bot.services.workplace import shifts, staff
from db.models import FigureKind, Workplace


def keep(workplace: Workplace, today: date, reading: Need) -> Effects:
    effects, roles = Effects(), staff.roles(workplace)
    by_day: dict[Day, list[Entry]] = defaultdict(list)
    for line in still_to_come(reading.entries, today, effects):
        with on_line(line.line):
            role = names.same_role(line.role, roles) if line.role else None
            roles += [role] if role and role not in roles else []
            by_day[line.day] += _entries(workplace, line, role)
    if sum(isinstance(day, date) for day in by_day) > 7 * limits.WEEKS_PLANNED:
        raise Refusal(_("Give dates from today on, and eight weeks of them at most."), example="")
    for day, entries in by_day.items():
        replace_day(workplace, day, entries)
    staff.refuse_too_many_roles(workplace)
    return effects


def replace_day(workplace: Workplace, day: Day, entries: list[Entry]) -> None:
    figures.enter(workplace, FigureKind.NEED, day, [Entry(Decimal(0)), *entries])


def _entries(workplace: Workplace, line: Needed, role: str | None) -> list[Entry]:
    entry = Entry(Decimal(line.people), line.hours, role=role)
    if line.hours:
        return [entry]
    if not workplace.shifts:
        sentence = _("There are no shifts yet, so give the hours too.")
        raise Refusal(sentence, Button(_("Add a shift"), "shift add"))
    on = [shifts.find(workplace, line.shift)] if line.shift else workplace.shifts
    return [replace(entry, shift_id=shift.id) for shift in on]
