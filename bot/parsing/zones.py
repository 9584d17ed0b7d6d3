"""Time zones, from `Europe/London`, `london` or `South Korea`, and the money used there."""

import re
from datetime import date
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from babel import Locale
from babel.core import get_global
from babel.numbers import get_territory_currencies, is_currency
from rapidfuzz import fuzz, process

from bot.locales import _, languages
from bot.parsing import korean
from bot.refusal import Refusal

_REGIONS = "Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific"
_ANY_CURRENCY = "USD"
# Everyday names, and countries whose other zones hold few of their people.
_ALSO = {
    "Asia/Seoul": "korea, 한국, 부산",
    "Asia/Shanghai": "china, beijing",
    "Asia/Kolkata": "delhi, new delhi, mumbai",
    "Europe/London": "uk, england, scotland, wales, northern ireland, britain, great britain",
    "Europe/Berlin": "germany",
    "Europe/Kyiv": "ukraine",
    "Europe/Lisbon": "portugal",
    "Europe/Madrid": "spain",
    "Pacific/Auckland": "new zealand",
    "America/New_York": "eastern, est, edt, washington dc",
    "America/Chicago": "central, houston, dallas",
    "America/Denver": "mountain",
    "America/Los_Angeles": "pacific, pst, pdt, california",
}


def _key(place: str) -> str:
    return " ".join(place.replace("_", " ").casefold().split())


@cache
def _zones() -> dict[str, str]:
    return {_key(zone): zone for zone in available_timezones() if "/" in zone or zone == "UTC"}


@cache
def _places() -> dict[str, str]:
    """Cities, and the countries that have one zone."""
    zones = sorted(zone for zone in _zones().values() if re.match(_REGIONS, zone))
    places = {_key(zone.rpartition("/")[2]): zone for zone in zones}
    country_zones: Any = get_global("territory_zones")
    for locale in map(Locale, languages()):
        for zone in zones:
            if city := locale.time_zones.get(zone, {}).get("city"):
                places.setdefault(_key(city), zone)
        for code, country in locale.territories.items():
            if len(own := country_zones.get(code, ())) == 1 and own[0] in zones:
                places.setdefault(_key(country), own[0])
    return places | {place: zone for zone, own in _ALSO.items() for place in own.split(", ")}


def read_zone(text: str) -> str:
    """ "Leeds, UK" is found by its country."""
    known, typed = _places() | _zones(), _key(text)
    forms = [typed, typed.rpartition(",")[2].strip(), *korean.bare_names(typed)]
    if zone := next(filter(None, map(known.get, forms)), None):
        return zone
    if near := process.extractOne(typed, list(known), scorer=fuzz.ratio, score_cutoff=90):
        return known[near[0]]
    sentence = _(
        "I do not know the time zone “{text}”: name your country or, if it has several zones,"
        " the biggest city in yours."
    )
    raise Refusal(sentence.format(text=text))


def split_zone(text: str) -> tuple[str, str]:
    """A workplace's name and the zone that ends the line. "Café Paris" is all name."""
    name, separator, zone = text.rpartition("|")
    if separator:
        return name.strip(), zone.strip()
    if match := re.search(
        rf"(?:^|\s)((?:{_REGIONS}|US|Etc|\w+(?=/[A-Z]\w+_))/.+|UTC)$", text, re.I
    ):
        return text[: match.start()].strip(" ,"), match[1]
    return text.strip(), ""


def currency_in(zone: str, today: date) -> str:
    aliases: Any = get_global("zone_aliases")
    territories: Any = get_global("zone_territories")
    territory = territories.get(zone) or territories.get(aliases.get(zone), "001")
    return next(iter(get_territory_currencies(territory, today)), _ANY_CURRENCY)


def read_currency(text: str) -> str:
    signs = {"£": "GBP", "€": "EUR", "$": "USD", "₩": "KRW", "WON": "KRW", "EURO": "EUR"}
    code = signs.get(text.upper(), text.upper())
    if not is_currency(code):
        raise Refusal(_("“{text}” is not a currency code.").format(text=text))
    return code
