"""Flood control: about one message a second a chat, 20 a minute a group, 30 a second in all."""

import math
from collections import defaultdict, deque

from tests.telegram_server.refusals import too_many_requests

# Messages, and the seconds in which they may be sent. Telegram lets a chat have a short burst.
CHAT = (3, 3)
GROUP = (20, 60)
OVERALL = (30, 1)


class RateLimits:
    def __init__(self, now):
        self._now = now
        self._sent = defaultdict(lambda: deque(maxlen=OVERALL[0]))

    def spend(self, chat_id):
        now, in_chat, in_all = self._now(), self._sent[chat_id], self._sent[None]
        limits = [(in_chat, CHAT), (in_all, OVERALL)] + [(in_chat, GROUP)] * (chat_id < 0)
        waits = [
            times[-count] + seconds - now
            for times, (count, seconds) in limits
            if len(times) >= count
        ]
        if (wait := max(waits, default=0)) > 0:
            raise too_many_requests(math.ceil(wait))
        in_chat.append(now)
        in_all.append(now)
