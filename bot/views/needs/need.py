"""People needed, and other figures laid out over the week."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.locales import E_, _
from bot.messages import Button, Message, bold, join
from bot.services import calendar
from bot.services.needs import figures
from bot.services.needs.figures import Entry
from bot.services.needs.need import Need
from bot.services.workplace.staff import roles_of
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from db.models import Kind, Workplace

_MOST_DATES_SHOWN = 10


def week_lines(
    workplace: Workplace,
    week: Sequence[Sequence[Entry]],
    show: Callable[[Decimal], str],
    but: Sequence[int] = (),
) -> list[str]:
    """Days that are alike share a line."""
    alike: dict[tuple[str, ...], list[int]] = {}
    for weekday in calendar.week_order(workplace):
        if weekday not in but:
            alike.setdefault(_day(workplace, week[weekday], show), []).append(weekday)
    return [line for day, days in alike.items() for line in _headed(formats.weekdays(days), day)]


def lines(need: Need, today: date) -> list[str]:
    workplace = need.workplace
    special = [day for day in need.special_dates if day >= today]
    shown = [
        line
        for day in special[:_MOST_DATES_SHOWN]
        for line in _headed(formats.day(day), _day(workplace, need.on(day), formats.number))
    ]
    if later := special[_MOST_DATES_SHOWN:]:
        shown.append(_("And {count} more.").format(count=len(later)))
    if workplace.kind == Kind.SUPPORT and not any(need.week):
        closed = week_lines(workplace, need.week, formats.number, but=need.unmentioned)
        return [*closed, *shown, _("The other days follow your calls, once you plan.")]
    usual = week_lines(workplace, need.week, formats.number) if any(need.week) or not shown else []
    return [*usual, *shown, *_warnings(need)]


def overview(need: Need, today: date, missing: Missing) -> Message:
    buttons = [
        [
            Button(_("Change"), "need set"),
            Button(_("Sales"), "sales"),
            Button(_("Clear"), "need clear?"),
        ],
        [steps.next_step(missing)],
    ]
    title = general.title(_("People needed"), need.workplace)
    return Message([title, *lines(need, today)], buttons, is_panel=True)


def changed(need: Need, today: date, missing: Missing) -> Message:
    if not need.special_dates and len(need.unmentioned) == 7:
        return steps.then(missing, [general.done(_("Cleared."))])
    heading = general.done(bold(_("People needed")))
    change = Button(_("Change the need"), "need set")
    return steps.then(missing, [heading, *lines(need, today)], [[change]])


def ask_other_days(need: Need) -> Message:
    """During set-up, the week may come one message at a time."""
    days, codes = formats.weekdays(need.unmentioned), " ".join(calendar.day_codes(need.unmentioned))
    said = week_lines(need.workplace, need.week, formats.number, but=need.unmentioned)
    lines = [general.done(bold(_("People needed"))), *said, ""]
    lines.append(bold(_("And how many on each shift on {days}?").format(days=days)))
    counts = [Button(str(count), f"need set {codes} {count}") for count in (1, 2, 3, 4)]
    closed = Button(_("We are closed"), f"need set {codes} closed")
    return Message(lines, [counts, [closed]], asks="need set", is_panel=True)


def ask_change() -> Message:
    text = _("Send days, hours or a shift, and how many people. The rest stays as it is.")
    return general.question(
        text, "need set", E_("sat 18-22 4"), E_("mon-fri 9-17 1 cook"), E_("25 Dec closed")
    )


def confirm_clearing() -> Message:
    yes = Button(_("Yes, clear"), "need clear")
    return general.confirmation(_("Clear all the need that you typed?"), yes, "need")


def _day(
    workplace: Workplace, entries: Sequence[Entry], show: Callable[[Decimal], str]
) -> tuple[str, ...]:
    """One line, unless several roles are wanted: then a line for each shift or stretch."""
    names = {shift.id: shift.name for shift in workplace.shifts}
    wanted: dict[str, list[str]] = {}
    for entry in _merged(entries):
        when = _short(entry.span) if entry.span else names[entry.shift_id or 0]
        wanted.setdefault(when, []).append(formats.in_role(show(entry.value), entry.role))
    parts = tuple(f"{when}: {', '.join(counts)}" for when, counts in wanted.items())
    if len({entry.role for entry in entries}) > 1:
        return parts
    return (" · ".join(parts) or _("closed"),)


def _headed(days: str, lines: Sequence[str]) -> list[str]:
    if len(lines) == 1:
        return [join(bold(days), lines[0])]
    return [bold(days), *(f"• {line}" for line in lines)]


def _short(span: figures.Span) -> str:
    return formats.span(span).replace(":00", "")


def _merged(entries: Sequence[Entry]) -> list[Entry]:
    """Neighbouring stretches with the same figure read as one."""
    merged: list[Entry] = []
    for entry in entries:
        last = merged[-1] if merged else None
        is_alike = last and (last.value, last.role) == (entry.value, entry.role)
        if is_alike and last and last.span and entry.span and last.span[1] == entry.span[0]:
            merged[-1] = replace(last, span=(last.span[0], entry.span[1]))
        else:
            merged.append(entry)
    return merged


def _warnings(need: Need) -> list[str]:
    staff = need.workplace.staff
    asked = {entry.role for day in need.week for entry in day if entry.role}
    unheld = sorted(asked - {role for person in staff for role in roles_of(person)})
    notes = []
    if asked and any(entry.role is None for day in need.week for entry in day):
        notes.append(_("A number without a role counts everyone on duty."))
    if unheld and staff:
        text = _("Nobody has the role {roles} yet: give it in /staff.")
        notes.append(text.format(roles=formats.listing(list(map(formats.role, unheld)))))
    return notes
