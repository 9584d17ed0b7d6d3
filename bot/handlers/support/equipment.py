"""The equipment in each region."""

import re
from typing import Any

from bot.conversation.turn import Turn
from bot.locales import E_, _
from bot.parsing import names, vocabulary
from bot.parsing.dates import MONTHS
from bot.parsing.keywords import ADD, REMOVE, Setting, first_word, means_nothing, split_settings
from bot.parsing.numbers import read_amount, read_count
from bot.refusal import Refusal, explained
from bot.services.support import centre as centres
from bot.services.support import places, problems
from bot.services.support.centre import Centre, Region
from bot.views.support import equipment as view
from solver.support.crews.problem import Equipment, FixedMonths

_KEYS = {
    "installed": ("units",),
    "installs": (),
    "install-crew": ("crew",),
    "install-hours": (),
    "monthly": (),
    "quarterly": (),
    "yearly": (),
    "repair": ("repair hours",),
    "failures": (),
    "fix": ("fixed",),
    "name": ("rename",),
    "remove": REMOVE,
}
_MOST_UNITS = 100_000
_UNITS = re.compile(r"\s*(?:hours?|hrs?|h|people|times?|(?:a|per|each) (?:year|quarter))\b", re.I)


def manage(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    text = rest if word in ADD else f"{rest} remove" if word in REMOVE else text
    if not text:
        centre = centres.of(workplace)
        is_listed = centre.has_equipment and word not in ADD
        turn.reply(view.overview(workplace, centre) if is_listed else view.ask_new(centre))
        return
    subject, changes = split_settings(text, _KEYS, has_subject=True, flags=["remove"])
    example = vocabulary.example("support", "", "equipment", view.EXAMPLE)
    with centres.editing(workplace) as centre, explained(example):
        region, name = _region_and_name(turn, centre, subject)
        kind = places.equipment_called(region, name)
        if kind is None and (counted := re.fullmatch(r"([0-9][0-9,]*) (\D+)", name)):
            name, changes = counted[2], [Setting("installed", counted[1]), *changes]
            kind = places.equipment_called(region, name)
        if kind is None and (name.startswith("#") or any(c.key == "remove" for c in changes)):
            raise Refusal(
                _("{region} has no equipment called {name}.").format(region=region.name, name=name)
            )
        if asked := next((c.key for c in changes if not c.value and c.key != "remove"), None):
            turn.reply(view.ask(f"support equipment {subject}", kind.name if kind else name, asked))
            return
        if kind and any(change.key == "remove" for change in changes):
            region.equipment.remove(kind)
            kind = None
        else:
            fields = (kind or Equipment(name=names.clean_name(name))).model_dump()
            for change in changes:
                _apply(fields, region, change)
            kind = places.put_equipment(region, kind, fields)
    problems.every(workplace, centre)
    turn.reply(view.card(region, kind, bool(changes)) if kind else view.overview(workplace, centre))


def _region_and_name(turn: Turn, centre: Centre, subject: str) -> tuple[Region, str]:
    """With one region, or none yet, it need not be named."""
    if (known := names.split_subject(subject, centre.regions)) and known[1]:
        return places.find_region(centre, known[0]), known[1]
    if len(centre.regions) > 1:
        choices = ", ".join(region.name for region in centre.regions)
        raise Refusal(_("Start with the region: one of {choices}.").format(choices=choices))
    return next(iter(centre.regions), None) or places.add_region(
        centre, turn.workplace.name
    ), subject


def _apply(fields: dict[str, Any], region: Region, change: Setting) -> None:
    value, label = change.value, view.label(change.key)
    value = value if change.key in ("name", "fix") else _UNITS.sub("", value)
    match change.key:
        case "installed":
            fields["installed"] = read_count(value, label, 0, _MOST_UNITS)
        case "installs":
            fields["installs_per_quarter"] = _each(value, label, 4)
        case "install-crew":
            fields["install_crew"] = read_count(value, label, 1, 100)
        case "install-hours" | "repair":
            field = "repair_hours" if change.key == "repair" else "install_hours"
            fields[field] = read_amount(value, label, 0, 1000)
        case "monthly" | "quarterly" | "yearly":
            fields["service_hours"][change.key] = read_amount(value, label, 0, 1000)
        case "failures" if len(value.split()) > 1:
            fields |= {"failures_per_month": _each(value, label, 12), "failures_per_unit_year": 0}
        case "failures":
            rate = read_amount(value, label, 0, 365)
            fields |= {"failures_per_month": [0] * 12, "failures_per_unit_year": rate}
        case "fix":
            _fix(fields, value)
        case "name" if places.equipment_called(region, value):
            raise Refusal(_("There is already one called {name}.").format(name=value))
        case "name":
            fields["name"] = names.clean_name(value)


def _each(text: str, label: str, count: int) -> list[int]:
    numbers = [read_count(word.strip(","), label, 0, _MOST_UNITS) for word in text.split()]
    if len(numbers) not in (1, count):
        text = _("That is {found} numbers, where it takes one or {count}.")
        raise Refusal(text.format(found=len(numbers), count=count))
    return numbers * (count // len(numbers))


def _fix(fields: dict[str, Any], text: str) -> None:
    """As in "installs jan 10 feb 0"."""
    if means_nothing(text):
        fields["fixed"] = FixedMonths().model_dump()
        return
    text = re.sub(r"\b(1[0-2]|[1-9])월", lambda month: MONTHS[int(month[1]) - 1], text)
    task, *words = text.lower().replace(",", " ").split()
    months = [word[:3] for word in words[::2]]
    if task not in fields["fixed"] or len(words) % 2 or not words or set(months) - set(MONTHS):
        raise Refusal(
            _("Give installs, quarterly or yearly, then months with their units."),
            example=E_("fix installs jan 10 feb 0"),
        )
    year = list(fields["fixed"][task])
    for month, units in zip(months, words[1::2], strict=True):
        is_free = means_nothing(units)
        year[MONTHS.index(month)] = (
            None if is_free else read_count(units, _("Units"), 0, _MOST_UNITS)
        )
    fields["fixed"][task] = year
