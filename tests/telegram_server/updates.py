"""The queue behind getUpdates."""

import asyncio
import random
from typing import NamedTuple

from tests.telegram_server.refusals import conflict

DAY = 24 * 3600
PRESS_LIFETIME = 150
QUIET_WEEK = 7 * DAY
WEBHOOK_IS_SET = (
    "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook"
    " first"
)
SECOND_POLLER = (
    "terminated by other getUpdates request; make sure that only one bot instance is running"
)


class Queued(NamedTuple):
    update: dict
    expires: float


class Updates:
    def __init__(self, now):
        self.allowed = []  # Empty allows every kind.
        self.webhook = ""
        self._now = now
        self._queue = []
        self._next_id = 700_000_001
        self._last_added = now()
        self._poller = None
        self._closed = False

    @property
    def pending(self):
        now = self._now()
        self._queue = [queued for queued in self._queue if queued.expires > now]
        return [queued.update for queued in self._queue]

    def add(self, kind, content):
        if self.allowed and kind not in self.allowed:
            return None
        now = self._now()
        if now - self._last_added >= QUIET_WEEK:
            # Telegram picks any id. A lower one is what breaks a bot that remembers the highest.
            self._next_id = random.Random(self._next_id).randint(1, max(self._next_id // 2, 1))
        update_id, self._next_id, self._last_added = self._next_id, self._next_id + 1, now
        lifetime = PRESS_LIFETIME if kind == "callback_query" else DAY
        self._queue.append(Queued({"update_id": update_id, kind: content}, now + lifetime))
        self._wake_poller()
        return update_id

    async def poll(self, offset, limit, seconds):
        if self.webhook:
            raise conflict(WEBHOOK_IS_SET)
        self._wake_poller(conflict(SECOND_POLLER))
        self._confirm(offset)
        if not self.pending and seconds > 0 and not self._closed:
            self._poller = poller = asyncio.get_running_loop().create_future()
            try:
                await asyncio.wait([poller], timeout=seconds)
            finally:
                poller.cancel()
            if not poller.cancelled() and (error := poller.result()):
                raise error
        return self.pending[:limit]

    def set_webhook(self, url, drop_pending):
        self.webhook = url
        if drop_pending:
            self._queue.clear()
        if url:
            self._wake_poller(conflict("terminated by setWebhook request"))

    def close(self):
        self._closed = True
        self._wake_poller()

    def _confirm(self, offset):
        if offset < 0:
            self._queue = self._queue[offset:]
        elif offset <= self._next_id + 10:  # Telegram ignores an offset far ahead of its queue.
            self._queue = [each for each in self._queue if each.update["update_id"] >= offset]

    def _wake_poller(self, error=None):
        if self._poller and not self._poller.done():
            self._poller.set_result(error)
