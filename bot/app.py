"""The one place where the parts are put together."""

import os
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from sqlalchemy.orm import Session
from telegram.ext import ApplicationBuilder
from telegram.request import BaseRequest

from bot import handlers
from bot.clock import Clock
from bot.conversation import router
from bot.conversation.commands import Access
from bot.conversation.turn import Site
from bot.conversation.updates import Updates
from bot.delivery.courier import Courier, Painter
from bot.delivery.inbox import BotApplication, Inbox
from bot.delivery.outbox import Outbox
from bot.delivery.pace import Pace
from bot.delivery.parcels import Menu
from bot.delivery.sender import Sender
from bot.delivery.transport import HttpTransport
from bot.handlers.changing import notices
from bot.handlers.rostering import publish, weekly
from bot.jobs.tasks import TaskRunner
from bot.jobs.tick import Tick
from bot.locales import ENGLISH, languages, speaking
from bot.settings import Settings, StartupError
from bot.views.pictures.specs import Picture
from bot.workers import Call, Executor, Workers
from db.engine import Database

_DRAWING_SECONDS = 45
_STOP_GRACE_SECONDS = 5


class Pools:
    """Drawing has workers of its own, so that no picture waits for a solve."""

    def __init__(self, cluster: str = "") -> None:
        self.solving: Executor = Workers(size=max(2, os.cpu_count() or 2))
        if cluster:
            try:
                from bot.cluster import Cluster
            except ImportError:
                raise StartupError('SOLVER_CLUSTER needs Dask: pip install ".[cluster]".') from None
            self.solving = Cluster(cluster, self.solving)
        self.drawing = Workers(size=2)

    async def paint(self, picture: Picture) -> bytes:
        call = Call("bot.views.pictures.draw:draw", (picture,), _DRAWING_SECONDS)
        png: bytes = await self.drawing.run(call)
        return png

    async def close(self) -> None:
        await self.solving.close()
        await self.drawing.close()


@dataclass(frozen=True)
class App:
    application: BotApplication
    database: Database
    site: Site
    inbox: Inbox
    tick: Tick


@asynccontextmanager
async def running(
    settings: Settings,
    clock: Clock,
    pools: Pools,
    *,
    transport: BaseRequest | None = None,
    paint: Painter | None = None,
) -> AsyncIterator[App]:
    """The bot at work on its queues. Whoever calls this feeds its inbox."""
    async with AsyncExitStack() as stack:
        database = await stack.enter_async_context(Database(settings.database_url))
        await database.migrate()

        # Opened here, because the application leaves it open when it fails to start.
        transport = transport or HttpTransport(settings.telegram_api_url)
        application = _application(settings, await stack.enter_async_context(transport))
        await stack.enter_async_context(application)
        site = Site(settings, application.bot.username, handlers.COMMANDS)
        inbox = Inbox(database, application, clock, is_paced=settings.messages_per_second > 0)
        Updates(database, clock, site, inbox.alarm).register(application)
        await database.transact(lambda session: _queue_common_menus(session, clock))

        courier = Courier(application.bot, paint or pools.paint)
        pace = Pace(settings.messages_per_second)
        sender = Sender(database, courier, clock, pace, publish.report_missed)
        tasks = TaskRunner(database, clock, site, application.bot, pools.solving, handlers.ERRANDS)
        # They stop in the opposite order. A solve is not waited for: the next start resumes it.
        await stack.enter_async_context(sender.pump.running(_STOP_GRACE_SECONDS))
        await stack.enter_async_context(tasks.pump.running(grace_seconds=0))
        await stack.enter_async_context(inbox.pump.running(_STOP_GRACE_SECONDS))

        tick = Tick(database, clock, site, weekly.plan_week, notices.give)
        tick.start()
        stack.push_async_callback(tick.stop)
        yield App(application, database, site, inbox, tick)


def _application(settings: Settings, transport: BaseRequest) -> BotApplication:
    address = settings.telegram_api_url.rstrip("/")
    return (
        ApplicationBuilder()
        .token(settings.telegram_bot_token.get_secret_value())
        .base_url(f"{address}/bot")
        .base_file_url(f"{address}/file/bot")
        .updater(None)
        .job_queue(None)
        .request(transport)
        .get_updates_request(transport)
        .build()
    )


def _queue_common_menus(session: Session, clock: Clock) -> None:
    """For strangers and for groups. Everyone else gets a menu of their own."""
    outbox = Outbox(session, clock.now(), None)
    for_anyone = [command for command in handlers.COMMANDS if command.access is Access.ANYONE]
    for_groups = [command for command in handlers.COMMANDS if command.in_groups]
    for language in languages():
        code = None if language == ENGLISH else language
        with speaking(language):
            outbox.queue(0, Menu(scope="private", commands=router.menu(for_anyone), language=code))
            outbox.queue(0, Menu(scope="groups", commands=router.menu(for_groups), language=code))
