"""Commands, buttons and answers all become one command line, which is guarded in one place."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial

from rapidfuzz import fuzz, process
from sqlalchemy import bindparam, select

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn, Upload
from bot.delivery.buttons import Press
from bot.delivery.parcels import Menu
from bot.imports.pasted import is_table
from bot.locales import _, speaking
from bot.messages import Button
from bot.parsing.intents import read_intent
from bot.parsing.keywords import first_word
from bot.parsing.names import Named
from bot.parsing.vocabulary import in_english
from bot.refusal import Refusal, explained
from bot.services.workplace import accounts, staff
from bot.views import general
from bot.views.changing import intents
from db.models import Dialog

# Built once, since every update runs it.
_QUESTION = select(Dialog).where(Dialog.account_id == bindparam("key"))


def typed(turn: Turn, line: str) -> None:
    _close_question(turn)
    _enter_usual_workplace(turn)
    _run(turn, line)


def pressed(turn: Turn, data: str, message_id: int | None) -> None:
    press = Press.decode(data)
    question = _close_question(turn)
    turn.attachment = question.attachment if question else None
    if press is None or not _enter(turn, press.workplace_id):
        turn.reply(general.refusals([Refusal(_("That button no longer works for you."))]))
        return
    turn.panel_id = message_id if press.on_panel else None
    _run(turn, press.line)


def answered(turn: Turn, text: str) -> None:
    question = _close_question(turn)
    if turn.standing.manages and is_table(text, could_be_an_answer=question is not None):
        turn.upload = Upload("", len(text), text)
        _import(turn, question)
        return
    if question is None or not _enter(turn, question.workplace_id):
        _enter_usual_workplace(turn)
        _understand(turn, text)
        return
    turn.attachment = question.attachment
    _run(turn, f"{question.line} {text}", asked=question.line)


def uploaded(turn: Turn) -> None:
    _import(turn, _close_question(turn))


def _import(turn: Turn, question: Dialog | None) -> None:
    """The open question says which workplace a table is for, and hints at what it holds."""
    if question is None or not _enter(turn, question.workplace_id):
        _enter_usual_workplace(turn)
    _run(turn, f"import {question.line if question else ''}")


def available(turn: Turn) -> list[Command]:
    granted = [access for access in Access if turn.may(access)]
    return [
        command
        for command in turn.site.commands
        if command.access in granted
        and command.is_listed_for in granted
        and (command.in_groups or not turn.in_group)
    ]


def menu(commands: Sequence[Command]) -> list[tuple[str, str]]:
    return [(command.name, _(command.summary)) for command in commands]


@contextmanager
def refusals_answered(turn: Turn, asked: str = "", only_reads: bool = False) -> Iterator[None]:
    """Undo what a refused step had done, say why, and keep its question open."""
    place = turn.place
    try:
        with nullcontext() if only_reads else turn.session.begin_nested():
            yield
    except Refusal as refusal:
        turn.place, turn.problems = place, []
        turn.reply(general.refusals([refusal]))
        if line := refusal.keep or asked:
            turn.expect(line, turn.attachment)


def _understand(turn: Turn, text: str) -> None:
    """A question is answered at once. Anything that would change something gets a button."""
    team = turn.workplace.staff if turn.may(Access.MANAGER) else ()
    intent = read_intent(text, turn.today, team)
    if intent is None or all(command.name != intent.command for command in available(turn)):
        turn.reply(general.no_question(turn.may(Access.MANAGER), turn.may(Access.EMPLOYEE)))
    elif offer := intents.offer(intent):
        turn.reply(offer)
    else:
        _run(turn, intent.line)


def _run(turn: Turn, line: str, asked: str = "") -> None:
    name, arguments = first_word(line)
    command = turn.site.command(name)
    with refusals_answered(turn, asked, only_reads=bool(command and command.only_reads)):
        if command is None:
            raise _unknown(turn, name)
        _authorise(turn, command)
        with explained(command.examples[0] if command.examples else ""):
            command.run(turn, in_english(name, arguments, partial(_names_in_use, turn)))
    if not turn.in_group:
        _update_menu(turn)


def _names_in_use(turn: Turn) -> list[str]:
    if (place := turn.place) is None:
        return []
    named: list[Named] = [
        *place.staff,
        *place.shifts,
        *place.contracts,
        *place.rooms,
        *place.events,
    ]
    return [*(each.name for each in named), *staff.roles(place)]


def _unknown(turn: Turn, name: str) -> Refusal:
    known = [command.name for command in available(turn)]
    near = process.extractOne(name, known, scorer=fuzz.ratio, score_cutoff=65)
    suggestion = near[0] if near else "help"
    return Refusal(
        _("I have no command /{name}.").format(name=name[:32]), Button(f"/{suggestion}", suggestion)
    )


def _authorise(turn: Turn, command: Command) -> None:
    if turn.in_group and not command.in_groups:
        private_chat = Button(_("Open our chat"), url=f"https://t.me/{turn.site.username}")
        raise Refusal(_("That is private, so ask me in our own chat."), private_chat)
    if turn.in_group and command.access is Access.MANAGER:
        _enter_own_workplace(turn)  # The group may not have one yet.
    if not turn.may(command.access):
        raise _denial(turn, command.access)


def _denial(turn: Turn, access: Access) -> Refusal:
    if access is Access.CREATOR:
        return Refusal(
            _(
                "Only this bot's owner can create workplaces."
                " To join one, ask its manager for your invitation link."
            )
        )
    if turn.in_group and access is Access.MEMBER:
        return Refusal(_("This group has no workplace yet: a manager can send /link here."))
    if turn.in_group or (turn.place and access is Access.MANAGER):
        return Refusal(_("Only a manager can do that."))
    if turn.place is None:
        return Refusal(_("You are not in a workplace yet."), Button(_("Get started"), "start"))
    return Refusal(
        _("You are not on the staff, so you have no shifts."),
        Button(_("I work shifts too"), "staff me"),
        Button(_("Team roster"), "roster"),
    )


def _close_question(turn: Turn) -> Dialog | None:
    question = None if turn.in_group else turn.session.scalar(_QUESTION, {"key": turn.account.id})
    if question is None:
        return None
    turn.session.delete(question)
    turn.session.flush()
    turn.had_question = question.expires_at > turn.now
    return question if turn.had_question else None


def _enter(turn: Turn, workplace_id: int | None) -> bool:
    """A button or a question acts on the workplace that it came from."""
    if workplace_id is None:
        _enter_usual_workplace(turn)
        return True
    turn.place = accounts.open_workplace(turn.session, workplace_id)
    if not turn.may(Access.MEMBER):
        turn.place = None
        return False
    if not turn.in_group:
        turn.account.current_workplace_id = workplace_id
    return True


def _enter_usual_workplace(turn: Turn) -> None:
    if turn.in_group:
        chat = turn.address
        turn.place = accounts.workplace_of_group(turn.session, chat.chat_id, chat.thread_id)
    else:
        _enter_own_workplace(turn)


def _enter_own_workplace(turn: Turn) -> None:
    own = turn.standing.workplace_ids
    if turn.account.current_workplace_id not in own:
        turn.account.current_workplace_id = own[-1] if own else None
    turn.place = accounts.open_workplace(turn.session, turn.account.current_workplace_id)


def _update_menu(turn: Turn) -> None:
    with speaking(turn.account.language):  # They may just have chosen another.
        commands = menu(available(turn))
    digest = hashlib.sha256(repr(commands).encode()).hexdigest()[:16]
    if digest != turn.account.menu_digest:
        turn.account.menu_digest = digest
        turn.outbox.queue(turn.account.id, Menu(commands=commands))
