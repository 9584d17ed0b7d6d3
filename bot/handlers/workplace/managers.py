"""/managers."""

from functools import partial

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_, _, as_typed
from bot.messages import Button
from bot.parsing import names
from bot.parsing.keywords import ADD, REMOVE, first_word
from bot.refusal import Refusal
from bot.services.workplace import accounts, invitations, staff
from bot.views.workplace import managers as view


def manage_managers(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    if word == "invite":
        token = invitations.invite(turn.session, turn.now, None, to_manage=workplace)
        turn.reply(view.link(turn.site.link(token)))
        return
    if word in ADD and not rest:
        turn.reply(view.ask_whom(workplace))
        return
    if word in ADD:
        _add(turn, rest)
    elif word in REMOVE and rest:
        current = accounts.managers(turn.session, workplace.id)
        leaver = names.find(rest, current, _("No manager is called {name}."))
        if not names.is_exactly(rest, leaver):
            raise Refusal(
                _("To remove a manager, give their name in full."),
                example=as_typed("/managers remove {name}").format(name=leaver.name),
            )
        accounts.remove_manager(turn.session, workplace, leaver)
        turn.tell(leaver.id, partial(view.removed, workplace))
        if leaver is turn.account:
            turn.enter(None)
            return
    turn.reply(view.overview(workplace, accounts.managers(turn.session, workplace.id)))


def _add(turn: Turn, name: str) -> None:
    person = staff.find(turn.workplace, name)
    if not names.is_exactly(name, person):
        raise Refusal(
            _("A manager sees every wage, so give the name in full."),
            example=as_typed("/managers add {name}").format(name=person.name),
        )
    if person.account_id is None:
        text = _("{name} has not joined yet.").format(name=person.name)
        raise Refusal(text, Button(_("Invite them"), f"invite #{person.id}"))
    accounts.add_manager(turn.session, turn.now, turn.workplace, person.account_id)
    turn.tell(person.account_id, partial(view.welcome, turn.workplace))


MANAGERS = Command(
    "managers",
    Access.MANAGER,
    N_("Who else manages this workplace"),
    manage_managers,
    (E_("/managers add Ana"), E_("/managers invite"), E_("/managers remove Ana")),
)
