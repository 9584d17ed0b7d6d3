"""Sales, and how they become need."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.locales import _, as_typed
from bot.messages import Button, Message, bold, code, rows
from bot.services.needs import sales
from bot.services.needs.need import Need
from bot.services.needs.sales import Sales
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.needs import need as need_view
from db.models import Shift, Workplace


def ask_figures() -> Message:
    lines = [
        bold(_("Send me your sales.")),
        _("Attach your till's export as it is, in CSV or Excel."),
        _("Or type the best hour's takings for each part of the day:"),
        code(as_typed("mon-fri 12-14 450")),
        code(as_typed("sat 18-22 900")),
    ]
    return Message(lines, asks="sales", is_panel=True)


def overview(workplace: Workplace, figures: Sales, missing: Missing) -> Message:
    lines: list[str] = [general.title(_("Sales in the best hour"), workplace)]
    lines += need_view.week_lines(
        workplace,
        figures.week,
        lambda sold: formats.trade(Decimal(round(sold)), workplace, figures.is_money),
    )
    if typical := figures.from_files:
        text = _("A usual week, from your sales of {first} to {last}.")
        lines.append(
            text.format(
                first=formats.full_date(typical.first), last=formats.full_date(typical.last)
            )
        )
    buttons = [
        Button(_("New figures"), "sales add"),
        Button(_("People at the peak"), "sales peak"),
        Button(_("Pace"), "sales pace"),
        Button(_("Smallest crew"), "sales crew"),
        Button(_("People needed"), "need"),
        *([Button(_("Forecast"), "forecast")] if figures.from_files else []),
        Button(_("Forget sales"), "sales clear?"),
    ]
    keyboard = [*rows(buttons, 2), [steps.next_step(missing)]]
    return Message([*lines, "", *_method(workplace, figures)], keyboard, is_panel=True)


def file_read(figures: Sales, suggested: Sequence[Shift]) -> list[str]:
    lines = []
    if figures.from_files and figures.from_files.unseen:
        days = formats.weekday_codes(figures.from_files.unseen)
        lines.append(
            _("There is nothing for {days}, so I take it that you are closed.").format(days=days)
        )
    if suggested:
        shifts = [f"{s.name} {formats.clock(s.start)}–{formats.clock(s.end)}" for s in suggested]
        text = _("I made shifts to fit your hours: {shifts}. Change them with /shift.")
        lines.append(text.format(shifts=formats.listing(shifts)))
    return lines


def ask_peak(workplace: Workplace, figures: Sales, before: Sequence[str] = ()) -> Message:
    assert figures.peak
    weekday, zone = figures.peak
    hours = zone.span or (0, 0)
    if figures.from_files and figures.from_files.peak.amount == zone.value:
        hours = (figures.from_files.peak.hour * 60, figures.from_files.peak.hour * 60 + 60)
    text = _("Your busiest hour takes {amount}, on {day} {hours}.").format(
        amount=formats.trade(formats.estimate(zone.value), workplace, figures.is_money),
        day=formats.weekday(weekday, wide=True),
        hours=formats.span(hours),
    )
    lines, buttons = [*before, text, bold(_("How many people work that hour?"))], []
    if sales.would_replace(workplace):
        lines.append(_("If you answer, sales set the weekly need in place of your own numbers."))
        buttons = [Button(_("Keep my numbers"), "need"), Button(_("Forecast"), "forecast")]
    return Message(lines, [buttons[: 1 + bool(figures.from_files)]], asks="sales peak")


def ask(key: str) -> Message:
    text, example = {
        "pace": (_("How hard should people work, if your busiest hour today is 100%?"), "80%"),
        "crew": (_("How few people may be on duty while you are open?"), "2"),
    }[key]
    return general.question(text, f"sales {key}", example)


def need_made(
    need: Need, figures: Sales, today: date, missing: Missing, before: Sequence[str]
) -> Message:
    lines = [
        *before,
        general.done(bold(_("People needed"))),
        *need_view.lines(need, today),
        *_method(need.workplace, figures),
    ]
    buttons = [Button(_("Adjust"), "sales"), Button(_("How many to employ"), "staffing")]
    forecast = [[Button(_("Next week's forecast"), "forecast")]] if figures.from_files else []
    eased, more = _easier_peak(need.workplace, figures)
    return steps.then(missing, [*lines, *eased], [more, buttons, *forecast])


def _easier_peak(workplace: Workplace, figures: Sales) -> tuple[list[str], list[Button]]:
    """Someone who has said that four work the rush would not expect to be told five."""
    said, planned = workplace.peak_staff, sales.people_at_peak(workplace, figures)
    if not said or planned <= said or workplace.service_level >= 1:
        return [], []
    text = _("So that nobody is run off their feet, the peak gets {planned} and not {said}.")
    enough = Button(_("{said} at the peak is enough").format(said=said), "sales pace 100%")
    return [text.format(planned=planned, said=said)], [enough]


def confirm_clearing() -> Message:
    text = _("Forget all sales, and the need that comes from them?")
    return general.confirmation(text, Button(_("Yes, forget them"), "sales clear"), "sales")


def _method(workplace: Workplace, figures: Sales) -> list[str]:
    per_person = sales.per_person(workplace, figures)
    if per_person is None or workplace.peak_staff is None:
        return [_("These set no need until you say how many people work at the peak.")]
    text = _(
        "That is one person for every {amount} an hour, {pace} of the pace of your {peak} at the"
        " peak, and never fewer than {crew}."
    )
    expected = _("I plan for {share} of these sales, until you send a new file.")
    factor = workplace.sales_factor
    return [
        *([expected.format(share=formats.percent(factor))] if factor != 1 else []),
        text.format(
            amount=formats.trade(per_person, workplace, figures.is_money),
            pace=formats.percent(workplace.service_level),
            peak=formats.people(workplace.peak_staff),
            crew=sales.min_crew(workplace),
        ),
    ]
