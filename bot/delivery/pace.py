"""Keeping within Telegram's rates, and one chat from taking more than its turn."""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from telegram.constants import FloodLimit

from db.models import OutboxItem

# Telegram counts a message when it arrives, which can be sooner after the last than we sent it.
_MARGIN = 1.1
# The part of the overall rate that unasked messages may use. The rest is kept for answers.
_UNASKED_SHARE = 5 / 6


class Rate(NamedTuple):
    most: int
    seconds: float

    def allows_at(self, times: deque[float]) -> float:
        return times[-self.most] + self.seconds if len(times) >= self.most else 0


# About one a second, in bursts of up to three.
_IN_A_CHAT = Rate(3, 3 * _MARGIN)
_IN_A_GROUP = Rate(FloodLimit.MESSAGES_PER_MINUTE_PER_GROUP, 60 * _MARGIN)


class Lanes:
    """Which chats have had all that a rate allows for now."""

    def __init__(self, rate: Rate, now: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._now = rate, now
        self._times: dict[int, deque[float]] = {}  # The least recently used comes first.
        self._resting: dict[int, float] = {}

    def count(self, lane: int, afresh: bool = False) -> None:
        now, times = self._now(), self._times.pop(lane, None)
        if times is None or afresh:
            times = deque(maxlen=self._rate.most)
        times.append(now)
        self._times[lane] = times
        if (until := self._rate.allows_at(times)) > now:
            self._resting[lane] = until
        while self._times[oldest := next(iter(self._times))][-1] + self._rate.seconds < now:
            del self._times[oldest]

    def resting(self) -> list[int]:
        now = self._now()
        self._resting = {lane: until for lane, until in self._resting.items() if until > now}
        return list(self._resting)


class Pace:
    """With no messages a second, every limit is lifted."""

    def __init__(self, messages_per_second: int) -> None:
        self._answers = Rate(messages_per_second, _MARGIN)
        self._unasked = Rate(max(1, int(messages_per_second * _UNASKED_SHARE)), _MARGIN)
        self._sent: deque[float] = deque(maxlen=messages_per_second)
        self._chats, self._groups = Lanes(_IN_A_CHAT), Lanes(_IN_A_GROUP)
        self._latest_answers: deque[tuple[int, datetime]] = deque(maxlen=1000)

    def resting(self) -> list[int]:
        return [*self._chats.resting(), *self._groups.resting()]

    async def wait_to_send(self, item: OutboxItem) -> None:
        if not self._answers.most:
            return
        rate = self._unasked if item.is_unasked else self._answers
        while (wait := rate.allows_at(self._sent) - time.monotonic()) > 0:  # noqa: ASYNC110
            await asyncio.sleep(wait)
        self._sent.append(time.monotonic())
        # People's own typing paces their answers, so each answer starts a new burst.
        answer = item.lane, item.created_at
        if is_new_answer := not item.is_unasked and answer not in self._latest_answers:
            self._latest_answers.append(answer)
        self._chats.count(item.lane, afresh=is_new_answer)
        if item.lane < 0:
            self._groups.count(item.lane)
