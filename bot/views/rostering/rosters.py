"""The published roster as the whole team sees it. Nothing here shows a wage."""

from collections.abc import Sequence
from datetime import date, datetime
from itertools import groupby

from bot.locales import _
from bot.messages import Button, Message, bold, join
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.rostering.schedules import Week
from bot.views import formats, general
from bot.views.rostering import grid
from db.models import Assignment, Workplace


def week(published: Week, buttons: Sequence[Button] = (), is_revision: bool = False) -> Message:
    heading = _("Changed roster for {period}") if is_revision else _("Roster for {period}")
    period = formats.period(published.days[0], published.days[-1] + DAY)
    title = general.title(heading.format(period=period), published.workplace)
    return Message([title], [buttons], grid.pages(published))


def week_after(later: Week) -> Button:
    return Button(f"{formats.period(later.start, later.end)} ›", f"roster {later.start}")


def nothing_published(workplace: Workplace, day: date, is_manager: bool) -> Message:
    start = calendar.week_start(workplace, day)
    text = _("No roster is published for {period}.").format(
        period=formats.period(start, start + WEEK)
    )
    return Message([text], [[Button(_("Plan it"), f"plan {day}")]] if is_manager else [])


def on_day(workplace: Workplace, day: date, shifts: Sequence[Assignment], now: datetime) -> Message:
    lines: list[str] = [general.title(formats.day(day), workplace)]
    with_roles = len({row.role for row in shifts}) > 1
    ordered = sorted(shifts, key=lambda row: (row.date, row.start, row.end, row.shift_name))
    for _key, group in groupby(ordered, lambda row: (row.date, row.start, row.end, row.shift_name)):
        crew = list(group)
        first = crew[0]
        notes = [_("since yesterday")] if first.date < day else []
        if any(part.start <= now < part.end for part in calendar.on_duty(workplace, first)):
            notes.append(_("on duty now"))
        heading = bold(f"{first.shift_name} {formats.times(calendar.working_time(first))}")
        lines += ["", join(heading, *notes, separator=" · "), *_by_event(crew, with_roles)]
    if not shifts:
        lines.append(_("Nobody works that day."))
    buttons = [
        Button(_("The day after"), f"today {day + DAY}"),
        Button(_("The week"), f"roster {day}"),
    ]
    return Message(lines, [buttons], is_panel=True)


def _by_event(crew: Sequence[Assignment], with_roles: bool) -> list[str]:
    """One line, unless their shifts say at which events and in which rooms they work."""
    names: dict[str, list[str]] = {}
    for row in crew:
        names.setdefault(row.note or "", []).append(_holder(row, with_roles))
    return [
        join(note, ", ".join(sorted(own)), separator=": ") for note, own in sorted(names.items())
    ]


def _holder(row: Assignment, with_role: bool) -> str:
    name = row.person.name if row.person else _("open")
    return f"{name} ({formats.role(row.role)})" if row.role and with_role else name
