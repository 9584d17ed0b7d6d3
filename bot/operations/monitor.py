"""The health check, and Prometheus metrics. Neither names a person or a workplace."""

from contextlib import AbstractAsyncContextManager
from datetime import timedelta
from http import HTTPStatus

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from sqlalchemy.orm import Session

from bot import metrics
from bot.app import App
from bot.clock import Clock
from bot.operations.listening import listening
from db import queues
from db.faults import StorageUnavailable
from db.models import InboxItem

_LONGEST_WAIT = timedelta(minutes=5)


def monitoring(bot: App, clock: Clock) -> AbstractAsyncContextManager[str]:
    def look(session: Session) -> str | None:
        trouble = None
        for queue in queues.QUEUES:
            count, oldest = queues.backlog(session, queue)
            age = clock.now() - oldest if oldest else timedelta()
            metrics.BACKLOG.labels(queue.__tablename__).set(count)
            metrics.OLDEST_SECONDS.labels(queue.__tablename__).set(age.total_seconds())
            if queue is InboxItem and age > _LONGEST_WAIT:
                trouble = f"An update has waited {age.total_seconds():.0f} s."
        return trouble

    async def trouble() -> str | None:
        try:
            return await bot.database.transact(look) or bot.inbox.trouble
        except StorageUnavailable as cause:
            return f"Cannot use the database: {cause}."

    async def health(_request: web.Request) -> web.Response:
        if why := await trouble():
            token = bot.site.settings.telegram_bot_token.get_secret_value()
            text = why.replace(token.rpartition(":")[2], "<token>")
            return web.Response(status=HTTPStatus.SERVICE_UNAVAILABLE, text=f"{text}\n")
        return web.Response(text="ok\n")

    async def figures(_request: web.Request) -> web.Response:
        await trouble()
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    routes = [web.get("/health", health), web.get("/metrics", figures)]
    return listening("MONITOR_LISTEN", bot.site.settings.monitor_listen, routes)
