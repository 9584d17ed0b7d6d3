"""Sends the outbox: each chat in order, with retries, and answers ahead of what is unasked."""

import asyncio
import logging
import os
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session
from telegram.error import (
    BadRequest,
    ChatMigrated,
    Forbidden,
    InvalidToken,
    NetworkError,
    RetryAfter,
)

from bot import metrics
from bot.clock import Clock
from bot.delivery.courier import Courier
from bot.delivery.outbox import follow_group
from bot.delivery.pace import Pace
from bot.delivery.parcels import PARCEL, Menu, Post
from bot.delivery.pump import Pump
from bot.workers import WorkerFailed
from db import queues
from db.engine import Database
from db.faults import StorageUnavailable
from db.models import OutboxItem

log = logging.getLogger(__name__)

# Without this, reading `RetryAfter.retry_after` warns that its type will change.
os.environ.setdefault("PTB_TIMEDELTA", "1")

# Short and renewed, because a chat waits this long for a message whose sender was killed.
_LEASE = timedelta(seconds=5)
# A chat's later messages wait too, and so for up to this long after an outage has ended.
_LONGEST_WAIT = timedelta(seconds=30)
_GIVE_UP_AFTER_ATTEMPTS = timedelta(days=1) // _LONGEST_WAIT
# Half the room is kept for answers, so that they never wait for others' pictures to be drawn.
_WIDTH, _KEPT_FOR_ANSWERS = 16, 8

# Called once for a roster whose announcements are all settled, with the chats that were missed.
ReportMissed = Callable[[Session, datetime, int, Collection[int]], None]


class Sender:
    def __init__(
        self,
        database: Database,
        courier: Courier,
        clock: Clock,
        pace: Pace,
        report_missed: ReportMissed,
    ) -> None:
        self._database = database
        self._courier = courier
        self._clock = clock
        self._report_missed = report_missed
        self._pace = pace
        self.pump = Pump(database, OutboxItem, self._take, self._send, _WIDTH)

    def _take(self, session: Session, room: int, busy: Collection[int]) -> list[OutboxItem]:
        now, busy = self._clock.now(), [*busy, *self._pace.resting()]
        rows = queues.ready(session, OutboxItem, now, room, busy, _KEPT_FOR_ANSWERS)
        return queues.claim(session, rows, now + _LEASE)

    async def _send(self, item: OutboxItem) -> None:
        try:
            message_id = await self._deliver_under_lease(item)
        except ChatMigrated as moved:
            new_id = moved.new_chat_id
            await self._database.transact(lambda session: follow_group(session, item.lane, new_id))
            await self._hold(item, timedelta())
        except RetryAfter as flood:
            metrics.SENDINGS.labels("slowed").inc()
            wait = flood.retry_after
            await self._hold(item, wait if isinstance(wait, timedelta) else timedelta(seconds=wait))
        except (Forbidden, BadRequest) as refusal:  # First: a BadRequest is also a NetworkError.
            log.info("Telegram refused a message to chat %s: %s", item.lane, refusal.message)
            await self._settle(item, failure=refusal.message)
        except (NetworkError, InvalidToken, WorkerFailed, StorageUnavailable) as error:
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
        parcel = PARCEL.validate_python(item.payload)
        if isinstance(parcel, Post):
            return await self._courier.post(
                item.lane, parcel, lambda: self._pace.wait_to_send(item)
            )
        if isinstance(parcel, Menu):
            await self._courier.set_menu(item.lane, parcel)
            return None
        original = select(OutboxItem.message_id).where(OutboxItem.id == parcel.item_id)
        if message_id := await self._database.transact(lambda session: session.scalar(original)):
            if parcel.html:
                await self._pace.wait_to_send(item)
            await self._courier.revise(item.lane, message_id, parcel)
        return None

    async def _back_off(self, item: OutboxItem, error: Exception) -> None:
        patience = 3 if isinstance(error, WorkerFailed) else _GIVE_UP_AFTER_ATTEMPTS
        if item.attempts >= patience:
            await self._settle(item, failure=type(error).__name__)
            return
        metrics.SENDINGS.labels("retried").inc()
        wait = min(timedelta(seconds=2 ** min(item.attempts, 12) / 4), _LONGEST_WAIT)
        log.warning("Sending to chat %s failed (%s); trying again in %s", item.lane, error, wait)
        await self._hold(item, wait)

    async def _hold(self, item: OutboxItem, wait: timedelta) -> None:
        until = self._clock.now() + wait
        with suppress(StorageUnavailable):  # Nobody else can claim it meanwhile either.
            await self._database.transact(
                lambda session: queues.hold(session, item, until), durable=False
            )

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

        metrics.SENDINGS.labels("failed" if failure else "sent").inc()
        while True:  # Giving up would have it sent a second time.
            with suppress(StorageUnavailable):
                return await self._database.transact(settle, durable=False)
            await asyncio.sleep(1)
