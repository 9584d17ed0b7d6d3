"""The terminal user's Telegram app: turns what they do into updates, and waits for the replies."""

import asyncio
import time
from itertools import count
from typing import Any, NamedTuple
from urllib.parse import parse_qs, urlsplit

from telegram import Update

from bot.app import App
from bot.clock import Clock
from bot.refusal import Refusal
from bot.terminal.screen import Screen
from bot.terminal.transport import Transport
from db import queues


class User(NamedTuple):
    id: int
    name: str


MANAGER = User(100, "Manager")
GROUP_ID = -100

_LOOK_EVERY_SECONDS = 0.02


class Phone:
    def __init__(
        self, bot: App, clock: Clock, transport: Transport, screen: Screen, names: dict[int, str]
    ) -> None:
        self.bot = bot
        self.clock = clock
        self._transport = transport
        self._screen = screen
        self._names = names
        # The inbox remembers ids, so a chat that is opened again must not start from 1.
        self._ids = count(time.time_ns() // 1000)
        self.hold(MANAGER)

    @property
    def prompt(self) -> str:
        return f"{self.user.name}{' in the group' if self._in_group else ''}> "

    @property
    def _in_group(self) -> bool:
        return self._screen.chat_id == GROUP_ID

    def hold(self, user: User) -> None:
        """Hand the phone to someone, with their private chat open."""
        self.user, self._screen.chat_id, self._names[user.id] = user, user.id, user.name

    def toggle_group(self) -> None:
        self._screen.chat_id = self.user.id if self._in_group else GROUP_ID

    async def type(self, line: str) -> None:
        offer = self._screen.choose(line)
        if offer is None:
            await self.say(line)
        elif "url" in offer[1]:
            await self._open(offer[1]["url"])
        else:
            message = {"message_id": offer[0].id, "date": 1, "chat": self._chat()}
            press = {"id": "1", "chat_instance": "1", "from": self._sender(), "message": message}
            await self._send({"callback_query": press | {"data": offer[1]["callback_data"]}})

    async def say(self, text: str) -> None:
        await self._send_message({"text": text})

    async def upload(self, name: str, data: bytes) -> None:
        if self._in_group:
            raise Refusal("The bot sees no files in a group. Leave it with /group.")
        file_id = str(next(self._ids))
        self._screen.choose("")
        self._transport.uploads[file_id] = data
        document = {"file_id": file_id, "file_unique_id": file_id, "file_name": name}
        await self._send_message({"document": document | {"file_size": len(data)}})

    async def settle(self) -> None:
        """Until everything has been handled, solved and sent."""
        while await self.bot.database.transact(queues.open_rows):  # noqa: ASYNC110
            await asyncio.sleep(_LOOK_EVERY_SECONDS)

    async def _open(self, url: str) -> None:
        query = parse_qs(urlsplit(url).query)
        self._screen.chat_id = GROUP_ID if "startgroup" in query else self.user.id
        await self.say(" ".join(["/start", *query.get("startgroup", query.get("start", []))]))

    async def _send_message(self, content: dict[str, Any]) -> None:
        sent_at = int(self.clock.now().timestamp())
        envelope = {"message_id": 1, "date": sent_at, "chat": self._chat(), "from": self._sender()}
        await self._send({"message": envelope | content})

    async def _send(self, content: dict[str, Any]) -> None:
        update = Update.de_json({"update_id": next(self._ids)} | content, self.bot.application.bot)
        await self.bot.inbox.store([update])
        await self.settle()

    def _sender(self) -> dict[str, Any]:
        return {"id": self.user.id, "is_bot": False, "first_name": self.user.name}

    def _chat(self) -> dict[str, Any]:
        if self._in_group:
            return {"id": GROUP_ID, "type": "supergroup", "title": "the team's group"}
        return {"id": self.user.id, "type": "private"}
