"""Labour presets, pay premiums and public holidays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from bot.locales import E_, N_, _
from bot.messages import Button, Message, bold, rows
from bot.services.calendar import WEEK
from bot.services.paying import labour, public_holidays
from bot.views import formats, general
from db.models import Shift, Workplace

_HOLIDAYS_SHOWN = 4
_MOST_REGIONS = 20


@dataclass(frozen=True)
class Premium:
    field: str
    label: str
    statement: str
    example: str


PREMIUMS = {
    "overtime": Premium(
        "overtime_premium", N_("Overtime premium"), N_("Overtime pays {share} more"), "50%"
    ),
    "overtime-week": Premium(
        "overtime_after_hours_per_week",
        N_("Weekly overtime"),
        N_("Overtime starts past {hours} a week"),
        "40",
    ),
    "overtime-day": Premium(
        "overtime_after_hours_per_day",
        N_("Daily overtime"),
        N_("Overtime starts past {hours} a day"),
        "8",
    ),
    "night-pay": Premium(
        "night_premium", N_("Night premium"), N_("22:00 to 06:00 pays {share} more"), "50%"
    ),
    "holiday-pay": Premium(
        "holiday_premium", N_("Holiday premium"), N_("Public holidays pay {share} more"), "50%"
    ),
    "long-holiday-pay": Premium(
        "long_holiday_premium",
        N_("Holiday hours past 8"),
        N_("Holiday hours past 8 pay {share} more"),
        "100%",
    ),
    "weekly-holiday": Premium(
        "weekly_holiday",
        N_("Paid weekly holiday"),
        N_("A paid weekly holiday from 15 h a week"),
        E_("on"),
    ),
}
PREMIUM_SPELLINGS = {key: (term.label.lower(),) for key, term in PREMIUMS.items()}


def pay_lines(workplace: Workplace, today: date) -> list[str]:
    lines = [
        _(term.statement).format(
            share=formats.percent(Decimal(value)), hours=formats.hours(Decimal(value))
        )
        for term in PREMIUMS.values()
        if (value := workplace.premiums.get(term.field)) is not None
    ]
    if coming := labour.holidays(workplace, today, today + 52 * WEEK)[:_HOLIDAYS_SHOWN]:
        region = public_holidays.region_name(workplace.holiday_country)
        text = (
            _("Next public holidays in {region}: {days}")
            if region
            else _("Next public holidays: {days}")
        )
        lines.append(text.format(region=region, days=formats.date_runs(coming)))
    if public_holidays.regions_to_choose(workplace.holiday_country, today.year):
        lines.append(_("Regional holidays are left out until you name a region: /rules holidays"))
    return [bold(_("Pay")), *(f"• {line}" for line in lines)] if lines else []


def choose() -> Message:
    buttons = [Button(_(term.label), f"rules {key}") for key, term in PREMIUMS.items()]
    buttons += [Button(_("Public holidays"), "rules holidays"), Button(_("« Back"), "rules")]
    return Message([_("Which one?")], rows(buttons, 2), is_panel=True)


def ask(key: str) -> Message:
    line = f"rules {key}"
    if key == "preset":
        buttons = [Button(_(each.label), f"{line} {name}") for name, each in labour.PRESETS.items()]
        text = _("Which preset? It replaces your hour limits, breaks and premiums.")
        return general.question(text, line, buttons=buttons)
    if key == "holidays":
        text = _("Send your country or region, or holidays of your own.")
        return general.question(text, line, E_("GB"), E_("24 Dec"), E_("remove 24 Dec"), E_("off"))
    term = PREMIUMS[key]
    label, none = _(term.label), Button(_("None"), f"{line} off")
    if term.field == "weekly_holiday":
        return general.question(f"{label}?", line, buttons=[Button(_("Yes"), f"{line} on"), none])
    text = (
        _("{label}: past how many hours does it start?")
        if "hours" in term.field
        else _("{label}: how much more does such an hour pay?")
    )
    return general.question(text.format(label=label), line, term.example, buttons=[none])


def ask_region(regions: Mapping[str, str]) -> Message:
    """The regions are names by place."""
    text, line = _("Public holidays differ by region. Which is yours?"), "rules holidays"
    places = sorted(regions, key=regions.__getitem__)
    if len(places) > _MOST_REGIONS:
        return general.question(text, line, regions[places[0]])
    buttons = [Button(regions[place], f"{line} {place}") for place in places]
    return general.question(text, line, buttons=buttons)


def preset_applied(
    workplace: Workplace, preset: labour.Preset, shifts: Sequence[Shift]
) -> list[str]:
    lines = given_breaks(shifts)
    if preset.for_minors:
        lines.append(_("Mark anybody under 18 in /staff, and their own limits apply."))
    if not workplace.has_had_preset:
        lines.append(_("A preset is a planning aid, not legal advice. You can change each rule."))
    return lines


def given_breaks(shifts: Sequence[Shift]) -> list[str]:
    text = _("{name} now has an unpaid break of {minutes} min.")
    return [text.format(name=shift.name, minutes=shift.break_minutes) for shift in shifts]
