"""/erase, and the work behind /export all."""

from functools import partial
from typing import ClassVar

from telegram.constants import FileSizeLimit

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering import plan
from bot.locales import E_, N_, _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services.changing import absences
from bot.services.workplace import accounts, privacy
from bot.views.workplace import privacy as view
from bot.workers import Call
from db.models import Person

_SECONDS = 180
_LARGEST_FILE_BYTES = FileSizeLimit.FILESIZE_UPLOAD


class WriteArchive(Errand):
    kind: ClassVar[str] = "write_archive"

    def prepare(self, turn: Turn) -> Work:
        tables = privacy.everything(turn.session, turn.workplace)
        return Work(Call("bot.views.exports.archive:write", (tables,), _SECONDS), self._send)

    def _send(self, turn: Turn, file: bytes) -> None:
        if len(file) > _LARGEST_FILE_BYTES:
            raise Refusal(_("That is too large for Telegram: ask this bot's owner for a backup."))
        turn.reply(view.archive(turn.workplace, turn.today, file))


def erase(turn: Turn, text: str) -> None:
    """Only a button's line confirms, since it names the account or the person by number."""
    own_line = f"me {turn.account.id}"
    if text in ("", "me", own_line):
        privacy.refuse_if_last_manager(turn.session, turn.account)
        if text == own_line:
            _erase_account(turn)
        else:
            own = accounts.workplaces(turn.session, turn.standing.workplace_ids)
            turn.reply(view.confirm_own(own, f"erase {own_line}"))
        return
    if not turn.may(Access.MANAGER):
        raise Refusal(_("Only a manager can do that."), example="/erase")
    reference, people = text.removesuffix(" yes"), turn.workplace.people
    namesakes = [person for person in people if names.is_exactly(reference, person)]
    # A name that has been used again means the first who left, whom no other command can pick.
    person = next((each for each in namesakes if each.removed_at), None) or names.find(
        reference, people, _("Nobody on the staff is called {name}.")
    )
    if text != f"#{person.id} yes":
        turn.reply(view.confirm_other(person))
        return
    privacy.erase(turn.session, turn.now, person)
    opened = absences.vacate(turn.session, turn.now, person, turn.name)
    turn.enter(turn.workplace)
    turn.reply(view.erased())
    plan.repair(turn, [shift.date for shift in opened])


def _erase_account(turn: Turn) -> None:
    for person in turn.standing.jobs:
        turn.place = accounts.open_workplace(turn.session, person.workplace_id)
        _leave(turn, person)
    turn.enter(None)
    privacy.forget(turn.session, turn.account)
    turn.reply(view.erased())


def _leave(turn: Turn, person: Person) -> None:
    workplace, name = turn.workplace, person.name
    privacy.erase(turn.session, turn.now, person)
    opened = absences.vacate(turn.session, turn.now, person, person.name)
    turn.tell_managers(partial(view.has_left, workplace, name, person.name, opened), but_me=True)


ERASE = Command(
    "erase",
    Access.ANYONE,
    N_("Leave, and erase your details"),
    erase,
    ("/erase", E_("/erase Ana")),
    is_listed_for=Access.MEMBER,
)
