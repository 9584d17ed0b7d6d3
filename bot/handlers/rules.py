"""/rules."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import N_, _
from bot.parsing.keywords import Setting, expect_nothing_more, split_settings
from bot.refusal import explained
from bot.rulebook import RULE_BY_KEY, RULE_SPELLINGS
from bot.services import rules, workplaces
from bot.views import general
from bot.views import rules as view

_KEYS = {**RULE_SPELLINGS, "max-days": (*RULE_SPELLINGS["max-days"], "days")}


def manage_rules(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if text == "more":
        turn.reply(view.choose("rules", _("Which rule?")))
        return
    unread, changes = split_settings(text, _KEYS)
    if unread[:1].isdecimal() and changes and not changes[0].value:  # As in "5 days in a row".
        unread, changes[0] = "", Setting(changes[0].key, unread)
    expect_nothing_more(unread)
    for change in changes:
        rule = RULE_BY_KEY[change.key]
        if not change.value:
            turn.reply(view.ask(rule, "rules"))
            return
        with explained(f"/rules {rule.key} {rule.example}", keep=f"rules {rule.key}"):
            rules.change(workplace, workplace, rule, change.value)
    rules.refuse_contradictions(workplace, workplace)
    note = general.done(_("Saved.")) if changes else ""
    turn.reply(view.overview(workplace, workplaces.missing(turn.session, workplace), note))


RULES = Command(
    "rules",
    Access.MANAGER,
    N_("Rest, hours and days in a row"),
    manage_rules,
    (*(f"/rules {rule.key} {rule.example}" for rule in RULE_BY_KEY.values()), "/rules rest off"),
)
