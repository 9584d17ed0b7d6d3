"""Scenarios: what each changes, and what it comes to beside today."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from bot.locales import _
from bot.messages import Button, Message, bold, join, rows
from bot.parsing.scenarios import Change
from bot.services.scenarios import saved
from bot.services.scenarios.measures import Measure
from bot.services.support import centre
from bot.views import formats, general, steps
from bot.views.pictures.specs import Graph, Series
from bot.views.support import words
from db.models import Kind, Scenario, Workplace
from solver.support.calls.result import WEEKS_PER_YEAR, ServiceCost

if TYPE_CHECKING:
    from solver.budget import Affordable


def menu(workplace: Workplace, just_saved: Scenario | None = None) -> Message:
    keys = {
        "wages": _("Wages"),
        "demand": _("Demand"),
        "staff": _("Staff"),
        "shift": _("Shift length"),
    }
    if workplace.kind == Kind.SUPPORT or workplace.peak_staff:
        keys["service"] = _("Service level")
    if workplace.kind == Kind.SUPPORT:
        keys |= {"failures": _("Failure rates"), "times": _("Service times")}
    keys["budget"] = _("What a budget buys")
    kept = saved.named(workplace)
    lines = [
        general.done(_("Saved as {name}.").format(name=just_saved.name)) if just_saved else "",
        general.title(_("What if…"), workplace),
        _("Nothing changes until you adopt it. Tap one, or send several at once."),
        general.for_example("wages +5% demand +20%"),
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
        "wages": (_("How would wages change?"), "+5%", "14"),
        "demand": (_("How would demand change?"), "+20%", "-10%"),
        "staff": (_("How many people more, or fewer?"), "+2", "-1"),
        "without": (_("Who would leave?"), "Ana"),
        "shift": (_("How many hours would a shift last?"), "6"),
        "service": (_("Which service level?"), "90%"),
        "failures": (_("How would failure rates change?"), "+20%"),
        "times": (_("How would the length of calls, services and repairs change?"), "-10%"),
        "budget": (_("What can you spend on wages?"), "5000 a week", "250000 a year"),
    }[key]
    return general.question(text, f"whatif {key}", *examples)


def ask_name(scenario: Scenario) -> Message:
    text = _("What should this scenario be called?")
    return general.question(text, f"whatif save #{scenario.id}", "Busy summer")


def compared(
    workplace: Workplace, now: Measure, others: Sequence[tuple[Scenario, Measure]]
) -> Message:
    lines = [
        general.title(_("What if…"), workplace),
        "",
        bold(_("Now")),
        *_figures(workplace, now, now),
    ]
    buttons = []
    for number, (scenario, measure) in enumerate(others, start=1):
        name = f"{number}. " * (len(others) > 1) + (scenario.name or _("With the change"))
        heading = join(bold(name), _describe(workplace, scenario), separator=" · ")
        lines += ["", heading, *_figures(workplace, measure, now)]
        label = _("Adopt {name}").format(name=scenario.name) if scenario.name else _("Adopt")
        other = ("remove", _("Remove")) if scenario.name else ("save", _("Save"))
        buttons.append(
            [
                Button(label, f"whatif adopt #{scenario.id}"),
                Button(other[1], f"whatif {other[0]} #{scenario.id}"),
            ]
        )
    measures = [now, *(measure for _scenario, measure in others)]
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


def adopted(workplace: Workplace, scenario: Scenario) -> Message:
    text = _("Adopted: {changes}.").format(changes=_describe(workplace, scenario))
    note = _("Published rosters stay as they are until you plan again.")
    return Message([general.done(text), note], [[steps.plan_button()]])


def service_bought(workplace: Workplace, budget: Decimal, found: ServiceCost | None) -> Message:
    if found is None:
        return _nothing_bought(workplace, budget)
    text = _("{budget} a week for agents buys {service}. That plan costs {cost}.").format(
        budget=_money(workplace, budget),
        service=words.service(centre.of(workplace), found.level),
        cost=_money(workplace, found.cost),
    )
    # Levels are typed in whole per cent.
    percent = max(1, int(found.level * 100))
    return Message([text], [[Button(_("Try it"), f"whatif service {percent}%")]])


def need_bought(workplace: Workplace, budget: Decimal, found: "Affordable | None") -> Message:
    if found is None:
        return _nothing_bought(workplace, budget)
    text = _(
        "{budget} a week pays for {share} of the staff-hours that you ask for."
        " That takes {people}, and costs {cost}."
    ).format(
        budget=_money(workplace, budget),
        share=formats.percent(found.share),
        people=formats.people(found.people),
        cost=_money(workplace, found.cost),
    )
    change = f"whatif demand {round(found.factor * 100) - 100:+}%"
    return Message([text], [[Button(_("Try it"), change)]])


def _nothing_bought(workplace: Workplace, budget: Decimal) -> Message:
    text = _("{budget} a week does not keep even one person on duty whenever one is needed.")
    return Message(
        [text.format(budget=_money(workplace, budget))],
        [[Button(_("Another budget"), "whatif budget")]],
    )


def _money(workplace: Workplace, amount: Decimal) -> str:
    return formats.money(round(amount, 0), workplace)


def _figures(workplace: Workplace, measure: Measure, now: Measure) -> list[str]:
    if not measure.has_plan:
        return [_("I found no plan that keeps your rules.")]
    lines = []
    if measure.cost:
        cost = _("{cost} a week").format(cost=_money(workplace, measure.cost))
        if now.has_plan and (rise := round(measure.cost) - round(now.cost)):
            text = (
                _("{cost}, which is {amount} more a year")
                if rise > 0
                else _("{cost}, which is {amount} less a year")
            )
            yearly = abs(measure.cost - now.cost) * WEEKS_PER_YEAR
            cost = text.format(cost=cost, amount=_money(workplace, yearly))
        lines.append(cost)
    text = _("It takes {people}, and you have {staff}") if measure.staff else _("It takes {people}")
    lines.append(text.format(people=formats.people(measure.people_needed), staff=measure.staff))
    if measure.hours_short is None and 0 < measure.staff < measure.people_needed:
        lines.append(_("⚠ {count} too few").format(count=measure.people_needed - measure.staff))
    if measure.field_people:
        lines.append(_("Up to {count} more in field crews").format(count=measure.field_people))
    if measure.hours_short:
        lines.append(
            _("⚠ {hours} a week not covered").format(hours=formats.hours(measure.hours_short))
        )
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
