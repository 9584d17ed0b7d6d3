"""Updates are stored before Telegram is told that they arrived, and handled from the store."""

import asyncio
import logging
from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import bindparam, select
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session
from telegram import Update
from telegram.error import Conflict, InvalidToken, TelegramError
from telegram.ext import Application

from bot import limits, metrics
from bot.clock import Clock
from bot.delivery.alarm import Alarm
from bot.delivery.pace import Lanes, Rate
from bot.delivery.pump import Pump
from db import queues
from db.engine import Database
from db.faults import StorageUnavailable
from db.models import InboxItem

log = logging.getLogger(__name__)

BotApplication = Application[Any, Any, Any, Any, Any, Any]

ALLOWED_UPDATES = (Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY)
_KNOWN = select(InboxItem.update_id).where(
    InboxItem.update_id.in_(bindparam("ids", expanding=True))
)
_POLL_SECONDS = 25
_MOST_FRESH = 200
_LONGEST_PAUSE_SECONDS = 30
# In a rush updates are left to gather, since a batch costs little more than one does.
_GATHER_SECONDS = 0.02


class Inbox:
    def __init__(
        self, database: Database, application: BotApplication, clock: Clock, is_paced: bool
    ) -> None:
        self._database = database
        self._application = application
        self._clock = clock
        self._chats = Lanes(Rate(limits.UPDATES_A_MINUTE, 60)) if is_paced else None
        self.alarm = Alarm(application.bot)
        # Why updates are not arriving, for as long as they are not.
        self.trouble: str | None = None
        # The latest batches as they arrived, which saves reading them back from their rows.
        self._fresh: dict[int, Update] = {}
        self.pump = Pump(database, InboxItem, self._take, self._handle, width=8)

    async def store(self, updates: Sequence[Update]) -> None:
        """Ids are remembered one by one: after a quiet week Telegram picks the next at random."""

        by_id = {update.update_id: update for update in updates}
        self._fresh = self._fresh | by_id if len(self._fresh) < _MOST_FRESH else dict(by_id)

        def add_new(session: Session) -> None:
            known = set(session.scalars(_KNOWN, {"ids": list(by_id)}))
            session.add_all(
                InboxItem(
                    update_id=update_id,
                    lane=update.effective_chat.id if update.effective_chat else 0,
                    payload=update.to_dict(),
                    created_at=self._clock.now(),
                )
                for update_id, update in by_id.items()
                if update_id not in known
            )

        try:
            await self._database.transact(add_new)
        except StorageUnavailable as cause:
            for update in updates:
                await self.alarm.raise_for(update, cause)
            raise

    async def poll(self) -> None:
        """Fetch updates until cancelled. Each poll confirms those that the last one stored."""
        offset, pause = None, 1
        while True:
            try:
                updates = await self._application.bot.get_updates(
                    offset, timeout=_POLL_SECONDS, allowed_updates=ALLOWED_UPDATES
                )
                if updates:
                    await self.store(updates)
            except InvalidToken:
                raise
            except (TelegramError, SQLAlchemyError, StorageUnavailable) as error:
                self.trouble = _describe(error)
                log.warning("%s Trying again in %d s.", self.trouble, pause)
                await asyncio.sleep(pause)
                pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
            else:
                # A kept offset would hide a later update with a lower id.
                offset, pause = updates[-1].update_id + 1 if updates else None, 1
                self.trouble = None
                if len(updates) > 1:
                    await asyncio.sleep(_GATHER_SECONDS)

    def _take(self, session: Session, room: int, busy: Collection[int]) -> Sequence[InboxItem]:
        busy = [*busy, *(self._chats.resting() if self._chats else ())]
        return queues.ready(session, InboxItem, self._clock.now(), room, busy, kept_free=room)

    async def _handle(self, item: InboxItem) -> None:
        if self._chats:
            self._chats.count(item.lane)
        bot, fresh = self._application.bot, self._fresh.pop(item.update_id, None)
        await self._application.process_update(fresh or Update.de_json(item.payload, bot))
        metrics.UPDATE_SECONDS.observe((self._clock.now() - item.created_at).total_seconds())


def _describe(error: Exception) -> str:
    if not isinstance(error, Conflict):
        return f"Could not fetch and store updates: {error}."
    if "webhook" in error.message.lower():
        return (
            "This token has a webhook set, so Telegram refuses polling."
            " Set WEBHOOK_URL, or run rotabot doctor --delete-webhook."
        )
    return "Another program is polling with this token. Stop it, or give this one its own token."
