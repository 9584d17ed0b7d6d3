"""/contract."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.workplace import terms
from bot.locales import E_, N_, _, as_typed
from bot.parsing import names, vocabulary
from bot.parsing.keywords import ADD, REMOVE, Setting, first_word, means_nothing, split_settings
from bot.parsing.numbers import read_share
from bot.refusal import explained
from bot.services.workplace import contracts, rules
from bot.views import general
from bot.views.workplace import contracts as view
from db.models import Contract

_KEYS = {**terms.KEYS, "share": ("min share",)}
_EXAMPLES = {**terms.EXAMPLES, "name": E_("full-time"), "share": "60%"}


def contract(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ADD and not rest:
        turn.reply(view.ask_name())
    elif word in REMOVE and rest:
        _remove(turn, rest, ask_first=False)
    elif text and word not in REMOVE:
        _change(turn, rest if word in ADD else text, is_new=word in ADD)
    else:
        turn.reply(view.overview(turn.workplace))


def _change(turn: Turn, text: str, is_new: bool) -> None:
    # For a contract, "5 days in a row" is what its people work, not the most that they may.
    text = re.sub(r"(?<!\S)([0-9]) days in a row", r"block \1", text, flags=re.IGNORECASE)
    name, changes = split_settings(text, _KEYS, has_subject=True, flags=terms.SWITCHES)
    workplace = turn.workplace
    chosen = (
        contracts.add(turn.session, workplace, name) if is_new else contracts.find(workplace, name)
    )
    line = f"contract #{chosen.id}"
    for change in terms.completed(changes):
        if change.key in ("remove", "remove?"):
            _remove(turn, name, ask_first=change.key == "remove?")
            return
        if not change.value:
            turn.reply(terms.question(chosen, line, change.key))
            return
        subject = as_typed("add {name}").format(name=chosen.name) if is_new else chosen.name
        example = vocabulary.example("contract", subject, change.key, _EXAMPLES.get(change.key, ""))
        with explained(
            example, keep=f"contract add {name} {change.key}" if is_new else f"{line} {change.key}"
        ):
            _apply(turn, chosen, change)
    rules.refuse_contradictions(workplace, chosen)
    turn.reply(view.card(workplace, chosen, changed=is_new or bool(changes)))
    if changes and not is_new:
        telling.warn_of_breaches(turn)


def _apply(turn: Turn, chosen: Contract, change: Setting) -> None:
    if change.key == "name":
        contracts.rename(turn.workplace, chosen, change.value)
    elif change.key == "share":
        share = None if means_nothing(change.value) else read_share(change.value, _("A share"))
        contracts.set_share(turn.workplace, chosen, share)
    else:
        terms.apply(turn, chosen, change)


def _remove(turn: Turn, name: str, ask_first: bool) -> None:
    chosen = contracts.find(turn.workplace, name)
    if ask_first or not names.is_exactly(name, chosen):
        turn.reply(view.confirm_removal(chosen))
        return
    contracts.remove(turn.workplace, chosen)
    turn.reply(
        view.overview(turn.workplace, general.done(_("Removed {name}.").format(name=chosen.name)))
    )


CONTRACT = Command(
    "contract",
    Access.MANAGER,
    N_("Terms that several people share"),
    contract,
    (
        E_("/contract add full-time wage 14 min-hours 30"),
        E_("/contract full-time 5 days in a row"),
        E_("/contract full-time share 60%"),
        E_("/contract add weekend days sat-sun"),
        E_("/contract remove weekend"),
    ),
)
