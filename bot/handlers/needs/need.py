"""/need."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.needs import figures
from bot.handlers.rostering import plan
from bot.locales import E_, N_
from bot.parsing.keywords import REMOVE, first_word
from bot.refusal import explained
from bot.services.needs import need
from bot.services.workplace import workplaces
from bot.views import steps
from bot.views.needs import need as view
from db.models import FigureKind


def manage_need(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word == "clear?":
        turn.reply(view.confirm_clearing())
        return
    is_set = need.of(turn.session, turn.workplace).is_set
    if word in ("set", "add"):
        word, text = "set", rest
    if not text and (word or not is_set):
        turn.reply(view.ask_change() if is_set or not turn.workplace.shifts else steps.ask_need())
        return
    if word in ("clear", "reset", *REMOVE):
        with explained(E_("/need clear sat")):
            figures.clear(turn, FigureKind.NEED, rest)
    elif text:
        days = (turn.attachment or {}).get("days", []) if word == "set" else []
        with explained(E_("/need mon-fri 12:00-14:00 4"), keep="need set"):
            figures.enter(turn, FigureKind.NEED, text, days)
    show = view.changed if text else view.overview
    needed = need.of(turn.session, turn.workplace)
    is_setting_up = word == "set" and not turn.workplace.staff and not turn.workplace.peak_staff
    if is_setting_up and turn.workplace.shifts and 0 < len(needed.unmentioned) < 7:
        turn.reply(view.ask_other_days(needed), {"days": needed.unmentioned})
        return
    turn.reply(show(needed, turn.today, workplaces.missing(turn.session, turn.workplace)))
    if text and needed.is_set:
        plan.draft_what_is_outdated(turn, drafts_too=False)


NEED = Command(
    "need",
    Access.MANAGER,
    N_("How many people you need, and when"),
    manage_need,
    (
        E_("/need mon-fri 12:00-14:00 4"),
        E_("/need sat Late 3"),
        E_("/need daily 9-17 1 cook"),
        "/need 9-17 2 2 2 3 4 4 0",
        E_("/need 24 Dec 18-23 6"),
        E_("/need 25 Dec closed"),
        E_("/need clear 25 Dec"),
    ),
)
