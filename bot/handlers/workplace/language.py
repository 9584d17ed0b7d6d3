"""/language."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_, speaking
from bot.parsing.languages import read_language
from bot.views.workplace import language as view


def language(turn: Turn, text: str) -> None:
    if not text:
        turn.reply(view.ask())
        return
    turn.account.language, turn.account.has_chosen_language = read_language(text), True
    with speaking(turn.account.language):
        turn.reply(view.chosen())


LANGUAGE = Command(
    "language",
    Access.ANYONE,
    N_("Choose your language"),
    language,
    (E_("/language ko"), E_("/language en")),
)
