"""The settings that /staff and /contract have in common."""

import re
from collections.abc import Iterable

from bot.conversation.turn import Turn
from bot.locales import E_, _
from bot.messages import Message
from bot.parsing.keywords import REMOVE, Setting, means_nothing
from bot.parsing.numbers import read_amount, read_share
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal
from bot.rulebook import RULE_BY_KEY, RULE_SPELLINGS
from bot.services import calendar
from bot.services.workplace import rules
from bot.views.workplace import contracts
from bot.views.workplace import rules as rules_view
from db.models import Contract, Person

KEYS = {
    **RULE_SPELLINGS,
    "name": ("rename", "rename to"),
    "wage": ("pay", "rate", "wages"),
    "days": (),
    "counts": ("counts as", "productivity", "weight"),
    "limits": ("rules",),
    "remove": REMOVE,
    "remove?": (),
}
EXAMPLES = {
    **{key: rule.example for key, rule in RULE_BY_KEY.items()},
    "name": E_("Ana Silva"),
    "wage": E_("12.50"),
    "days": E_("sat-sun"),
    "counts": "0.5",
}
SWITCHES = [key for key, rule in RULE_BY_KEY.items() if rule.implied]


def completed(changes: Iterable[Setting]) -> list[Setting]:
    """A rule such as "no nights" needs no value, and "max 3 nights in a row" is one rule."""
    found: list[Setting] = []
    for each in changes:
        if each.key in SWITCHES:
            found.append(Setting(each.key, each.value or RULE_BY_KEY[each.key].implied))
        elif found and not each.value and _is_bound_of(found[-1], each):
            found[-1] = Setting(each.key, found[-1].value)
        else:
            found.append(each)
    return found


def _is_bound_of(first: Setting, second: Setting) -> bool:
    """By themselves, "max" and "min" are taken for hours."""
    bound = {"hours": "max_", "min-hours": "min_"}.get(first.key)
    rule = RULE_BY_KEY.get(second.key)
    return bool(bound and rule and rule.field.startswith(bound))


def question(holder: Contract | Person, line: str, key: str) -> Message:
    if key == "limits":
        text = _("Which limit is different for {name}?").format(name=holder.name)
        return rules_view.choose(line, text, holder.rules)
    if key in RULE_BY_KEY:
        return rules_view.ask(RULE_BY_KEY[key], line, whose=holder.name)
    return contracts.ask_term(holder, line, key)


def apply(turn: Turn, holder: Contract | Person, change: Setting) -> None:
    value = change.value
    match change.key:
        case "wage":
            holder.wage = None if means_nothing(value) else read_amount(value, _("A wage"))
        case "days" if re.fullmatch(r"[0-9]+ in a row", value.lower()):
            rules.change(turn.workplace, holder, RULE_BY_KEY["block"], value.split()[0])
        case "days" if value.isdecimal():
            rules.change(turn.workplace, holder, RULE_BY_KEY["max-days"], value)
        case "days":
            is_reset = value.lower() in ("any", "all", "default")
            holder.days = None if is_reset else calendar.day_codes(read_weekdays(value))
        case "counts":
            holder.productivity = read_share(value, _("What someone counts as"), low=5, high=300)
        case key if key in RULE_BY_KEY:
            rules.change(turn.workplace, holder, RULE_BY_KEY[key], value)
        case _other:
            raise Refusal(_("I do not understand “{text}” there.").format(text=value))
