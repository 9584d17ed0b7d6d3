"""Inviting people, and greeting them."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, bold, join, rows
from bot.services.workplace.invitations import LIFETIME
from bot.views import general
from bot.views.workplace import staff
from db.models import Account, Person


def choose(waiting: Sequence[Person], page: int) -> Message:
    if not waiting:
        return Message([_("Everyone with a name has joined.")], [[Button(_("Staff"), "staff")]])
    people, turns = staff.page_of(waiting, page, "invite")
    buttons = rows((Button(person.name, f"invite #{person.id}") for person in people), 3)
    everyone = [Button(_("Links for all of them"), "invite all")]
    text = _("Whom shall I invite? They get their own shifts and days off here.")
    return Message([text], [*buttons, turns, everyone], asks="invite", is_panel=True)


def links(invited: Sequence[tuple[Person, str]]) -> Message:
    if len(invited) == 1:
        text = _("Send this link to {name} alone. It works once, within {days} days.")
        person, url = invited[0]
        lines = [text.format(name=person.name, days=LIFETIME.days), url]
    else:
        text = _(
            "Send each person their own link, in private. Each works once, within {days} days."
        )
        lines = [text.format(days=LIFETIME.days), ""]
        lines += [join(bold(person.name), url) for person, url in invited]
    return Message(lines, [[Button(_("Invite someone else"), "invite")]])


def welcome(person: Person) -> Message:
    text = _("Welcome to {workplace}, {name}. I will send you your shifts and days off.")
    return Message([general.done(text.format(workplace=person.workplace.name, name=person.name))])


def joined(person: Person, account: Account) -> Message:
    text = _("{name} has joined {workplace}, as the Telegram user {user}.")
    return Message(
        [text.format(name=person.name, workplace=person.workplace.name, user=account.name)],
        [[Button(_("Wrong person"), f"staff #{person.id}")]],
    )
