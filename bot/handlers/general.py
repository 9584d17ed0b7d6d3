"""/start, /help and /cancel."""

from bot.conversation import router
from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.workplace import groups, invitations
from bot.locales import N_, _
from bot.messages import Button, Message
from bot.parsing.keywords import first_word
from bot.services.workplace import workplaces
from bot.views.workplace import welcome


def start(turn: Turn, text: str) -> None:
    if turn.in_group:
        router.typed(turn, "link" if text == groups.ADD_PAYLOAD else "help")
    elif text == "join":
        turn.reply(welcome.ask_invitation())
    elif text:
        invitations.accept(turn, token=text.rpartition("start=")[2].split()[0])
    elif turn.place:
        show_home(turn)
    else:
        turn.reply(welcome.greeting(turn.may(Access.CREATOR)))


def show_home(turn: Turn, note: str = "") -> None:
    manages = turn.may(Access.MANAGER)
    missing = workplaces.missing(turn.session, turn.workplace) if manages else None
    turn.reply(welcome.home(turn.workplace, missing, turn.may(Access.EMPLOYEE), note))


def show_help(turn: Turn, text: str) -> None:
    commands = router.available(turn)
    name = first_word(text)[0].lstrip("/")
    asked = next((command for command in commands if command.name == name), None)
    turn.reply(welcome.help_for(asked) if asked else welcome.help_list(commands, turn.place))


def cancel(turn: Turn, text: str) -> None:
    """Drops the open question or, when there is none, stops what is being worked on."""
    may_stop = turn.may(Access.MANAGER) and (text or not turn.had_question)
    tasks = [task for task in turn.open_tasks() if text in ("", f"#{task.id}")] if may_stop else []
    if [task for task in tasks if turn.end(task)]:
        sentence = _("Stopped.")
    elif text:
        sentence = _("That has already finished.")
    else:
        sentence = _("Cancelled.") if turn.had_question else _("There is nothing to cancel.")
    turn.reply(Message([sentence], [[Button(_("Menu"), "start")]]))


START = Command("start", Access.ANYONE, N_("The main menu"), start, in_groups=True)
HELP = Command("help", Access.ANYONE, N_("What I can do"), show_help, in_groups=True)
CANCEL = Command("cancel", Access.ANYONE, N_("Drop the question, or stop planning"), cancel)
