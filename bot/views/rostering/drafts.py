"""A draft roster: its picture, how good it is, and what to do with it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import ROUND_UP, Decimal

from bot.locales import _, ngettext
from bot.messages import Button, Message, rows
from bot.services import calendar
from bot.services.rostering import drafts, exports, schedules
from bot.services.rostering.publishing import Review
from bot.services.rotations.lines import moved as moved_days_off
from bot.services.support import plans
from bot.services.workplace import staff
from bot.views import formats, general
from bot.views.rostering import gaps, grid
from db.models import Person, Roster, Workplace
from solver.roster.problem import Pin
from solver.roster.result import RosterResult, Stage

_MOST_GAPS_SHOWN = 3
_MOST_FIXES_SHOWN = 5
_MOST_PICTURES = 16


def draft(
    workplace: Workplace, roster: Roster, notes: Sequence[str] = (), week_of: date | None = None
) -> Message:
    result, weeks = drafts.outcome(roster), schedules.weeks_of(workplace, roster)
    weeks = [week for week in weeks if week_of and week.start <= week_of < week.end] or weeks
    pictures = [p for week in weeks for p in grid.pages(week, is_draft=True, gaps=result.gaps)]
    problems = _problems(workplace, result)
    heading = _("Draft for {period}").format(period=formats.period(roster.start, roster.end))
    lines = [general.title(heading, workplace), *notes, *_figures(workplace, roster, result)]
    if any(s.name == "days_off_moved" and s.value for s in result.stages) and (
        moved := moved_days_off(roster)
    ):
        names = formats.listing([person.name for person in moved])
        lines.append(_("To fill a gap, days off move this once for {names}.").format(names=names))
    if len(pictures) > _MOST_PICTURES and len(weeks) > 1:
        pictures = grid.pages(weeks[0], is_draft=True, gaps=result.gaps)
        lines.append(_("The pictures show the first week; /roster with a date shows another."))
    for problem in problems[:_MOST_GAPS_SHOWN]:
        lines += ["", *problem]

    fixes = [[button] for button in _fixes(workplace, roster)[:_MOST_FIXES_SHOWN]]
    buttons = [Button(_("Publish"), f"publish #{roster.id}")]
    if any(gap.cause != "no_shift" for gap in result.gaps):
        buttons.append(Button(_("Offer as open shifts"), f"plan open #{roster.id}"))
    if len(problems) > _MOST_GAPS_SHOWN:
        label = _("All {count} problems").format(count=len(problems))
        buttons.append(Button(label, f"roster #{roster.id} problems"))
    if staff.placeholders(workplace):
        lines.append(_("Placeholders stand in for people. Send /staff add with real names."))
        buttons.append(Button(_("Name them"), "staff add"))
    causes = {gap.cause for gap in result.gaps}
    if "no_shift" in causes:
        buttons.append(Button(_("Shifts"), "shift"))
    if causes - {"no_shift"}:
        buttons += [Button(_("Staff"), "staff"), Button(_("Rules"), "rules")]
    if any(stage.name == "changes" for stage in result.stages):
        buttons.append(Button(_("Plan from scratch"), f"{_replan(roster)} afresh"))
    buttons.append(Button(_("Discard"), f"plan discard #{roster.id}"))
    return Message(lines, [*fixes, *rows(buttons, 2)], pictures)


def no_change(roster: Roster) -> Message:
    text = _("The published roster for {period} needs no change.")
    return Message([text.format(period=formats.period(roster.start, roster.end))])


def _fixes(workplace: Workplace, roster: Roster) -> list[Button]:
    """Two gaps on one day can have fixes that read the same."""
    buttons: dict[str, Button] = {}
    for number, fix in enumerate(drafts.fixes(roster)):
        label = gaps.fix(workplace, fix)
        buttons.setdefault(label, Button(label, f"plan fix #{roster.id} {number}"))
    return list(buttons.values())


def so_far(workplace: Workplace, stages: Sequence[Stage]) -> str:
    values = {stage.name: stage.value for stage in stages}
    figures = [_("every hour covered")]
    if short := values.get("shortfall"):
        figures = [_("{hours} not covered").format(hours=formats.hours(short))]
    if cost := values.get("cost"):
        figures.append(_("{cost} in wages").format(cost=formats.money(cost, workplace)))
    if "unfairness" in values:
        figures.append(_("now making it fairer"))
    return _("Best so far: {figures}. Stop keeps it as a draft.").format(figures=", ".join(figures))


def all_problems(workplace: Workplace, roster: Roster) -> Message:
    problems = _problems(workplace, drafts.outcome(roster))
    lines = [line for problem in problems[:60] for line in (*problem, "")]
    if len(problems) > 60:
        lines.append(_("And {count} more.").format(count=len(problems) - 60))
    return Message(
        lines or [_("Nothing is short.")], [[Button(_("Publish"), f"publish #{roster.id}")]]
    )


def objection(workplace: Workplace, roster: Roster, review: Review) -> Message:
    """Why a draft should not go out as it is."""
    message = Message(buttons=[[Button(_("Plan again"), _replan(roster))]])
    if review.is_outdated:
        text = _(
            "Not published: since this draft, staff, shifts or the roster itself have changed."
        )
        return replace(message, lines=[text])
    if review.violations:
        text = _("Not published: after your latest changes this draft would break a rule.")
        return replace(message, lines=[text, gaps.breaches(workplace, review.violations)])
    anyway = Button(_("Publish as it is"), f"publish #{roster.id} anyway")
    text = _("Not published yet: the need has changed since this draft.")
    return Message([text], [*message.buttons, [anyway]])


def _replan(roster: Roster) -> str:
    return f"plan {roster.start} {schedules.week_count(roster.start, roster.end)} weeks"


def _figures(workplace: Workplace, roster: Roster, result: RosterResult) -> list[str]:
    held = [row for row in roster.assignments if row.person_id]
    # The solver prices only what it could still choose.
    is_under_way = any(calendar.has_started(workplace, row, roster.planned_at) for row in held)
    work = _("{hours} for {people}").format(
        hours=formats.duration(calendar.paid_minutes(workplace, held)),
        people=formats.people(len({row.person_id for row in held})),
    )
    cost, premiums = (
        exports.cost(workplace, roster) if is_under_way else (result.wage_cost, result.premium_cost)
    )
    if cost:
        work = _("{cost} in wages, {work}").format(cost=formats.money(cost, workplace), work=work)
    lines = [work + "."]
    if premiums:
        text = _("{amount} of that is premiums.")
        lines.append(text.format(amount=formats.money(premiums, workplace)))
    hours, premium = plans.overtime(workplace, roster.assignments)
    if hours:
        text = (
            _("{hours} h are overtime, which adds {premium}.")
            if premium
            else _("{hours} h are overtime.")
        )
        lines.append(text.format(hours=hours, premium=formats.money(premium, workplace)))
    if result.shortfall_hours:
        lines.append(
            _("⚠ {hours} of work is not covered.").format(
                hours=formats.hours(result.shortfall_hours)
            )
        )
    else:
        lines.append(_("Every hour is covered, and every rule is kept."))
    if result.wishes:
        lines.append(
            _("Wishes met: {met} of {all}.").format(met=result.wishes_met, all=result.wishes)
        )
    return [*lines, _proof(workplace, result)]


def opened(roster: Roster, count: int) -> Message:
    text = ngettext(
        "The draft has {count} open shift. When you publish, I offer it to all who can take it.",
        "The draft has {count} open shifts. When you publish, I offer them to all who can work.",
        count,
    )
    sentence = (
        text.format(count=count) if count else _("No shift runs at the times that are short.")
    )
    return Message([sentence], [[Button(_("Publish"), f"publish #{roster.id}")]])


def lost_pins(workplace: Workplace, pins: Sequence[Pin]) -> list[str]:
    names = {str(person.id): person.name for person in workplace.people}
    text = _("⚠ The shift set for {name} on {day} would now break a rule, so I have not kept it.")
    return [
        text.format(name=names[pin.employee], day=formats.day(pin.date))
        for pin in pins[:_MOST_GAPS_SHOWN]
    ]


def new_lines(people: Sequence[Person]) -> str:
    names = formats.listing([person.name for person in people])
    return _("The cycle of days off changes for {names}, once you publish.").format(names=names)


def _proof(workplace: Workplace, result: RosterResult) -> str:
    if any(stage.name == "changes" and stage.bound == stage.value for stage in result.stages):
        return _("It changes as little as it can.")
    if result.status == "optimal":
        return _("Proved to be the best possible.")
    if not result.stages:
        return _("As in your file.")
    unproved = {stage.name: stage for stage in result.stages if stage.bound != stage.value}
    if unproved.keys() & {"minimum_hours", "shortfall", "days_off_moved", "changes"}:
        return _("The best that I found in the time; a better one may exist.")
    cost = unproved.get("cost")
    if cost is None:
        return _("Proved cheapest, and the fairest that I found.")
    if not cost.bound:
        return _("The best that I found in the time; a cheaper one may exist.")
    margin = formats.percent((cost.value / cost.bound - 1).quantize(Decimal("0.001"), ROUND_UP))
    if workplace.priority == "cost":
        return _("Proved to be within {margin} of the lowest cost.").format(margin=margin)
    text = _("The fairest that I found, and proved within {margin} of the lowest cost.")
    return text.format(margin=margin)


def _problems(workplace: Workplace, result: RosterResult) -> list[list[str]]:
    return [gaps.describe(workplace, gap) for gap in result.gaps] + [
        [gaps.unmet_minimum(workplace, violation)] for violation in result.unmet_minimums
    ]
