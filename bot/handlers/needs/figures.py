"""Entering and clearing typed figures, for /need, /sales and /staffing alike."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from bot import limits
from bot.conversation.turn import Turn
from bot.locales import E_, _
from bot.messages import Button
from bot.parsing.dates import take_dates
from bot.parsing.figures import FigureLine, read_figure_line, split_figure_lines
from bot.parsing.keywords import expect_nothing_more
from bot.parsing.numbers import read_amount, read_count
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.needs import figures
from bot.services.needs.figures import Day, Entry
from bot.services.workplace import staff
from db.models import FigureKind


def enter(turn: Turn, kind: FigureKind, text: str, usual_days: Sequence[int] = ()) -> None:
    """A line that names no days is for `usual_days`, or else for all."""
    lines = split_figure_lines(text, turn.workplace.shifts)
    turn.each(lines, lambda line: _enter_line(turn, kind, line, usual_days))


def clear(turn: Turn, kind: FigureKind, text: str) -> None:
    dates, text = take_dates(text, turn.today)
    weekdays, text = take_weekdays(text)
    expect_nothing_more(text.removeprefix("all"))
    figures.clear(turn.workplace, kind, dates or weekdays)


def _enter_line(turn: Turn, kind: FigureKind, text: str, usual_days: Sequence[int]) -> None:
    workplace = turn.workplace
    line = read_figure_line(text, turn.today, workplace.shifts, staff.roles(workplace))
    if line.dates and kind != FigureKind.NEED:
        raise Refusal(_("These figures are for a usual week, so give weekdays and not dates."))
    if line.role and kind == FigureKind.SALES:
        raise Refusal(_("I do not understand “{text}” there.").format(text=line.role))
    if line.dates and (line.dates[0] < turn.today or len(line.dates) > 7 * limits.WEEKS_PLANNED):
        raise Refusal(_("Give dates from today on, and eight weeks of them at most."))
    days: list[Day] = [
        *(line.dates or line.weekdays or usual_days or calendar.week_order(workplace))
    ]
    for day, value in zip(days, _values(line, kind, len(days)), strict=True):
        figures.enter(workplace, kind, day, _entries(turn, line, kind, value))
    staff.refuse_too_many_roles(workplace)


def _values(line: FigureLine, kind: FigureKind, days: int) -> list[Decimal]:
    if not line.numbers:
        is_sales = kind == FigureKind.SALES
        raise Refusal(
            _("The amount is missing.") if is_sales else _("The number of people is missing.")
        )
    if len(line.numbers) not in (1, days):
        text = _("That is {count} numbers for {days} days: give one, or one for each day.")
        raise Refusal(text.format(count=len(line.numbers), days=days))
    if kind == FigureKind.SALES:
        values = [read_amount(number, _("Sales")) for number in line.numbers]
    else:
        what = _("The number of people")
        values = [Decimal(read_count(number, what, 0, limits.PEOPLE)) for number in line.numbers]
    return values * (days // len(values))


def _entries(turn: Turn, line: FigureLine, kind: FigureKind, value: Decimal) -> list[Entry]:
    whole_day = Entry(value, role=line.role)
    entries = [replace(whole_day, span=hours.span) for hours in line.ranges]
    if line.part_of_day:
        entries.append(
            replace(whole_day, span=figures.open_within(turn.workplace, line.part_of_day))
        )
    shift_ids = line.shift_ids
    if not (entries or shift_ids):
        # A number for the whole day replaces everything else on it.
        entries, shift_ids = [replace(whole_day, value=Decimal(0))], []
        if value and not turn.workplace.shifts:
            sentence = _("There are no shifts yet, so give the hours too.")
            raise Refusal(
                sentence, Button(_("Add a shift"), "shift add"), example=E_("mon-fri 9-17 2")
            )
        shift_ids = [shift.id for shift in turn.workplace.shifts] if value else []
    on_shifts = [replace(whole_day, shift_id=shift_id) for shift_id in shift_ids]
    if kind != FigureKind.SALES:
        return entries + on_shifts
    spans = [span for entry in on_shifts for span in figures.spans_of(turn.workplace, entry)]
    return entries + [Entry(value, span) for span in spans]
