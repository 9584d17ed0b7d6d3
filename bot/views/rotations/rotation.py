"""A rotation's answer: how many people, why no fewer, and what else would do."""

from collections.abc import Mapping, Sequence
from datetime import date
from math import ceil

from bot.locales import _, ngettext
from bot.messages import Button, Message, bold, join, rows
from bot.rulebook import RULE_BY_KEY
from bot.services.calendar import WEEK
from bot.services.rotations.cycles import Brief
from bot.services.rotations.rotation import Rotation
from bot.views import formats, general, steps
from bot.views.rostering import drafts
from bot.views.rotations import choices
from bot.views.rotations import cycle as cycle_view
from db.models import Cycle, Person, Workplace
from solver.days_off.lines import weekends_off
from solver.days_off.problem import DaysOffProblem, Rule
from solver.days_off.result import DaysOffResult, Proof, Relaxation

Advice = tuple[DaysOffResult, Sequence[Relaxation]]

_RULE_KEYS = {
    "weekends_off": "weekends-off",
    "max_days_in_a_row": "in-a-row",
    "min_days_in_a_row": "min-in-a-row",
    "max_periods_per_week": "hours",
    "max_days_per_week": "max-days",
    "periods_off": "days-off",
}


def report(
    workplace: Workplace,
    brief: Brief,
    advice: Advice,
    cycle: Cycle | None,
    warnings: Sequence[str],
    today: date,
) -> Message:
    (result, relaxations), problem = advice, brief.problem
    fewest = result.fewest_people or 0
    heading = _("The rotation takes {people}").format(people=formats.people(fewest))
    lines = [
        general.title(heading, workplace),
        _promises(problem, result),
        "",
        _why(problem, result),
    ]
    savings = [each for each in relaxations if each.fewest_people < fewest]
    lines += ["", *_staffing(brief, result, savings), *_uneven_weekends(problem, result)]
    if brief.rotation.others:
        text = _("Not on a full week, so outside it and filling gaps: {names}.")
        lines.append(text.format(names=formats.listing([p.name for p in brief.rotation.others])))
    lines += warnings
    sentences, ways_out = _ways_out(brief.rotation, savings)
    lines += ["", bold(_("With a rule relaxed")), *sentences] if sentences else []
    buttons = [Button(_("Add people"), "staff add")] if result.headcount < fewest else []
    buttons += [
        Button(_("Weekends off"), "rotation weekends"),
        Button(_("People needed"), "rotation need"),
        Button(_("Kind of week"), "rotation week"),
        Button(_("Compare costs"), "rotation compare"),
    ]
    if problem.weekends_off and workplace.evens_spare_staff:
        buttons.append(Button(_("Most weekends off"), "rotation most weekends"))
    elif problem.weekends_off:
        buttons.append(Button(_("Even out spare staff"), "rotation even spare"))
    pictures = cycle_view.pages(workplace, brief, result, cycle)
    plan = steps.plan_button()
    if brief.start > today + WEEK:  # The weeks before it are published.
        period = formats.period(brief.start, brief.start + WEEK)
        plan = Button(_("Plan {period}").format(period=period), f"plan {brief.start}")
    return Message(lines, [*rows(ways_out, 1), *rows(buttons, 2), [plan]], pictures)


def upheaval(moved: Sequence[Person], broken: Mapping[Rule, Sequence[Person]]) -> list[str]:
    text = _(
        "⚠ I found no way to keep {rules} for {names} straight after the published weeks. They"
        " will get extra time off at first, which may leave those days short."
    )
    names = list(dict.fromkeys(person.name for people in broken.values() for person in people))
    labels = formats.listing([f"“{_label(rule)}”" for rule in broken])
    warnings = [text.format(rules=labels, names=formats.listing(names, 5))] if broken else []
    return [drafts.new_lines(moved), *warnings] if moved else warnings


def too_long(rotation: Rotation, is_setting_up: bool) -> Message:
    hours = rotation.hours(rotation.periods_worked)
    text = _("With your shifts this week comes to {hours} h, more than your rules allow.")
    buttons = [
        _allow_hours(hours, "rotation setup" if is_setting_up else "rotation"),
        Button(_("Kind of week"), "rotation week"),
        Button(_("Shifts"), "shift"),
    ]
    return Message([bold(text.format(hours=hours))], rows(buttons, 1))


def impossible(rotation: Rotation, advice: Advice) -> Message:
    result, relaxations = advice
    if rotation.is_too_long:
        return too_long(rotation, is_setting_up=False)
    sentences, buttons = _ways_out(rotation, relaxations)
    if result.status == "timeout":
        headline = _("I found no rotation in the time allowed: try a shorter cycle.")
    else:
        labels = [f"“{_label(rule)}”" for rule in result.at_fault]
        text = _("No number of people can cover the need and keep {rules}.")
        headline = text.format(rules=formats.listing(labels))
        if {"weekends_off", rotation.problem.cap_across_weekend} <= set(result.at_fault):
            sentences.insert(0, choices.split_weekend())
    others = [Button(_("Weekends off"), "rotation weekends"), Button(_("Rules"), "rules")]
    return Message([bold(headline), *sentences], [*rows(buttons, 1), others])


def _promises(problem: DaysOffProblem, result: DaysOffResult) -> str:
    days = problem.periods_off / problem.periods_per_day
    block = ngettext("{days} day off each week.", "{days} days off together each week.", ceil(days))
    facts = [block.format(days=f"{days:g}".replace(".5", "½"))]
    if rule := problem.weekends_off:
        text = _("At least {off} of every {of} weekends off, with {count} off each weekend.")
        facts.append(text.format(off=rule.at_least, of=rule.of, count=result.off_each_weekend))
    text = _("Nobody works more than {count} days in a row.")
    return " ".join([*facts, text.format(count=result.most_days_in_a_row)])


def _why(problem: DaysOffProblem, result: DaysOffResult) -> str:
    proof = result.proof
    if proof is None or proof.people != result.fewest_people:
        text = _("That is the fewest that I found in the time; fewer than {count} cannot work.")
        return text.format(count=result.bound)
    reason = _("Fewer cannot work: {reason}").format(reason=_reason(problem, proof))
    if (result.heuristic_headcount or 0) > proof.people:
        text = _("Dealing out days off by hand would take {count}.")
        return f"{reason} {text.format(count=result.heuristic_headcount)}"
    return reason


def _reason(problem: DaysOffProblem, proof: Proof) -> str:
    unit = _("half-days") if problem.periods_per_day == 2 else _("days")
    text = {
        "busiest_period": _("{periods} alone needs {need}."),
        "total_need": _("the week needs {need} {unit} of work, and each person gives {most}."),
        "weekends": _(
            "over {weeks} weeks {periods} needs {need} people in all, and each can work only"
            " {most} of them."
        ),
        "periods": _(
            "{periods} need {need} between them, and however the days off fall, nobody can work"
            " more than {most} of those."
        ),
        "rule": _("“{rule}” stands in the way. Without that rule, {without} would do."),
        "search": _("I proved that no smaller team can keep all your rules."),
    }[proof.kind]
    if proof.weeks > 1 and proof.kind != "weekends":
        text = _("over {weeks} weeks, ") + text
    return text.format(
        periods=formats.listing([cycle_view.period(p, problem.periods) for p in proof.periods], 14),
        need=proof.need,
        most=proof.most_each,
        weeks=proof.weeks,
        unit=unit,
        rule=_label(proof.rule) if proof.rule else "",
        without=proof.people_without,
    )


def _staffing(brief: Brief, result: DaysOffResult, savings: Sequence[Relaxation]) -> list[str]:
    spare = result.headcount - (result.fewest_people or 0)
    lines: list[str] = []
    if spare < 0:
        text = _("You have {count}, so hire {more} more.")
        if any(each.fewest_people <= result.headcount for each in savings):
            text = _("You have {count}: hire {more} more, or relax a rule below.")
        lines.append(bold(text.format(count=result.headcount, more=-spare)))
    elif spare:
        text = _("You have {count}, {more} more than that. All of them take their turn.")
        lines.append(text.format(count=result.headcount, more=spare))
    elif brief.person_ids:
        lines.append(_("You have just enough."))
    if short := cycle_view.by_period(result.short):
        lines.append(_("⚠ Short: {periods}.").format(periods=short))
    for each in result.short_roles:
        text = _("⚠ Short of {role}: {periods}. Give more people that role with /staff.")
        lines.append(text.format(role=each.role, periods=cycle_view.by_period(each.short)))
    idle = cycle_view.by_period(result.idle)
    return [*lines, _("Spare: {periods}.").format(periods=idle) if idle else _("Nobody is idle.")]


def _uneven_weekends(problem: DaysOffProblem, result: DaysOffResult) -> list[str]:
    counts = [weekends_off(problem, line) for line in result.rotation]
    if len(set(counts)) < 2:
        return []
    if problem.weeks == 1:
        text = _(
            "Every weekend is free for {people} and none for the rest: “Weekends off” shares them."
        )
        return [text.format(people=formats.people(sum(counts)))]
    spread = _("Weekends off range from {least} to {most} of {weeks} a person.").format(
        least=min(counts), most=max(counts), weeks=problem.weeks
    )
    has_spare = result.headcount > (result.fewest_people or 0)
    if has_spare and problem.previous:
        return [join(spread, _("/rotation afresh shares them as evenly as it can."))]
    if has_spare and result.status == "optimal":
        return [join(spread, _("The need and your rules allow nothing more even."))]
    return [spread]


def _ways_out(
    rotation: Rotation, relaxations: Sequence[Relaxation]
) -> tuple[list[str], list[Button]]:
    sentences, buttons = [], []
    relaxations = [each for each in relaxations if not _asks_too_much(each, relaxations)]
    for each in relaxations:
        button = _relaxing(rotation, each)
        change = button.label if button else _("Split the days off")
        sentences.append(f"{change}: {formats.people(each.fewest_people)}")
        buttons += [button] if button else []
    if any(each.rule == "max_periods_per_week" and not each.week_starts_on for each in relaxations):
        text = _("A longer week is followed by a shorter one, so hours still average {hours}.")
        sentences.append(text.format(hours=rotation.hours(rotation.periods_worked)))
    return sentences, buttons


def _asks_too_much(relaxation: Relaxation, others: Sequence[Relaxation]) -> bool:
    """It eases two rules, where one of them alone saves as many."""

    def eases_both(each: Relaxation) -> bool:
        return each.rule == "max_periods_per_week" and bool(each.max_days_in_a_row)

    return eases_both(relaxation) and any(
        each.fewest_people <= relaxation.fewest_people
        for each in others
        if each.rule in ("max_days_in_a_row", "max_periods_per_week")
        and not (eases_both(each) or each.week_starts_on)
    )


def _relaxing(rotation: Rotation, relaxation: Relaxation) -> Button | None:
    if relaxation.week_starts_on:
        return choices.start_on_monday()
    if (weekends := relaxation.weekends_off) and not weekends.at_least:
        return Button(_("Promise no weekends"), "rotation no weekends")
    if weekends:
        label = _("{off} of {of} weekends").format(off=weekends.at_least, of=weekends.of)
        return Button(label, f"rotation {weekends.at_least} of {weekends.of}")
    # The longest week is one in which only the first period of the block falls.
    hours = rotation.hours(rotation.problem.periods - 1)
    if (days := relaxation.max_days_in_a_row) and relaxation.rule == "max_periods_per_week":
        label = _("Allow {days} days in a row and {hours} h").format(days=days, hours=hours)
        return Button(label, f"rotation rule in-a-row {days} hours {hours}")
    if days:
        label = _("Allow {days} days in a row").format(days=days)
        return Button(label, f"rotation rule in-a-row {days}")
    if relaxation.rule == "max_periods_per_week":
        return _allow_hours(hours)
    if relaxation.rule == "periods_off":
        return None
    label = _("Lift “{rule}”").format(rule=_label(relaxation.rule))
    return Button(label, f"rotation rule {_RULE_KEYS[relaxation.rule]} off")


def _allow_hours(hours: int, line: str = "rotation") -> Button:
    return Button(_("Allow {hours} h in a week").format(hours=hours), f"{line} rule hours {hours}")


def _label(rule: str) -> str:
    return _(RULE_BY_KEY[_RULE_KEYS[rule]].label)
