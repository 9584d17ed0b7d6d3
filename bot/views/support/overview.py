"""A support centre at a glance: people and yearly cost for each of the four kinds of staff."""

from collections.abc import Sequence
from decimal import Decimal

from bot.locales import _, ngettext
from bot.messages import Button, Message, bold, join, rows
from bot.services import calendar
from bot.services.support import problems
from bot.services.support.centre import Centre
from bot.services.workplace import staff
from bot.views import formats, general, steps
from bot.views.pictures.specs import StaffingChart, StaffingDay, Step
from bot.views.support import agents, words
from db.models import Kind, Workplace
from solver.support.calls.result import CallCentreResult, Saving
from solver.support.crews.result import FieldCrewsResult


def report(
    workplace: Workplace,
    centre: Centre,
    results: Sequence[CallCentreResult | FieldCrewsResult],
    savings: Sequence[Saving],
) -> Message:
    calls = next((each for each in results if isinstance(each, CallCentreResult)), None)
    crews = next((each for each in results if isinstance(each, FieldCrewsResult)), None)
    kinds = _kinds(calls, crews)
    lines: list[str] = [general.title(_("Support centre"), workplace)]
    for name, (people, cost) in kinds.items():
        yearly = _("{cost} a year").format(cost=words.price(workplace, centre, cost))
        lines.append(join(bold(name), people, yearly, separator=" · "))
    total = words.price(
        workplace, centre, sum((cost for _people, cost in kinds.values()), Decimal())
    )
    lines += [bold(_("In all, {cost} a year.").format(cost=total))] if len(kinds) > 1 else []
    buttons, offers = list[Button](), list[Button]()
    if calls:
        lines += ["", *_agents(workplace, centre, calls)]
        if savings:
            notes, offers = agents.spare_time(workplace, centre, calls, savings)
            lines += ["", *notes]
        buttons += [
            Button(_("Test by simulation"), "support simulate"),
            *[Button(_("Cost by start hour"), "support starts")] * bool(calls.cost_by_first_shift),
            Button(_("Cost by service level"), "support levels"),
            Button(_("Regions and sites"), "support pooling"),
        ]
    if any(result.status != "optimal" for result in results):
        lines.append(_("These are the best plans found, and not proved cheapest."))
    buttons += [
        Button(_("Crews by month"), "support crews")
        if crews
        else Button(_("Add equipment"), "support equipment"),
        Button(_("Satisfaction"), "support satisfaction"),
        Button(_("What if…"), "whatif"),
        Button(_("Change figures"), "support settings"),
    ]
    is_rostered = workplace.kind == Kind.SUPPORT
    last = (
        steps.plan_button()
        if is_rostered
        else Button(_("Roster from this"), "settings kind support")
    )
    pictures = [_load_chart(workplace, calls)] if calls else []
    return Message(lines, [*rows(offers, 1), *rows(buttons, 2), [last] if calls else []], pictures)


def overloads(result: CallCentreResult) -> list[str]:
    if not result.overloads:
        return []
    worst = max(result.overloads, key=lambda hour: hour.load - hour.on_phones)
    text = ngettext(
        "⚠ In {count} hour calls come as fast as they can be answered, or faster, so callers pile"
        " up or hang up. {when} has work for {load} people, and {people} on the phones.",
        "⚠ In {count} hours calls come as fast as they can be answered, or faster, so callers pile"
        " up or hang up. {when} has work for {load} people, and {people} on the phones.",
        len(result.overloads),
    )
    when, load, people = words.hour(worst.day, worst.hour), worst.load, worst.on_phones
    return [
        text.format(
            count=len(result.overloads), when=when, load=f"{load:.1f}", people=f"{people:.3g}"
        )
    ]


def _kinds(
    calls: CallCentreResult | None, crews: FieldCrewsResult | None
) -> dict[str, tuple[str, Decimal]]:
    kinds = {}
    if calls and calls.payroll:
        kinds[_("Agents")] = formats.people(calls.payroll.people), calls.yearly_cost
    if calls and calls.experts:
        kinds[_("Experts")] = (
            formats.people(calls.experts.payroll.people),
            calls.experts.yearly_cost,
        )
    for totals in crews.totals if crews else ():
        people = formats.people(totals.peak_people)
        if min(totals.people) < totals.peak_people:
            people = _("{fewest} to {most}").format(fewest=min(totals.people), most=people)
        kinds[_("Maintenance") if totals.job == "maintenance" else _("Installers")] = (
            people,
            totals.cost,
        )
    return kinds


def _agents(workplace: Workplace, centre: Centre, result: CallCentreResult) -> list[str]:
    problem, peak = problems.calls(workplace, centre), max(map(max, result.need))
    spans = {
        (60 * shift.start_hour, 60 * (shift.start_hour + (shift.hours or problem.shift_hours)))
        for shift in result.shifts
        if shift.people
    }
    text = ngettext(
        "For {service}, with calls of {handle}, the busiest hour needs {peak} agent.",
        "For {service}, with calls of {handle}, the busiest hour needs {peak} agents.",
        peak,
    )
    handle = words.seconds(centre.call_seconds)
    lines = [text.format(service=words.service(centre), handle=handle, peak=peak)]
    if spans:
        times = ", ".join(map(formats.span, sorted(spans)))
        lines.append(_("Shifts: {times}.").format(times=times))
    if unused := [s.name for s in workplace.shifts if not problems.is_in_whole_hours(s)]:
        text = _("I plan calls in unbroken whole hours, so I cannot use {shifts}.")
        lines.append(text.format(shifts=formats.listing(unused)))
    if result.overtime_cost:
        text = _("Overtime is {share} of their pay.")
        lines.append(text.format(share=words.share(float(result.overtime_cost / result.cost))))
    needed = {staff.AGENT: result.payroll, staff.EXPERT: result.experts and result.experts.payroll}
    named = [person for person in workplace.staff if not person.is_placeholder]
    for role, payroll in needed.items():
        have = sum(role in staff.roles_of(person) for person in named)
        if named and payroll and have < payroll.people:
            text = _("{role}: you have {have}, so hire {more} more.")
            lines.append(
                bold(
                    text.format(
                        have=have,
                        role=_("Agents") if role == staff.AGENT else _("Experts"),
                        more=payroll.people - have,
                    )
                )
            )
    lines.append(
        _("That is the fewest who can work these shifts under your rules, if nobody is away.")
    )
    return [*lines, *overloads(result)]


def _load_chart(workplace: Workplace, result: CallCentreResult) -> StaffingChart:
    return StaffingChart(
        title=workplace.name,
        subtitle=_("Agents, hour by hour"),
        need_label=_("Needed"),
        current_label=_("Busy on calls"),
        planned_label=_("On duty"),
        days=[
            StaffingDay(
                label=formats.weekday(day),
                steps=[
                    Step(start=hour, end=hour + 1, need=need, planned=on_duty, current=load)
                    for hour, (need, on_duty, load) in enumerate(
                        zip(result.need[day], result.on_duty[day], result.load[day], strict=True)
                    )
                ],
            )
            for day in calendar.week_order(workplace)
        ],
    )
