"""Public holidays. A place is a country, as in "GB", or one of its regions, as in "GB-SCT"."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import TYPE_CHECKING, Any

from babel import Locale
from babel.core import get_global
from rapidfuzz import fuzz, process, utils

from bot.locales import _
from bot.refusal import Refusal
from db.models import Workplace

if TYPE_CHECKING:
    from holidays import HolidayBase

_SAME, _NEARLY = 100, 85


@cache
def of(place: str, year: int) -> Mapping[date, str]:
    """Each with its name."""
    return dict(_calendar(place, year)) if _is_known(place.partition("-")[0]) else {}


def country_of_zone(workplace: Workplace) -> str | None:
    zones: Any = get_global("zone_territories")
    country = zones.get(workplace.timezone)
    return country if country and _is_known(country) else None


def _is_known(country: str) -> bool:
    return country in _countries()


def regions_to_choose(place: str | None, year: int) -> dict[str, str]:
    """By place, the names of a country's regions, if any has other holidays than the whole."""
    if place is None or "-" in place:
        return {}
    regions = _regions(place)
    differ = any(of(each, year).keys() != of(place, year).keys() for each in regions)
    return {each: names[0] for each, names in regions.items()} if differ else {}


def region_name(place: str | None) -> str | None:
    return _regions(place.partition("-")[0]).get(place, [None])[0] if place else None


def find(workplace: Workplace, text: str) -> str:
    """A country, a country and its region, or a region of the workplace's own country."""
    homes = (workplace.holiday_country or "").partition("-")[0], country_of_zone(workplace)
    # Two letters are a country, and near Atlanta "Georgia" is not.
    regions = [_region(home, text, _SAME) for home in homes if home and len(text) > 2]
    near_misses = [_region(home, text) for home in homes if home]
    if place := next(filter(None, [*regions, _with_country(text), *near_misses]), None):
        return place
    raise Refusal(_("I know no public holidays for “{text}”.").format(text=text))


def _with_country(text: str) -> str | None:
    words = text.replace(",", " ").replace("-", " ").split()
    for count in range(len(words), 0, -1):
        if country := _country(" ".join(words[:count])):
            rest = " ".join(words[count:])
            return _region(country, rest) if rest else country
    return None


def _country(text: str) -> str | None:
    codes = {name.upper(): code for code, name in Locale("en").territories.items()}
    code = (codes | {"UK": "GB", "USA": "US"}).get(text.upper(), text.upper())
    return code if _is_known(code) else None


def _region(country: str, text: str, likeness: int = _NEARLY) -> str | None:
    places = {
        name: place
        for place, names in _regions(country).items()
        for name in (*names, place.partition("-")[2])
    }
    found = process.extractOne(
        text,
        list(places),
        scorer=fuzz.ratio,
        processor=utils.default_process,
        score_cutoff=likeness,
    )
    return places[found[0]] if found else None


@cache
def _regions(country: str) -> dict[str, list[str]]:
    """By place, the names that it goes by."""
    calendar = _calendar(country)
    aliases = calendar.subdivisions_aliases.items()
    return {
        f"{country}-{code}": sorted(
            (name for name, of in aliases if of == code), key=lambda name: name.isupper()
        )
        or [code]
        for code in calendar.subdivisions
    }


@cache
def _countries() -> frozenset[str]:
    from holidays import list_supported_countries  # Only some workplaces pay for this import.

    return frozenset(list_supported_countries(include_aliases=False))


def _calendar(place: str, year: int | None = None) -> "HolidayBase":
    from holidays import country_holidays

    country, _dash, region = place.partition("-")
    return country_holidays(country, subdiv=region or None, years=year)
