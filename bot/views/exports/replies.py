"""The messages that carry exported files."""

from datetime import date
from decimal import Decimal

from bot.locales import _
from bot.messages import Button, File, Message, rows
from bot.services.calendar import DAY, WEEK
from bot.services.rostering.exports import Format, Period
from bot.services.workplace import staff
from bot.views import formats, general
from bot.views.exports import tables
from db.models import Workplace


def roster(workplace: Workplace, period: Period, kind: Format, content: str | bytes) -> Message:
    heading = _("Draft for {period}") if period.is_draft else _("Roster for {period}")
    first, last = period.weeks[0].days[0], period.weeks[-1].days[-1]
    lines = [_title(workplace, heading, first, last + DAY)]
    if kind == "xlsx":
        lines.append(_("Its last sheet has everyone's pay. For the team, use the PDF."))
    file = File(f"roster-{first}.{kind}", content)
    return Message(lines, rows(_others(period, but=kind), 3), file=file)


def payroll(workplace: Workplace, period: Period, weeks: tables.Payroll, today: date) -> Message:
    slips = [pair for week in weeks.values() for pair in week]
    total = sum((slip.total for _person, slip in slips), Decimal())
    text = (
        _("{hours} for {people}, {amount} in all before tax.")
        if total
        else _("{hours} for {people}") + "."
    ).format(
        hours=formats.hours(sum((slip.hours for _person, slip in slips), Decimal())),
        people=formats.people(len({person.id for person, _slip in slips})),
        amount=formats.money(total, workplace),
    )
    lines = [_title(workplace, _("Pay for {period}"), period.start, period.end), text]
    if period.is_draft:
        lines.append(_("⚠ These are a draft's hours, which nobody has worked."))
    elif period.end > today:
        lines.append(_("⚠ This period is not over, so it counts shifts that are still to come."))
    if unknown := sorted({person.name for person, _slip in slips if staff.wage(person) is None}):
        note = (
            _("⚠ I have no wage for {names}, so I used the average. Set it in /staff.")
            if staff.average_wage(workplace.staff)
            else _("⚠ I have no wages, so the file has only hours. Set them in /staff.")
        )
        lines.append(note.format(names=formats.listing(unknown)))
    name = f"payroll-{'draft-' * period.is_draft}{period.start}.csv"
    buttons = [_week_turns(period.start, period.end), _others(period, but="payroll")]
    return Message(lines, buttons, file=File(name, tables.as_csv(tables.pay(workplace, weeks))))


def _week_turns(start: date, end: date) -> list[Button]:
    return [
        Button(_("‹ Week before"), f"export payroll {start - WEEK}"),
        Button(_("Week after ›"), f"export payroll {end}"),
    ]


def _others(period: Period, but: Format) -> list[Button]:
    labels = {"xlsx": "Excel", "pdf": _("PDF to print"), "payroll": _("Payroll"), "csv": "CSV"}
    return [
        Button(label, f"export {kind} {period.reference}")
        for kind, label in labels.items()
        if kind != but
    ]


def _title(workplace: Workplace, heading: str, start: date, end: date) -> str:
    return general.title(heading.format(period=formats.period(start, end)), workplace)
