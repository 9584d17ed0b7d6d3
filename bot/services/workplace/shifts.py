"""Adding, changing and removing shifts."""

from collections.abc import Sequence
from itertools import count

from pydantic import ValidationError
from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.workplace import rules
from db.models import Kind, Shift, Workplace
from solver.values import MINUTES_PER_DAY, TimeRange, WorkingTime, minute_of_day


def find(workplace: Workplace, text: str) -> Shift:
    return names.find(text, workplace.shifts, _("There is no shift called {name}."))


def add(session: Session, workplace: Workplace, name: str, parts: Sequence[TimeRange]) -> Shift:
    """A shift that already has the name gets the new times."""
    name = name or free_name(workplace, parts)
    shift = names.called(name, workplace.shifts)
    if shift is None:
        if len(workplace.shifts) >= limits.SHIFTS:
            raise Refusal(_("A workplace can have {limit} shifts.").format(limit=limits.SHIFTS))
        shift = Shift(break_minutes=0)
        rename(workplace, shift, name)
    set_times(shift, parts)
    if shift not in workplace.shifts:
        workplace.shifts.append(shift)
    rules.give_breaks(workplace)
    session.flush()
    return shift


def rename(workplace: Workplace, shift: Shift, name: str) -> None:
    name = names.clean_name(name)
    if not any(character.isalpha() for character in name):
        raise Refusal(_("A shift's name needs a letter, or it would be read as a time."))
    if names.called(name, workplace.shifts) not in (None, shift):
        raise Refusal(_("There is already a shift called {name}.").format(name=name))
    shift.name = name


def set_times(shift: Shift, parts: Sequence[TimeRange]) -> None:
    work = working_time(parts)
    _set(shift, work, work.gap, shift.break_minutes)


def take_over(workplace: Workplace, shift: Shift) -> bool:
    """Times that a manager has typed are not for a support centre's next plan to replace."""
    is_taken = shift.is_planned and workplace.kind == Kind.SUPPORT
    if is_taken:
        shift.is_planned, shift.overtime_hours = False, 0
    return is_taken


def working_time(parts: Sequence[TimeRange]) -> WorkingTime:
    if len(parts) > 2:
        raise Refusal(_("A shift can have two parts at most."))
    first, last = parts[0], parts[-1]
    gap = TimeRange(start=first.end, end=last.start) if len(parts) == 2 else None
    if (
        gap
        and sum(end - start for start, end in (first.span, gap.span, last.span)) > MINUTES_PER_DAY
    ):
        raise Refusal(_("The second part of a split shift must start after the first has ended."))
    return WorkingTime(start=first.start, end=last.end, gap=gap)


def set_break(shift: Shift, minutes: int) -> None:
    work = calendar.working_time(shift)
    _set(shift, work, work.gap, minutes)


def remove(session: Session, workplace: Workplace, shift: Shift) -> None:
    rules.forget_shift(workplace, shift)
    workplace.figures = [figure for figure in workplace.figures if figure.shift_id != shift.id]
    session.flush()
    workplace.shifts.remove(shift)


def _set(shift: Shift, times: TimeRange, gap: TimeRange | None, break_minutes: int) -> None:
    try:
        work = WorkingTime(start=times.start, end=times.end, gap=gap, break_minutes=break_minutes)
    except ValidationError:
        raise Refusal(_("The break must be shorter than the shift.")) from None
    calendar.set_hours(shift, work)


def free_name(workplace: Workplace, parts: Sequence[TimeRange], suffix: str = "") -> str:
    by_start_hour = {4: _("Night"), 9: _("Early"), 12: _("Day"), 20: _("Late"), 24: _("Night")}
    hour = minute_of_day(parts[0].start) // 60
    stem = next(name for before, name in by_start_hour.items() if hour < before)
    stem = _("Split") if len(parts) > 1 else stem
    candidates = ((stem if n == 0 else f"{stem} {chr(ord('A') + n)}") + suffix for n in count())
    return next(name for name in candidates if names.called(name, workplace.shifts) is None)
