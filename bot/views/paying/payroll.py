"""Hours really worked, pay, and what each person has carried."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.locales import E_, _
from bot.messages import Button, Message, bold, join
from bot.parsing.names import fold
from bot.services.calendar import DAY, WEEK
from bot.services.paying.payroll import Burden
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.pictures.specs import PEOPLE_PER_PAGE, BarRow, BarTable
from db.models import Person, Revision, Workplace
from solver.roster.pay import Payslip
from solver.values import WorkingTime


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


def payslips(
    workplace: Workplace, start: date, slips: Sequence[tuple[Person, Payslip]], has_old_rates: bool
) -> Message:
    heading = _("Pay for {period}").format(period=formats.period(start, start + WEEK))
    lines: list[str] = [general.title(heading, workplace)]
    for person, slip in sorted(slips, key=lambda pair: fold(pair[0].name)):
        total = formats.money(slip.total, workplace) if slip.total else ""
        parts = {
            _("overtime"): slip.overtime,
            _("nights"): slip.night,
            _("holidays"): slip.holiday,
            _("weekly holiday"): slip.weekly_holiday,
        }
        extras = ", ".join(
            f"{name} {formats.money(n, workplace)}" for name, n in parts.items() if n
        )
        with_extras = extras and _("with {premiums}").format(premiums=extras)
        lines.append(
            join(bold(person.name), formats.hours(slip.hours), total, with_extras, separator=" · ")
        )
    if in_all := sum((slip.total for _person, slip in slips), Decimal()):
        lines.append(bold(_("In all, {amount}.").format(amount=formats.money(in_all, workplace))))
    buttons = [
        Button(_("‹ Week before"), f"pay {start - WEEK}"),
        Button(_("Week after ›"), f"pay {start + WEEK}"),
    ]
    reprice = [Button(_("Use today's rates"), f"pay {start} reprice")] if has_old_rates else []
    lines += [_("These are the rates with which that week ended.")] if has_old_rates else []
    lines += [] if slips else [_("Nobody works that week.")]
    return Message(lines, [buttons, reprice], is_panel=True)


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
