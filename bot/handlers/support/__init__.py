"""/support."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.support import equipment, files, places, reports, volumes
from bot.locales import E_, N_, _
from bot.parsing import vocabulary
from bot.parsing.keywords import expect_nothing_more, first_word, split_settings
from bot.refusal import Refusal, explained
from bot.services.support import centre as centres
from bot.services.support import problems
from bot.services.support.terms import TERM_BY_KEY, TERM_SPELLINGS
from bot.views import steps
from bot.views.support import settings as view

ERRANDS = reports.ERRANDS

_TOPICS = {
    "calls": volumes.enter,
    "survey": files.surveys,
    "surveys": files.surveys,
    "region": places.manage_regions,
    "regions": places.manage_regions,
    "site": places.manage_sites,
    "sites": places.manage_sites,
    "equipment": equipment.manage,
}


def manage_support(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    centre = centres.of(workplace)
    if word in _TOPICS:
        _TOPICS[word](turn, rest)
    elif text.lower() in reports.BY_WORD:
        reports.start(turn, text.lower())
    elif word == "settings":
        turn.reply(view.section(workplace, centre, rest) if rest else view.menu(workplace, centre))
    elif text:
        _change(turn, rest if word == "setup" else text, is_guided=word == "setup")
    elif centre.has_calls or centre.has_equipment:
        reports.start(turn, "overview")
    else:
        turn.reply(steps.ask_calls())


def _change(turn: Turn, text: str, is_guided: bool) -> None:
    unread, changes = split_settings(text, TERM_SPELLINGS)
    expect_nothing_more(unread)
    if not changes:
        raise Refusal(_("Say which setting to change."))
    line = "support setup" if is_guided else "support"
    with centres.editing(turn.workplace) as centre:
        for change in changes:
            term = TERM_BY_KEY[change.key]
            if not change.value:
                turn.reply(view.ask(term, line))
                return
            example = vocabulary.example("support", "", term.key, term.example)
            with explained(example, keep=f"{line} {term.key}"):
                term.read(centre, change.value, _(term.label))
    problems.every(turn.workplace, centre)
    if is_guided:
        volumes.go_on(turn, [])
    else:
        turn.reply(view.section(turn.workplace, centre, term.section, changed=True))


SUPPORT = Command(
    "support",
    Access.MANAGER,
    N_("Agents, experts and field crews"),
    manage_support,
    (
        E_("/support calls mon-fri 8-18 40"),
        E_("/support handle 3 min wage 14 target 80% in 20 s"),
        E_("/support shift 8 overtime 2 experts 10% 15 min"),
        E_("/support region add East America/New_York"),
        E_("/support site add Manila Asia/Manila wage 6"),
        E_("/support equipment East panel installed 180 monthly 1 failures 2 repair 5"),
        E_("/support simulate"),
        E_("/support satisfaction"),
    ),
)
