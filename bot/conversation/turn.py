"""One turn of a conversation: a transaction, a person, a chat and a workplace."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand
from bot.delivery.outbox import Address, Outbox
from bot.locales import _, speaking
from bot.messages import Message
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.workplace import accounts
from bot.settings import Settings
from bot.views import general
from db import queues
from db.columns import Json
from db.models import Account, Dialog, Person, Task, Workplace

Item = TypeVar("Item")

# After this, stray words are no longer taken for the answer to an old question.
_QUESTION_LIFETIME = timedelta(days=1)


@dataclass(frozen=True)
class Site:
    """What is the same for every turn."""

    settings: Settings
    username: str
    commands: Sequence[Command]

    def command(self, name: str) -> Command | None:
        return next((command for command in self.commands if command.name == name), None)

    def link(self, payload: str, parameter: str = "start") -> str:
        return f"https://t.me/{self.username}?{parameter}={payload}"


@dataclass(frozen=True)
class Upload:
    """A file or, with no id, a pasted table."""

    file_id: str
    size: int
    text: str = ""


@dataclass
class Turn:
    session: Session
    now: datetime
    site: Site
    account: Account
    address: Address
    place: Workplace | None = None
    group_title: str | None = None
    # The panel whose button was pressed.
    panel_id: int | None = None
    upload: Upload | None = None
    # What was kept beside the question that is being answered.
    attachment: Json | None = None
    had_question: bool = False
    # The clock began it, and nobody is waiting.
    is_unasked: bool = False
    problems: list[Refusal] = field(default_factory=list)

    @property
    def workplace(self) -> Workplace:
        assert self.place is not None, "the command's access level guarantees a workplace"
        return self.place

    @property
    def today(self) -> date:
        return (calendar.local_time(self.place, self.now) if self.place else self.now).date()

    @property
    def in_group(self) -> bool:
        return self.address.chat_id != self.account.id

    @property
    def outbox(self) -> Outbox:
        asker = None if self.is_unasked else self.address.chat_id
        return Outbox(self.session, self.now, self.place.id if self.place else None, asker)

    @cached_property
    def standing(self) -> accounts.Standing:
        return accounts.standing(self.session, self.account)

    @property
    def job(self) -> Person | None:
        """Who they are on this workplace's staff."""
        return next((job for job in self.standing.jobs if job.workplace is self.place), None)

    @property
    def is_owner(self) -> bool:
        return self.account.may_create or self.account.id in self.site.settings.owner_ids

    def own_job(self) -> Person:
        """In this workplace or, if they only manage it, in one where they work."""
        if self.job is None and self.standing.jobs:
            self.place = accounts.open_workplace(self.session, self.standing.jobs[0].workplace_id)
        if self.job is None:
            raise Refusal(_("You are not on the staff, so you have no shifts."), example="")
        return self.job

    @property
    def name(self) -> str:
        """As the history records it."""
        return self.job.name if self.job else self.account.name

    def tell(self, account_id: int | None, write: Callable[[], Message]) -> None:
        """Somebody else, in their own language, if they have joined."""
        if account_id is not None:
            with speaking(self.session.get_one(Account, account_id).language):
                self.outbox.post(Address(account_id), write())

    def tell_managers(self, write: Callable[[], Message], but_me: bool = False) -> None:
        for manager in accounts.managers(self.session, self.workplace.id):
            if not (but_me and manager is self.account):
                self.tell(manager.id, write)

    def enter(self, workplace: Workplace | None) -> None:
        """Make this the account's current workplace, after a change in what it belongs to."""
        self.place = workplace
        self.account.current_workplace_id = workplace.id if workplace else None
        self.__dict__.pop("standing", None)

    def may(self, access: Access) -> bool:
        settings, place = self.site.settings, self.place
        match access:
            case Access.ANYONE:
                return True
            case Access.CREATOR:
                return self.is_owner or settings.open_signup
            case Access.EMPLOYEE:
                return bool(self.standing.jobs)
            case Access.MANAGER:
                return place is not None and place.id in self.standing.manages
            case Access.MEMBER if self.in_group:
                return place is not None and place.group_chat_id == self.address.chat_id
            case Access.MEMBER:
                return place is not None and place.id in self.standing.workplace_ids

    def reply(self, message: Message, attachment: Json | None = None) -> None:
        if self.problems:
            self.outbox.post(self.address, general.refusals(self.problems))
            self.problems, self.panel_id = [], None
        replaces = self.panel_id if message.is_panel else None
        self.outbox.post(self.address, message, replaces=replaces)
        self.panel_id = None
        if message.asks:
            self.expect(message.asks, attachment)

    def expect(self, line: str, attachment: Json | None = None) -> None:
        """Let the person's next words complete this command line."""
        if not self.in_group:  # There, privacy mode would hide the answer.
            self.session.merge(
                Dialog(
                    account_id=self.account.id,
                    workplace_id=self.outbox.workplace_id,
                    line=line,
                    attachment=attachment,
                    expires_at=self.now + _QUESTION_LIFETIME,
                )
            )

    def each(self, entries: Iterable[str], act: Callable[[str], Item]) -> list[Item]:
        """Act on each entry of a list. One that is refused is reported, and the others stay."""
        done, refused = [], []
        for entry in entries:
            try:
                with self.session.begin_nested():
                    done.append(act(entry))
            except Refusal as refusal:
                refused.append((entry, refusal))
        if not done:
            raise refused[0][1] if refused else Refusal(_("There is nothing in that list."))
        self.problems += [general.skipped(entry, refusal) for entry, refusal in refused]
        return done

    def open_tasks(self) -> Sequence[Task]:
        query = select(Task).where(Task.workplace_id == self.workplace.id, Task.done_at.is_(None))
        return self.session.scalars(query.order_by(Task.id)).all()

    def start(self, errand: Errand, title: str) -> None:
        payload = errand.model_dump(mode="json")
        waiting = [task for task in self.open_tasks() if task.account_id == self.account.id]
        if any((task.kind, task.payload) == (errand.kind, payload) for task in waiting):
            raise Refusal(_("I am already working on that."))
        if len(waiting) >= limits.WAITING_TASKS and not self.is_unasked:
            raise Refusal(_("I am still busy with your earlier requests; try again after them."))
        self._queue(errand, title)

    def follow_up(self, errand: Errand, title: str) -> None:
        """Work that a change calls for. It is never refused, and joins its like that is waiting."""
        wanted = errand.kind, errand.model_dump(mode="json"), 0
        if all((task.kind, task.payload, task.attempts) != wanted for task in self.open_tasks()):
            self._queue(errand, title)

    def _queue(self, errand: Errand, title: str) -> None:
        task = Task(
            lane=self.workplace.id,
            workplace_id=self.workplace.id,
            account_id=self.account.id,
            kind=errand.kind,
            title=title,
            payload=errand.model_dump(mode="json"),
            created_at=self.now,
            is_unasked=self.is_unasked,
        )
        self.session.add(task)
        self.session.flush()
        if self.is_unasked:
            return
        progress = self.outbox.post(self.address, general.progress(task, seconds=0))
        self.session.flush()
        task.progress_id = progress.id

    def end(self, task: Task) -> bool:
        """Close a task and remove its progress message. False if it had already ended."""
        if not queues.finish(self.session, task, self.now):
            return False
        if task.progress_id:
            self.outbox.revise(task.account_id, task.progress_id, None)
        return True
