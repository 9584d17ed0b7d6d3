"""/link."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_, _
from bot.parsing.keywords import expect_nothing_more, means_nothing
from bot.refusal import Refusal
from bot.services.workplace import accounts
from bot.views import general
from bot.views.workplace import settings as view

# What Telegram sends after /start when the bot is added to a group through our own button.
ADD_PAYLOAD = "link"


def link(turn: Turn, text: str) -> None:
    workplace, add_url = turn.workplace, turn.site.link(ADD_PAYLOAD, "startgroup")
    if means_nothing(text):
        workplace.group_chat_id = workplace.group_thread_id = workplace.group_title = None
        turn.reply(view.group(workplace, add_url, general.done(_("I will post in no group."))))
        return
    expect_nothing_more(text)
    if not turn.in_group:
        turn.reply(view.group(workplace, add_url))
        return
    here = turn.address
    other = accounts.workplace_of_group(turn.session, here.chat_id, here.thread_id)
    if other and other.group_thread_id == here.thread_id and other.id not in turn.standing.manages:
        raise Refusal(_("This group already belongs to another workplace."), example="")
    workplace.group_chat_id, workplace.group_thread_id = here.chat_id, here.thread_id
    workplace.group_title = turn.group_title
    turn.reply(view.linked(workplace))


LINK = Command(
    "link",
    Access.MANAGER,
    N_("Post rosters in a group"),
    link,
    ("/link", E_("/link off")),
    in_groups=True,
)
