"""How many people to employ, on which tours, and what that saves."""

from collections import Counter
from collections.abc import Sequence

from bot.locales import _, as_typed, pgettext
from bot.messages import Button, Message, bold, code, rows
from bot.rulebook import RULES
from bot.services import calendar
from bot.services.needs import need
from bot.views import formats, general, steps
from bot.views.needs import need as need_view
from bot.views.pictures.specs import StaffingChart, StaffingDay, Step
from db.models import Workplace
from solver.staffing.problem import Objective
from solver.staffing.result import Gap, Relaxation, StaffingResult
from solver.values import WEEKDAYS

_MOST_SHOWN = 3


def report(
    workplace: Workplace, result: StaffingResult, savings: Sequence[Relaxation], aim: Objective
) -> list[Message]:
    names = {str(contract.id): contract.name for contract in workplace.contracts}
    headcounts: Counter[str] = Counter()
    for crew in result.crews:
        headcounts[crew.contract] += crew.count
    split = [
        _("{count} {contract}").format(count=count, contract=names[key])
        for key, count in headcounts.items()
        if key in names
    ]
    employed = sum(not person.is_placeholder for person in workplace.staff)
    headline = _("Employ {people}").format(people=formats.people(result.headcount))
    lines = [
        general.title(headline, workplace),
        *([formats.listing(split) + "."] if split else []),
        *([_("You have {count} now.").format(count=employed)] if employed else []),
        _cost(workplace, result),
        *_comparison(workplace, result),
        *map(_gap, result.gaps[:_MOST_SHOWN]),
    ]
    if len(result.gaps) > _MOST_SHOWN:
        lines.append(
            _("In all, {hours} stay open.").format(hours=formats.hours(result.shortfall_hours))
        )
    rules = [workplace.rules, *(contract.rules for contract in workplace.contracts)]
    if any(own.get("weekends_off") for own in rules):
        lines.append(_("This leaves out weekends off, which may take more people."))
    details = _tours(workplace, result)
    if savings:
        details += ["", bold(_("What the rules cost"))]
        details += [_saving(workplace, saving) for saving in savings[:_MOST_SHOWN]]
    buttons = [
        Button(_("Compare with today"), "staffing today"),
        Button(_("Fewest people"), "staffing headcount")
        if aim == "cost"
        else Button(_("Lowest cost"), "staffing"),
        Button(_("Contracts"), "contract"),
        steps.plan_button(),
    ]
    return [
        Message(lines, pictures=[_chart(workplace, result, headline)]),
        Message(details, rows(buttons, 2)),
    ]


def ask_current(workplace: Workplace) -> Message:
    current = need.current_staffing(workplace)
    lines = [
        bold(_("How many people are on duty today, before any change?")),
        _("Send one number for every shift, or a line for each part of the week:"),
        code(as_typed("mon-fri 12-14 5")),
        code(as_typed("sat-sun 4")),
    ]
    if not any(current):
        return Message(lines, asks="staffing today")
    known = [_("So far:"), *need_view.week_lines(workplace, current, formats.number), ""]
    forget = Button(_("Forget these"), "staffing today clear")
    return Message(known + lines, [[forget]], asks="staffing today")


def _cost(workplace: Workplace, result: StaffingResult) -> str:
    hours = formats.hours(result.planned_hours)
    if result.cost:
        text = _("{cost} a week for {hours}, where {needed} are needed.")
    else:
        text = _("{hours} a week, where {needed} are needed.")
    proof = _("Proved best.") if result.status == "optimal" else _("The best found in the time.")
    needed = formats.hours(result.needed_hours)
    cost = formats.money(result.cost, workplace)
    return f"{text.format(cost=cost, hours=hours, needed=needed)} {proof}"


def _comparison(workplace: Workplace, result: StaffingResult) -> list[str]:
    today = result.comparison
    if today is None:
        return []
    text = _("Today you staff {hours}, and are short in {short} of {zones} parts of the week.")
    lines = [
        text.format(
            hours=formats.hours(today.current_hours), short=today.zones_short, zones=today.zones
        )
    ]
    if today.saving and today.average_wage:
        if today.saving > 0:
            text = _("This saves about {amount} a week, with today's hours at {wage} each.")
        else:
            text = _(
                "Full cover costs about {amount} more a week, with today's hours at {wage} each."
            )
        amount = formats.money(round(abs(today.saving), 0), workplace)
        lines.append(
            bold(text.format(amount=amount, wage=formats.money(today.average_wage, workplace)))
        )
    return lines


def _gap(gap: Gap) -> str:
    causes = {
        "no_shift": _("no shift covers that time"),
        "no_tour": _("no contract may work then under your rules"),
        "limits": _("the contracts' shares do not allow it"),
    }
    return _("⚠ {day} {hours} stays {count} short: {cause}.").format(
        day=formats.weekday_codes([gap.day]),
        hours=formats.span(gap.span),
        count=formats.in_role(formats.number(gap.missing), gap.role),
        cause=causes[gap.cause],
    )


def _tours(workplace: Workplace, result: StaffingResult) -> list[str]:
    contracts = {str(contract.id): contract.name for contract in workplace.contracts}
    lines: list[str] = [bold(_("Who works when, every week"))]
    for shift in workplace.shifts:
        groups: dict[str, list[str]] = {}
        crews = [crew for crew in result.crews if crew.shift == str(shift.id)]
        for crew in sorted(crews, key=lambda crew: WEEKDAYS.index(crew.days[0])):
            who = " ".join(
                word for word in (contracts.get(crew.contract), formats.role(crew.role)) if word
            )
            groups.setdefault(who, []).append(
                _("{count} on {days}").format(
                    count=crew.count, days=formats.weekday_codes(crew.days)
                )
            )
        if groups:
            lines += ["", bold(f"{shift.name} {formats.times(calendar.working_time(shift))}")]
            for who, tours in groups.items():
                lines += [f"{who}: {' · '.join(tours)}"] if who else tours
    return lines


def _saving(workplace: Workplace, saving: Relaxation) -> str:
    labels = {rule.field: _(rule.label) for rule in RULES}
    labels |= {"min_share": _("Share on duty"), "days": _("Days")}
    rule = labels.get(saving.rule, saving.rule)
    whose = next((c.name for c in workplace.contracts if str(c.id) == saving.contract), None)
    gains = []
    if saving.shortfall_hours_saved > 0:
        gains.append(
            _("covers {hours} more").format(hours=formats.hours(saving.shortfall_hours_saved))
        )
    if saving.cost_saved > 0:
        gains.append(
            _("saves {amount} a week").format(amount=formats.money(saving.cost_saved, workplace))
        )
    if saving.people_saved > 0:
        gains.append(_("needs {people} fewer").format(people=formats.people(saving.people_saved)))
    text = (
        _("Lifting “{rule}” for {contract} {gains}.") if whose else _("Lifting “{rule}” {gains}.")
    )
    return text.format(rule=rule, contract=whose, gains=formats.listing(gains))


def _chart(workplace: Workplace, result: StaffingResult, headline: str) -> StaffingChart:
    return StaffingChart(
        title=workplace.name,
        subtitle=headline,
        need_label=_("Needed"),
        current_label=pgettext("as things are", "Today"),
        planned_label=_("Best plan"),
        days=[
            StaffingDay(
                label=formats.weekday(weekday),
                steps=[
                    Step(
                        start=step.start_minute / 60,
                        end=step.end_minute / 60,
                        need=step.need,
                        planned=step.planned,
                        current=step.current,
                    )
                    for step in result.steps
                    if step.day == WEEKDAYS[weekday]
                ],
            )
            for weekday in calendar.week_order(workplace)
        ],
    )
