"""Updates are stored before Telegram is told that they arrived, and handled from the store."""

import asyncio
import logging
from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session
from telegram import Update
from telegram.error import Conflict, InvalidToken, TelegramError
from telegram.ext import Application

from bot.clock import Clock
from bot.delivery.pump import Pump
from db import queues
from db.engine import Database
from db.models import InboxItem

log = logging.getLogger(__name__)

BotApplication = Application[Any, Any, Any, Any, Any, Any]

_ALLOWED_UPDATES = (Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY)
_POLL_SECONDS = 25
_LONGEST_PAUSE_SECONDS = 30


class Inbox:
    def __init__(self, database: Database, application: BotApplication, clock: Clock) -> None:
        self._database = database
        self._application = application
        self._clock = clock
        self.pump = Pump(database, InboxItem, self._take, self._handle, width=8)

    async def store(self, updates: Sequence[Update]) -> None:
        """Ids are remembered one by one: after a quiet week Telegram picks the next at random."""

        def add_new(session: Session) -> None:
            by_id = {update.update_id: update for update in updates}
            ids = select(InboxItem.update_id).where(InboxItem.update_id.in_(by_id))
            known = set(session.scalars(ids))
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

        await self._database.transact(add_new)

    async def poll(self) -> None:
        """Fetch updates until cancelled. Each poll confirms those that the last one stored."""
        offset, pause = None, 1
        while True:
            try:
                updates = await self._application.bot.get_updates(
                    offset, timeout=_POLL_SECONDS, allowed_updates=_ALLOWED_UPDATES
                )
                if updates:
                    await self.store(updates)
            except InvalidToken:
                raise
            except (TelegramError, SQLAlchemyError) as error:
                log.warning("%s Trying again in %d s.", _describe(error), pause)
                await asyncio.sleep(pause)
                pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
            else:
                # A kept offset would hide a later update with a lower id.
                offset, pause = updates[-1].update_id + 1 if updates else None, 1

    def _take(self, session: Session, room: int, busy: Collection[int]) -> Sequence[InboxItem]:
        return queues.ready(session, InboxItem, self._clock.now(), room, busy)

    async def _handle(self, item: InboxItem) -> None:
        await self._application.process_update(Update.de_json(item.payload, self._application.bot))


def _describe(error: Exception) -> str:
    if not isinstance(error, Conflict):
        return f"Could not fetch and store updates: {error}."
    if "webhook" in error.message.lower():
        return "This token has a webhook set, so Telegram refuses polling. Delete the webhook."
    return "Another program is polling with this token. Stop it, or give this one its own token."
