"""Stands where Telegram would: python-telegram-bot's requests end here, and reach no network."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Any

from telegram.request import BaseRequest, RequestData

from bot.delivery.parcels import plain

BOT_USER = {"id": 1, "is_bot": True, "first_name": "Rotabot", "username": "rotabot"}


@dataclass(frozen=True)
class Sent:
    """A message from the bot, or a new version of one."""

    id: int
    chat_id: int
    text: str
    buttons: list[dict[str, str]]
    file: tuple[str, bytes] | None


class Transport(BaseRequest):
    def __init__(self, show: Callable[[Sent], None]) -> None:
        self._show = show
        self._message_ids = count(1)
        self.uploads: dict[str, bytes] = {}

    @property
    def read_timeout(self) -> float | None:
        return None

    async def initialize(self) -> None:
        """There is nothing to connect to."""

    async def shutdown(self) -> None:
        """There is nothing to close."""

    async def do_request(
        self, url: str, method: str, request_data: RequestData | None = None, *_: Any, **__: Any
    ) -> tuple[int, bytes]:
        name = url.rpartition("/")[2]
        if "/file/bot" in url:
            return 200, self.uploads[name]
        result = self._answer(name, request_data or RequestData())
        if result is None:
            return 400, b'{"ok": false, "description": "Bad Request: wrong file_id"}'
        return 200, json.dumps({"ok": True, "result": result}).encode()

    def _answer(self, name: str, request: RequestData) -> object:
        fields: dict[str, Any] = request.parameters
        match name:
            case "getMe":
                return BOT_USER
            case "getFile":
                file = dict.fromkeys(("file_id", "file_unique_id", "file_path"), fields["file_id"])
                return file if fields["file_id"] in self.uploads else None
            case "sendMessage" | "sendPhoto" | "sendDocument" | "editMessageText":
                sent = self._read(fields, request)
                self._show(sent)
                return {
                    "message_id": sent.id,
                    "date": 1,
                    "chat": {"id": sent.chat_id, "type": "private"},
                }
        return True

    def _read(self, fields: dict[str, Any], request: RequestData) -> Sent:
        keyboard = fields.get("reply_markup", {}).get("inline_keyboard", [])
        files = [
            (name, data)
            for name, data, _ in request.multipart_data.values()
            if isinstance(data, bytes)
        ]
        return Sent(
            id=fields.get("message_id") or next(self._message_ids),
            chat_id=fields["chat_id"],
            text=plain(fields.get("text") or fields.get("caption", "")),
            buttons=[button for row in keyboard for button in row],
            file=files[0] if files else None,
        )
