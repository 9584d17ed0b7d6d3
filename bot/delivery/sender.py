"""Sends the outbox: each chat in order, with retries, and replies ahead of announcements."""

import asyncio
import logging
import os
from collections.abc import Callable, Collection
from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session
from telegram.constants import FloodLimit
from telegram.error import (
    BadRequest,
    ChatMigrated,
    Forbidden,
    InvalidToken,
    NetworkError,
    RetryAfter,
)

from bot.clock import Clock
from bot.delivery.courier import Courier
from bot.delivery.outbox import follow_group
from bot.delivery.parcels import PARCEL, Menu, Post
from bot.delivery.pump import Pump
from bot.workers import WorkerFailed
from db import queues
from db.engine import Database
from db.models import OutboxItem

log = logging.getLogger(__name__)

# Without this, reading `RetryAfter.retry_after` warns that its type will change.
os.environ.setdefault("PTB_TIMEDELTA", "1")

# Short and renewed, because a chat waits this long for a message whose sender was killed.
_LEASE = timedelta(seconds=5)
_LONGEST_WAIT = timedelta(minutes=5)
_GIVE_UP_AFTER_ATTEMPTS = 300  # About a day.
# Announcements leave a sixth of Telegram's overall rate free for replies.
_ANNOUNCEMENT_SECONDS = 1.2 / FloodLimit.MESSAGES_PER_SECOND

# Called once for a roster whose announcements are all settled, with the chats that were missed.
ReportMissed = Callable[[Session, datetime, int, Collection[int]], None]


class Sender:
    def __init__(
        self, database: Database, courier: Courier, clock: Clock, report_missed: ReportMissed
    ) -> None:
        self._database = database
        self._courier = courier
        self._clock = clock
        self._report_missed = report_missed
        self._announcing = asyncio.Lock()
        self.pump = Pump(database, OutboxItem, self._take, self._send, width=8)

    def _take(self, session: Session, room: int, busy: Collection[int]) -> list[OutboxItem]:
        now, is_reply = self._clock.now(), OutboxItem.roster_id.is_(None)
        rows = queues.ready(session, OutboxItem, now, room, busy, first=is_reply)
        return queues.claim(session, rows, now + _LEASE)

    async def _send(self, item: OutboxItem) -> None:
        try:
            message_id = await self._deliver_under_lease(item)
        except ChatMigrated as moved:
            new_id = moved.new_chat_id
            await self._database.transact(lambda session: follow_group(session, item.lane, new_id))
            await self._hold(item, timedelta())
        except RetryAfter as flood:
            wait = flood.retry_after
            await self._hold(item, wait if isinstance(wait, timedelta) else timedelta(seconds=wait))
        except (Forbidden, BadRequest) as refusal:  # First: a BadRequest is also a NetworkError.
            log.info("Telegram refused a message to chat %s: %s", item.lane, refusal.message)
            await self._settle(item, failure=refusal.message)
        except (NetworkError, InvalidToken, WorkerFailed) as error:
            await self._back_off(item, error)
        except Exception as error:
            # A fault of our own would only repeat, and hold up everything behind it in this chat.
            log.exception("Could not send a message to chat %s", item.lane)
            await self._settle(item, failure=type(error).__name__)
        else:
            await self._settle(item, message_id=message_id)

    async def _deliver_under_lease(self, item: OutboxItem) -> int | None:
        delivery = asyncio.create_task(self._deliver(item))
        try:
            while not (await asyncio.wait([delivery], timeout=_LEASE.total_seconds() / 3))[0]:
                await self._hold(item, _LEASE)
        finally:
            delivery.cancel()
        return delivery.result()

    async def _deliver(self, item: OutboxItem) -> int | None:
        if item.roster_id is not None:
            async with self._announcing:
                await asyncio.sleep(_ANNOUNCEMENT_SECONDS)
        parcel = PARCEL.validate_python(item.payload)
        if isinstance(parcel, Post):
            return await self._courier.post(item.lane, parcel)
        if isinstance(parcel, Menu):
            await self._courier.set_menu(item.lane, parcel)
            return None
        original = select(OutboxItem.message_id).where(OutboxItem.id == parcel.item_id)
        if message_id := await self._database.transact(lambda session: session.scalar(original)):
            await self._courier.revise(item.lane, message_id, parcel)
        return None

    async def _back_off(self, item: OutboxItem, error: Exception) -> None:
        patience = 3 if isinstance(error, WorkerFailed) else _GIVE_UP_AFTER_ATTEMPTS
        if item.attempts >= patience:
            await self._settle(item, failure=type(error).__name__)
            return
        wait = min(timedelta(seconds=2 ** min(item.attempts, 12) / 4), _LONGEST_WAIT)
        log.warning("Sending to chat %s failed (%s); trying again in %s", item.lane, error, wait)
        await self._hold(item, wait)

    async def _hold(self, item: OutboxItem, wait: timedelta) -> None:
        until = self._clock.now() + wait
        await self._database.transact(lambda session: queues.hold(session, item, until))

    async def _settle(
        self, item: OutboxItem, message_id: int | None = None, failure: str | None = None
    ) -> None:
        def settle(session: Session) -> None:
            now = self._clock.now()
            ours = queues.finish(session, item, now, message_id=message_id, failure=failure)
            if ours and item.roster_id is not None:
                missed = queues.missed_chats(session, item.roster_id)
                if missed:
                    self._report_missed(session, now, item.roster_id, missed)

        await self._database.transact(settle)
