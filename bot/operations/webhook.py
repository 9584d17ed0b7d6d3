"""Telegram's calls to us. Each is answered only once its update is stored."""

import hmac
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus

from aiohttp import web
from telegram import Update
from telegram.error import BadRequest

from bot.app import App
from bot.delivery.inbox import ALLOWED_UPDATES
from bot.operations.listening import listening
from bot.settings import StartupError
from db.faults import StorageUnavailable

_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


@asynccontextmanager
async def receiving(bot: App) -> AsyncIterator[str]:
    """The webhook stays set afterwards, for other processes and so that Telegram keeps updates."""
    settings, telegram = bot.site.settings, bot.application.bot
    secret = settings.webhook_secret.get_secret_value()

    async def receive(request: web.Request) -> web.Response:
        given = request.headers.get(_SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(given, secret.encode()):
            return web.Response(status=HTTPStatus.FORBIDDEN)
        try:
            update = Update.de_json(await request.json(), telegram)
            if not (isinstance(update.update_id, int) and 0 <= update.update_id < 2**63):
                raise ValueError(update.update_id)
        except (ValueError, TypeError, KeyError, AttributeError):
            return web.Response(status=HTTPStatus.BAD_REQUEST)
        try:
            await bot.inbox.store([update])
        except StorageUnavailable:
            return web.Response(status=HTTPStatus.SERVICE_UNAVAILABLE)  # Telegram tries again.
        return web.Response()

    # A proxy in front may or may not keep the address's path.
    routes = [web.post("/{path:.*}", receive)]
    async with listening("WEBHOOK_LISTEN", settings.webhook_listen, routes) as address:
        try:
            await telegram.set_webhook(
                settings.webhook_url, secret_token=secret, allowed_updates=ALLOWED_UPDATES
            )
        except BadRequest as error:
            raise StartupError(f"Telegram refused WEBHOOK_URL: {error.message}.") from None
        yield address
