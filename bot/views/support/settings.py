"""A support centre's volumes and settings."""

from collections.abc import Sequence
from decimal import Decimal

from bot.locales import N_, _
from bot.messages import Button, Message, bold, join, rows
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.support import closures, problems, volumes
from bot.services.support.centre import Centre, Region
from bot.services.support.terms import TERMS, Term
from bot.views import formats, general
from bot.views.support import words
from db.models import Workplace

_SECTIONS = {
    "service": N_("Calls and service"),
    "shifts": N_("Shifts and experts"),
    "pay": N_("Pay"),
    "field": N_("Field crews' year"),
}


def menu(workplace: Workplace, centre: Centre) -> Message:
    buttons = [
        Button(_("Call volumes"), "support calls"),
        *(Button(_(title), f"support settings {key}") for key, title in _SECTIONS.items()),
        Button(_("Equipment"), "support equipment"),
        Button(_("Regions"), "support regions"),
        Button(_("Candidate sites"), "support sites"),
        Button(_("Surveys"), "support surveys"),
        words.back(),
    ]
    lines = [general.title(_("Support figures"), workplace)]
    return Message([*lines, *calls(workplace, centre)], rows(buttons, 2), is_panel=True)


def section(workplace: Workplace, centre: Centre, key: str, changed: bool = False) -> Message:
    if key not in _SECTIONS:
        raise Refusal(_("I do not understand “{text}” there.").format(text=key))
    terms, values = [term for term in TERMS if term.section == key], _values(workplace, centre)
    title = general.title(_(_SECTIONS[key]), workplace)
    lines = [general.done(title) if changed else title]
    lines += [join(f"{_(t.label)}:", values[t.key]) for t in terms if values[t.key]]
    # The paper's ratio is for those who ask for it by name.
    offered = (term for term in terms if term.key != "ratio" or values["ratio"])
    buttons = [Button(_(term.label), f"support {term.key}") for term in offered]
    last = [Button(_("« Figures"), "support settings"), Button(_("Show the plan"), "support")]
    return Message(lines, [*rows(buttons, 2), last], is_panel=True)


def ask(term: Term, line: str, before: Sequence[str] = ()) -> Message:
    lines = [*before, "", bold(_(term.question)), general.for_example(term.example)]
    return Message(lines, asks=f"{line} {term.key}", is_panel=not before)


def saved(lines: Sequence[str]) -> Message:
    buttons = [Button(_("More calls"), "support calls"), Button(_("Show the plan"), "support")]
    return Message(lines, [buttons])


def kept_length(centre: Centre, in_file: Decimal | None) -> list[str]:
    if not in_file or not centre.handle_seconds or round(in_file) == round(centre.handle_seconds):
        return []
    text = _("I still count {kept} a call. For the file's figure, send /support handle {seconds} s")
    return [text.format(kept=words.seconds(centre.handle_seconds), seconds=round(in_file))]


def calls(workplace: Workplace, source: Centre | Region) -> list[str]:
    """With the opening hours, which show at a glance if a file's times were misread."""
    is_own = isinstance(source, Centre)
    week = closures.while_open(workplace, source.calls) if is_own else source.calls
    if not week:
        return [_("No calls are entered.")]
    alike: dict[str, list[int]] = {}
    for weekday in calendar.week_order(workplace):
        alike.setdefault(_day(week[weekday]), []).append(weekday)
    heading = _("{count} calls in a usual week").format(count=_whole(volumes.total(week)))
    return [bold(heading), *(f"{formats.weekdays(days)}: {text}" for text, days in alike.items())]


def _day(rates: Sequence[Decimal]) -> str:
    slots = [slot for slot, rate in enumerate(rates) if rate]
    if not slots:
        return _("closed")
    hours = (slots[0] * volumes.SLOT_MINUTES, (slots[-1] + 1) * volumes.SLOT_MINUTES)
    return _("{count} in {hours}, up to {peak} an hour").format(
        count=_whole(volumes.total([rates])),
        hours=_("24 hours") if hours[1] - hours[0] == 24 * 60 else formats.span(hours),
        peak=_whole(max(rates)),
    )


def _whole(count: Decimal) -> str:
    return formats.number(round(count, 0 if count >= 10 else 1 if count >= 1 else 2))


def _values(workplace: Workplace, centre: Centre) -> dict[str, str]:
    """Empty for a term that does not apply."""
    percent, is_queue = formats.percent, centre.within_seconds is not None
    wage, caps, days = problems.wage(workplace, centre), centre.monthly_caps, centre.working_days

    def money(amount: Decimal | None, otherwise: str = "") -> str:
        return formats.money(amount, workplace) if amount else otherwise

    as_an_agent = _("as an agent")
    experts = _("{share}, {minutes} min each").format(
        share=percent(centre.expert_share), minutes=formats.number(centre.expert_minutes)
    )
    return {
        "handle": words.seconds(centre.call_seconds),
        "target": words.service(centre) if is_queue else "",
        "ratio": "" if is_queue else words.service(centre),
        "patience": words.seconds(centre.patience_seconds) if centre.patience_seconds else "",
        "abandon": percent(centre.max_abandoned) if centre.max_abandoned else "",
        "shrinkage": percent(centre.shrinkage),
        "occupancy": percent(centre.max_occupancy),
        "shift": formats.hours(Decimal(centre.shift_hours)),
        "start": _("to suit the calls")
        if centre.first_shift is None
        else f"{centre.first_shift:02}:00",
        "overtime": formats.hours(Decimal(centre.max_overtime_hours)),
        "experts": experts if centre.expert_share else _("none"),
        "wage": money(wage, _("not given")),
        "overtime-wage": money(wage and problems.overtime_wage(workplace, centre)),
        "night": percent(centre.night_premium),
        "salary": money(centre.expert_salary, as_an_agent),
        "maintainer-pay": money(centre.maintainer_pay, as_an_agent),
        "long-day-pay": money(centre.long_day_pay),
        "installer-pay": money(centre.installer_pay, as_an_agent),
        "never-shrink": _("on") if centre.never_shrink else _("off"),
        "working-days": " ".join(map(str, days if len(set(days)) > 1 else days[:1])),
        "caps": ", ".join(map(percent, (caps.installs, caps.quarterly, caps.yearly))),
    }
