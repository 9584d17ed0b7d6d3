"""/invite, and what happens when a link is opened."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.rostering.schedules import my_schedule
from bot.locales import E_, N_, _
from bot.messages import Button
from bot.parsing.keywords import entries, first_word
from bot.parsing.numbers import read_count
from bot.refusal import Refusal
from bot.services.workplace import invitations, staff
from bot.views.workplace import invitations as view
from bot.views.workplace import managers, welcome
from db.models import Person, Workplace


def invite(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    if not workplace.staff:
        raise Refusal(_("There is nobody on the staff."), Button(_("Add people"), "staff add"))
    waiting = [p for p in workplace.staff if p.account_id is None and not p.is_placeholder]
    if exactly := staff.called(workplace, text):
        people = [exactly]
    elif word == "page" and rest.isdecimal():
        turn.reply(view.choose(waiting, read_count(rest, _("A page"), 1, 1000)))
        return
    elif text.lower() in ("all", "everyone"):
        people = waiting
    else:
        people = turn.each(entries(text), lambda name: staff.find(workplace, name))
    links = [(person, turn.site.link(_token(turn, person))) for person in people]
    turn.reply(view.links(links) if links else view.choose(waiting, 1))


def _token(turn: Turn, person: Person) -> str:
    if person.account_id is not None:
        text = _("{name} has already joined. To invite them anew, disconnect them first.")
        raise Refusal(text.format(name=person.name), Button(person.name, f"staff #{person.id}"))
    return invitations.invite(turn.session, turn.now, person)


def accept(turn: Turn, token: str) -> None:
    person = invitations.accept(turn.session, turn.now, turn.account, token)
    if person is None:
        turn.reply(welcome.owner())
        return
    if isinstance(person, Workplace):
        turn.enter(person)
        turn.reply(managers.welcome(person))
        turn.tell_managers(lambda: managers.joined(turn.workplace, turn.account), but_me=True)
        return
    turn.enter(person.workplace)
    turn.reply(view.welcome(person))
    my_schedule(turn, "")
    turn.tell_managers(lambda: view.joined(person, turn.account), but_me=True)


INVITE = Command(
    "invite",
    Access.MANAGER,
    N_("A link for someone to join"),
    invite,
    (E_("/invite Ana"), E_("/invite all")),
)
