"""What a roster leaves open, and which rule stands in whose way."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count

from bot.locales import N_, _, pgettext
from bot.messages import bold
from bot.rulebook import RULES
from bot.services.workplace import employment, rules
from bot.views import formats
from db.models import Person, Workplace
from solver.roster.result import Fix, Gap, Violation

_BREACHES = {rule.field: rule.breach for rule in RULES} | {
    "one_shift_a_day": N_("{name} already works that day"),
    "away": N_("{name} is on leave"),
    "employment": N_("{name} is not on the staff then"),
    "unavailable": N_("{name} cannot work then"),
    "days": N_("{name} does not work on that day"),
    "rotation": N_("{name} is off in the rotation"),
    "pin": N_("{name} has that day settled by hand or by a swap"),
    "role": N_("{name} does not have the role"),
    "shift_days": N_("{name}'s shift does not run that day"),
    "min_share": N_("{name} would leave too few of one contract on duty"),
}
# The published roster shows these to everybody.
_NO_SECRET = ("one_shift_a_day", "min_rest_hours")
_DECISIVE = ("away", "one_shift_a_day")
_ANY_BREACH = N_("{name} is held back by a rule")
_MOST_NAMED = 4


def breaches(
    workplace: Workplace,
    violations: Sequence[Violation],
    most: int = _MOST_NAMED,
    viewer: Person | None = None,
) -> str:
    """An employee who is the `viewer` learns nothing of what holds anybody else back."""
    names = _names(workplace)

    def phrase(violation: Violation) -> str:
        is_private = viewer is not None and violation.employee != str(viewer.id)
        if is_private and violation.rule not in _NO_SECRET:
            return _("{name} cannot work then").format(
                name=names.get(violation.employee or "", _("someone"))
            )
        rule = violation.rule if _is_employed(workplace, violation) else "employment"
        return _(_BREACHES.get(rule, _ANY_BREACH)).format(
            name=names.get(violation.employee or "", _("someone")),
            limit=formats.number(violation.limit or 0),
            actual=formats.number(violation.actual or 0),
        )

    phrases = list(dict.fromkeys(map(phrase, _most_telling(violations))))
    if len(phrases) > most + 1:
        phrases[most:] = [_("and {count} more cannot either").format(count=len(phrases) - most)]
    return pgettext("between reasons", ", ").join(phrases) + "."


def _most_telling(violations: Sequence[Violation]) -> list[Violation]:
    """Each rule once before any twice. Of someone who is away or at work, that says it all."""
    settled = {each.employee for each in violations if each.rule in _DECISIVE}
    kept = [each for each in violations if each.rule in _DECISIVE or each.employee not in settled]
    turns: defaultdict[str, Iterator[int]] = defaultdict(count)
    return sorted(kept, key=lambda each: next(turns[each.rule]))


def _is_employed(workplace: Workplace, violation: Violation) -> bool:
    day = violation.date if violation.rule == "away" else None
    own = (person for person in workplace.people if str(person.id) == violation.employee)
    return day is None or all(employment.covers(person, day, day) for person in own)


def describe(workplace: Workplace, gap: Gap) -> list[str]:
    when = f"{formats.day(gap.start.date())} {gap.start:%H:%M}–{gap.end:%H:%M}"
    if gap.role is None:
        text = _("{when} is {people} short.")
    elif gap.missing == 1:
        text = _("{when} is one {role} short.")
    else:
        text = _("{when} is {people} short as {role}.")
    headline = text.format(
        when=when, people=formats.people(gap.missing), role=formats.role(gap.role)
    )
    return [bold(headline), _cause(workplace, gap)]


def fix(workplace: Workplace, found: Fix) -> str:
    """Short enough for a button: "Allow Ben 44 h (Sat), +£75"."""
    labels = {rule.field: _(rule.label) for rule in RULES} | {"rotation": _("Days off")}
    eased = {
        "max_hours_per_week": _("{limit} h"),
        "max_days_per_week": _("{limit} days"),
        "max_days_in_a_row": _("{limit} days in a row"),
        "max_nights_in_a_row": _("{limit} nights in a row"),
        "min_rest_hours": _("{limit} h of rest"),
    }
    name, day = _names(workplace)[found.employee], formats.weekday(found.shift.date.weekday())
    if found.waivers and all(w.limit is not None and w.rule in eased for w in found.waivers):
        what = [eased[w.rule].format(limit=formats.number(w.limit or 0)) for w in found.waivers]
        text = _("Allow {name} {what} ({day})")
    else:
        what = [labels.get(waiver.rule, _("a rule")).lower() for waiver in found.waivers]
        texts = _("Add {name} ({day})"), _("Waive {what} for {name} ({day})")
        text = texts[len(set(what))] if len(set(what)) < 2 else _("Put {name} on anyway ({day})")
    price = f", {formats.difference(found.added_cost, workplace)}" if found.added_cost else ""
    return text.format(name=name, what=formats.listing(list(dict.fromkeys(what))), day=day) + price


def unmet_minimum(workplace: Workplace, violation: Violation) -> str:
    people = (person for person in workplace.people if str(person.id) == violation.employee)
    if violation.rule == "min_hours_per_week" and (person := next(people, None)):
        return _short_week(person, violation)
    text = {
        "days_on": _("{name} gets only {actual} of {limit} days."),
        "min_days_in_a_row": _("{name} works only {actual} of {limit} days in a row."),
        "rotation": _("{name} is due to work on {day}, but a rule stands in the way."),
        "min_share": _("Too few of those on duty on {day} are {contract}."),
    }.get(violation.rule, _("{name} gets only {actual} of {limit} hours."))
    contracts = {str(contract.id): contract.name for contract in workplace.contracts}
    return text.format(
        name=_names(workplace).get(violation.employee or "", _("someone")),
        actual=formats.number(violation.actual or 0),
        limit=formats.number(violation.limit or 0),
        day=formats.day(violation.date) if violation.date else "",
        contract=contracts.get(violation.subject or "", ""),
    )


def _names(workplace: Workplace) -> dict[str, str]:
    return {str(person.id): person.name for person in workplace.people}


def _short_week(person: Person, violation: Violation) -> str:
    """Days away shrink the minimum to a figure that nobody would recognise."""
    full = Decimal(rules.in_force(person.workplace, person).get(violation.rule) or 0)
    owed, actual = violation.limit or Decimal(), violation.actual or Decimal()
    text = _("{name} gets only {actual} of {limit} hours in the week of {day}.")
    if owed < full:
        text = _(
            "{name} gets only {actual} h in the week of {day}:"
            " about {short} h too few, even allowing for days away."
        )
    return text.format(
        name=person.name,
        actual=formats.number(actual),
        limit=formats.number(owed),
        short=formats.number(max(1, round(owed - actual))),
        day=formats.day(violation.date) if violation.date else "",
    )


def _cause(workplace: Workplace, gap: Gap) -> str:
    if gap.cause == "no_shift":
        return _("No shift covers that time.")
    if gap.cause == "nobody_qualified":
        return _("Nobody has that role.") if gap.role else _("There is nobody on the staff.")
    reasons = []
    if gap.qualified < gap.need:
        text = _("It takes {need}, and you have {count}.")
        reasons.append(text.format(need=gap.need, count=gap.qualified))
    # That someone is already at work is the least news, and a leaver is none.
    blockers = [each for each in gap.blockers if _is_employed(workplace, each)]
    held_back = [each for each in blockers if each.rule != "one_shift_a_day"]
    if held_back:
        reasons.append(breaches(workplace, held_back))
    if len(held_back) < len(blockers):
        reasons.append(
            _("The others already work that day.")
            if held_back
            else _("Everyone who could do it already works that day.")
        )
    return " ".join(reasons) or _("Everyone who can do it is already on duty.")
