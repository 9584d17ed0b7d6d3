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
from bot.refusal import Refusal

_REGIONS = "Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific"
_ANY_CURRENCY = "USD"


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
    korea = dict.fromkeys(("korea", "한국", "부산"), "Asia/Seoul")
    return places | korea | {"uk": "Europe/London", "germany": "Europe/Berlin"}


def read_zone(text: str) -> str:
    known = _places() | _zones()
    if zone := known.get(_key(text)):
        return zone
    if near := process.extractOne(_key(text), list(known), scorer=fuzz.ratio, score_cutoff=90):
        return known[near[0]]
    raise Refusal(
        _("I do not know the time zone “{text}”: name a big city that keeps your time.").format(
            text=text
        )
    )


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
