"""The python-telegram-bot handlers. Each closes its update in the transaction that acts on it."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sqlalchemy.orm import Session
from telegram import Message, Update
from telegram.constants import ChatID, ChatType
from telegram.error import TelegramError
from telegram.ext import (
    BaseHandler,
    CallbackContext,
    CallbackQueryHandler,
    MessageHandler,
    TypeHandler,
    filters,
)

from bot import metrics
from bot.clock import Clock
from bot.conversation import router
from bot.conversation.turn import Site, Turn, Upload
from bot.delivery.alarm import Alarm
from bot.delivery.inbox import BotApplication
from bot.delivery.outbox import Address, Outbox, follow_group
from bot.locales import speaking
from bot.services.workplace import accounts
from bot.views import general
from db import queues
from db.engine import Database
from db.faults import StorageUnavailable

log = logging.getLogger(__name__)

Context = CallbackContext[Any, Any, Any, Any]

_PAUSE_FOR_STORAGE_SECONDS = 1
# Many people share each of these ids, so none of them can have a role.
_STAND_INS = {ChatID.ANONYMOUS_ADMIN, ChatID.FAKE_CHANNEL, ChatID.SERVICE_CHAT}


class Updates:
    def __init__(self, database: Database, clock: Clock, site: Site, alarm: Alarm) -> None:
        self._database = database
        self._clock = clock
        self._site = site
        self._alarm = alarm

    def register(self, application: BotApplication) -> None:
        """The first handler that fits takes the update."""
        new, private = filters.UpdateType.MESSAGE, filters.ChatType.PRIVATE
        handlers: list[BaseHandler[Any, Any, None]] = [
            CallbackQueryHandler(self._button),
            MessageHandler(new & filters.StatusUpdate.MIGRATE, self._group_upgraded),
            MessageHandler(new & filters.Regex(r"^/\w"), self._command),
            MessageHandler(new & private & filters.TEXT, self._words),
            MessageHandler(new & private & filters.Document.ALL, self._document),
            MessageHandler(private & ~filters.StatusUpdate.ALL, self._unreadable),
            TypeHandler(Update, self._ignore),
        ]
        application.add_handlers(handlers)
        application.add_error_handler(self._apologise)

    async def _command(self, update: Update, context: Context) -> None:
        assert update.message
        assert update.message.text
        head, *arguments = update.message.text[1:].split(maxsplit=1)
        name, _, addressee = head.partition("@")
        is_for_us = addressee.lower() == self._site.username.lower()
        known = self._site.command(name.lower())
        # In a group, other bots' commands reach us too.
        if is_for_us or (not addressee and (known or _is_private(update))):
            line, durable = " ".join([name, *arguments]), not (known and known.only_reads)
            await self._turn(update, lambda turn: router.typed(turn, line), durable)
        else:
            await self._ignore(update, context)

    async def _words(self, update: Update, _context: Context) -> None:
        text = (update.message and update.message.text) or ""
        await self._turn(update, lambda turn: router.answered(turn, text))

    async def _document(self, update: Update, _context: Context) -> None:
        assert update.message
        assert update.message.document
        file = update.message.document

        def upload(turn: Turn) -> None:
            turn.upload = Upload(file.file_id, file.file_size or 0)
            router.uploaded(turn)

        await self._turn(update, upload)

    async def _button(self, update: Update, _context: Context) -> None:
        query = update.callback_query
        assert query
        message_id = query.message.message_id if query.message else None
        if not await self._turn(
            update, lambda turn: router.pressed(turn, query.data or "", message_id)
        ):
            return
        # This only stops the button's spinner, and fails when the press has waited too long.
        with suppress(TelegramError):
            await query.answer()

    async def _unreadable(self, update: Update, _context: Context) -> None:
        is_edit = update.edited_message is not None
        await self._turn(update, lambda turn: turn.reply(general.unreadable(is_edit)))

    async def _group_upgraded(self, update: Update, _context: Context) -> None:
        message = update.message
        assert message
        old_id = message.migrate_from_chat_id or message.chat_id
        new_id = message.migrate_to_chat_id or message.chat_id
        await self._once(update, lambda session: follow_group(session, old_id, new_id))

    async def _ignore(self, update: Update, _context: Context) -> None:
        await self._once(update, lambda session: None)

    async def _apologise(self, update: object, context: Context) -> None:
        assert isinstance(update, Update)
        cause = context.error

        def apologise(session: Session) -> None:
            user = update.effective_user
            if chat := update.effective_chat:
                language = accounts.language(session, user.id, user.language_code) if user else None
                with speaking(language):
                    message = general.fault()
                Outbox(session, self._clock.now(), None, chat.id).post(_address(update), message)

        if not isinstance(cause, StorageUnavailable):
            log.error("Update %s failed", update.update_id, exc_info=cause)
            metrics.FAULTS.inc()
            try:
                await self._once(update, apologise)
                return
            except StorageUnavailable as error:
                cause = error
        # The update stays open, and is taken up again after this pause.
        await self._alarm.raise_for(update, cause)
        await asyncio.sleep(_PAUSE_FOR_STORAGE_SECONDS)

    async def _turn(
        self, update: Update, act: Callable[[Turn], None], durable: bool = True
    ) -> bool:
        user, chat = update.effective_user, update.effective_chat

        def take_turn(session: Session) -> None:
            if user is None or chat is None:
                return
            now, address = self._clock.now(), _address(update)
            if user.id in _STAND_INS:
                Outbox(session, now, None, asker=chat.id).post(address, general.anonymous())
                return
            account = accounts.recognise(session, user.id, user.full_name, user.language_code)
            with speaking(account.language):
                act(Turn(session, now, self._site, account, address, group_title=chat.title))

        return await self._once(update, take_turn, durable)

    async def _once(
        self, update: Update, act: Callable[[Session], None], durable: bool = True
    ) -> bool:
        """False if another process got there first."""

        def act_if_still_open(session: Session) -> bool:
            if is_ours := queues.finish_update(session, update.update_id, self._clock.now()):
                act(session)
            return is_ours

        return await self._database.transact(act_if_still_open, durable=durable)


def _is_private(update: Update) -> bool:
    return update.effective_chat is not None and update.effective_chat.type == ChatType.PRIVATE


def _address(update: Update) -> Address:
    assert update.effective_chat
    message = update.callback_query.message if update.callback_query else update.effective_message
    # A reply outside a topic has a thread id too, and Telegram refuses to be sent it.
    in_topic = isinstance(message, Message) and message.is_topic_message
    thread_id = message.message_thread_id if isinstance(message, Message) and in_topic else None
    return Address(update.effective_chat.id, thread_id)
