"""What the agents cost at other start hours, service levels and places."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, bold, join
from bot.services.support import problems
from bot.services.support.centre import Centre
from bot.views import formats, general
from bot.views.pictures.specs import Graph, Series
from bot.views.support import words
from db.models import Workplace
from solver.support.calls.advice import spare_share
from solver.support.calls.result import WEEKS_PER_YEAR, CallCentreResult, Saving, ServiceCost, Team


def spare_time(
    workplace: Workplace, centre: Centre, result: CallCentreResult, savings: Sequence[Saving]
) -> tuple[list[str], list[Button]]:
    text = _("To cover the calls with these shifts, {share} of the paid hours are spare.")
    lines: list[str] = [bold(text.format(share=words.share(round(spare_share(result), 2))))]
    buttons = []
    for saving in savings:
        key, label, text = {
            "max_overtime_hours": (
                "overtime",
                _("Allow {hours} h of overtime"),
                _("Up to {hours} h of overtime would save {amount} a year, with {people}."),
            ),
            "shift_hours": (
                "shift",
                _("Use shifts of {hours} h"),
                _("Shifts of {hours} h would save {amount} a year, with {people}."),
            ),
            "first_shift": (
                "start",
                _("Start at {hours:02}:00"),
                _("Starting at {hours:02}:00 would save {amount} a year, with {people}."),
            ),
        }[saving.change]
        amount = words.price(workplace, centre, saving.yearly)
        lines.append(
            text.format(hours=saving.hours, amount=amount, people=formats.people(saving.people))
        )
        value = f"{saving.hours:02}:00" if key == "start" else saving.hours
        buttons.append(Button(label.format(hours=saving.hours), f"support setup {key} {value}"))
    return lines, buttons


def by_start_hour(workplace: Workplace, centre: Centre, result: CallCentreResult) -> Message:
    costs, best = result.cost_by_first_shift, result.first_shift or 0
    # The ring's first hour may be one at which nobody works.
    first = min((shift.start_hour for shift in result.shifts if shift.people), default=best)
    text = _("Starting a shift at {hour:02}:00 is cheapest, at {cost} a week.")
    lines = [text.format(hour=first, cost=words.price(workplace, centre, result.cost))]
    is_fixed = centre.first_shift is not None
    other = costs[(centre.first_shift or 0) % len(costs)] if is_fixed else max(costs)
    if extra := (other - result.cost) * WEEKS_PER_YEAR:
        text = (
            _("Your own start costs {extra} a year more.")
            if is_fixed
            else _("The dearest start costs {extra} a year more.")
        )
        lines.append(text.format(extra=words.price(workplace, centre, extra)))
    if problems.calls(workplace, centre).overlap:
        lines.append(_("That is for shifts that follow each other. In your plan they may overlap."))
    graph = Graph(
        title=workplace.name,
        subtitle=_("Agents' wages a week, by the first shift's start"),
        labels={hour: f"{hour}:00" for hour in range(len(costs))},
        series=[Series(xs=list(range(len(costs))), ys=list(map(float, costs)), marked=best)],
    )
    return Message(lines, [[Button(_("Choose the start"), "support start"), words.back()]], [graph])


def by_service_level(workplace: Workplace, centre: Centre, costs: Sequence[ServiceCost]) -> Message:
    lines: list[str] = [general.title(_("What service costs a year"), workplace)]
    for each in costs:
        price = words.price(workplace, centre, each.yearly_cost)
        text = f"{words.service(centre, each.level)}: {price}"
        lines.append(bold(text) if each.level == centre.service_level else text)
    levels = [each.level for each in costs]
    graph = Graph(
        title=workplace.name,
        subtitle=_("Agents' wages a year, by service level"),
        style="line",
        labels={percent: f"{percent}%" for percent in range(0, 101, 10)},
        series=[
            Series(
                xs=[float(level * 100) for level in levels],
                ys=[float(each.yearly_cost) for each in costs],
                marked=levels.index(centre.service_level),
            )
        ],
    )
    buttons = [Button(_("What a budget buys"), "whatif budget"), words.back()]
    return Message(lines, [buttons], [graph])


def places(workplace: Workplace, centre: Centre, result: CallCentreResult) -> Message:
    def describe(team: Team) -> str:
        cost = _("{cost} a year").format(cost=words.price(workplace, centre, team.yearly_cost))
        name, people = (
            team.name or _("One central team"),
            formats.people(team.agents + team.experts),
        )
        return join(bold(name), people, cost, separator=" · ")

    lines: list[str] = [general.title(_("Regions and sites"), workplace)]
    if (pooling := result.pooling) and len(pooling.regional) > 1:
        lines += ["", describe(pooling.central), _("Or a team in each region:")]
        lines += map(describe, pooling.regional)
        if pooling.saving >= 0:
            text = _("One central team saves {amount} a year.")
        else:
            text = _("Regional teams save {amount} a year.")
        saving = words.price(workplace, centre, abs(pooling.saving) * WEEKS_PER_YEAR)
        lines.append(bold(text.format(amount=saving)))
    else:
        lines.append(_("Give two regions their own calls, and I compare one team with one each."))
    if result.sites:
        lines += ["", _("The whole team at another site, cheapest first:")]
        lines += map(describe, result.sites)
    if result.reason:
        lines.append(_("Time ran out before I had compared them all."))
    buttons = [Button(_("Regions"), "support regions"), Button(_("Sites"), "support sites")]
    return Message(lines, [[*buttons, words.back()]])
