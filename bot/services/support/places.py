"""Regions, candidate sites, and the equipment in each region."""

from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services.support.centre import Centre, Region, Site
from solver.support.crews.problem import Equipment


def find_region(centre: Centre, text: str) -> Region:
    return names.find(text, centre.regions, _("There is no region called {name}."))


def find_site(centre: Centre, text: str) -> Site:
    return names.find(text, centre.sites, _("There is no site called {name}."))


def add_region(centre: Centre, name: str) -> Region:
    centre.regions.append(Region(id=centre.next_id(), name=free_name(centre.regions, name)))
    return centre.regions[-1]


def add_site(centre: Centre, name: str) -> Site:
    centre.sites.append(Site(id=centre.next_id(), name=free_name(centre.sites, name)))
    return centre.sites[-1]


def free_name(places: list[Region] | list[Site], name: str) -> str:
    if len(places) >= limits.REGIONS:
        text = _("A support centre can have {limit} regions, and as many sites.")
        raise Refusal(text.format(limit=limits.REGIONS))
    if any(names.is_exactly(name, place) for place in places):
        raise Refusal(_("There is already one called {name}.").format(name=name))
    return names.clean_name(name)


def remove(centre: Centre, place: Site) -> None:
    centre.sites = [site for site in centre.sites if site is not place]
    centre.regions = [region for region in centre.regions if region is not place]
    for region in centre.regions:
        region.neighbours.pop(place.id, None)


def set_neighbours(one: Region, other: Region, travel: Decimal | None) -> None:
    if one is other:
        raise Refusal(_("A region cannot be its own neighbour."))
    first, second = sorted((one, other), key=lambda region: region.id)
    first.neighbours.pop(second.id, None)
    if travel is not None:
        first.neighbours[second.id] = travel


def equipment_called(region: Region, name: str) -> Equipment | None:
    """Also by "#2" for the second, as a button has it."""
    for number, kind in enumerate(region.equipment, start=1):
        if names.is_exactly(name, names.Label(number, kind.name)):
            return kind
    return None


def put_equipment(region: Region, old: Equipment | None, fields: dict[str, Any]) -> Equipment:
    if old is None and len(region.equipment) >= limits.EQUIPMENT:
        text = _("A region can have {limit} kinds of equipment.")
        raise Refusal(text.format(limit=limits.EQUIPMENT))
    try:
        new = Equipment.model_validate(fields)
    except ValidationError:
        raise Refusal(_("That makes a time or a rate too large to plan.")) from None
    place = region.equipment.index(old) if old else len(region.equipment)
    region.equipment[place : place + 1] = [new]
    return new
