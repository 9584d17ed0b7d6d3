"""Rules at three levels: the workplace's, a contract's over those, and a person's over both."""

from decimal import Decimal

from bot.locales import _
from bot.parsing.keywords import means_nothing
from bot.refusal import Refusal
from bot.rulebook import DEFAULT_RULES, Rule
from bot.services import calendar
from db.columns import Json
from db.models import Contract, Person, Shift, Workplace
from solver.values import WorkingTime

Holder = Workplace | Contract | Person

_OPPOSITES = (
    ("min_hours_per_week", "max_hours_per_week"),
    ("min_days_in_a_row", "max_days_in_a_row"),
    ("days_on", "max_days_in_a_row"),
    ("days_on", "max_days_per_week"),
)


def own(person: Person) -> Json:
    for_age = person.workplace.rules_for_minors if person.is_minor else {}
    return (person.contract.rules if person.contract else {}) | for_age | person.rules


def in_force(workplace: Workplace, holder: Holder) -> Json:
    return workplace.rules | (own(holder) if isinstance(holder, Person) else holder.rules)


def change(workplace: Workplace, holder: Holder, rule: Rule, text: str) -> None:
    """ "off" lifts the rule; "default" goes back to the level above."""
    rules = {field: value for field, value in holder.rules.items() if field != rule.field}
    if text.lower() not in ("default", "reset"):
        current = in_force(workplace, holder).get(rule.field)
        rules[rule.field] = (
            None if means_nothing(text) else rule.read(text, current, workplace.shifts)
        )
    elif holder is workplace:
        rules[rule.field] = DEFAULT_RULES.get(rule.field)
    if holder is workplace:
        rules = {field: value for field, value in rules.items() if value is not None}
    holder.rules = rules


def refuse_contradictions(workplace: Workplace, holder: Holder) -> None:
    rules = in_force(workplace, holder)
    for least, most in _OPPOSITES:
        if rules.get(least) and rules.get(most) and Decimal(rules[least]) > Decimal(rules[most]):
            raise Refusal(
                _("That asks for at least {least} where the most allowed is {most}.").format(
                    least=rules[least], most=rules[most]
                )
            )


def with_break(workplace: Workplace, work: WorkingTime) -> WorkingTime:
    """With the shortest break that the rules allow, where its own is less."""
    steps = workplace.rules.get("breaks") or []
    (start, end), on_duty = work.span, sum(last - first for first, last in work.parts)
    for minutes in sorted({work.break_minutes, *(step["minutes"] for step in steps)}):
        paid, unpaid = on_duty - minutes, end - start - on_duty + minutes
        due = (s for s in steps if paid >= s["after_hours"] * 60 + bool(s.get("strictly")))
        if minutes >= work.break_minutes and paid > 0 and all(unpaid >= s["minutes"] for s in due):
            return work.model_copy(update={"break_minutes": minutes})
    return work


def give_breaks(workplace: Workplace) -> list[Shift]:
    """A shift without its break could not be given to anybody."""
    changed = []
    for shift in workplace.shifts:
        minutes = with_break(workplace, calendar.working_time(shift)).break_minutes
        changed += [shift] if minutes != shift.break_minutes else []
        shift.break_minutes = minutes
    return changed


def forget_shift(workplace: Workplace, shift: Shift) -> None:
    key = str(shift.id)
    holders: list[Holder] = [workplace, *workplace.contracts, *workplace.people]
    for holder in holders:
        rules = dict(holder.rules)
        if caps := rules.get("max_shifts_per_week"):
            rules["max_shifts_per_week"] = {name: n for name, n in caps.items() if name != key}
        if pairs := rules.get("forbidden_successions"):
            rules["forbidden_successions"] = [pair for pair in pairs if key not in pair]
        holder.rules = rules
