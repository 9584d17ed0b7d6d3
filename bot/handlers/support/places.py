"""Regions and candidate sites."""

from decimal import Decimal

from bot.conversation.turn import Turn
from bot.handlers.support import volumes
from bot.locales import _
from bot.parsing import zones
from bot.parsing.keywords import (
    ADD,
    REMOVE,
    Setting,
    entries,
    first_word,
    means_nothing,
    split_settings,
)
from bot.parsing.numbers import read_amount, read_share
from bot.refusal import Refusal, explained
from bot.services.needs import need
from bot.services.support import centre as centres
from bot.services.support import places, plans, problems
from bot.services.support.centre import Centre, Region, Site
from bot.views.support import places as view

_KEYS = {
    "timezone": ("time zone", "zone"),
    "wage": (),
    "calls": (),
    "neighbour": ("neighbor", "helps", "next to"),
    "name": ("rename",),
    "remove": REMOVE,
    "remove?": (),
}
_USUAL_TRAVEL = Decimal("0.25")


def manage_regions(turn: Turn, text: str) -> None:
    _manage(turn, "region", text)


def manage_sites(turn: Turn, text: str) -> None:
    _manage(turn, "site", text)


def _manage(turn: Turn, topic: view.Topic, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    if word in ADD and not rest:
        turn.reply(view.ask_new(topic))
        return
    with centres.editing(workplace) as centre, explained(view.EXAMPLES[topic]):
        if word in ADD:
            for line in entries(rest) if "calls" not in rest else [rest]:
                _add(turn, centre, topic, line)
        elif text:
            subject = f"{rest} remove" if word in REMOVE else text
            if not _change(turn, centre, topic, subject):
                return
    problems.every(workplace, centre)
    if centre.has_calls:
        plans.take_up(workplace, has_other_need=need.of(turn.session, workplace).is_set)
    turn.reply(view.overview(workplace, centre, topic, changed=bool(text)))


def _split(text: str) -> tuple[str, list[Setting]]:
    """Calls take the rest, with its line breaks."""
    head, keyword, calls = text.partition(" calls")
    name, changes = split_settings(head, _KEYS, has_subject=True)
    return name, changes + [Setting("calls", calls.strip())] * bool(keyword)


def _add(turn: Turn, centre: Centre, topic: view.Topic, line: str) -> None:
    subject, changes = _split(line)
    name, zone = zones.split_zone(subject)
    place = (places.add_region if topic == "region" else places.add_site)(centre, name)
    for change in [Setting("timezone", zone)] * bool(zone) + changes:
        _apply(turn, centre, place, change)


def _change(turn: Turn, centre: Centre, topic: view.Topic, text: str) -> bool:
    """False where it only asked or showed something."""
    name, changes = _split(text)
    place = (places.find_region if topic == "region" else places.find_site)(centre, name)
    if not changes:
        turn.reply(view.card(turn.workplace, centre, topic, place))
    for change in changes:
        if change.key == "remove":
            places.remove(centre, place)
        elif not change.value:
            turn.reply(view.ask(topic, place, change.key))
            return False
        else:
            with explained(view.EXAMPLES[topic], keep=f"support {topic} #{place.id} {change.key}"):
                _apply(turn, centre, place, change)
    return bool(changes)


def _apply(turn: Turn, centre: Centre, place: Site, change: Setting) -> None:
    value, is_nothing = change.value, means_nothing(change.value)
    match change.key:
        case "timezone":
            place.timezone = None if is_nothing else zones.read_zone(value)
        case "wage":
            place.wage = None if is_nothing else read_amount(value, _("A wage"), 0, 10**9)
        case "name":
            others = [p for p in (*centre.regions, *centre.sites) if type(p) is type(place)]
            place.name = places.free_name([p for p in others if p is not place], value)
        case "calls" if isinstance(place, Region):
            volumes.type_in(turn, place, value, f"support region #{place.id} calls")
        case "neighbour" if isinstance(place, Region):
            _set_neighbour(centre, place, value)
        case _other:
            raise Refusal(_("I do not understand “{text}” there.").format(text=change.key))


def _set_neighbour(centre: Centre, region: Region, text: str) -> None:
    name, _space, last = text.rpartition(" ")
    travel: Decimal | None = _USUAL_TRAVEL
    if name and (means_nothing(last) or last.endswith("%")):
        travel, text = None if means_nothing(last) else read_share(last, _("Travel"), 0, 300), name
    places.set_neighbours(region, places.find_region(centre, text), travel)
