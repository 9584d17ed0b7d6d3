"""One person's own shifts, days off and hours."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime

from babel.dates import format_timedelta

from bot.locales import _, current_locale, ngettext
from bot.messages import Button, Message, bold, join
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.rostering.records import Record
from bot.services.rostering.schedules import Week, overlapping_days
from bot.views import formats, general
from bot.views.changing import changes
from db.models import Assignment, Receipt, Workplace

# For each workplace that the person works in, their published weeks.
Jobs = Sequence[tuple[Workplace, Sequence[Week]]]


def shifts(jobs: Jobs, later: date | None = None) -> Message:
    buttons = [Button(_("Next shift"), "next"), Button(_("Team roster"), "roster")]
    if later:
        buttons.append(Button(_("Later weeks"), f"myschedule {later}"))
    lines = _sections(_("Your shifts"), jobs, _days)
    if days := overlapping_days([week for _workplace, weeks in jobs for week in weeks]):
        text = _("⚠ You are down to work in two places at once on {days}. Try /swap or /away.")
        lines.append(text.format(days=formats.date_runs(days)))
    return Message(lines, [buttons])


def announcement(
    workplace: Workplace, weeks: Sequence[Week], receipt: Receipt, has_new_line: bool = False
) -> Message:
    lines = _sections(_("Your new shifts"), [(workplace, weeks)], _days)
    team = Button(_("Team roster"), f"roster {weeks[0].days[0]}")
    return changes.to_acknowledge(lines, receipt, has_new_line, team)


def on_day(jobs: Jobs, day: date) -> Message:
    lines: list[str] = []
    for workplace, weeks in jobs:
        week = next((week for week in weeks if day in week.days), None)
        lines.append(bold(workplace.name))
        if week is None:
            lines.append(_("Nothing is published for {day} yet.").format(day=formats.day(day)))
        else:
            lines += _on(week, day)
    return Message(lines, _my_shifts())


def days_off(jobs: Jobs) -> Message:
    def describe(week: Week) -> list[str]:
        return [bold(_period(week)), formats.date_runs(week.days_off) or _("No day off.")]

    return Message(_sections(_("Your days off"), jobs, describe), _my_shifts())


def hours(jobs: Jobs, worked: Mapping[tuple[int, date], tuple[int, int]]) -> Message:
    """`worked` has the minutes and the shifts of each workplace's week."""

    def describe(week: Week) -> list[str]:
        minutes, count = worked[week.workplace.id, week.start]
        text = ngettext("{hours} in {count} shift", "{hours} in {count} shifts", count)
        return [
            bold(_period(week)),
            text.format(hours=formats.duration(minutes), count=count),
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
        changes.shift(Record.of(row)),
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
    return lines + [line for day in week.days for line in _on(week, day)]


def _on(week: Week, day: date) -> list[str]:
    own = [changes.shift(Record.of(row)) for row in week.assignments if row.date == day]
    return [*own] or [_("{day} · day off").format(day=formats.day(day))]
