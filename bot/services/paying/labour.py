"""Labour presets, pay premiums and holidays. A preset only fills in ordinary rules."""

from dataclasses import dataclass, field
from datetime import date

from bot.locales import N_
from bot.services.paying import public_holidays
from bot.services.workplace import rules
from db.columns import Json
from db.models import Shift, Workplace
from solver.roster.pay import Pay


@dataclass(frozen=True)
class Preset:
    label: str
    rules: Json
    premiums: Json = field(default_factory=dict)
    for_minors: Json = field(default_factory=dict)
    # Whose public holidays; the time zone's country when absent.
    country: str | None = None


_KOREAN_BREAKS = [{"after_hours": 4, "minutes": 30}, {"after_hours": 8, "minutes": 60}]
_KOREAN_MINORS = {
    "max_hours_per_day": "7",
    "max_hours_per_week": "35",
    "no_nights": True,
    "no_holidays": True,
}
PRESETS = {
    "korea": Preset(
        N_("Korea"),
        # Forty hours, and twelve more by agreement.
        rules={"max_hours_per_week": "52", "breaks": _KOREAN_BREAKS},
        premiums={
            "overtime_after_hours_per_week": "40",
            "overtime_after_hours_per_day": "8",
            "overtime_premium": "0.5",
            "night_premium": "0.5",
            "holiday_premium": "0.5",
            "long_holiday_premium": "1",
            "weekly_holiday": True,
        },
        for_minors=_KOREAN_MINORS,
        country="KR",
    ),
    "korea-small": Preset(
        N_("Korea, under five staff"),
        rules={"breaks": _KOREAN_BREAKS},
        premiums={"weekly_holiday": True},
        for_minors=_KOREAN_MINORS,
        country="KR",
    ),
    "eu": Preset(
        N_("European Union"),
        rules={
            "min_rest_hours": "11",
            "min_weekly_rest_hours": "35",
            # The directive leaves the break's length to each country.
            "breaks": [{"after_hours": 6, "minutes": 30, "strictly": True}],
            "max_average_hours_per_week": "48",
            "average_weeks": 17,
        },
    ),
    "us": Preset(
        N_("US federal"),
        rules={},
        premiums={"overtime_after_hours_per_week": "40", "overtime_premium": "0.5"},
        country="US",
    ),
}
# What any preset speaks of. The rest between shifts stays unless the preset sets it.
_REPLACED = {name for preset in PRESETS.values() for name in preset.rules} - {"min_rest_hours"}


def apply(workplace: Workplace, preset: Preset) -> list[Shift]:
    """Returns the shifts that had to be given a break."""
    others = {name: value for name, value in workplace.rules.items() if name not in _REPLACED}
    workplace.rules, workplace.premiums = others | preset.rules, dict(preset.premiums)
    workplace.rules_for_minors = dict(preset.for_minors)
    country = preset.country or public_holidays.country_of_zone(workplace)
    if not (workplace.holiday_country or "").startswith(f"{country}-"):
        workplace.holiday_country = country
    return rules.give_breaks(workplace)


def pay(workplace: Workplace) -> Pay:
    return Pay.model_validate(workplace.premiums)


def holidays(workplace: Workplace, start: date, end: date) -> tuple[date, ...]:
    days = set(map(date.fromisoformat, workplace.own_holidays))
    for year in range(start.year, end.year + 1) if workplace.holiday_country else ():
        days.update(public_holidays.of(workplace.holiday_country, year))
    return tuple(sorted(day for day in days if start <= day <= end))
