"""A table of equipment."""

from typing import Any

from bot.imports.readings import Equipment, Units
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services.support import centre as centres
from bot.services.support import places, problems
from bot.services.support.centre import Centre, Region
from bot.services.uploads.effects import Effects, on_line
from db.models import Workplace
from solver.support.crews import problem


def keep(workplace: Workplace, reading: Equipment) -> Effects:
    effects = Effects()
    with centres.editing(workplace) as centre:
        for entry in reading.entries:
            with on_line(entry.line):
                region = _region(workplace, centre, entry.region, effects)
                old = places.equipment_called(region, name := names.clean_name(entry.name))
                fields = (old or problem.Equipment(name=name)).model_dump()
                new = places.put_equipment(region, old, _with_figures(fields, entry))
            if new != old:
                (effects.changed if old else effects.added).append(new.name)
    problems.every(workplace, centre)
    return effects


def _region(workplace: Workplace, centre: Centre, name: str, effects: Effects) -> Region:
    if not name and len(centre.regions) > 1:
        raise Refusal(_("You have several regions, so the file needs a column called region."))
    for region in centre.regions:
        if not name or names.is_exactly(name, region):
            return region
    effects.places += [name] if name else []
    return places.add_region(centre, name or workplace.name)


def _with_figures(fields: dict[str, Any], entry: Units) -> dict[str, Any]:
    for key, value in entry.figures.items():
        number = int(value) if value % 1 == 0 else value
        if key in fields["service_hours"]:
            fields["service_hours"][key] = number
        else:
            fields[key] = [number] * 4 if key == "installs_per_quarter" else number
    if "failures_per_unit_year" in entry.figures:
        fields["failures_per_month"] = [0] * 12
    return fields
