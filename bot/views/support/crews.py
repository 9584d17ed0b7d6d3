"""Maintenance crews and installers through the year."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from bot.locales import _
from bot.messages import Button, Message, bold, rows
from bot.services.support.centre import Centre
from bot.views import formats, general
from bot.views.pictures.specs import Graph, Series
from bot.views.support import words
from db.models import Workplace
from solver.support.crews.result import FieldCrewsResult


def report(workplace: Workplace, centre: Centre, result: FieldCrewsResult) -> Message:
    jobs = {"maintenance": _("Maintenance"), "installation": _("Installers")}
    heading = _("Field crews cost {cost} a year").format(
        cost=words.price(workplace, centre, result.cost)
    )
    lines = [general.title(heading, workplace), *_findings(workplace, centre, result)]
    lines += ["", _("January to December:")]
    for region in (region for region in centre.regions if region.equipment or region.neighbours):
        by_month = defaultdict(list)
        for month in (month for month in result.plan if month.region == region.name):
            for crew in month.crews:
                by_month[jobs[crew.job]].append(crew.headcount)
                if crew.job == "maintenance":
                    by_month[_("of them on 12-hour days")].append(crew.people.get("12", 0))
            by_month[_("Installations")].append(sum(each.installs for each in month.visits))
            by_month[_("Quarterly services")].append(sum(each.quarterly for each in month.visits))
            by_month[_("Yearly services")].append(sum(each.yearly for each in month.visits))
        lines += ["", bold(region.name)] * (len(centre.regions) > 1)
        lines += [f"{name}: {_year(row)}" for name, row in by_month.items() if any(row)]
    graph = Graph(
        title=workplace.name,
        subtitle=_("People in field crews, by month"),
        labels={month: formats.month(month) for month in range(1, 13)},
        series=[
            Series(
                label=jobs[totals.job], xs=list(range(1, 13)), ys=list(map(float, totals.people))
            )
            for totals in result.totals
        ],
    )
    shrink = (_("Let crews shrink"), "off") if centre.never_shrink else (_("Never shrink"), "on")
    buttons = [
        Button(shrink[0], f"support never-shrink {shrink[1]}"),
        Button(_("Equipment"), "support equipment"),
        Button(_("Neighbours"), "support regions"),
        words.back(),
    ]
    return Message(lines, rows(buttons, 2), [graph])


def _year(months: Sequence[int]) -> str:
    if len(set(months)) == 1:
        return _("{count} in every month").format(count=months[0])
    return " ".join(map(str, months))


def _findings(workplace: Workplace, centre: Centre, result: FieldCrewsResult) -> list[str]:
    lines = []
    if kept := result.never_shrink:
        text = (
            _("Never shrinking adds {price} to that.")
            if kept.proved
            else _("In the best plans that I found, never shrinking adds {price}.")
        )
        lines.append(text.format(price=words.price(workplace, centre, kept.price)))
    elif centre.never_shrink:
        lines.append(_("Time ran out before I could price never shrinking."))
    if shared := result.neighbours:
        text = (
            _("Help between neighbours saves {saving}.")
            if shared.proved
            else _("In the best plans that I found, help between neighbours saves {saving}.")
        )
        lines.append(text.format(saving=words.price(workplace, centre, shared.saving)))
    elif any(region.neighbours for region in centre.regions):
        lines.append(_("Time ran out before I could tell what help between neighbours saves."))
    if result.status == "optimal":
        return [*lines, _("Proved cheapest.")]
    least = words.price(workplace, centre, result.bound or Decimal(0))
    return [*lines, _("No plan can cost less than {least}.").format(least=least)]
