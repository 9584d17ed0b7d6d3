"""The one message that goes round the outbox: that nothing can be stored just now."""

import logging
import time
from contextlib import suppress

from telegram import Bot, Update
from telegram.error import TelegramError

from bot.locales import _, speaking
from db.faults import StorageUnavailable

log = logging.getLogger(__name__)

_NOT_AGAIN_FOR_SECONDS = 600


class Alarm:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._quiet_until: dict[int, float] = {}

    async def raise_for(self, update: Update, cause: StorageUnavailable) -> None:
        now, chat, user = time.monotonic(), update.effective_chat, update.effective_user
        self._quiet_until = {key: until for key, until in self._quiet_until.items() if until > now}
        if chat is None or user is None or chat.id in self._quiet_until:
            return
        log.error("Update %s must wait: %s.", update.update_id, cause)
        self._quiet_until[chat.id] = now + _NOT_AGAIN_FOR_SECONDS
        with speaking(user.language_code), suppress(TelegramError):
            text = _(
                "I cannot save anything just now: my storage is full or out of reach."
                " Your message is not lost, and I will act on it as soon as I can."
            )
            await self._bot.send_message(chat.id, text)
