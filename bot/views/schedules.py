"""One person's own shifts, days off and hours."""

from collections.abc import Callable, Sequence
from datetime import date, datetime

from babel.dates import format_timedelta

from bot.locales import _, current_locale, ngettext
from bot.messages import Button, Message, bold, join
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.schedules import Week
from bot.views import formats, general
from db.models import Assignment, Workplace
from solver.values import MINUTES_PER_DAY

# For each workplace that the person works in, their published weeks.
Jobs = Sequence[tuple[Workplace, Sequence[Week]]]


def shifts(jobs: Jobs, later: date | None = None) -> Message:
    buttons = [Button(_("Next shift"), "next"), Button(_("Team roster"), "roster")]
    if later:
        buttons.append(Button(_("Later weeks"), f"myschedule {later}"))
    return Message(_sections(_("Your shifts"), jobs, _days), [buttons])


def announcement(
    workplace: Workplace, weeks: Sequence[Week], is_revision: bool, has_new_line: bool
) -> Message:
    heading = _("Your shifts have changed") if is_revision else _("Your new shifts")
    team = Button(_("Team roster"), f"roster {weeks[0].days[0]}")
    lines = _sections(heading, [(workplace, weeks)], _days)
    if not has_new_line:
        return Message(lines, [[team]])
    lines.append(bold(_("Your days off in later weeks have changed too.")))
    return Message(lines, [[Button(_("Days off"), "daysoff"), team]])


def days_off(jobs: Jobs) -> Message:
    def describe(week: Week) -> list[str]:
        return [bold(_period(week)), formats.date_runs(week.days_off) or _("No day off.")]

    return Message(_sections(_("Your days off"), jobs, describe), _my_shifts())


def hours(jobs: Jobs) -> Message:
    def describe(week: Week) -> list[str]:
        count = len(week.assignments)
        text = ngettext("{hours} in {count} shift", "{hours} in {count} shifts", count)
        return [
            bold(_period(week)),
            text.format(hours=formats.duration(week.paid_minutes), count=count),
        ]

    return Message(_sections(_("Your hours"), jobs, describe), _my_shifts())


def next_shift(workplace: Workplace, row: Assignment, now: datetime) -> Message:
    wait = calendar.on_duty(workplace, row)[0].start - now
    if calendar.has_started(workplace, row, now):
        heading, when = _("Your shift has started"), ""
    else:
        heading = _("Your next shift")
        when = format_timedelta(
            wait, "minute", threshold=1.5, add_direction=True, locale=current_locale()
        )
    lines = [
        general.title(heading, workplace),
        _shift(row),
        when and _("That is {when}.").format(when=when),
    ]
    return Message(lines, _my_shifts())


def no_next_shift() -> Message:
    return Message([_("You have no shift coming up. I will tell you when you do.")], _my_shifts())


def _my_shifts() -> list[list[Button]]:
    return [[Button(_("My shifts"), "myschedule")]]


def _sections(heading: str, jobs: Jobs, describe: Callable[[Week], list[str]]) -> list[str]:
    lines: list[str] = []
    for workplace, weeks in jobs:
        lines.append(general.title(heading, workplace))
        for week in weeks:
            lines += ["", *describe(week)]
        if not weeks:
            lines.append(_("Nothing is published yet. I will tell you when it is."))
        lines.append("")
    return lines


def _period(week: Week) -> str:
    return formats.period(week.days[0], week.days[-1] + DAY)


def _days(week: Week) -> list[str]:
    lines: list[str] = [
        join(bold(_period(week)), formats.duration(week.paid_minutes), separator=" · ")
    ]
    for day in week.days:
        own = [_shift(row) for row in week.assignments if row.date == day]
        lines += own or [_("{day} · day off").format(day=formats.day(day))]
    return lines


def _shift(row: Assignment) -> str:
    work = calendar.working_time(row)
    facts = [row.shift_name, _("half-day") if row.half is not None else "", row.role, row.note]
    if work.span[1] > MINUTES_PER_DAY:
        facts.append(_("ends {day}").format(day=formats.weekday((row.date + DAY).weekday())))
    details = ", ".join(fact for fact in facts if fact)
    return join(formats.day(row.date), "·", bold(formats.times(work)), details)
