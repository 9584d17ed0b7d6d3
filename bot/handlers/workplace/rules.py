"""/rules."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.paying import labour
from bot.handlers.workplace import terms
from bot.locales import E_, N_, _
from bot.parsing import vocabulary
from bot.parsing.keywords import Setting, expect_nothing_more, split_settings
from bot.refusal import explained
from bot.rulebook import RULE_BY_KEY, RULE_SPELLINGS
from bot.services.workplace import rules, workplaces
from bot.views import general
from bot.views.paying import labour as labour_view
from bot.views.paying.labour import PREMIUM_SPELLINGS, PREMIUMS
from bot.views.workplace import rules as view

_KEYS = {
    **RULE_SPELLINGS,
    "max-days": (*RULE_SPELLINGS["max-days"], "days"),
    **PREMIUM_SPELLINGS,
    **dict.fromkeys(("preset", "holidays"), ()),
}
_EXAMPLES = {
    **{key: rule.example for key, rule in RULE_BY_KEY.items()},
    **{key: premium.example for key, premium in PREMIUMS.items()},
    "preset": E_("eu"),
    "holidays": E_("GB"),
}


def manage_rules(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if text == "more":
        turn.reply(view.choose("rules", _("Which rule?"), workplace.rules))
        return
    if text == "pay":
        turn.reply(labour_view.choose())
        return
    unread, changes = split_settings(text, _KEYS, flags=terms.SWITCHES)
    # As in "5 days in a row".
    figure = re.fullmatch(r"(?:at most |no more than |up to )?([0-9].*)", unread, re.IGNORECASE)
    if figure and changes and not changes[0].value:
        unread, changes[0] = "", Setting(changes[0].key, figure[1])
    expect_nothing_more(unread)
    notes, holiday_place = [], workplace.holiday_country
    for change in terms.completed(changes):
        if not change.value:
            rule = RULE_BY_KEY.get(change.key)
            turn.reply(view.ask(rule, "rules") if rule else labour_view.ask(change.key))
            return
        example = vocabulary.example("rules", "", change.key, _EXAMPLES[change.key])
        with explained(example, keep=f"rules {change.key}"):
            notes += _apply(turn, change)
    rules.refuse_contradictions(workplace, workplace)
    notes += labour_view.given_breaks(rules.give_breaks(workplace))
    notes = [general.done(_("Saved.")), *notes] if changes else []
    missing = workplaces.missing(turn.session, workplace)
    turn.reply(view.overview(workplace, turn.today, missing, notes))
    if changes:
        telling.warn_of_breaches(turn)
    if workplace.holiday_country != holiday_place and any(c.key == "holidays" for c in changes):
        labour.ask_region(turn)


def _apply(turn: Turn, change: Setting) -> list[str]:
    if change.key == "preset":
        return labour.preset(turn, change.value)
    if change.key == "holidays":
        labour.holidays(turn, change.value)
    elif change.key in PREMIUMS:
        labour.premium(turn, PREMIUMS[change.key], change.value)
    else:
        rules.change(turn.workplace, turn.workplace, RULE_BY_KEY[change.key], change.value)
    return []


RULES = Command(
    "rules",
    Access.MANAGER,
    N_("Rest, hours, premiums and presets"),
    manage_rules,
    (*(f"/rules {key} {example}" for key, example in _EXAMPLES.items()), E_("/rules rest off")),
)
