"""A workplace's managers."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, rows
from bot.services.workplace.invitations import LIFETIME
from bot.views import general
from db.models import Account, Workplace

_MOST_OFFERED = 30


def overview(workplace: Workplace, managers: Sequence[Account]) -> Message:
    lines = [general.title(_("Managers"), workplace), *(manager.name for manager in managers)]
    label = _("Remove {name}")
    removals = [Button(label.format(name=m.name), f"managers remove #{m.id}") for m in managers]
    buttons = [
        *rows(removals if len(managers) > 1 else [], 2),
        [Button(_("Add a manager"), "managers add")],
    ]
    return Message(lines, buttons, is_panel=True)


def ask_whom(workplace: Workplace) -> Message:
    joined = [person for person in workplace.staff if person.account_id][:_MOST_OFFERED]
    buttons = [Button(person.name, f"managers add #{person.id}") for person in joined]
    buttons.append(Button(_("Someone else"), "managers invite"))
    text = _("Who? A manager can do all that you can, and sees every wage.")
    return general.question(text, "managers add", buttons=buttons)


def link(url: str) -> Message:
    text = _("Whoever opens this link becomes a manager. It works once, within {days} days.")
    return Message([text.format(days=LIFETIME.days), url])


def welcome(workplace: Workplace) -> Message:
    text = _("You now manage {name}.").format(name=workplace.name)
    return Message([general.done(text)], [[Button(_("Menu"), "start")]])


def joined(workplace: Workplace, account: Account) -> Message:
    text = _("{user} now manages {name} too.").format(user=account.name, name=workplace.name)
    return Message([text], [[Button(_("Managers"), "managers")]])


def removed(workplace: Workplace) -> Message:
    return Message([_("You no longer manage {name}.").format(name=workplace.name)])
