"""Hours really worked, pay, and what each person has carried."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.locales import E_, _
from bot.messages import Button, Message, bold, join
from bot.parsing.names import fold
from bot.services.calendar import DAY, WEEK
from bot.services.paying.payroll import Burden, Worked
from bot.services.workplace import staff
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.pictures.specs import PEOPLE_PER_PAGE, BarRow, BarTable
from db.models import Person, Revision, Workplace
from solver.roster.pay import Payslip
from solver.values import WorkingTime

Slips = Sequence[tuple[Person, Payslip]]


def ask_hours(person: Person, day: date, line: str) -> Message:
    text = _("Which hours did {name} work on {day}?").format(name=person.name, day=formats.day(day))
    no_show = Button(_("Did not come"), f"{line} no-show")
    return general.question(text, line, "9-18", E_("9-18 break 30"), buttons=[no_show])


def recorded(person: Person, day: date, work: WorkingTime | None, revision: Revision) -> Message:
    text = (
        _("{name} worked {hours} on {day}: {paid} paid.")
        if work
        else _("{name} did not come on {day}.")
    )
    facts = (
        {"hours": formats.times(work), "paid": formats.duration(work.paid_minutes)} if work else {}
    )
    lines = [general.done(text.format(name=person.name, day=formats.day(day), **facts))]
    return Message(
        lines, [[*changes.undo_button(revision), Button(_("That week's pay"), f"pay {day}")]]
    )


def week(workplace: Workplace, start: date, slips: Slips, has_old_rates: bool) -> Message:
    lines = _pay(workplace, start, start + WEEK, slips)
    reprice = [Button(_("Use today's rates"), f"pay {start} reprice")] if has_old_rates else []
    lines += [_("These are the rates with which that week ended.")] if has_old_rates else []
    return Message(lines, [_other_weeks("pay", start), reprice], is_panel=True)


def own_week(person: Person, start: date, slips: Slips, worked: Worked) -> Message:
    lines = _pay(person.workplace, start, start + WEEK, slips, person)
    for day, work in sorted(worked, key=lambda shift: shift[0]):
        facts = formats.day(day), formats.times(work), formats.duration(work.paid_minutes)
        lines.append(" · ".join(facts))
    return Message(lines, [_other_weeks(f"pay #{person.id}", start)], is_panel=True)


def month(
    workplace: Workplace, starts: Sequence[date], slips: Slips, person: Person | None
) -> Message:
    lines = _pay(workplace, starts[0], starts[-1] + WEEK, slips, person)
    note = _("A week is paid in the month in which it ends. Only published weeks count.")
    export = Button(_("Export"), f"export payroll {starts[0]} {len(starts)} weeks")
    return Message([*lines, note], [[export] if slips else []])


def _other_weeks(line: str, start: date) -> list[Button]:
    return [
        Button(_("‹ Week before"), f"{line} {start - WEEK}"),
        Button(_("Week after ›"), f"{line} {start + WEEK}"),
    ]


def _pay(
    workplace: Workplace, start: date, end: date, slips: Slips, only: Person | None = None
) -> list[str]:
    heading = _("Pay for {period}").format(period=formats.period(start, end))
    slips = sorted((s for s in slips if only in (None, s[0])), key=lambda pair: fold(pair[0].name))
    lines: list[str] = [general.title(heading, workplace), *(_slip(*pair) for pair in slips)]
    if not slips:
        nothing = _("{name} has no published shift then.").format(name=only.name) if only else ""
        return [*lines, nothing or _("No published shift falls then.")]
    if not only and (in_all := sum((slip.total for _person, slip in slips), Decimal())):
        lines.append(bold(_("In all, {amount}.").format(amount=formats.money(in_all, workplace))))
    unknown = [person.name for person, slip in slips if slip.total and staff.wage(person) is None]
    if unknown:
        text = _("⚠ I have no wage for {names}, so I used the average. Set it in /staff.")
        lines.append(text.format(names=formats.listing(unknown)))
    return lines


def _slip(person: Person, slip: Payslip) -> str:
    workplace = person.workplace
    parts = {
        _("overtime"): slip.overtime,
        _("nights"): slip.night,
        _("holidays"): slip.holiday,
        _("weekly holiday"): slip.weekly_holiday,
    }
    extras = ", ".join(f"{name} {formats.money(n, workplace)}" for name, n in parts.items() if n)
    return join(
        bold(person.name),
        formats.hours(slip.hours),
        formats.money(slip.total, workplace) if slip.total else "",
        extras and _("with {premiums}").format(premiums=extras),
        separator=" · ",
    )


def burdens(workplace: Workplace, days: Sequence[date], found: Sequence[Burden]) -> Message:
    if not (days and found):
        return Message([_("Nothing is published yet, so there is nothing to compare.")])
    columns = {
        _("Hours"): [float(each.hours) for each in found],
        _("Weekends"): [float(each.weekends) for each in found],
        _("Nights"): [float(each.nights) for each in found],
        _("Holidays"): [float(each.holidays) for each in found],
        _("Refused"): [float(each.refused_wishes) for each in found],
    }
    shown = {label: row for label, row in columns.items() if any(row)} or dict(
        list(columns.items())[:1]
    )
    people = [
        BarRow(name=each.person.name, values=list(row))
        for each, *row in zip(found, *shown.values(), strict=True)
    ]
    period = formats.period(days[0], days[-1] + DAY)
    pictures = [
        BarTable(
            title=workplace.name,
            subtitle=_("Who carried what, {period}").format(period=period),
            labels=list(shown),
            most=list(map(max, shown.values())),
            rows=page,
        )
        for page in formats.even_pages(
            sorted(people, key=lambda row: fold(row.name)), PEOPLE_PER_PAGE
        )
    ]
    lines = [general.title(_("Fairness, {period}").format(period=period), workplace)]
    spans = [f"{label}: {min(row):g}–{max(row):g}" for label, row in shown.items()]
    if workplace.priority == "cost":
        note = _("Your priority is cost, so plans do not even these out.")
    else:
        note = _("Each plan evens these out, by the size of people's contracts.")
    refused = [_("“Refused” counts wishes that were not met.")] * (_("Refused") in shown)
    return Message(
        [*lines, *spans, *refused, note], [[Button(_("Priority"), "settings priority")]], pictures
    )
