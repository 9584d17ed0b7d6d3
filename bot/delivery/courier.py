"""Turns one parcel into a request to Telegram."""

from base64 import b64decode
from collections.abc import Awaitable, Callable

from telegram import (
    Bot,
    BotCommandScopeAllGroupChats,
    BotCommandScopeAllPrivateChats,
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    LinkPreviewOptions,
    Message,
)
from telegram.constants import ParseMode
from telegram.error import BadRequest

from bot.delivery.parcels import Key, Menu, Post, Revision
from bot.views.pictures.specs import Picture

Painter = Callable[[Picture], Awaitable[bytes]]

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)


class Courier:
    def __init__(self, bot: Bot, paint: Painter) -> None:
        self._bot = bot
        self._paint = paint

    async def post(self, chat_id: int, post: Post, turn: Callable[[], Awaitable[None]]) -> int:
        """Returns the id of the message. It awaits its `turn` once its picture is drawn."""
        content = await self._paint(post.picture) if post.picture else b64decode(post.file_base64)
        await turn()
        if post.replaces and await self._edit(chat_id, post.replaces, post.html, post.keys):
            return post.replaces
        try:
            sent = await self._send(chat_id, post, content, post.thread_id)
        except BadRequest as error:
            if post.thread_id is None or not _says(error, "thread not found", "topic"):
                raise
            sent = await self._send(chat_id, post, content, None)
        return sent.message_id

    async def revise(self, chat_id: int, message_id: int, revision: Revision) -> None:
        if revision.html:
            await self._edit(chat_id, message_id, revision.html, revision.keys)
        else:
            await self._bot.delete_message(chat_id, message_id)

    async def set_menu(self, chat_id: int, menu: Menu) -> None:
        scopes = {
            "chat": BotCommandScopeChat(chat_id),
            "private": BotCommandScopeAllPrivateChats(),
            "groups": BotCommandScopeAllGroupChats(),
        }
        await self._bot.set_my_commands(menu.commands, scopes[menu.scope], menu.language)

    async def _send(
        self, chat_id: int, post: Post, content: bytes, thread_id: int | None
    ) -> Message:
        keyboard = _keyboard(post.keys)
        if not (post.picture or post.file_name):
            return await self._bot.send_message(
                chat_id,
                post.html,
                ParseMode.HTML,
                reply_markup=keyboard,
                message_thread_id=thread_id,
                link_preview_options=_NO_PREVIEW,
            )
        send = self._bot.send_photo if post.picture else self._bot.send_document
        return await send(
            chat_id,
            content,
            post.html or None,
            parse_mode=ParseMode.HTML,
            reply_markup=keyboard,
            message_thread_id=thread_id,
            filename=f"{post.picture.kind}.png" if post.picture else post.file_name,
        )

    async def _edit(self, chat_id: int, message_id: int, html: str, keys: list[list[Key]]) -> bool:
        try:
            await self._bot.edit_message_text(
                html,
                chat_id,
                message_id,
                parse_mode=ParseMode.HTML,
                reply_markup=_keyboard(keys),
                link_preview_options=_NO_PREVIEW,
            )
        except BadRequest as error:
            return _says(error, "not modified")  # A double tap.
        return True


def _keyboard(keys: list[list[Key]]) -> InlineKeyboardMarkup | None:
    buttons = [[InlineKeyboardButton(key.label, key.url, key.data) for key in row] for row in keys]
    return InlineKeyboardMarkup(buttons) if buttons else None


def _says(error: BadRequest, *phrases: str) -> bool:
    return any(phrase in error.message.lower() for phrase in phrases)
