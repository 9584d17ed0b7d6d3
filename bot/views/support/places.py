"""Regions and candidate sites."""

from typing import Literal

from bot.locales import E_, _
from bot.messages import Button, Html, Message, bold, join, rows
from bot.services.support import volumes
from bot.services.support.centre import Centre, Region, Site
from bot.views import formats, general, steps
from bot.views.support import words
from db.models import Workplace

Topic = Literal["region", "site"]

EXAMPLES = {
    "region": E_("/support region add East America/New_York wage 15"),
    "site": E_("/support site add Manila Asia/Manila wage 6"),
}


def overview(workplace: Workplace, centre: Centre, topic: Topic, changed: bool) -> Message:
    places = centre.regions if topic == "region" else centre.sites
    if not places and not changed:
        return ask_new(topic)
    title = general.title(_("Regions") if topic == "region" else _("Candidate sites"), workplace)
    lines = [general.done(title) if changed else title]
    lines += [_describe(workplace, centre, place) for place in places]
    buttons = [Button(place.name, f"support {topic} #{place.id}") for place in places]
    last = [Button(_("Add"), f"support {topic} add"), Button(_("Compare"), "support pooling")]
    return Message(lines, [*rows(buttons, 3), [*last, words.back()]], is_panel=True)


def ask_new(topic: Topic) -> Message:
    if topic == "site":
        text = _("Where else could the team sit? Send a name, its time zone and an agent's wage.")
        return general.question(text, "support site add", E_("Manila Asia/Manila wage 6"))
    text = _("Which regions do you serve? Each can have its own calls, equipment and wage.")
    return general.question(text, "support region add", E_("East, West America/Los_Angeles"))


def card(workplace: Workplace, centre: Centre, topic: Topic, place: Site) -> Message:
    labels = {"timezone": _("Time zone"), "wage": _("Wage"), "name": _("Rename")}
    labels |= {"calls": _("Calls"), "neighbour": _("Neighbour")} if topic == "region" else {}
    labels["remove?"] = _("Remove")
    buttons = [Button(text, f"support {topic} #{place.id} {key}") for key, text in labels.items()]
    keyboard = [*rows(buttons, 3), [Button(_("« Back"), f"support {topic}")]]
    return Message([_describe(workplace, centre, place)], keyboard, is_panel=True)


def ask(topic: Topic, place: Site, key: str) -> Message:
    line = f"support {topic} #{place.id}"
    if key == "calls":
        return steps.ask_calls(f"{line} calls")
    if key == "remove?":
        text = _("Remove {name}, with all its figures?").format(name=place.name)
        return general.confirmation(text, Button(_("Yes, remove"), f"{line} remove"), line)
    text, *examples = {
        "timezone": (_("Which city's time does {name} keep?"), E_("Chicago")),
        "wage": (_("What would an agent in {name} earn an hour?"), E_("12")),
        "name": (_("What should {name} be called?"), E_("North")),
        "neighbour": (
            _("With which region can {name} share field work, and how much does travel add?"),
            E_("West 25%"),
            E_("West off"),
        ),
    }[key]
    return general.question(text.format(name=place.name), f"{line} {key}", *examples)


def _describe(workplace: Workplace, centre: Centre, place: Site) -> Html:
    facts = [place.timezone or "", formats.money(place.wage, workplace) if place.wage else ""]
    if isinstance(place, Region):
        if place.calls:
            count = formats.number(round(volumes.total(place.calls)))
            facts.append(_("{count} calls a week").format(count=count))
        facts.append(", ".join(kind.name for kind in place.equipment))
        facts += [
            _("shares work with {name}, with {travel} travel").format(
                name=other.name, travel=formats.percent(place.neighbours[other.id])
            )
            for other in centre.regions
            if other.id in place.neighbours
        ]
    return join(bold(place.name), *facts, separator=" · ")
