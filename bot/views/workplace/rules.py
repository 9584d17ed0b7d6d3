"""Rules, whether a workplace's, a contract's or a person's."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _
from bot.messages import Button, Message, join, rows
from bot.rulebook import RULES, Rule
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.paying import labour
from db.columns import Json
from db.models import Workplace

_EVERYDAY_RULES = 4


def statements(workplace: Workplace, rules: Json) -> list[str]:
    lines = []
    for rule in RULES:
        if rules.get(rule.field) is not None:
            lines += rule.show(rules[rule.field], workplace.shifts)
        elif rule.field in rules:
            lines.append(_("{rule}: no limit").format(rule=_(rule.label)))
    return lines


def overview(workplace: Workplace, today: date, missing: Missing, notes: Sequence[str]) -> Message:
    own = statements(workplace, workplace.rules) + [
        _("At least {share} of those on duty are {contract}").format(
            share=formats.percent(contract.min_share), contract=contract.name
        )
        for contract in workplace.contracts
        if contract.min_share
    ]
    lines = [
        *notes,
        general.title(_("Rules"), workplace),
        *(f"• {line}" for line in [_("One shift a day"), *own]),
        *labour.pay_lines(workplace, today),
    ]
    buttons = [Button(_(rule.label), f"rules {rule.key}") for rule in RULES[:_EVERYDAY_RULES]]
    buttons += [
        Button(_("More rules"), "rules more"),
        Button(_("Labour preset"), "rules preset"),
        Button(_("Premiums and holidays"), "rules pay"),
        Button(_("Contracts"), "contract"),
    ]
    return Message(lines, [*rows(buttons, 2), [steps.next_step(missing)]], is_panel=True)


def choose(line: str, text: str, rules: Json) -> Message:
    """A rule that is only on or off is switched by its button."""
    buttons = [
        Button(f"✓ {_(rule.label)}", f"{line} {rule.key} default")
        if rule.implied and rules.get(rule.field)
        else Button(_(rule.label), f"{line} {rule.key}")
        for rule in RULES
    ]
    return Message([text], [*rows(buttons, 2), [Button(_("« Back"), line)]], is_panel=True)


def ask(rule: Rule, line: str, whose: str = "") -> Message:
    """With `whose`, for a contract or a person."""
    line = f"{line} {rule.key}"
    buttons = [Button(_("No limit"), f"{line} off")]
    if whose:
        buttons.append(Button(_("Same as the others"), f"{line} default"))
    text = join(whose, _(rule.label) + "?", separator=" · ")
    return general.question(text, line, rule.example, buttons=buttons)
