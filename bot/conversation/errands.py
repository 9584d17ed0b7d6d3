"""Slow work that a handler leaves for a worker process."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import BaseModel

from bot.workers import Call

if TYPE_CHECKING:
    from bot.conversation.turn import Turn


@dataclass(frozen=True)
class Anytime:
    """For a call that reports better answers as it goes, and gives its best when stopped."""

    # Words a report for the progress message.
    describe: Callable[["Turn", Any], str]
    # Runs in place of `Work.finish` after Stop.
    finish: Callable[["Turn", Any], None]


@dataclass(frozen=True)
class Work:
    call: Call
    # Runs in a new transaction, with what the call returned.
    finish: Callable[["Turn", Any], None]
    # A file to fetch from Telegram and pass as the call's first argument.
    file_id: str | None = None
    # Errors from the call whose messages are written for the user.
    refusals: tuple[type[Exception], ...] = ()
    anytime: Anytime | None = None


class Errand(BaseModel):
    """Stored as a task, so it is prepared afresh if a restart interrupts it."""

    kind: ClassVar[str]

    @abstractmethod
    def prepare(self, turn: "Turn") -> Work: ...
