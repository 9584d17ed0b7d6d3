"""Scenarios: what each changes, and what it comes to beside today."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from bot.locales import E_, _
from bot.messages import Button, Message, bold, join, rows
from bot.parsing.scenarios import Change
from bot.services.scenarios import saved, support
from bot.services.scenarios.changes import Effects
from bot.services.scenarios.measures import Measure
from bot.services.support import centre
from bot.views import formats, general, steps
from bot.views.pictures.specs import Graph, Series
from bot.views.support import words
from db.models import Scenario, Workplace
from solver.support.calls.result import WEEKS_PER_YEAR


class Tried(NamedTuple):
    scenario: Scenario
    effects: Effects
    measure: Measure


def menu(workplace: Workplace, just_saved: Scenario | None = None) -> Message:
    keys = {
        "wages": _("Wages"),
        "demand": _("Demand"),
        "staff": _("Staff"),
        "shift": _("Shift length"),
    }
    if support.is_centre(workplace) or workplace.peak_staff:
        keys["service"] = _("Service level")
    if support.is_centre(workplace) and centre.of(workplace).has_equipment:
        keys |= {"failures": _("Failure rates"), "times": _("Service times")}
    elif support.is_centre(workplace):
        keys["times"] = _("Length of a call")
    keys["budget"] = _("What a budget buys")
    kept = saved.named(workplace)
    lines = [
        general.done(_("Saved as {name}.").format(name=just_saved.name)) if just_saved else "",
        general.title(_("What if…"), workplace),
        _("Nothing changes until you adopt it. Tap one, or send several at once."),
        general.for_example(E_("wages +5% demand +20%")),
        "",
        *(
            join(bold(each.name or ""), _describe(workplace, each), separator=" · ")
            for each in kept
        ),
    ]
    buttons = [Button(label, f"whatif {key}") for key, label in keys.items()]
    shown = [Button(f"› {each.name}", f"whatif #{each.id}") for each in kept]
    shown += [Button(_("Compare them"), "whatif compare")] if len(kept) > 1 else []
    return Message(lines, [*rows(buttons, 2), *rows(shown, 2)], asks="whatif", is_panel=True)


def ask(key: str) -> Message:
    text, *examples = {
        "wages": (_("How would wages change?"), "+5%", E_("14")),
        "demand": (_("How would demand change?"), "+20%", "-10%"),
        "staff": (_("How many people more, or fewer?"), "+2", "-1"),
        "without": (_("Who would leave?"), E_("Ana")),
        "shift": (_("How many hours would a shift last?"), "6"),
        "service": (_("Which service level?"), "90%"),
        "failures": (_("How would failure rates change?"), "+20%"),
        "times": (_("How would the length of calls, services and repairs change?"), "-10%"),
        "budget": (_("What can you spend on wages?"), E_("5000 a week"), E_("250000 a year")),
    }[key]
    return general.question(text, f"whatif {key}", *examples)


def ask_name(scenario: Scenario) -> Message:
    text = _("What should this scenario be called?")
    return general.question(text, f"whatif save #{scenario.id}", E_("Busy summer"))


def ask_which_to_remove(workplace: Workplace) -> Message:
    buttons = [
        Button(each.name or _describe(workplace, each)[:48], f"whatif remove #{each.id}")
        for each in workplace.scenarios
    ]
    return Message([_("Which scenario should I remove?")], rows(buttons, 2), asks="whatif remove")


def compared(
    workplace: Workplace,
    now: Measure,
    others: Sequence[Tried],
    stale: Sequence[tuple[Scenario, str]],
) -> Message:
    lines = [
        general.title(_("What if…"), workplace),
        "",
        bold(_("Now")),
        *_figures(workplace, now, now),
    ]
    buttons = []
    for number, (scenario, effects, measure) in enumerate(others, start=1):
        unnamed = _("Not saved") if len(others) > 1 else _("With the change")
        name = f"{number}. " * (len(others) > 1) + (scenario.name or unnamed)
        heading = join(bold(name), _describe(workplace, scenario), separator=" · ")
        lines += ["", heading, *_figures(workplace, measure, now), *_effects(effects)]
        if measure == now and now.has_plan and not effects.is_demand_lost_in_rounding:
            lines.append(_("That changes neither the cost nor the people needed."))
        label = _("Adopt {name}").format(name=scenario.name) if scenario.name else _("Adopt")
        other = ("remove", _("Remove")) if scenario.name else ("save", _("Save"))
        buttons.append(
            [
                Button(label, f"whatif adopt #{scenario.id}"),
                Button(other[1], f"whatif {other[0]} #{scenario.id}"),
            ]
        )
    for scenario, reason in stale:
        name = scenario.name or _describe(workplace, scenario)
        lines += ["", _("⚠ I have left out “{name}”. {reason}").format(name=name, reason=reason)]
        label = _("Remove {name}").format(name=name[:48])
        buttons.append([Button(label, f"whatif remove #{scenario.id}")])
    measures = [now, *(each.measure for each in others)]
    if not all(measure.is_proved for measure in measures):
        lines += ["", _("Not all of these are proved cheapest, so small differences may be noise.")]
    buttons.append([Button(_("Try another"), "whatif")])
    graph = Graph(
        title=workplace.name,
        subtitle=_("Cost a week"),
        labels={number: str(number or _("Now")) for number in range(len(measures))},
        series=[
            Series(xs=list(range(len(measures))), ys=[float(m.cost) for m in measures], marked=0)
        ],
    )
    return Message(lines, buttons, [graph] if len(others) > 1 and now.cost else [])


def adopted(workplace: Workplace, scenario: Scenario, effects: Effects) -> Message:
    text = _("Adopted: {changes}.").format(changes=_describe(workplace, scenario))
    note = _("Published rosters stay as they are until you plan again.")
    lines, buttons = [general.done(text), *_effects(effects), note], [steps.plan_button()]
    if any(change.key == "staff" for change in saved.changes_of(scenario)):
        lines.insert(1, _("Placeholders stand in for the newcomers until you name them."))
        buttons.insert(0, Button(_("Name them"), "staff add"))
    return Message(lines, [buttons])


def money(workplace: Workplace, amount: Decimal) -> str:
    return formats.money(round(amount, 0), workplace)


def _figures(workplace: Workplace, measure: Measure, now: Measure) -> list[str]:
    if not measure.has_plan:
        return [_("I found no plan that keeps your rules.")]
    lines = []
    if measure.cost:
        cost = _("{cost} a week").format(cost=money(workplace, measure.cost))
        if now.has_plan and (rise := round(measure.cost) - round(now.cost)):
            text = (
                _("{cost}, which is {amount} more a year")
                if rise > 0
                else _("{cost}, which is {amount} less a year")
            )
            yearly = abs(measure.cost - now.cost) * WEEKS_PER_YEAR
            cost = text.format(cost=cost, amount=money(workplace, yearly))
        lines.append(cost)
    text = _("It takes {people}, and you have {staff}") if measure.staff else _("It takes {people}")
    if measure.people_needed:
        lines.append(text.format(people=formats.people(measure.people_needed), staff=measure.staff))
    if measure.hours_short is None and 0 < measure.staff < measure.people_needed:
        lines.append(_("⚠ {count} too few").format(count=measure.people_needed - measure.staff))
    if measure.field_people:
        text = (
            _("Up to {count} more in field crews")
            if measure.people_needed
            else _("Up to {count} in field crews")
        )
        lines.append(text.format(count=measure.field_people))
    if measure.hours_short:
        lines.append(
            _("⚠ {hours} a week not covered").format(hours=formats.hours(measure.hours_short))
        )
    return lines


def _effects(effects: Effects) -> list[str]:
    times = [f"{name} {formats.times(work)}" for name, work in effects.shift_times.items()]
    lines = [", ".join(times)] if times else []
    if effects.is_demand_lost_in_rounding:
        lines.append(_("In whole people the need stays as it is, so that changes nothing."))
    return lines


def _describe(workplace: Workplace, scenario: Scenario) -> str:
    return ", ".join(_change(workplace, change) for change in saved.changes_of(scenario))


def _change(workplace: Workplace, change: Change) -> str:
    names = {f"#{person.id}": person.name for person in workplace.people}
    if change.factor is not None:
        value = ("+" if change.factor >= 1 else "−") + formats.percent(abs(change.factor - 1))
    else:
        value = {
            "wages": formats.money(change.amount, workplace),
            "service": formats.percent(change.amount),
            "shift": formats.hours(change.amount),
            "staff": f"{change.amount:+}".replace("-", "−"),
        }.get(change.key, names.get(change.name, ""))
    if change.seconds is not None:
        value = _("{share} in {time}").format(share=value, time=words.seconds(change.seconds))
    return {
        "wages": _("wages {value}"),
        "demand": _("demand {value}"),
        "service": _("service level {value}"),
        "shift": _("shifts of {value}"),
        "staff": _("staff {value}"),
        "without": _("without {value}"),
        "failures": _("failures {value}"),
        "times": _("service times {value}"),
    }[change.key].format(value=value)
